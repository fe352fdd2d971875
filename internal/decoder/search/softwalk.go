package search

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/searchplan"
)

// This file is the search by cost for costs that single out one symbol in each position. It is the exchange walk on
// the word of the cheapest symbols, with two changes. The position that becomes a pin is drawn by its trust. And each
// codeword with more votes than a bar is priced, where the plain exchange walk wants only the one with the most.

const (
	// ticketsEach is the average number of a position's tickets in the draw for a pin.
	ticketsEach = 16
	// mostRatio bounds a position's trust, relative to that of the k-th most trusted. Its tickets go with the square of
	// that ratio.
	mostRatio = 2.0
	// The bar keeps the codewords that are priced at about one for each stepsPerWinner steps. It rises as soon as a
	// round has twice as many, and falls after a round with a sixteenth as many.
	roundSteps     = 1024
	stepsPerWinner = 8
)

// tickets lists each position the more often the more it is trusted, and at least once. Only
// ratios count, so the unit of the costs does not matter.
func (c *Costs) tickets() (tickets []uint32) {
	weights, total := make([]float64, len(c.order)), 0.0
	reference := c.trust[c.order[c.k]]
	for position, trust := range c.trust {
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

func (*plain[E]) walkByCost(engine.Job, *record, dice, searchplan.Exchange) {
	panic("search: no exchange walk in a huge field")
}

func (s *tabled[E]) walkByCost(job engine.Job, best *record, random dice, shape searchplan.Exchange) {
	r := s.start(job)
	defer s.tabledRuns.Put(r)
	c, w, x := r.Code, r.Work, &r.exchange
	defer w.Release(w.Mark())
	order, ranks, values := w.TakeCounts(c.N), w.TakeCounts(c.N), w.Take(c.N)
	copy(order, best.costs.order)
	for rank, position := range order {
		ranks[position] = uint32(rank)
	}
	x.start(r, shape, order)

	tickets, codeword := best.costs.tickets(), make([]uint64, c.N)
	bar, winners := 1, 0
	for step := int64(1); step <= shape.Steps && !best.proven && !r.interrupted(step); step++ {
		slot := -1
		for slot < 0 {
			slot = slices.Index(x.free, tickets[random.below(len(tickets))])
		}
		leaving := random.below(c.K)
		if x.count(bar, leaving, slot) {
			for candidate, i := range x.matrix.Winners(&bar) {
				x.codeword(values, candidate, i)
				c.ToSymbols(values, 0)
				best.offer(w.Widen(codeword[:0], values))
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

// settle moves one position to its place in order of rank, so that the first voters, which are the candidates,
// are the most trusted.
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
