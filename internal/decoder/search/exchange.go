package search

import (
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
)

// An exchange is the state of the exchange walk, which pins k positions and tries to drop each of them in every step.
//
// Let s_j = y[pins, j] be the divided differences, here called slopes. Without pin i, the codewords through the other
// pins form a pencil, in which the free position j votes with s_j·(α_j−α_i). So one vector of slopes serves k pencils,
// and a codeword is found if it agrees with the word at all pins but one. That is Lee and Brickell's way to decode with
// information sets.
type exchange[E symbol.Narrow] struct {
	*tabledRun[E]
	points        []E
	pins, free    []uint32
	matrix        votes.Matrix[E] // its columns are the first pins
	slopes, spare []E             // s, and scratch; both padded
}

// start pins the first k positions of an order, which it keeps. Each pin p takes s_j to (s_j−s_p)/(α_j−α_p).
func (x *exchange[E]) start(r *tabledRun[E], shape searchplan.Exchange, order []uint32) {
	c, w := r.Code, r.Work
	x.tabledRun, x.points = r, c.Points
	x.spare = w.Padded(w.Take(c.N))
	x.pins, x.free = order[:c.K], order[c.K:]
	logs := r.logs.Get(nil, func() *votes.Logs[E] { return votes.NewLogs(w.Field, c.Points) })
	x.matrix.Reset(w, logs, shape.Columns, x.free, shape.Groups)
	for i, pin := range x.pins[:shape.Columns] {
		x.matrix.SetColumn(w.Field, i, int(pin))
	}
	x.slopes = w.Padded(x.matrix.Slopes)
	copy(x.slopes, r.Word)
	for i := 0; i < c.K && !w.Cancelled(); i++ {
		pin := int(x.pins[i])
		w.AddConst(x.slopes, x.slopes, w.Neg(x.slopes[pin]))
		mark := w.Mark()
		w.Product(x.slopes, x.slopes, w.Padded(r.Job.InverseDifferences(pin)))
		w.Release(mark)
	}
}

// count counts the votes in all pencils, and returns false if no candidate has more than the bar. It prepares the
// matrix for the swap of pin i and a free slot, which must follow.
func (x *exchange[E]) count(bar, i, slot int) bool {
	return x.matrix.Count(x.Work.Field, bar, i, int(x.free[slot]))
}

// swap exchanges pin i with the free position in a slot, by the rule of [walk.swap].
func (x *exchange[E]) swap(i, slot int) {
	w, points := x.Work, x.points
	leaving, entering := x.pins[i], x.free[slot]
	x.pins[i], x.free[slot] = entering, leaving
	mark := w.Mark()
	inverses := w.Padded(x.Job.InverseDifferences(int(entering)))
	w.Exchange(x.slopes, inverses, x.spare, w.Neg(x.slopes[entering]), w.Sub(points[entering], points[leaving]))
	w.Release(mark)
}

// codeword sets dst to the values of the codeword through a candidate and all pins but the i-th. With the votes v_j in
// that pencil, and the polynomial d that vanishes on those pins, its value at j is y_j − (v_j − v_candidate)·d(α_j).
func (x *exchange[E]) codeword(dst []E, candidate, i int) {
	w := x.Work
	dst = w.Padded(dst)
	points, factor := x.points[:len(dst)], x.spare
	w.AddConst(dst, points, w.Neg(points[x.pins[i]]))
	w.Product(dst, dst, x.slopes)
	w.AddConst(dst, dst, w.Neg(dst[x.free[candidate]]))
	for other, pin := range x.pins {
		if other != i {
			w.AddConst(factor, points, w.Neg(points[pin]))
			w.Product(dst, dst, factor)
		}
	}
	w.Scale(dst, dst, w.Neg(1))
	w.Sum(dst, dst, x.Word[:len(dst)])
}

// exchangeLeg takes the steps from a place up to a later one.
func (r *tabledRun[E]) exchangeLeg(at *place, until int64) {
	c, w, x := r.Code, r.Work, &r.exchange
	defer w.Release(w.Mark())
	x.start(r, at.shape, at.order)

	// A codeword with v votes is at distance voters+1−v.
	voters := len(x.free)
	record, best, values := voters+1-at.record, w.Take(c.N)[:0], w.Take(c.N)
	for ; at.step < until && 2*record <= voters && !r.interrupted(at.step); at.step++ {
		leaving, slot := at.drawSwap()
		if x.count(record, leaving, slot) {
			for candidate, i := range x.matrix.Winners(&record) {
				x.codeword(values, candidate, i)
				if votes := voters + 1 - w.Distance(values, r.Word); votes > record {
					record, best = votes, append(best[:0], values...)
				}
			}
		}
		x.swap(leaving, slot)
	}
	at.record, at.over = voters+1-record, at.step < until
	if len(best) > 0 && !w.Cancelled() {
		r.Job.Offer(best)
	}
}
