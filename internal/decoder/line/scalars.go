package line

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file decodes the words of a line one at a time.

// A near is a polynomial f that agrees often enough with u + z·v.
type near[E lane.Symbol] struct {
	z        E
	f        []E
	residual []E // u + z·v − f
}

// decode visits each entry of the list of u + z·v. An entry lasts until visit returns.
func (w *worker[E]) decode(p problem[E], node *plan.LineNode, z E, visit func(entry near[E])) {
	f, d := &w.work, w.solver.tables.decoder(node)
	defer f.Release(f.Mark())
	if d.refusal != nil {
		w.search.fail(d.refusal)
		return
	}
	word := w.at(p.u, p.v, z)
	w.flat = f.Widen(w.flat[:0], word)
	job, err := d.engine.Start(w.search.ctx, w.flat, engine.Each)
	if err != nil {
		w.search.fail(err)
		return
	}
	defer job.Close()
	job.Run(d.program)
	count, err := job.Finish()
	if err != nil {
		w.search.fail(err)
	}
	for i, mark := 0, f.Mark(); i < count && !f.Cancelled(); i++ {
		polynomial := f.Take(p.k)
		w.flat = job.AppendMessage(w.flat[:0], i)
		f.Narrow(polynomial, w.flat)
		visit(near[E]{z: z, f: polynomial, residual: w.residual(word, polynomial)})
		f.Release(mark)
	}
}

// slope returns, in the worker's memory, the h of degree below k that equals v at all positions where an entry agrees.
// Then (f − z·h, h) is a joint codeword. It returns nil if there is no such h, so that the entry is an exception.
func (w *worker[E]) slope(p problem[E], node *plan.LineNode, entry near[E]) []E {
	w.wrong = w.wrong[:0]
	for i, x := range entry.residual[:p.n] {
		if !symbol.IsZero(x) {
			w.wrong = append(w.wrong, i)
		}
	}
	points := w.solver.tables.leaf(node).points
	h, exact := w.quotient(points, points.Locator(&w.work, w.wrong), p.v, p.k)
	if !exact {
		return nil
	}
	return h
}

// jointOf returns the problem of the solutions on an entry's joint codeword, whose slope is h.
func (w *worker[E]) jointOf(p problem[E], entry near[E], h []E) problem[E] {
	return w.subtract(p, w.at(entry.f, h, w.work.Neg(entry.z)), h)
}

// countJoint counts the joint codeword that has been subtracted from a problem, if it belongs there.
func (w *worker[E]) countJoint(p problem[E]) {
	if _, owned := w.agreements(&p, p.u, p.v); owned {
		w.found.joint++
	}
}

// everyScalar decodes at z = 0, 1, 2 and so on. A joint codeword shows at each z but those for which its errors
// vote, and those are fewer than q. It is counted at the first.
func (w *worker[E]) everyScalar(p problem[E], node *plan.LineNode) {
	w.divide(p, int(w.work.Q), node.Work, func(w *worker[E], p problem[E], i int) {
		w.decode(p, node, w.work.Of(uint64(i)), func(entry near[E]) {
			h := w.slope(p, node, entry)
			if h == nil {
				w.report(&p, entry.z, entry.f, entry.residual)
				return
			}
			w.spend(w.solver.plan.EntryWork)
			if i > p.n-p.t {
				return
			}
			joint := w.jointOf(p, entry, h)
			votes := w.popular(joint, 1)
			for earlier := range uint64(i) {
				if !slices.Contains(votes, w.work.Of(earlier)) {
					return
				}
			}
			w.countJoint(joint)
		})
	})
}

// throughCodeword solves the whole problem, if u + z·v is a codeword for one z, or v is. Then that is the only
// exception, or there is none, and at any other z the list is the joint list. It takes the words' syndromes.
func (w *worker[E]) throughCodeword(p problem[E], node *plan.LineNode, ofU, ofV []E) bool {
	f := &w.work
	var z E
	if i := slices.IndexFunc(ofV, func(x E) bool { return !symbol.IsZero(x) }); i >= 0 {
		z = f.Neg(f.Mul(ofU[i], f.Inv(ofV[i])))
		if slices.ContainsFunc(w.at(ofU, ofV, z), func(x E) bool { return !symbol.IsZero(x) }) {
			return false
		}
		w.decode(p, node, z, func(entry near[E]) { w.report(&p, z, entry.f, entry.residual) })
	}
	w.decode(p, node, f.Add(z, f.One), func(near[E]) { w.found.joint++ })
	return true
}
