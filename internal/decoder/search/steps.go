package search

import (
	"math/bits"
	"math/rand/v2"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/field/lane"
)

// This file holds what the searches share: their draws, their order of positions, and when they stop.

// dice draw random numbers, which are the same on every machine and in every release of Go.
type dice struct{ rand.PCG }

func newDice(seed uint64) dice { return dice{*rand.NewPCG(seed, 0)} }

// below draws one of 0 to n−1.
func (d *dice) below(n int) int {
	v, _ := bits.Mul64(d.Uint64(), uint64(n))
	return int(v)
}

// pollEvery is the number of steps after which a search looks whether it is cancelled.
const pollEvery = 64

func (r *run[E]) interrupted(step int64) bool { return step%pollEvery == 0 && r.Work.Cancelled() }

// firstPlace returns a pooled place before the first step of a walk, with k−fewer pins. It returns nil if the walk
// would be in vain: the job has no codeword, or one within half the distance, than which nothing is nearer.
func firstPlace[E lane.Symbol](job engine.Job, seed uint64, fewer int) *place {
	view := engine.ViewOf[E](job)
	n, k := view.Code.N, view.Code.K
	if !view.Job.Found() || view.Job.BestDistance() <= (n-k+1)/2 {
		return nil
	}
	at := places.Get().(*place)
	at.start(n, k, k-fewer, view.Job.BestDistance(), seed)
	return at
}

// naturalOrder returns all positions, in w's memory.
func naturalOrder[E lane.Symbol](w *lane.Work[E], n int) []uint32 {
	order := w.TakeCounts(n)
	for i := range order {
		order[i] = uint32(i)
	}
	return order
}
