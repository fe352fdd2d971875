package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// A Window is the two rows of unique decoding for some of a word's positions, to which others can be added and from
// which any can be erased. It needs no table that depends on which those are.
//
// In the window a row holds its locator's values, and elsewhere its discrepancies. Only the ratio of a column's two
// entries matters, and then to add a position and to erase one are the same step.
type Window[E lane.Symbol] struct {
	Rows    [2][]E // padded
	Degrees [2]int // as numbers of errors

	points, spare []E
}

// Start takes a frame's head for the window, in w's memory. There the rows are the polynomial that vanishes on the
// head, and y less the codeword through it.
func (x *Window[E]) Start(w *lane.Work[E], frame *poly.Frame[E], y []E) {
	n, k := len(y), frame.K
	x.Rows, x.Degrees = [2][]E{w.Padded(w.Zeros(n)), w.Padded(w.Zeros(n))}, [2]int{1, 0}
	x.points, x.spare = w.Padded(frame.Points), w.Padded(w.Take(n))
	w.AddConst(x.Rows[0][k:n], x.Rows[0][k:], w.One)
	w.AddConst(x.Rows[1][:k], x.Rows[1], w.One)
	copy(x.Rows[1][k:], frame.Reduce(w, y))
}

// Lower returns the row of the lesser degree, or 0 if they are equal.
func (x *Window[E]) Lower() int {
	if x.Degrees[1] < x.Degrees[0] {
		return 1
	}
	return 0
}

// Add takes in a position that is outside.
func (x *Window[E]) Add(f *lane.Field[E], position int) { x.Degrees[x.step(f, position)]++ }

// Erase gives up one that is inside. That divides the other row by x−α, and to multiply the pivot is the same.
func (x *Window[E]) Erase(f *lane.Field[E], position int) { x.Degrees[1-x.step(f, position)]-- }

// step is Kötter's, and returns its pivot. It multiplies the other row where Kötter divides, which saves an inversion.
func (x *Window[E]) step(f *lane.Field[E], position int) (pivot int) {
	pivot = x.Lower()
	if symbol.IsZero(x.Rows[pivot][position]) {
		pivot = 1 - pivot
	}
	row, other := x.Rows[pivot], x.Rows[1-pivot]
	f.Mix(other, other, row, row[position], f.Neg(other[position]))
	f.AddConst(x.spare, x.points, f.Neg(x.points[position]))
	f.Product(row, row, x.spare)
	other[position] = f.One
	return pivot
}
