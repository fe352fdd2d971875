package transform

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Grid is a set of points that one transform evaluates at, in an order of its own. It is immutable.
type Grid[E lane.Symbol] struct {
	Size int

	network[E]
	shift E
	basis *novelBasis[E] // nil modulo p
}

// NewCoset returns the grid of shift times the size-th roots of unity, or nil if the field has no such grid.
// Its order is that of the powers of a root, with their exponents' bits reversed: the first of
// roots whose order is size, if there is one.
func NewCoset[E lane.Symbol](f *lane.Field[E], size int, shift E, roots ...E) *Grid[E] {
	if f.P == 2 || size < MinSize || size > maxGrid(f) || size != ceiling(size) {
		return nil
	}
	return &Grid[E]{Size: size, network: newCosetNetwork(f, size, shift, roots...), shift: shift}
}

// AffineSpan returns the least grid that holds some points of GF(2^m). It returns nil if that grid has more than most
// elements, or is no size of a transform.
func AffineSpan[E lane.Symbol](f *lane.Field[E], points []E, most int) *Grid[E] {
	if f.P != 2 {
		return nil
	}
	differences := newSpan(f)
	for _, x := range points {
		differences.add(f.Add(x, points[0]), x)
		if differences.dimension > maxLevels {
			return nil
		}
	}
	if size := uint64(1) << differences.dimension; size < MinSize || size > uint64(min(most, maxGrid(f))) {
		return nil
	}
	// The span's basis starts with what it has of Cantor's, which makes the change to the novel basis cheaper.
	candidates := slices.DeleteFunc(cantorBasis(f), func(x E) bool { return !differences.contains(x) })
	return newSubspace(f, independent(f, append(candidates, differences.rows...)), points[0])
}

func newSubspace[E lane.Symbol](f *lane.Field[E], basis []E, shift E) *Grid[E] {
	novel := newNovelBasis(f, basis)
	twiddles := novel.twiddles(basis, shift)
	return &Grid[E]{
		Size:    1 << len(basis),
		network: network[E]{f: f, forward: twiddles, backward: twiddles, unscale: f.One},
		shift:   shift,
		basis:   novel,
	}
}

// Cost returns the time of one transform, in multiply-adds.
func (g *Grid[E]) Cost() int64 { return gridCost(g.f, g.Size) }

// gridCost is the multiply-adds of one transform, fitted to measurements. The additive transform pays for its change
// of basis too. That takes only sums as far as Cantor's basis reaches, which is the largest power of two that divides
// m.
func gridCost[E lane.Symbol](f *lane.Field[E], size int) int64 {
	depth := levels(size)
	each := 3*depth/2 + 4
	switch {
	case f.Spec.IsExtension(): // its twiddles are in the prime field
		each = depth/2 + 8
	case f.P == 2 && f.M%32 == 0:
		each = 3 * depth
	case f.P == 2 && symbol.IsHuge[E]():
		each = depth * depth / 3
	case f.P == 2 && f.M == 16:
		each = 50 + 2*depth
	case f.P == 2:
		each = 60 + depth*depth/3
	}
	return int64(size+MinSize) * int64(each)
}

// Evaluate sets values, of Size symbols, to those of p, which has no more terms than that.
func (g *Grid[E]) Evaluate(w *lane.Work[E], values, p []E) {
	values = values[:g.Size]
	copy(values, p)
	clear(values[len(p):])
	terms := ceiling(len(p))
	if g.basis != nil {
		g.basis.fromMonomials(w, values[:terms])
	}
	g.run(&w.TailArguments, values, 0, terms)
}

// Interpolate turns Size values into the coefficients of their polynomial, divided by the factor that it returns.
func (g *Grid[E]) Interpolate(w *lane.Work[E], values []E) (factor E) {
	g.inverse(&w.TailArguments, values, 0)
	if g.basis != nil {
		g.basis.toMonomials(w, values)
	}
	return g.unscale
}

// Vanishing sets dst, of Size+1 symbols, to the product of x−α over the grid.
func (g *Grid[E]) Vanishing(dst []E) {
	clear(dst)
	dst[g.Size] = symbol.Of[E](1)
	if g.basis == nil {
		dst[0] = g.f.Neg(g.f.Pow(g.shift, uint64(g.Size)))
		return
	}
	depth := levels(g.Size)
	for j, c := range g.basis.vanishing[depth] {
		dst[1<<j] = c
	}
	dst[0] = g.basis.at(depth, g.shift)
}
