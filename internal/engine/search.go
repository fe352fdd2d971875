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
func (k *walk[E]) swap(w *poly.Work[E], points []E, i, m int) {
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
	if effort == 0 || j.stopped() || len(j.entries) == 0 || j.entries[0].distance <= (c.N-c.K+1)/2 {
		return // within half the distance, nothing is nearer
	}
	defer w.Release(w.Mark())
	k := &j.walk
	k.start(j)

	// A codeword with v votes is at distance len(free)−v.
	record, winners := len(k.free)-j.entries[0].distance, w.Take(len(k.free))
	count := func() {
		for len(j.tally.popular(winners[:0], w.Q, k.votes, record+1)) > 0 {
			record++
			k.best = append(append(k.best[:0], k.fixed...), k.free[slices.Index(k.votes, winners[0])])
		}
	}
	random := *rand.NewPCG(seed, 0)
	below := func(n int) int {
		v, _ := bits.Mul64(random.Uint64(), uint64(n))
		return int(v)
	}
	count()
	for step := int64(1); step <= effort && c.K > 1 && (step%64 != 0 || !w.Cancelled()); step++ {
		k.swap(w, c.Points, below(len(k.fixed)), below(len(k.free)))
		count()
	}
	if len(k.best) > 0 {
		j.reportThrough(k.best)
	}
}

// start fixes the first k−1 positions.
func (k *walk[E]) start(j *job[E]) {
	c, w := j.code, &j.Work
	k.fixed, k.free, k.best = k.fixed[:0], k.free[:0], k.best[:0]
	for i := range c.K - 1 {
		k.fixed = append(k.fixed, uint32(i))
	}
	for i := c.K - 1; i < c.N; i++ {
		k.free = append(k.free, uint32(i))
	}
	free := len(k.free)
	k.points, k.votes = w.Copy(c.Points[c.K-1:]), w.Zeros(free)
	k.a, k.b = w.Take(free), w.Take(free)
	w.AddConst(k.votes[1:], k.points[1:], w.Neg(k.points[0]))
	w.Product(k.votes[1:], k.votes[1:], c.Frame(w, c.K).Reduce(w, j.word))
}

// reportThrough reports the codeword that agrees with the word in k positions.
func (j *job[E]) reportThrough(positions []uint32) {
	w := &j.Work
	defer w.Release(w.Mark())
	f, points, values := w.Take(len(positions)), w.Take(len(positions)), w.Take(len(positions))
	for i, position := range positions {
		points[i], values[i] = j.code.Points[position], j.word[position]
	}
	poly.Through(w, f, points, values)
	j.report(f)
}
