package sheet

import (
	"math/bits"
	"slices"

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
	transforms         *transform.Cosets[E]
	size               int
	sourceAt, targetAt []int32 // see placesOn
	wanted             int     // the points of the grid up to the last target
	before, after      []E     // factors, as in lagrange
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
	m := &subspaceMap[E]{size: 1 << levels}
	if w.P != 2 || cells <= int64(m.size*levels) || m.size*scratch.Size[E]() > mostGridBytes {
		return nil
	}
	if m.transforms = transform.NewCosets(w.Field, poly.NewElements[E](m.size).Points, m.size); m.transforms == nil {
		return nil
	}
	// With G on the sources, Λ·G vanishes on the grid, and has a constant derivative. So Λ(α) = c/G′(α) at a source,
	// and Λ′(β) = c/G(β) at a target. The constant cancels, and leaves Lagrange's factors.
	m.before, m.after = lagrange(w, from, to)
	m.sourceAt, m.targetAt = placesOn(m.size, from.Points), placesOn(m.size, to.Points)
	for _, x := range to.Points {
		m.wanted = max(m.wanted, int(symbol.Low(x))+1)
	}
	return m
}

func (m *subspaceMap[E]) apply(w *lane.Work[E], dst, src [][]E) {
	defer w.Release(w.Mark())
	words := len(src[0])
	width := planarWidth(words)
	grid := w.Take(m.size * width)
	m.transforms.Interpolate(grid, width, func(first int, rows []E) {
		for i, j := range m.sourceAt[first:][:len(rows)/width] {
			if row := rows[i*width:][:width]; j < 0 {
				clear(row)
			} else {
				w.Scale(row[:words], src[j], m.before[j])
				w.ToPlanar(row, row[:words], lane.Native)
			}
		}
	})
	m.transforms.AddDerivative(grid, width)
	m.transforms.Evaluate(grid, width, 0, m.wanted, func(first int, rows []E) {
		for i, o := range m.targetAt[first:][:len(rows)/width] {
			if o >= 0 {
				w.FromPlanar(dst[o], rows[i*width:][:width], lane.Native)
				w.Scale(dst[o], dst[o], m.after[o])
			}
		}
	})
}

// placesOn returns, for each point of a grid, its index among some points or −1.
func placesOn[E lane.Symbol](size int, points []E) []int32 {
	places := slices.Repeat([]int32{-1}, size)
	for i, x := range points {
		places[symbol.Low(x)] = int32(i)
	}
	return places
}
