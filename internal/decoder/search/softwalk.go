package search

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/searchplan"
)

// This file is the exchange walk on the cheapest symbols, drawn towards the trusted positions. Only the
// codewords that win a ballot are priced.

const (
	// ticketsEach is the average number of a position's tickets in the draw for a pin.
	ticketsEach = 16
	// mostRatio bounds a position's trust, relative to the k-th. Its tickets go with the square of that.
	mostRatio = 2.0
	// The bar moves after each round, to keep the winners at about one for each stepsPerWinner.
	roundSteps     = 1024
	stepsPerWinner = 8
)

// tickets lists each position the more often the more it is trusted, and at least once. Only
// ratios count, so the unit of the costs does not matter.
func (s *costTable[E]) tickets() (tickets []uint32) {
	weights, total := make([]float64, len(s.order)), 0.0
	reference := s.trust[s.order[s.Code.K]]
	for position, trust := range s.trust {
		ratio := mostRatio
		switch {
		case trust == reference:
			ratio = 1
		case trust < mostRatio*reference:
			ratio = trust / reference
		}
		weights[position] = float64(ratio * ratio)
		total += weights[position]
	}
	for position, weight := range weights {
		for range 1 + int(weight/total*float64(ticketsEach*len(weights))) {
			tickets = append(tickets, uint32(position))
		}
	}
	return tickets
}

func (s *costTable[E]) walk(r *record[E], seed uint64, shape searchplan.Exchange) {
	if shape.Steps == 0 || r.proven {
		return
	}
	c, w, x := s.Code, s.Work, &s.exchange
	defer w.Release(w.Mark())
	order, ranks, values := w.TakeCounts(c.N), w.TakeCounts(c.N), w.Take(c.N)
	copy(order, s.order)
	for rank, position := range order {
		ranks[position] = uint32(rank)
	}
	x.start(s.tabledRun, shape, order)

	tickets, random := s.tickets(), newDice(seed)
	bar, winners := 1, 0
	for step := int64(1); step <= shape.Steps && !r.proven && !s.interrupted(step); step++ {
		slot := -1
		for slot < 0 {
			slot = slices.Index(x.free, tickets[random.below(len(tickets))])
		}
		leaving := random.below(c.K)
		if x.count(bar, leaving, slot) {
			for candidate, i := range x.matrix.Winners(&bar) {
				x.codeword(values, candidate, i)
				s.offer(r, values)
				winners++
				if winners == 2*roundSteps/stepsPerWinner {
					bar, winners = bar+1, 0
				}
			}
		}
		if step%roundSteps == 0 {
			if winners < roundSteps/stepsPerWinner/16 {
				bar = max(1, bar-1)
			}
			winners = 0
		}
		x.swap(leaving, slot)
		settle(x.free, slot, ranks)
	}
}

// settle moves one position to its place in order of rank, so that the candidates are the most trusted.
func settle(positions []uint32, slot int, ranks []uint32) {
	moved := positions[slot]
	for ; slot > 0 && ranks[positions[slot-1]] > ranks[moved]; slot-- {
		positions[slot] = positions[slot-1]
	}
	for ; slot+1 < len(positions) && ranks[positions[slot+1]] < ranks[moved]; slot++ {
		positions[slot] = positions[slot+1]
	}
	positions[slot] = moved
}
