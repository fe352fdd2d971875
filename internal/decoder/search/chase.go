package search

import (
	"cmp"
	"slices"

	"github.com/rscover/rscover/internal/decoder/engine"
)

// This file is the search by cost for codes of high rate, where k pins are seldom all but one right. A trial doubts
// some of the positions with the smallest gaps, and decodes up to half the distance. The first trials erase 2, 4, 6, …
// of them, as Forney's generalised minimum distance decoder does. The others draw them at random, and either erase
// them or, as Chase does, take their runners-up.

const (
	// doubtedEach bounds the positions that are ever doubted, for each check of the code.
	doubtedEach = 3
	// erasingEvery is the period of the random trials that erase.
	erasingEvery = 4
)

func (s *softRunner) chase(best *record, piece int) {
	costs, checks := best.costs, s.Code.N-s.Code.K
	unsure := appendPositions(nil, s.Code.N)
	slices.SortStableFunc(unsure, func(a, b uint32) int { return cmp.Compare(costs.gaps[a], costs.gaps[b]) })
	unsure = unsure[:min(len(unsure), doubtedEach*checks)]

	first := int64(piece) * s.Plan.PieceTrials
	end := first + stepsOf(piece, s.Plan.Trials, s.Plan.PieceTrials)
	word, random := make([]uint64, s.Code.N), pieceDice(s.Seed, piece)
	var doubted []int
	for trial := first; trial < end && !best.proven && s.ctx.Err() == nil; trial++ {
		erasing := true
		doubted = doubted[:0]
		if count := 2*trial + 2; count < int64(checks) {
			for _, position := range unsure[:count] {
				doubted = append(doubted, int(position))
			}
		} else {
			doubted, erasing = drawDoubted(doubted, unsure, &random), trial%erasingEvery == 0
		}
		copy(word, costs.cheapest)
		var erased []int
		if erasing {
			erased = erase(word, doubted, checks)
		} else {
			for _, position := range doubted {
				word[position] = costs.runnersUp[position]
			}
		}
		if s.Code.Searcher.correct(s.job, word, erased) {
			best.offer(word)
		}
	}
}

// drawDoubted takes the least sure position with a chance of a half, and each next one less often, out to a random
// depth.
func drawDoubted(dst []int, unsure []uint32, random *dice) []int {
	depth := 1 + random.below(len(unsure))
	for rank, position := range unsure[:depth] {
		if random.below(2*depth) < depth-rank {
			dst = append(dst, int(position))
		}
	}
	return dst
}

// erase clears the first of the doubted positions, and returns them in rising order. It leaves two checks, which can
// correct one more error.
func erase(word []uint64, doubted []int, checks int) (erased []int) {
	erased = doubted[:min(len(doubted), max(0, checks-2))]
	slices.Sort(erased)
	for _, position := range erased {
		word[position] = 0
	}
	return erased
}

func (*plain[E]) correct(job engine.Job, word []uint64, erased []int) bool {
	view := engine.ViewOf[E](job)
	c, w := view.Code, view.Work
	defer w.Release(w.Mark())
	y := w.Take(c.N)
	w.Narrow(y, word)
	c.ToValues(y, 0)
	view.Job.Forget()
	view.Job.OfferNear(y, erased)
	if !view.Job.Found() {
		return false
	}
	view.Job.Best(y)
	c.ToSymbols(y, 0)
	w.Widen(word[:0], y)
	return true
}
