package search

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
)

// A walk is the state of the plain walk, which pins k−1 positions. Each free position j votes for one codeword of their
// pencil, with its divided difference r_j = y[pins, j]. Only whether votes are equal matters, so all may be off by one
// constant.
type walk[E lane.Symbol] struct {
	pins, free    []uint32
	points, votes []E      // of the free positions
	a, b          []E      // scratch
	best          []uint32 // k positions of the best codeword so far
}

// swap exchanges pin i with the free position in slot m:
//
//	r_j += (r_j−r_m)·(α_m−α_i)/(α_j−α_m).
//
// The position that is set free takes over slot m. Its vote is the old r_m, which the formula keeps with 1/0 = 0.
func (x *walk[E]) swap(w *lane.Work[E], points []E, i, m int) {
	entering, leaving := x.points[m], points[x.pins[i]]
	a, votes := w.Padded(x.a), w.Padded(x.votes)
	w.AddConst(a, w.Padded(x.points), w.Neg(entering))
	w.Invert(x.b, x.a)
	w.Exchange(votes, w.Padded(x.b), a, w.Neg(votes[m]), w.Sub(entering, leaving))
	x.pins[i], x.free[m], x.points[m] = x.free[m], x.pins[i], leaving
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
			walk.best = append(walk.best[:0], walk.pins...)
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

// start pins the first k−1 positions, and keeps the order, which must be the natural one. The code's frame gives the
// divided differences s_j through the first k positions, and r_j − r_(k−1) = s_j·(α_j−α_(k−1)).
func (x *walk[E]) start(r *run[E], order []uint32) {
	c, w := r.Code, r.Work
	x.pins, x.free, x.best = order[:c.K-1], order[c.K-1:], x.best[:0]
	free := len(x.free)
	x.points, x.votes = w.Copy(c.Points[c.K-1:]), w.Zeros(free)
	x.a, x.b = w.Take(free), w.Take(free)
	w.AddConst(x.votes[1:], x.points[1:], w.Neg(x.points[0]))
	w.Product(x.votes[1:], x.votes[1:], c.Frame(w, c.K).Reduce(w, r.Word))
}

// moveTo swaps until the pins are the first of another order, and then takes that order for its own.
func (x *walk[E]) moveTo(w *lane.Work[E], points []E, order []uint32) {
	ranks, pins := w.TakeCounts(len(order)), uint32(len(x.pins))
	for rank, position := range order {
		ranks[position] = uint32(rank)
	}
	slot := 0
	for pin, position := range x.pins {
		if ranks[position] < pins {
			continue
		}
		for ranks[x.free[slot]] >= pins {
			slot++
		}
		if !w.Cancelled() {
			x.swap(w, points, pin, slot)
		}
	}
	for slot, vote := range w.Copy(x.votes) {
		if position := x.free[slot]; ranks[position] >= pins { // as all are, unless the work was cancelled
			x.votes[ranks[position]-pins], x.points[ranks[position]-pins] = vote, points[position]
		}
	}
	x.pins, x.free = order[:pins], order[pins:]
}
