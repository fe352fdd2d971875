package line

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A system is the interpolation of a problem's words, as a function of z.
type system[E lane.Symbol] struct {
	node   *plan.LineNode
	layout *koetter.Layout[E]
	u, v   []E // re-encoded
}

// determinant solves a problem by decoding at a few candidates for z. Interpolating u + z·v is a linear system, with a
// column for each monomial. Let Δ(z) be its minor on the footprint of the generic [leads]. Wherever Δ(z) ≠ 0, the word
// has those leads, and so at most b = mostSolutions solutions. The candidates are the roots of Δ, and:
//
//   - if b = 0, no others;
//   - if there are b joint codewords (g, h), each z at which u + z·v = g + z·h at one of their errors. At any other z
//     they give b different solutions, which leaves no room for an exception;
//   - if b = 1 and s = ℓ = 1, each z at which the error locator has all its roots among the points (locator.go).
//
// In any other case, or if the field has too few scalars to sample Δ, it reports nothing and returns false.
func (w *worker[E]) determinant(p problem[E], node *plan.LineNode) bool {
	f, tables := &w.work, w.solver.tables
	defer f.Release(f.Mark())
	frame := w.solver.codec.Frame(f, p.k)
	layout := tables.leaf(node).layout.Get(f.Done, func() *koetter.Layout[E] {
		return koetter.NewLayout(f, frame, p.n, p.n, node.Shape, nil)
	})
	if f.Cancelled() {
		return false
	}
	s := system[E]{node: node, layout: layout, u: frame.Reduce(f, p.u[:p.n]), v: frame.Reduce(f, p.v[:p.n])}
	w.interpolate(s, f.Scattered(0))
	likely := slices.Clone(w.leads)

	var joints []problem[E]
	explained := 0 // the entries of a generic word's list that are accounted for
	switch {
	case node.Shape == plan.Rational:
		if likely.mostSolutions(node) > 0 && w.keyEquation(p, node) {
			return true
		}
		explained = 1
	case likely.mostSolutions(node) > 0:
		joints = w.jointList(p, node)
		explained = len(joints)
	}
	if likely.mostSolutions(node) > explained || f.Cancelled() {
		return false
	}
	generic, cofactors := w.sample(p, s, likely)
	if generic == nil || generic.mostSolutions(node) > explained {
		return false
	}

	candidates := w.appendRoots(nil, poly.Trim(cofactors.Row(cofactors.Rows-1)))
	if cofactors.Rows > 1 {
		candidates = append(candidates, w.whereLocatorSplits(p, cofactors)...)
	}
	for _, joint := range joints {
		w.countJoint(joint)
		candidates = append(candidates, w.popular(joint, 1)...)
	}
	w.decodeCandidates(p, node, w.tally.Popular(nil, f.Q, candidates, 1), len(joints) > 0)
	return true
}

// interpolate returns the minor of u + z·v, and sets the worker's leads. It leaves the basis in the worker's memory.
func (w *worker[E]) interpolate(s system[E], z E) E {
	minor := w.basis.Minor(&w.work, s.layout, w.at(s.u, s.v, z))
	w.leads = w.leads[:0]
	for i := range s.node.Rows() {
		w.leads = append(w.leads, w.basis.Row(i))
	}
	return minor
}

// sample starts from the leads of one word, and interpolates at z = 0, 1, 2 and so on, until some leads are proved
// generic. It returns those, and Δ(z)·Λ(x, z) in the worker's memory, with a row for each power of x. Λ is the error
// locator if that is needed, and otherwise 1. It returns nil leads if the field has too few scalars.
func (w *worker[E]) sample(p problem[E], s system[E], best leads) (leads, poly.Bivariate[E]) {
	f, wanted, terms := &w.work, best.samples(s.node), best.locatorDegree(s.node)+1
	scalars, values := f.Take(wanted)[:0], poly.NewBivariate(f, terms, wanted)
	for first := 0; len(scalars) < wanted; {
		count, kept := wanted-len(scalars), len(scalars)
		if uint64(first)+uint64(count) > min(f.Q, math.MaxInt32) || f.Cancelled() {
			return nil, values
		}
		others := make([]leads, count) // of the words whose leads differ
		w.divide(p, count, float64(count)*s.node.SampleWork, func(w *worker[E], _ problem[E], i int) {
			minor := w.interpolate(s, w.work.Of(uint64(first+i)))
			if w.leads.compare(best) != 0 {
				others[i] = slices.Clone(w.leads)
				return
			}
			for j, c := range w.locatorTimes(minor, terms) {
				values.Row(j)[kept+i] = c
			}
		})
		if greatest := slices.MaxFunc(others, leads.compare); greatest.compare(best) > 0 && !f.Cancelled() {
			w.spend(float64(first+count) * s.node.SampleWork)
			return w.sample(p, s, greatest)
		}
		for i, other := range others {
			if other != nil {
				continue
			}
			for j := range terms {
				values.Row(j)[len(scalars)] = values.Row(j)[kept+i]
			}
			scalars = append(scalars, f.Of(uint64(first+i)))
		}
		first += count
	}
	if !w.toCoefficients(scalars, values, best.minorDegree(s.node)) {
		w.search.fail(errFaulty)
		return nil, values
	}
	return best, values
}

// toCoefficients turns each row from values at the scalars into coefficients in z. There are more scalars than
// degree+1, which gives a check: it returns false if a row's degree is higher, or if the last row, Δ, is zero.
func (w *worker[E]) toCoefficients(scalars []E, values poly.Bivariate[E], degree int) bool {
	f := &w.work
	defer f.Release(f.Mark())
	points, terms := poly.NewEvaluator(scalars), f.Take(len(scalars))
	for j := range values.Rows {
		if values.Rows == 1 { // which is not worth the tables
			poly.Through(f, terms, scalars, values.Row(j))
		} else {
			points.Interpolate(f, terms, values.Row(j))
		}
		if len(poly.Trim(terms)) > degree+1 || f.Cancelled() {
			return false
		}
		copy(values.Row(j), terms)
	}
	return len(poly.Trim(terms)) > 0
}

// jointList returns the problems of all joint codewords, in the worker's memory. They are the list of any word that has
// no exception. If a few words all have one, it returns none.
func (w *worker[E]) jointList(p problem[E], node *plan.LineNode) (joints []problem[E]) {
	const attempts = 8
	for attempt := range uint64(attempts) {
		var polynomials [][]E // f and h of each entry
		z, exceptional := w.work.Scattered(attempt), false
		w.decode(p, node, z, func(entry near[E]) {
			h := w.slope(p, node, entry)
			exceptional = exceptional || h == nil
			polynomials = append(polynomials, slices.Clone(entry.f), slices.Clone(h))
		})
		if exceptional {
			continue
		}
		for pair := range slices.Chunk(polynomials, 2) {
			joints = append(joints, w.jointOf(p, near[E]{z: z, f: pair[0]}, w.work.Copy(pair[1])))
		}
		break
	}
	return joints
}

// decodeCandidates reports the exceptions at some scalars. Without a joint codeword, those are all entries.
func (w *worker[E]) decodeCandidates(p problem[E], node *plan.LineNode, scalars []E, joint bool) {
	if len(scalars) == 0 {
		return
	}
	work := float64(len(scalars)) * w.solver.tables.decoder(node).work
	w.spend(work)
	w.divide(p, len(scalars), work, func(w *worker[E], p problem[E], i int) {
		w.decode(p, node, scalars[i], func(entry near[E]) {
			if !joint || w.slope(p, node, entry) == nil {
				w.report(&p, entry.z, entry.f, entry.residual)
			}
		})
	})
}
