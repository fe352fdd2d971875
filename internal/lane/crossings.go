package lane

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/kernel"
	"github.com/rscover/rscover/internal/scratch"
)

// crossings is the twin of the ballot kernels. As a function of α_i a vote is a line, and two lines cross
// once. So a candidate needs a division for each voter, and not a comparison in every lane.
type crossings[E Symbol] struct {
	slopes, offsets []E // by voter
	below, above    []E // their differences from a candidate's

	// The tally, by point, is never cleared: each candidate counts up from a floor above all earlier counts.
	tally []uint32
	floor uint32
}

func newCrossings[E Symbol](w *Work[E], voters int) crossings[E] {
	c := crossings[E]{slopes: w.Take(voters), offsets: w.Take(voters), below: w.Take(voters), above: w.Take(voters), tally: w.TakeCounts(int(w.Q))}
	clear(c.tally)
	return c
}

// countByCrossings sets the counts that are above the bar, and leaves the others 0.
func (b *Ballot[E]) countByCrossings(f *Field[E], bar int) (above bool) {
	c := &b.crossings
	for j, voter := range b.Voters {
		c.slopes[j] = max(1, b.Slopes[voter])
		c.offsets[j] = f.Mul(c.slopes[j], b.logs.points[voter])
	}
	clear(b.counts)
	for candidate := range b.candidates {
		for _, x := range c.popular(f, b.logs, candidate, bar) {
			if lane := slices.Index(b.lanes, x); lane >= 0 {
				b.setCount(candidate, lane, 1+c.tally[x]-c.floor)
				above = true
			}
		}
	}
	return above
}

// popular returns the points at which so many lines cross a candidate's.
func (c *crossings[E]) popular(f *Field[E], l *Logs[E], candidate, least int) []E {
	c.floor += uint32(len(c.slopes))
	if c.floor > math.MaxUint32/2 {
		clear(c.tally)
		c.floor = 0
	}
	first := candidate &^ (kernel.CandidateGroup - 1)
	below, above := c.below[first:], c.above[first:]
	f.AddConst(below, c.slopes[first:], f.Neg(c.slopes[candidate]))
	f.AddConst(above, c.offsets[first:], f.Neg(c.offsets[candidate]))

	found, logs, powers, tally := above[:0], l.plain, l.powers, c.tally
	order, floor, goal := logs[0]/2, c.floor, c.floor+uint32(least)
	for j, difference := range below[:len(above)] {
		if difference == 0 {
			continue // parallel
		}
		x := powers[logs[above[j]]+order-logs[difference]]
		count := max(tally[x], floor) + 1
		tally[x] = count
		if count == goal {
			found = append(found, x)
		}
	}
	return found
}

func (b *Ballot[E]) setCount(candidate, lane int, count uint32) {
	if b.logs.width == 1 {
		b.counts[candidate*b.size+lane] = byte(count)
		return
	}
	scratch.View[uint16](b.counts)[candidate*b.size/2+lane] = uint16(count)
}
