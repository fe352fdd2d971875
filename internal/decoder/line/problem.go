package line

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A problem asks for the solutions of degree below k with t agreements among the first n positions. Each later
// position is a pin, or is ignored. The words go on through those, so that a solution can be tested there.
type problem[E lane.Symbol] struct {
	u, v    []E // divided differences at the pins; meaningless at the pins themselves
	n, k, t int
	pins    []pin[E]
	// g and h are nil, or the pair of polynomials that has been subtracted from u and v. Then k is 0.
	g, h []E
}

// A pin is a position at which a solution must agree, and the values that the words had when it was taken.
type pin[E lane.Symbol] struct {
	position int
	u, v     E
}

// prefix ignores the positions from n on.
func (p problem[E]) prefix(n int) problem[E] {
	p.n = n
	return p
}

// pin returns the problem that is left by pinning position m, and ignoring those after it. Its words are
// (y_i − y_m)/(α_i − α_m), in the worker's memory.
func (w *worker[E]) pin(p problem[E], m int) problem[E] {
	f := &w.work
	inverses := f.Padded(w.solver.tables.inverses.Row(f, m, w.solver.tables.codec.N))
	differences := func(word []E) []E {
		row := f.Padded(f.Take(len(word)))
		f.AddConst(row, f.Padded(word), f.Neg(word[m]))
		f.Product(row, row, inverses)
		return row[:len(word)]
	}
	pins := append(p.pins, pin[E]{position: m, u: p.u[m], v: p.v[m]})
	return problem[E]{u: differences(p.u), v: differences(p.v), n: m, k: p.k - 1, t: p.t - 1, pins: pins}
}

// at returns u + z·v, in the worker's memory.
func (w *worker[E]) at(u, v []E, z E) []E {
	f := &w.work
	word := f.Copy(u)
	f.MulAdd(f.Padded(word), f.Padded(v), z)
	return word
}

// residual returns a word less the values of a polynomial, in the worker's memory.
func (w *worker[E]) residual(word, polynomial []E) []E {
	f := &w.work
	values := f.Take(len(word))
	w.solver.codec.Evaluate(f, values, 0, polynomial)
	return w.at(word, values, f.Neg(f.One))
}

// subtract returns the problem of the solutions g + z·h, in the worker's memory.
func (w *worker[E]) subtract(p problem[E], g, h []E) problem[E] {
	p.u, p.v, p.k, p.g, p.h = w.residual(p.u, g), w.residual(p.v, h), 0, g, h
	return p
}

// agreements counts the positions of the prefix at which a solution's residual is 0, or both are for a joint
// codeword. If that is so at an ignored position too, the solution belongs to another problem, and owned is false.
func (w *worker[E]) agreements(p *problem[E], residuals ...[]E) (count int, owned bool) {
	n := len(p.u)
	for i := range w.positions {
		w.positions[i] = math.MaxUint64
		for _, residual := range residuals {
			w.positions[i] &= w.work.ZeroMask(residual[64*i : min(64*i+64, n)])
		}
	}
	for i := range p.pins {
		w.positions.add(p.pins[i].position)
	}
	count = w.positions.countBelow(p.n)
	owned = w.positions.count() == count+len(p.pins)
	if !owned && w.filter.running {
		w.known.add(w.positions, len(residuals) == 2)
	}
	return count, owned
}

// report takes the exception (z, f) of a problem, if it belongs there. residual is u + z·v − f.
func (w *worker[E]) report(p *problem[E], z E, f, residual []E) {
	agreements, owned := w.agreements(p, residual)
	if !owned {
		return
	}
	c := w.solver.codec
	defer w.work.Release(w.work.Mark())
	w.found.records = w.work.Widen(w.found.records, append(w.work.Take(1)[:0], c.Symbols.Of(z)))
	if w.search.list.entries {
		w.found.records = append(w.found.records, uint64(c.N-len(p.pins)-agreements))
		w.found.records = w.work.Widen(w.found.records, w.message(p, z, f))
	}
	w.found.exceptions++
	w.spend(w.solver.plan.EntryWork)
}

// message undoes the divided differences of a solution. It returns the codeword's message, in the worker's memory.
func (w *worker[E]) message(p *problem[E], z E, solution []E) []E {
	c, f := w.solver.codec, &w.work
	whole := append(f.Take(c.K)[:0], solution...)
	for _, pin := range slices.Backward(p.pins) {
		whole = poly.TimesLinear(f.Field, whole, c.Points[pin.position], f.Add(pin.u, f.Mul(z, pin.v)))
	}
	if c.Message == codec.Coefficients {
		return whole
	}
	codeword := f.Take(c.N)
	c.Evaluate(f, codeword, 0, whole)
	c.ToSymbols(codeword, 0)
	return c.MessageOf(codeword, whole)
}

// spend counts work that depends on the line, and hands the worker's findings over from time to time.
func (w *worker[E]) spend(work float64) {
	if w.found.work += work; w.found.full() {
		w.search.merge(&w.found)
	}
}
