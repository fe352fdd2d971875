package sheet

import (
	"fmt"
	"math/bits"
	"sync"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/lazy"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file holds what the sheets of one code share: their sizes, and the maps that encode them. Those maps include
// the code's multipliers, so they take and give the symbols of words, and not the values of polynomials.

type code[E lane.Symbol] struct {
	codec  *codec.Code[E]
	N, K   int
	format symbol.ByteFormat

	addressings func() []addressing[E]
	extending   func() *decomposition[E] // for the extender of a field past one byte; nil if a matrix is better

	parity       lazy.Value[*matrix[E]]    // from the first k positions to the others
	extension    lazy.Value[*linearMap[E]] // the same map, perhaps by transforms
	generator    lazy.Value[*matrix[E]]    // from a message that is not the first k symbols
	coefficients lazy.Value[*matrix[E]]    // from the first k positions to the polynomial
	decoding     lazy.Value[*decoding[E]]
	rebuilders   rebuilders[E]
}

// New returns the Code for the sheets of a code whose field is f.
func New[E lane.Symbol](f *lane.Field[E], shared codec.AnyCode) Code {
	size := (f.Spec.BigMost().BitLen() + 7) / 8
	return newCode(shared.(*codec.Code[E]), symbol.ByteFormat{Size: size, BigEndian: true})
}

func (c *code[E]) LittleEndian() Code {
	return newCode(c.codec, symbol.ByteFormat{Size: c.format.Size})
}

func newCode[E lane.Symbol](shared *codec.Code[E], format symbol.ByteFormat) *code[E] {
	c := &code[E]{codec: shared, format: format}
	c.N, c.K = c.codec.N, c.codec.K
	c.addressings = sync.OnceValue(c.findAddressings)
	c.extending = sync.OnceValue(func() *decomposition[E] {
		if scratch.Size[E]() == 1 { // a stripMap decides for itself, and keeps the sizes of a matrix's sheets
			return nil
		}
		return c.decompose(c.headAndTail())
	})
	return c
}

func (c *code[E]) ByteFormat() symbol.ByteFormat { return c.format }

// Pays allows a smaller generator matrix in the fields that reduce a long sum only once. A single word gains by that,
// and a sheet does not.
func (c *code[E]) Pays() bool {
	const smallMatrix, cachedMatrix = 1 << 10, 1 << 16 // cells
	cells := int64(c.N) * int64(c.K)
	return cells <= smallMatrix || cells <= cachedMatrix && !c.codec.Field.ReducesOnce(c.K)
}

func (c *code[E]) Words() int {
	const cachedBytes, fewest, most = 128 << 10, 128, 4096
	return min(most, max(fewest, cachedBytes/scratch.Size[E]()/c.N)&^(fewest-1))
}

// ShardWords is more than Words where transforms do the work. Those keep to the cache by
// themselves, and memory gives long pieces of each shard much faster than short ones.
func (c *code[E]) ShardWords() int {
	const mostBytes, rowBytes = 32 << 20, 2048
	if c.extending() == nil {
		return c.Words()
	}
	fitting := min(rowBytes, mostBytes/max(c.N, c.extending().rows)) / scratch.Size[E]()
	return max(c.Words(), 1<<bits.Len(uint(fitting))/2)
}

func (c *code[E]) CheckEncoding() error {
	if c.extending() != nil && c.codec.Message != codec.LastSymbols {
		return c.checkMemory(0, c.Words())
	}
	return c.checkMemory(c.K, c.Words())
}

func (c *code[E]) CheckMending(words int) error {
	return c.checkMemory(c.K+len(patterns[E]{})*c.checks(), words)
}

func (c *code[E]) CheckRebuilding(words int) error { return c.checkMemory(0, words) }

func (c *code[E]) InPlace() bool { return c.codec.Field.Q == 1<<8 && c.codec.Symbols == nil }

// checkMemory weighs matrices that have so many rows of n−k symbols in all, and the scratch for so many words.
func (c *code[E]) checkMemory(rows, words int) error {
	const copies = 6 // of a sheet, at most
	cells := float64(rows)*float64(c.checks()) + copies*float64(c.N)*float64(words)
	return limit.Check(fmt.Sprintf("a set of %d shards", c.N), 0, cells*float64(c.codec.Field.Spec.Kind().LaneBytes()))
}

func (c *code[E]) NewSheet() Sheet {
	return &sheet[E]{work: lane.Work[E]{Field: c.codec.Field}, code: c}
}

func (c *code[E]) checks() int { return c.N - c.K }

// headAndTail lists the first k positions, and the others.
func (c *code[E]) headAndTail() (head, tail []int) {
	all := make([]int, c.N)
	for i := range all {
		all[i] = i
	}
	return all[:c.K], all[c.K:]
}

// tabulate returns the matrix of a map of k elements, from its images of the unit vectors.
func (c *code[E]) tabulate(w *lane.Work[E], image func(unit []E) []E) *matrix[E] {
	var m matrix[E]
	for i := range c.K {
		mark := w.Mark()
		unit := w.Zeros(c.K)
		unit[i] = w.One
		m = append(m, image(unit)...)
		w.Release(mark)
	}
	return &m
}

// toValues turns a word's elements, from a position on, into values of its polynomial: it divides the multipliers out.
func (c *code[E]) toValues(elements []E, first int) {
	c.codec.Symbols.Apply(elements)
	c.codec.ToValues(elements, first)
}

// parityMatrix returns the matrix from the first k positions to the others.
func (c *code[E]) parityMatrix(w *lane.Work[E]) matrix[E] {
	return *c.parity.Get(nil, func() *matrix[E] {
		return c.tabulate(w, func(unit []E) []E {
			tail := w.Take(c.checks())
			c.toValues(unit, 0)
			c.codec.Frame(w, c.K).Extend(w, tail, unit)
			c.codec.ToSymbols(tail, c.K)
			c.codec.Elements.Apply(tail)
			return tail
		})
	})
}

// extender returns the map that takes the first k positions to the others.
func (c *code[E]) extender(w *lane.Work[E]) linearMap[E] {
	return *c.extension.Get(nil, func() *linearMap[E] {
		head, tail := c.headAndTail()
		if d := c.extending(); d != nil {
			defer w.Release(w.Mark())
			return new(linearMap[E](c.newCosetMap(w, d, c.side(head), c.side(tail))))
		}
		return new(c.withStrips(c.parityMatrix(w), head, tail, 0))
	})
}

// encoder returns the map that takes a message to the positions that do not hold it.
func (c *code[E]) encoder(w *lane.Work[E]) linearMap[E] {
	if c.codec.Message == codec.FirstSymbols {
		return c.extender(w)
	}
	return c.generator.Get(nil, func() *matrix[E] {
		return c.tabulate(w, func(unit []E) []E {
			c.codec.Symbols.Apply(unit)
			codeword := c.codec.Encode(w, unit)
			c.codec.Elements.Apply(codeword)
			if c.codec.Message == codec.LastSymbols {
				return codeword[:c.checks()]
			}
			return codeword
		})
	})
}

// interpolator returns the map that takes the first k positions to the polynomial's coefficients.
func (c *code[E]) interpolator(w *lane.Work[E]) linearMap[E] {
	return c.coefficients.Get(nil, func() *matrix[E] {
		return c.tabulate(w, func(unit []E) []E {
			f := w.Take(c.K)
			c.toValues(unit, 0)
			c.codec.Frame(w, c.K).Interpolate(w, f, unit)
			return f
		})
	})
}
