package search

import (
	"math/bits"
	"math/rand/v2"

	"github.com/rscover/rscover/internal/field/lane"
)

// This file holds what the searches share: their draws, their order of positions, and when they stop.

// dice are the same on every machine.
type dice struct{ rand.PCG }

func newDice(seed uint64) dice { return dice{*rand.NewPCG(seed, 0)} }

func (d *dice) below(n int) int {
	v, _ := bits.Mul64(d.Uint64(), uint64(n))
	return int(v)
}

// pollEvery is the steps of a search between looks at the context.
const pollEvery = 64

func (r *run[E]) interrupted(step int64) bool { return step%pollEvery == 0 && r.Work.Cancelled() }

// unbeatable reports whether a search would be in vain: within half the distance, nothing is nearer.
func (r *run[E]) unbeatable() bool {
	return !r.Job.Found() || r.Job.BestDistance() <= (r.Code.N-r.Code.K+1)/2
}

// naturalOrder returns all positions, in w's memory.
func naturalOrder[E lane.Symbol](w *lane.Work[E], n int) []uint32 {
	order := w.TakeCounts(n)
	for i := range order {
		order[i] = uint32(i)
	}
	return order
}
