package engine

import (
	"sync"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/parallel"
)

// ties serves a word that has no codeword nearer than n−k. Every set of k positions then gives a nearest codeword, and
// the one with the least message is wanted. Nearly all lose on the first symbol of their message, which is their
// polynomial's value at one point z. Let v(S) be that value for the polynomial through a set S. Neville's rule is
//
//	v(S+m+i) = v(S+m) + (v(S+i) − v(S+m))·(z−α_m)/(α_i−α_m),
//
// so each set costs one product, and few codewords are ever computed.
type ties[E lane.Symbol] struct {
	geometry *geometry[E]
	work     float64
}

func (c *compiler[E]) Ties(node *plan.Node) {
	c.solvers[node] = ties[E]{geometry: c.geometry, work: node.Work}
}

// A tieBreak is one search through the sets. It adds positions in falling order, and keeps them in job.positions.
type tieBreak[E lane.Symbol] struct {
	job      *job[E]
	geometry *geometry[E]
	z        E
	symbols  *lane.ByteMap[E] // takes an element to its symbol in a message
	bound    E                // the least first symbol so far; none above it can win
}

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
	if c.K > 1 && j.divides(t.work) {
		divideTies(search, values, cutSubsets(len(y), c.K, c.K-1, t.work)) // the last member is one vector
	} else {
		search.choose(values, c.K, 0, len(values))
	}
	return len(y)
}

// choose adds so many positions to the set S. values[i] is v(S+i), for each i below the positions of S. Unless it is
// the last, the next position is len(values)−1−child, for each child in a range.
func (t *tieBreak[E]) choose(values []E, missing, from, to int) {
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
	const pollEvery = 64 // of the cheap rows at the last level
	mark := w.Mark()
	next, lowest := w.Take(len(values)), max(missing-1, len(values)-to)
	for m := len(values) - 1 - from; m >= lowest && (missing == 2 && (m+1)%pollEvery != 0 || !j.stopped()); m-- {
		j.positions = j.positions[:depth]
		t.add(next[:m], values, m)
		t.choose(next[:m], missing-1, 0, m)
	}
	j.positions = j.positions[:depth]
	w.Release(mark)
}

// add puts position m into the set, and sets next to the values for the positions below it.
func (t *tieBreak[E]) add(next, values []E, m int) {
	w := &t.job.work
	padded, mark := w.Padded(next), w.Mark()
	w.AddConst(padded, w.Padded(values), w.Neg(values[m]))
	w.Product(padded, padded, w.Padded(t.geometry.inverses.Row(w, m, m)))
	w.Scale(padded, padded, w.Sub(t.z, t.geometry.points[m]))
	w.AddConst(padded, padded, values[m])
	w.Release(mark)
	t.job.positions = append(t.job.positions, uint32(m))
}

// divideTies is choose on the idle threads too. Tasks pass their bounds on, which saves time and changes no answer.
func divideTies[E lane.Symbol](search tieBreak[E], all []E, tasks []parallel.Branches) {
	var mu sync.Mutex // guards search.bound
	search.job.divide(len(tasks), func(fork *job[E], task int) {
		mu.Lock()
		own, values := search, all
		mu.Unlock()
		own.job, fork.positions = fork, fork.positions[:0]
		for _, child := range tasks[task].Path {
			m := len(values) - 1 - child
			next := fork.work.Take(m)
			own.add(next, values, m)
			values = next
		}
		own.choose(values, fork.code.K-len(fork.positions), tasks[task].From, tasks[task].To)
		mu.Lock()
		if symbol.Compare(own.bound, search.bound) < 0 {
			search.bound = own.bound
		}
		mu.Unlock()
	})
}
