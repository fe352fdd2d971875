package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// ties picks among the codewords through any k positions, where none is nearer. Nearly all lose on
// the first symbol of their message, which is the polynomial's value at one point z. Neville's rule
// gives that for each set from those of two smaller ones, so few codewords are ever computed.
type ties[E lane.Symbol] struct{ geometry *geometry[E] }

// A tieBreak is one search through the sets.
type tieBreak[E lane.Symbol] struct {
	job      *job[E]
	geometry *geometry[E]
	z        E
	symbols  *lane.ByteMap[E]
	bound    E // no first symbol above it can win
}

func (c *compiler[E]) Ties(node *plan.Node) { c.solvers[node] = ties[E]{geometry: c.geometry} }

func (t ties[E]) solve(j *job[E], y []E) int {
	c, w := j.code, &j.work
	defer w.Release(w.Mark())
	j.positions = j.positions[:0]
	if j.goal == Any {
		for i := range c.K {
			j.positions = append(j.positions, uint32(i))
		}
		j.reportThrough(j.positions)
		return len(y)
	}
	search, values := tieBreak[E]{job: j, geometry: t.geometry, bound: symbol.Ones[E]()}, w.Copy(y)
	z, offset, factor := j.firstSymbol()
	search.z, search.symbols = z, j.outermost().codec.Symbols
	w.Scale(values, values, factor)
	w.AddConst(values, values, offset)
	search.choose(values, c.K)
	return len(y)
}

// choose adds so many positions to the set. values[i] is the value at z for the set with i added.
func (t *tieBreak[E]) choose(values []E, missing int) {
	j := t.job
	w, depth := &j.work, len(j.positions)
	if missing == 1 {
		for i, value := range values {
			if symbol.Compare(t.symbols.Of(value), t.bound) <= 0 && !j.stopped() {
				t.bound = t.symbols.Of(value)
				j.positions = append(j.positions[:depth], uint32(i))
				j.reportThrough(j.positions)
			}
		}
		return
	}
	mark := w.Mark()
	next := w.Take(len(values))
	for m := len(values) - 1; m >= missing-1 && (missing == 2 && m&63 != 63 || !j.stopped()); m-- {
		padded, scratch := w.Padded(next[:m]), w.Mark()
		w.AddConst(padded, w.Padded(values), w.Neg(values[m]))
		w.Product(padded, padded, w.Padded(t.geometry.inverseDifferences(w, m, m)))
		w.Scale(padded, padded, w.Sub(t.z, t.geometry.points[m]))
		w.AddConst(padded, padded, values[m])
		w.Release(scratch)
		j.positions = append(j.positions[:depth], uint32(m))
		t.choose(next[:m], missing-1)
	}
	j.positions = j.positions[:depth]
	w.Release(mark)
}
