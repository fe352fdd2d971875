package transform

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/lazy"
)

// native is the convolver on the field's own grids.
type native[E lane.Symbol] struct {
	f       *lane.Field[E]
	maxSize int
	grids   [maxLevels + 1]lazy.Value[*Grid[E]]
}

func newNative[E lane.Symbol](f *lane.Field[E]) *native[E] {
	return &native[E]{f: f, maxSize: maxGrid(f)}
}

func (n *native[E]) grid(size int) *Grid[E] {
	return n.grids[levels(size)].Get(nil, func() *Grid[E] {
		if n.f.P == 2 {
			return newSubspace(n.f, cantorBasis(n.f)[:levels(size)], symbol.Zero[E]())
		}
		return NewCoset(n.f, size, symbol.Of[E](1))
	})
}

func (n *native[E]) MaxSize() int        { return n.maxSize }
func (n *native[E]) Cyclic() bool        { return n.f.P != 2 }
func (n *native[E]) Cost(size int) int64 { return gridCost(n.f, size) }
func (n *native[E]) Pitch(size int) int  { return scratch.Stride[E](size) }

func (n *native[E]) DotCost(size int) int64 {
	if n.f.P == 2 && n.f.M <= 16 {
		return 6 * int64(size)
	}
	return 2 * int64(size)
}

func (n *native[E]) Forward(w *lane.Work[E], size int, spectrum, p []E) {
	n.grid(size).Evaluate(w, spectrum, p)
}

func (n *native[E]) AddProducts(w *lane.Work[E], size int, dst []E, from int, a, b []E, count int) {
	mark := w.Mark()
	sum := w.Take(size)
	w.Dot(sum, a, n.Pitch(size), b, n.Pitch(size), count)
	factor := n.grid(size).Interpolate(w, sum)
	w.MulAdd(dst, sum[from:], w.Mul(factor, w.SumRadix()))
	w.Release(mark)
}
