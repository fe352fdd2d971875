package line

import (
	"slices"

	"github.com/rscover/rscover/internal/poly"
)

// This file serves s = ℓ = 1, where the generic least row is Λ(x, z)·y − N(x, z) and has a degree below t. That is so
// for every line at exactly half the distance, and for some with structure at any radius. Where Δ(z) is not 0, a
// solution is then N/Λ, and Λ is its error locator. So it is enough to find the z at which Λ has all its roots.

// locatorTimes returns, in the worker's memory, the monic Λ of the last interpolation times a factor.
func (w *worker[E]) locatorTimes(factor E, terms int) []E {
	f := &w.work
	product := append(f.Take(terms)[:0], factor)[:terms]
	if terms > 1 {
		row := w.basis.Row(0)
		f.Scale(product, w.basis.Coordinates(f, row, terms).Row(1), factor)
	}
	return product
}

// whereLocatorSplits returns scalars among which are all z that are no roots of Δ, and at which Λ(x, z) has as many
// roots among the points as its degree. It takes Δ·Λ, and uses that up. Λ must not have all those roots for every z.
func (w *worker[E]) whereLocatorSplits(p problem[E], locator poly.Bivariate[E]) []E {
	f := &w.work
	locator.Width = w.removeContent(locator)
	work, byPairs := w.solver.plan.Locator(p.n, locator.Rows-1, locator.Width)
	w.spend(work)
	// If Λ(α, z) is the zero polynomial in z, the position of α is wrong at every z. A solution has deg Λ errors, and
	// wrong counts those that must lie among the other positions.
	var others []int
	for i, mark := 0, f.Mark(); i < p.n && !f.Cancelled(); i++ {
		if len(w.locatorAt(locator, i)) > 0 {
			others = append(others, i)
		}
		f.Release(mark)
	}
	wrong := locator.Rows - 1 - (p.n - len(others))
	if wrong < 1 {
		w.search.fail(errFaulty)
		return nil
	}
	// Two ways find its z. One takes the roots of Λ(α, z) at each position, and keeps those that occur wrong
	// times. The other cuts the positions into wrong−1 groups. Two errors then share a group, so z is a root of the gcd
	// of some pair within a group.
	size, least := 1, wrong
	if byPairs && wrong > 1 {
		size, least = (len(others)-1)/(wrong-1)+1, 1
	}
	groups := slices.Collect(slices.Chunk(others, size))
	found := make([][]E, len(groups))
	w.divide(p, len(groups), work, func(w *worker[E], _ problem[E], i int) {
		if size == 1 {
			found[i] = w.appendRoots(nil, w.locatorAt(locator, groups[i][0]))
		} else {
			found[i] = w.commonRoots(locator, groups[i])
		}
	})
	var roots []E
	for _, own := range found {
		roots = append(roots, own...)
	}
	return w.tally.Popular(nil, f.Q, roots, least)
}

// commonRoots returns the z at which Λ is 0 at any two of some positions.
func (w *worker[E]) commonRoots(locator poly.Bivariate[E], positions []int) (roots []E) {
	f, values := &w.work, make([][]E, len(positions))
	for i := 0; i < len(positions) && !f.Cancelled(); i++ {
		values[i] = w.locatorAt(locator, positions[i])
		mark := f.Mark()
		for _, earlier := range values[:i] {
			roots = w.appendRoots(roots, poly.GCD(f, values[i], earlier))
			f.Release(mark)
		}
	}
	return roots
}

// appendRoots appends those of a trimmed polynomial, which is not zero unless the search was cancelled.
func (w *worker[E]) appendRoots(dst, polynomial []E) []E {
	if len(polynomial) <= 1 || w.work.Cancelled() {
		return dst
	}
	return append(dst, w.solver.tables.finder.Roots(&w.work, polynomial)...)
}

// removeContent divides Δ·Λ by the gcd of its rows. That is a factor of Δ, and would be in every other gcd.
// It returns the most terms that a row has left.
func (w *worker[E]) removeContent(locator poly.Bivariate[E]) (terms int) {
	f := &w.work
	defer f.Release(f.Mark())
	content := f.Copy(poly.Trim(locator.Row(locator.Rows - 1)))
	for j := 0; j < locator.Rows && len(content) > 1 && !f.Cancelled(); j++ {
		mark := f.Mark()
		content = append(content[:0], poly.GCD(f, content, locator.Row(j))...)
		f.Release(mark)
	}
	for j := 0; j < locator.Rows && !f.Cancelled(); j++ {
		row := locator.Row(j)
		if len(content) > 1 {
			quotient, _ := poly.Reduce(f, row, content)
			clear(row[copy(row, quotient):])
		}
		terms = max(terms, len(poly.Trim(row)))
	}
	return terms
}

// locatorAt returns Δ·Λ at the point of a position: a trimmed polynomial in z, in the worker's memory.
func (w *worker[E]) locatorAt(locator poly.Bivariate[E], position int) []E {
	f := &w.work
	sum, powers := f.Zeros(locator.Width), f.Take(locator.Rows)
	f.Powers(powers, f.One, w.solver.codec.Points[position])
	f.Combine(f.Padded(sum), locator.Cells, 0, locator.Stride, powers)
	return poly.Trim(sum)
}
