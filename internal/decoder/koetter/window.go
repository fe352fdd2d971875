package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// A Window is unique decoding on a subset of a word's positions, the window. Positions can be added to it and erased
// from it in any order, each in one step, and it needs no table that depends on the subset.
//
// It keeps the two rows Ω(x) + Λ(x)·y of the basis for the window, each as a symbol for every position. Outside the
// window that is the row's discrepancy. Inside, where the discrepancies are 0, it is the value of the locator Λ.
// Only the ratio of a position's two symbols matters.
//
// To add a position, a step makes one row's discrepancy 0 there. To erase one, it makes one row's Λ vanish there. So
// both are the same step, and differ only in what they do to the degrees.
type Window[E lane.Symbol] struct {
	Rows    [2][]E // padded
	Degrees [2]int // the rows' weighted degrees less k−1: the numbers of errors that they stand for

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

// Add takes in a position that is outside the window.
func (x *Window[E]) Add(f *lane.Field[E], position int) { x.Degrees[x.step(f, position)]++ }

// Erase gives up a position that is inside. The row that is not the pivot becomes a multiple of x−α, and should be
// divided by that. As only ratios matter, the step multiplies the pivot instead.
func (x *Window[E]) Erase(f *lane.Field[E], position int) { x.Degrees[1-x.step(f, position)]-- }

// step is Kötter's step at a position, and returns its pivot. It multiplies the other row by the pivot's symbol, where
// Kötter divides the pivot by it, which saves an inversion. Afterwards the position's symbols have their other meaning,
// and are 0 in the pivot and 1 in the other row.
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
