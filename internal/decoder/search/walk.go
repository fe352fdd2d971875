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

// plainLeg counts the votes at a place, and after each step from there up to a later one.
func (r *run[E]) plainLeg(at *place, until int64) {
	c, w, walk := r.Code, r.Work, &r.walk
	defer w.Release(w.Mark())
	if at.step == 0 {
		walk.start(r, at.order)
	} else {
		walk.start(r, naturalOrder(w, c.N))
		walk.moveTo(w, c.Points, at.order)
	}

	// A codeword with v votes is at distance len(free)−v.
	record, winners := len(walk.free)-at.record, w.Take(len(walk.free))
	for ; ; at.step++ {
		for len(r.tally.Popular(winners[:0], w.Q, walk.votes, record+1)) > 0 {
			record++
			walk.best = append(walk.best[:0], walk.fixed...)
			walk.best = append(walk.best, walk.free[slices.Index(walk.votes, winners[0])])
		}
		if at.step == until || r.interrupted(at.step) {
			break
		}
		pin, slot := at.drawSwap()
		walk.swap(w, c.Points, pin, slot)
	}
	at.record, at.over = len(walk.free)-record, at.step < until
	if len(walk.best) > 0 {
		r.Job.OfferThrough(walk.best)
	}
}

// start fixes the first k−1 positions. It keeps the order, which must be the natural one.
func (x *walk[E]) start(r *run[E], order []uint32) {
	c, w := r.Code, r.Work
	x.fixed, x.free, x.best = order[:c.K-1], order[c.K-1:], x.best[:0]
	free := len(x.free)
	x.points, x.votes = w.Copy(c.Points[c.K-1:]), w.Zeros(free)
	x.a, x.b = w.Take(free), w.Take(free)
	w.AddConst(x.votes[1:], x.points[1:], w.Neg(x.points[0]))
	w.Product(x.votes[1:], x.votes[1:], c.Frame(w, c.K).Reduce(w, r.Word))
}

// moveTo swaps until the fixed positions are the first of another order, and then takes that order for its own.
func (x *walk[E]) moveTo(w *lane.Work[E], points []E, order []uint32) {
	ranks, fixed := w.TakeCounts(len(order)), uint32(len(x.fixed))
	for rank, position := range order {
		ranks[position] = uint32(rank)
	}
	slot := 0
	for pin, position := range x.fixed {
		if ranks[position] < fixed {
			continue
		}
		for ranks[x.free[slot]] >= fixed {
			slot++
		}
		if !w.Cancelled() {
			x.swap(w, points, pin, slot)
		}
	}
	for slot, vote := range w.Copy(x.votes) {
		if position := x.free[slot]; ranks[position] >= fixed { // as all are, unless the work was cancelled
			x.votes[ranks[position]-fixed], x.points[ranks[position]-fixed] = vote, points[position]
		}
	}
	x.fixed, x.free = order[:fixed], order[fixed:]
}
