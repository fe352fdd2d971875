package searchplan

import (
	"fmt"
	"math"
)

// This file counts the plain walk, which exchanges one of k−1 pins in each step, and then counts all votes.

// Its costs in cycles, fitted to the AVX2 back end.
const (
	walkStepCycles   = 100 // for each step, beside an inversion
	tabledVoteCycles = 4   // to count a vote in a table of q counters
	hashedVoteCycles = 40  // to count it in a hash table
	messageCycles    = 4   // for each of the k² terms in the interpolation of the best codeword
)

// maxTabledVotes is the largest field whose votes are counted in a table.
const maxTabledVotes = 1 << 16

// walkStep is the work of one step. Each of the n−k+1 voters changes its vote by a product and three sums.
func (p Planner) walkStep() float64 {
	count := p.Overhead(tabledVoteCycles)
	if p.Order() > maxTabledVotes {
		count = p.WorkIn(hashedVoteCycles)
	}
	return p.Overhead(walkStepCycles+p.Inverse) + float64(p.N-p.K+1)*(count+p.Product+3)
}

// WalkWork returns the work of a plain walk of so many steps.
func (p Planner) WalkWork(steps int64) float64 {
	message := p.OrByTransforms(p.K, p.Overhead(messageCycles)*float64(p.K)*float64(p.K))
	return float64(steps)*p.walkStep() + message
}

// CheckSearch refuses an effort of the search decoder that, after work already planned, passes the limit.
func (p Planner) CheckSearch(planned float64, effort int64) error {
	work := planned + p.WalkWork(effort)
	if work <= p.MaxWork {
		return nil
	}
	instead := "use the bw decoder"
	if fitting := math.Floor((p.MaxWork - planned - p.WalkWork(0)) / p.walkStep()); fitting >= 0 {
		instead = fmt.Sprintf("effort %.0f would fit", fitting)
	}
	return p.RefuseWork(work, fmt.Sprintf("search with effort %d", effort), instead)
}

// likelyVotes is about the most votes that a codeword gets in a search of ordinary length. Beside the vote that names
// it, a codeword gets a Poisson number with the mean μ = (n−k)/q. So this is the least v with ordinaryTries·μ^v/v! < 1,
// or n−k if that is less, but at least fewestVotes.
func (p Planner) likelyVotes() int {
	const ordinaryTries, fewestVotes = 1e7, 3
	mean, tries, count := float64(p.N-p.K)/float64(p.Order()), ordinaryTries, 1
	for tries*mean >= float64(count) && count < p.N-p.K {
		tries = tries * mean / float64(count)
		count++
	}
	return max(count, fewestVotes)
}
