package search

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
)

// A walk holds k−1 fixed positions. The codewords through the word's values there
// differ in one number, and each free position j votes for one of them with its
// divided difference r_j = y[fixed, j]. Only differences between votes matter.
type walk[E lane.Symbol] struct {
	fixed, free   []uint32
	points, votes []E      // of the free positions
	a, b          []E      // scratch
	best          []uint32 // k positions of the best codeword so far
}

// swap exchanges fixed position i with free position m:
//
//	r_j += (r_j−r_m)·(α_m−α_i)/(α_j−α_m).
//
// The position that is set free takes over slot m, and with 1/0 = 0 its vote too.
func (x *walk[E]) swap(w *lane.Work[E], points []E, i, m int) {
	entering, leaving := x.points[m], points[x.fixed[i]]
	a, votes := w.Padded(x.a), w.Padded(x.votes)
	w.AddConst(a, w.Padded(x.points), w.Neg(entering))
	w.Invert(x.b, x.a)
	w.Exchange(votes, w.Padded(x.b), a, w.Neg(votes[m]), w.Sub(entering, leaving))
	x.fixed[i], x.free[m], x.points[m] = x.free[m], x.fixed[i], leaving
}

func (r *run[E]) plainWalk(seed uint64, effort int64) {
	if r.unbeatable() {
		return
	}
	c, w, walk := r.Code, r.Work, &r.walk
	defer w.Release(w.Mark())
	walk.start(r)
	if c.K == 1 {
		effort = 0 // nothing is fixed, so the first count is the only one
	}

	// A codeword with v votes is at distance len(free)−v.
	record, winners, random := len(walk.free)-r.Job.BestDistance(), w.Take(len(walk.free)), newDice(seed)
	for step := int64(0); ; step++ {
		for len(r.tally.Popular(winners[:0], w.Q, walk.votes, record+1)) > 0 {
			record++
			walk.best = append(walk.best[:0], walk.fixed...)
			walk.best = append(walk.best, walk.free[slices.Index(walk.votes, winners[0])])
		}
		if step == effort || r.interrupted(step) {
			break
		}
		walk.swap(w, c.Points, random.below(len(walk.fixed)), random.below(len(walk.free)))
	}
	if len(walk.best) > 0 {
		r.Job.OfferThrough(walk.best)
	}
}

// start fixes the first k−1 positions.
func (x *walk[E]) start(r *run[E]) {
	c, w := r.Code, r.Work
	x.fixed, x.free, x.best = x.fixed[:0], x.free[:0], x.best[:0]
	for i := range c.K - 1 {
		x.fixed = append(x.fixed, uint32(i))
	}
	for i := c.K - 1; i < c.N; i++ {
		x.free = append(x.free, uint32(i))
	}
	free := len(x.free)
	x.points, x.votes = w.Copy(c.Points[c.K-1:]), w.Zeros(free)
	x.a, x.b = w.Take(free), w.Take(free)
	w.AddConst(x.votes[1:], x.points[1:], w.Neg(x.points[0]))
	w.Product(x.votes[1:], x.votes[1:], c.Frame(w, c.K).Reduce(w, r.Word))
}
