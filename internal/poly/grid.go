package poly

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/support/lazy"
)

// This file has the structure of points that lie on a grid of package transform. One transform gives a polynomial's
// values on the whole grid, in the grid's order, and the points' values are gathered from those.

// sparsestGrid is the number of a grid's elements for each point, up to which one transform beats a tree.
const sparsestGrid = 16

// An embedding holds, for each point, its index in a longer list of elements.
type embedding[E lane.Symbol] []uint32

// embed returns nil if a point is not among the elements.
func embed[E lane.Symbol](points, elements []E) embedding[E] {
	positions := make(map[E]uint32, len(points))
	for i, x := range points {
		positions[x] = uint32(i)
	}
	places, found := make(embedding[E], len(points)), 0
	for place, x := range elements {
		if i, ok := positions[x]; ok {
			places[i] = uint32(place)
			found++
		}
	}
	if found < len(points) {
		return nil
	}
	return places
}

func (e embedding[E]) gather(dst, all []E) {
	for i, place := range e {
		dst[i] = all[place]
	}
}

// scatter leaves zeros where there is no point.
func (e embedding[E]) scatter(all, values []E) {
	clear(all)
	for i, place := range e {
		all[place] = values[i]
	}
}

// A placing moves values between the order of the points and that of a grid.
type placing[E lane.Symbol] interface {
	gather(dst, all []E)
	scatter(all, values []E)
}

// fastest returns a placing that moves symbols as the embedding does, in a grid of so many elements. Where the points
// fill the grid, in its own order or the bit-reversed one, that needs no look-ups.
func (e embedding[E]) fastest(f *lane.Field[E], size int) placing[E] {
	if len(e) < size {
		return e
	}
	if slices.IsSorted(e) {
		return inOrder[E]{}
	}
	r := lane.NewReversal(f, size)
	for i, place := range e {
		if !r.IsFast() || int(place) != r.Place(i) {
			return e
		}
	}
	return bitReversed[E]{r}
}

// inOrder places the points of a whole grid that stand in its own order.
type inOrder[E lane.Symbol] struct{}

func (inOrder[E]) gather(dst, all []E)     { copy(dst, all) }
func (inOrder[E]) scatter(all, values []E) { copy(all, values) }

// bitReversed places a whole subgroup in its natural order.
type bitReversed[E lane.Symbol] struct{ *lane.Reversal[E] }

func (r bitReversed[E]) gather(dst, all []E)     { r.Apply(dst, all) }
func (r bitReversed[E]) scatter(all, values []E) { r.Apply(all, values) }

// onGrid is the structure of points that are some or all of a grid's, in any order.
type onGrid[E lane.Symbol] struct {
	of     *Evaluator[E]
	grid   *transform.Grid[E]
	places placing[E]
	gaps   lazy.Value[*gaps[E]]
}

// gaps describes C, the product of x−β over the elements β of the grid that are not points. For the polynomial f
// through the points, f·C has known values on the whole grid: y·C(α) at a point, and 0 elsewhere. So an inverse
// transform gives f·C, and its top n terms, divided by C, give f.
type gaps[E lane.Symbol] struct {
	values  []E // of C, at the points
	inverse []E // of C's reverse, as a series
}

// newOnGrid returns nil unless the grid holds all points.
func newOnGrid[E lane.Symbol](w *lane.Work[E], e *Evaluator[E], grid *transform.Grid[E]) structure[E] {
	if grid == nil {
		return nil
	}
	defer w.Release(w.Mark())
	elements := w.Take(grid.Size)
	grid.Evaluate(w, elements, []E{symbol.Zero[E](), w.One})
	places := embed(e.Points, elements)
	if places == nil {
		return nil
	}
	return &onGrid[E]{of: e, grid: grid, places: places.fastest(w.Field, grid.Size)}
}

// findSubspace looks for a coset of an additive subgroup of GF(2^m), of not many more elements than there are points.
func findSubspace[E lane.Symbol](w *lane.Work[E], e *Evaluator[E]) structure[E] {
	return newOnGrid(w, e, transform.AffineSpan(w.Field, e.Points, sparsestGrid*len(e.Points)))
}

// findSubgroup looks for a coset of a multiplicative subgroup, of not many more elements than there are points.
func findSubgroup[E lane.Symbol](w *lane.Work[E], e *Evaluator[E]) structure[E] {
	n, first := len(e.Points), e.Points[0]
	if n < transform.MinSize/2 || symbol.IsZero(first) {
		return nil
	}
	for _, order := range w.Spec.SubgroupOrders(sparsestGrid * uint64(n)) {
		outside := func(x E) bool { return w.Pow(x, order) != w.Pow(first, order) }
		if order < uint64(n) || slices.ContainsFunc(e.Points[:16], outside) || outside(e.Points[n-1]) {
			continue
		}
		// If the points are first·ω^i, in the natural order or the bit-reversed one, then one of these is ω.
		natural, reversed := w.Mul(e.Points[1], w.Inv(first)), w.Mul(e.Points[n/2], w.Inv(first))
		if s := newOnGrid(w, e, transform.NewCoset(w.Field, int(order), first, natural, reversed)); s != nil {
			return s
		}
		if s := newChirp(w, e, w.FromBig(w.Spec.RootOfUnity(order)), int(order)); s != nil {
			return s
		}
	}
	return nil
}

func (g *onGrid[E]) cost() int64 {
	if symbol.IsHuge[E]() {
		return g.grid.Cost() + int64(len(g.of.Points))
	}
	return g.grid.Cost() + gatherCost*int64(len(g.of.Points))
}

// gatherCost is the multiply-adds that it takes to move a symbol to its place.
const gatherCost = 16

func (g *onGrid[E]) evaluate(w *lane.Work[E], dst, p []E) {
	mark := w.Mark()
	all := w.Take(g.grid.Size)
	g.grid.Evaluate(w, all, p)
	g.places.gather(dst, all)
	w.Release(mark)
}

func (g *onGrid[E]) vanishing(w *lane.Work[E], dst []E) {
	if len(g.of.Points) == g.grid.Size {
		g.grid.Vanishing(dst)
		return
	}
	FromRoots(w, dst, g.of.Points)
}

func (g *onGrid[E]) interpolate(w *lane.Work[E], dst, values []E) {
	defer w.Release(w.Mark())
	n, all := len(g.of.Points), w.Take(g.grid.Size)
	if n == g.grid.Size {
		g.places.scatter(all, values)
		w.Scale(dst, all, g.grid.Interpolate(w, all))
		return
	}
	c := g.gaps.Get(w.Done, func() *gaps[E] { return g.findGaps(w) })
	w.Product(dst, values, c.values)
	g.places.scatter(all, dst)
	factor := g.grid.Interpolate(w, all)
	top := Reversed(w, all, len(all)-1, n)
	w.Scale(top, top, factor)
	Mul(w, all[:n], top, c.inverse)
	Reverse(dst, all, n-1)
}

// findGaps uses C = Z/G, where Z vanishes on the grid and G on the points. At a point both are 0, so there C is Z′/G′.
func (g *onGrid[E]) findGaps(w *lane.Work[E]) *gaps[E] {
	defer w.Release(w.Mark())
	n, size := len(g.of.Points), g.grid.Size
	c := &gaps[E]{values: g.of.Weights(w), inverse: scratch.Make[E](n)}
	whole, slopes := w.Take(size+1), w.Take(n)
	g.grid.Vanishing(whole)
	g.evaluate(w, slopes, Derivative(w, whole))
	w.Product(c.values, c.values, slopes)
	Quotient(w, c.inverse, Reversed(w, g.of.Vanishing(w), n, n), Trim(Reversed(w, whole, size, n)))
	return c
}
