package engine

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A walk holds k−1 fixed positions. The codewords through the word's values there
// differ in one number, and each free position j votes for one of them with its
// divided difference r_j = y[fixed, j]. Only differences between votes matter.
type walk[E lane.Symbol] struct {
	fixed, free   []uint16
	points, votes []E // of the free positions
	a, b          []E // scratch
}

// swap exchanges fixed position i with free position m:
//
//	r_j += (r_j−r_m)·(α_m−α_i)/(α_j−α_m).
//
// The position that is set free takes over slot m, and with 1/0 = 0 its vote too.
func (k *walk[E]) swap(w *lane.Work[E], points []E, i, m int) {
	entering, leaving := k.points[m], points[k.fixed[i]]
	a, votes := w.Padded(k.a), w.Padded(k.votes)
	w.AddConst(a, w.Padded(k.points), w.Neg(entering))
	w.Invert(k.b, k.a)
	w.AddConst(a, votes, w.Neg(votes[m]))
	w.Product(a, a, w.Padded(k.b))
	w.MulAdd(votes, a, w.Sub(entering, leaving))
	k.fixed[i], k.free[m], k.points[m] = k.free[m], k.fixed[i], leaving
}

func (j *job[E]) Search(seed uint64, effort int64) {
	c, w := j.code, &j.Work
	if effort == 0 || j.stopped() || j.entries[0].distance <= (c.n-c.k+1)/2 {
		return // within half the distance, nothing is nearer
	}
	defer w.Release(w.Mark())
	fixed, free := c.k-1, c.n-c.k+1
	j.positions = j.positions[:0]
	for i := range c.n + c.k {
		j.positions = append(j.positions, uint16(i))
	}
	k := walk[E]{j.positions[:fixed], j.positions[fixed:c.n], w.Take(free), w.Zeros(free), w.Take(free), w.Take(free)}
	copy(k.points, c.points[fixed:])
	w.AddConst(k.votes[1:], k.points[1:], w.Neg(k.points[0]))
	w.Product(k.votes[1:], k.votes[1:], c.frame(w, c.k).Reduce(w, j.word))

	// A codeword with v votes is at distance free−v.
	record, best, winners := free-j.entries[0].distance, j.positions[c.n:c.n], w.Take(free)[:0]
	random := *rand.NewPCG(seed, 0)
	below := func(n int) int {
		v, _ := bits.Mul64(random.Uint64(), uint64(n))
		return int(v)
	}
	for step := int64(0); ; {
		if winners = j.tally.popular(winners[:0], w.Q, k.votes, record+1); len(winners) > 0 {
			record, best = record+1, append(append(best[:0], k.fixed...), k.free[slices.Index(k.votes, winners[0])])
			continue
		}
		if step++; step > effort || fixed == 0 || step%64 == 0 && w.Cancelled() {
			break
		}
		k.swap(w, c.points, below(fixed), below(free))
	}
	if len(best) > 0 {
		j.reportThrough(best)
	}
}

// reportThrough reports the codeword that agrees with the word in k positions.
func (j *job[E]) reportThrough(positions []uint16) {
	w := &j.Work
	f, points, values := w.Take(len(positions)), w.Take(len(positions)), w.Take(len(positions))
	for i, position := range positions {
		points[i], values[i] = j.code.points[position], j.word[position]
	}
	poly.Newton(w, f, points, values)
	j.report(f)
}
