package search

import (
	"cmp"
	"slices"
)

// This file is the search by cost for codes of high rate, where k pins are seldom all but one right. It doubts
// some of the least sure symbols, and decodes up to half the distance: first as Forney's generalised minimum
// distance decoder does, and then at random, by turns erasing them and, like Chase, taking their runners-up.

// doubtedEach bounds the positions that are ever doubted, for each check of the code.
const doubtedEach = 3

func (s *costTable[E]) chase(r *record[E], seed uint64, trials int64) {
	if trials == 0 || r.proven {
		return
	}
	c, w := s.Code, s.Work
	defer w.Release(w.Mark())
	checks, random := c.N-c.K, newDice(seed)
	unsure := naturalOrder(w, c.N)
	slices.SortStableFunc(unsure, func(a, b uint32) int { return cmp.Compare(s.gaps[a], s.gaps[b]) })
	unsure = unsure[:min(c.N, doubtedEach*checks)]

	y, values := w.Take(c.N), w.Take(c.N)
	var doubted []int
	for trial := int64(0); trial < trials && !r.proven && !w.Cancelled(); trial++ {
		erasing := true
		if 2*trial+2 < int64(checks) {
			doubted = append(doubted, int(unsure[2*trial]), int(unsure[2*trial+1]))
		} else {
			doubted, erasing = drawDoubted(doubted[:0], unsure, &random), trial%4 == 0
		}
		copy(y, s.Word)
		erased := s.doubt(y, doubted, erasing)
		s.Job.Forget()
		s.Job.OfferNear(y, erased)
		if s.Job.Found() {
			s.Job.Best(values)
			s.offer(r, values)
		}
	}
}

// drawDoubted takes the least sure position with a chance of a
// half, and each next one less often, out to a random depth.
func drawDoubted(dst []int, unsure []uint32, random *dice) []int {
	depth := 1 + random.below(len(unsure))
	for rank, position := range unsure[:depth] {
		if random.below(2*depth) < depth-rank {
			dst = append(dst, int(position))
		}
	}
	return dst
}

// doubt changes y, and returns the positions that it has erased. It always leaves room to correct an error.
func (s *costTable[E]) doubt(y []E, doubted []int, erasing bool) (erased []int) {
	if !erasing {
		for _, position := range doubted {
			y[position] = s.runnersUp[position]
		}
		return nil
	}
	erased = doubted[:min(len(doubted), max(0, s.Code.N-s.Code.K-2))]
	slices.Sort(erased)
	for _, position := range erased {
		y[position] = 0
	}
	return erased
}
