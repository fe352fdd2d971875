package votes

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file is the twin of the VoteMatrix kernels. As a function of the pin's point x, the vote of voter j is the line
// s_j·(α_j−x). It agrees with the vote of the candidate c only in the column where their lines cross, at
//
//	x = (s_j·α_j − s_c·α_c)/(s_j − s_c).
//
// So a candidate needs one division for each voter, and not a comparison in every column.

// quotients divides without a branch: a/b is values[above[a]+below[b]], and q where b is 0. above has log(a), and below
// log(1/b). Each holds its table twice, so that in a prime field an index a−c+p need not be reduced.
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

// differences prepares to look up logs[all[i]−c] as table[x[i]^flip]. In a binary field the XOR subtracts, and in a
// prime field the start of the table does. Only an odd prime power needs a real subtraction, into spare.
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

// crossings is the memory of the twin.
type crossings[E symbol.Narrow] struct {
	slopes, offsets     []E      // by voter: s_j, and s_j·α_j
	below, above, found []E      // scratch
	lines               []uint16 // slope and offset in one number, as a pairTable takes them

	// The tally of crossings, by point, is never cleared. Each candidate counts up from a floor above all earlier
	// counts.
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
func (m *Matrix[E]) countByCrossings(f *lane.Field[E], bar int) (above bool) {
	c := &m.crossings
	for j, voter := range m.Voters {
		c.slopes[j] = max(1, m.Slopes[voter])
		c.offsets[j] = f.Mul(c.slopes[j], m.logs.points[voter])
		c.lines[j] = uint16(c.slopes[j])<<8 | uint16(c.offsets[j])
	}
	clear(m.counts)
	for candidate := range m.candidates {
		if pairs := m.logs.pairs; pairs != nil && !c.mayBePopular(f, pairs, candidate, bar) {
			continue
		}
		for _, x := range c.popular(f, m.logs, candidate, bar) {
			if column := slices.Index(m.pins, x); column >= 0 {
				m.setCount(candidate, column, 1+c.tally[x]-c.floor)
				above = true
			}
		}
	}
	return above
}

// popular returns the points at which at least so many voters' lines cross a candidate's. Parallel lines are counted at
// q, which is no point.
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

func (m *Matrix[E]) setCount(candidate, column int, count uint32) {
	if m.logs.width == 1 {
		m.counts[candidate*m.size+column] = byte(count)
		return
	}
	scratch.View[uint16](m.counts)[candidate*m.size/2+column] = uint16(count)
}
