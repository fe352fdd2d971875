package sheet

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/transform"
)

// A subspaceMap goes between points of GF(2^m) that are small integers, by Lin, Chung and Han's erasure decoder.
//
// The grid is the integers below a power of two. Let Λ vanish on all of it but the sources. Then the values of f·Λ
// are known on the whole grid, and where Λ vanishes its derivative is f·Λ′. That takes two transforms.
type subspaceMap[E lane.Symbol] struct {
	transforms       *transform.Cosets[E]
	size             int
	sources, targets []E // points
	before, after    []E // factors, as in lagrange
}

// newSubspaceMap returns nil unless the points allow it, and it beats a matrix of so many cells.
func newSubspaceMap[E lane.Symbol](w *lane.Work[E], from, to side[E], cells int64) *subspaceMap[E] {
	const mostGridBytes = 1 << 20
	var all uint64
	for _, points := range [][]E{from.Points, to.Points} {
		for _, x := range points {
			if all |= symbol.Low(x); x != symbol.Of[E](symbol.Low(x)) || all >= mostGridBytes {
				return nil
			}
		}
	}
	levels := bits.Len64(all)
	m := &subspaceMap[E]{size: 1 << levels, sources: from.Points, targets: to.Points}
	if w.P != 2 || cells <= int64(m.size*levels) || m.size*scratch.Size[E]() > mostGridBytes {
		return nil
	}
	if m.transforms = transform.NewCosets(w.Field, poly.NewElements[E](m.size).Points, m.size); m.transforms == nil {
		return nil
	}
	// With G on the sources, Λ·G vanishes on the grid, and has a constant derivative. So Λ(α) = c/G′(α) at a source,
	// and Λ′(β) = c/G(β) at a target. The constant cancels, and leaves Lagrange's factors.
	m.before, m.after = lagrange(w, from, to)
	return m
}

func (m *subspaceMap[E]) apply(w *lane.Work[E], dst, src [][]E) {
	defer w.Release(w.Mark())
	words := len(src[0])
	width := max(transform.MinWidth, 1<<bits.Len(uint(words-1)))
	grid := w.Zeros(m.size * width)
	row := func(x E) []E { return grid[int(symbol.Low(x))*width:][:words] }
	for j, x := range m.sources {
		w.Scale(row(x), src[j], m.before[j])
	}
	m.transforms.Interpolate(grid, width)
	m.transforms.AddDerivative(grid, width)
	last := 0
	for _, x := range m.targets {
		last = max(last, int(symbol.Low(x)))
	}
	m.transforms.Evaluate(grid, width, 0, last+1)
	for o, x := range m.targets {
		w.Scale(dst[o], row(x), m.after[o])
	}
}
