package votes

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// quotients divides without a branch: a/b is values[above[a]+below[b]], and q where b is 0. Both
// tables of logarithms come twice, so that in a prime field a difference need not be reduced.
type quotients struct{ above, below, values []uint32 }

func newQuotients[E symbol.Narrow](powers []E) quotients {
	order := uint32(len(powers))
	above, below, values := make([]uint32, order+1), make([]uint32, order+1), make([]uint32, 5*order+1)
	above[0], below[0] = 2*order, 3*order
	for e, x := range powers {
		above[x], below[x] = uint32(e), (order-uint32(e))%order
		values[e], values[e+len(powers)] = uint32(x), uint32(x)
	}
	for i := 3 * order; i <= 5*order; i++ {
		values[i] = order + 1
	}
	return quotients{above: slices.Repeat(above, 2), below: slices.Repeat(below, 2), values: values}
}

// differences prepares to look up x−c for each x, as table[x^flip].
// Only in an odd prime power does it subtract, into spare.
func differences[E symbol.Narrow](
	f *lane.Field[E], logs []uint32, all, spare []E, c E,
) (table []uint32, x []E, flip E) {
	switch {
	case f.P == 2:
		return logs, all, c
	case f.M == 1:
		return logs[f.P-uint64(c):], all, 0
	}
	f.AddConst(spare[:len(all)], all, f.Neg(c))
	return logs, spare[:len(all)], 0
}

// crossings is the twin of the ballot kernels. As a function of α_i a vote is a line, and two lines cross
// once. So a candidate needs a division for each voter, and not a comparison in every lane.
type crossings[E symbol.Narrow] struct {
	slopes, offsets     []E      // by voter
	below, above, found []E      // scratch
	lines               []uint16 // both, as a pairTable takes them

	// The tally, by point, is never cleared: each candidate counts up from a floor above all earlier counts.
	tally []uint32
	floor uint32
}

func newCrossings[E symbol.Narrow](w *lane.Work[E], voters int) crossings[E] {
	c := crossings[E]{
		slopes:  w.Take(voters),
		offsets: w.Take(voters),
		below:   w.Take(voters),
		above:   w.Take(voters),
		found:   w.Take(voters),
	}
	c.lines = scratch.View[uint16](w.TakeBytes(2 * voters))
	c.tally = w.TakeCounts(int(w.Q) + 1)
	clear(c.tally)
	return c
}

// countByCrossings sets the counts that are above the bar, and leaves the others 0.
func (b *Matrix[E]) countByCrossings(f *lane.Field[E], bar int) (above bool) {
	c := &b.crossings
	for j, voter := range b.Voters {
		c.slopes[j] = max(1, b.Slopes[voter])
		c.offsets[j] = f.Mul(c.slopes[j], b.logs.points[voter])
		c.lines[j] = uint16(c.slopes[j])<<8 | uint16(c.offsets[j])
	}
	clear(b.counts)
	for candidate := range b.candidates {
		if pairs := b.logs.pairs; pairs != nil && !c.mayBePopular(f, pairs, candidate, bar) {
			continue
		}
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
func (c *crossings[E]) popular(f *lane.Field[E], l *Logs[E], candidate, least int) []E {
	c.floor += uint32(len(c.slopes))
	if c.floor > math.MaxUint32/2 {
		clear(c.tally)
		c.floor = 0
	}
	first := candidate &^ (kernel.CandidateGroup - 1)
	below, slopes, slopeFlip := differences(f, l.quotients.below, c.slopes[first:], c.below, c.slopes[candidate])
	above, offsets, offsetFlip := differences(f, l.quotients.above, c.offsets[first:], c.above, c.offsets[candidate])

	found, values, tally := c.found[:0], l.quotients.values, c.tally
	floor, goal := c.floor, c.floor+uint32(least)
	for j, slope := range slopes[:len(offsets)] {
		x := values[above[offsets[j]^offsetFlip]+below[slope^slopeFlip]]
		count := max(tally[x], floor) + 1
		tally[x] = count
		if count == goal && int(x) < len(tally)-1 {
			found = append(found, E(x))
		}
	}
	return found
}

func (b *Matrix[E]) setCount(candidate, lane int, count uint32) {
	if b.logs.width == 1 {
		b.counts[candidate*b.size+lane] = byte(count)
		return
	}
	scratch.View[uint16](b.counts)[candidate*b.size/2+lane] = uint16(count)
}
