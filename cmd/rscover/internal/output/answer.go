// Package output lays answers out, in each format and without allocating, and writes them.
//
// A worker fills in an [Answer], and a [Layout] appends it to the worker's bytes. [Options] picks the layout from the
// flags, and writes what a format has before and after its rows. Start with options.go and layout.go; wire.go is the
// binary format of the Python package, and writer.go holds the writers that need the rows in their order.
package output

import (
	"slices"
)

// An Answer is a codeword and what is said of it.
type Answer struct {
	codeword, message []uint64 // encode has no message
	figures           []Measure
	positions         []uint64 // nil unless they are wanted
}

// A Measure is a count or a real number, under its field's name.
type Measure struct {
	name   string
	count  int
	real   float64
	isReal bool
}

// Count is a whole number.
func Count(name string, n int) Measure { return Measure{name: name, count: n} }

// Real is a real number.
func Real(name string, x float64) Measure { return Measure{name: name, real: x, isReal: true} }

// Set fills the answer in, and returns it.
func (a *Answer) Set(codeword, message []uint64, figures ...Measure) *Answer {
	a.codeword, a.message = codeword, message
	a.figures = append(a.figures[:0], figures...)
	return a
}

// Locate lists where the codeword differs from a word, leaving out some rising positions. Each takes width uint64s.
func (a *Answer) Locate(word []uint64, width int, erased []int) {
	a.positions = slices.Grow(a.positions[:0], 1)
	for i := range len(word) / width {
		if len(erased) > 0 && erased[0] == i {
			erased = erased[1:]
		} else if !slices.Equal(word[i*width:][:width], a.codeword[i*width:][:width]) {
			a.positions = append(a.positions, uint64(i))
		}
	}
}

// A Place is where an entry stands in a list.
type Place struct{ Index, Count, Radius int }
