package search

import (
	"cmp"
	"math"
	"slices"
)

// This file holds one word's table of costs, and what the searches derive from it.
//
// No product is ever added in one expression: a compiler may fuse the two, and then round differently.

// Costs is the input of a search by cost, and the scratch that goes with it. It may be used again for another word.
type Costs struct {
	// Table has a row of q costs for each position, by symbol. Each is finite or +Inf, and each row has a finite one.
	// The search may change them, though not the order of the codewords' sums.
	Table []float64
	// Improved, if it is not nil, is called with each codeword that was the cheapest so far in some piece of the
	// search. The calls come one at a time, in an order that does not depend on the threads.
	Improved func(codeword []uint64)

	q, k      int
	cheapest  []uint64  // by position: the first symbol of the least cost
	floor     float64   // the sum of those costs
	runnersUp []uint64  // by position: the next cheapest symbol
	gaps      []float64 // by position: what that costs more
	trust     []float64 // by position: what the next few symbols cost more, in sum
	order     []uint32  // the positions, the most trusted first

	patterns patternTable
}

func (c *Costs) row(position int) []float64 { return c.Table[position*c.q:][:c.q] }

// load derives all else from the table.
func (c *Costs) load(q, k int) {
	c.q, c.k, c.floor = q, k, 0
	c.cheapest, c.runnersUp, c.gaps, c.trust = c.cheapest[:0], c.runnersUp[:0], c.gaps[:0], c.trust[:0]
	for row := range slices.Chunk(c.Table, q) {
		c.cheapest = append(c.cheapest, uint64(slices.Index(row, slices.Min(row))))
	}
	c.fit(q)
	for position, cheapest := range c.cheapest {
		c.loadRow(c.row(position), int(cheapest))
	}
	c.order = appendPositions(c.order[:0], len(c.cheapest))
	slices.SortStableFunc(c.order, func(a, b uint32) int { return cmp.Compare(c.trust[b], c.trust[a]) })
}

func (c *Costs) loadRow(row []float64, cheapest int) {
	const nextFew, pastAnyGap = 3, 3 * maxCost
	least, runnerUp := row[cheapest], 0
	gaps := [nextFew]float64{pastAnyGap, pastAnyGap, pastAnyGap}
	for symbol, cost := range row {
		if symbol == cheapest || cost-least >= gaps[nextFew-1] {
			continue
		}
		if cost-least < gaps[0] {
			runnerUp = symbol
		}
		gaps[nextFew-1] = cost - least
		slices.Sort(gaps[:])
	}
	trust := 0.0
	for _, gap := range gaps[:min(nextFew, len(row)-1)] {
		trust += gap
	}
	c.floor += least
	c.runnersUp = append(c.runnersUp, uint64(runnerUp))
	c.gaps = append(c.gaps, gaps[0])
	c.trust = append(c.trust, trust)
}

// maxCost keeps all sums finite.
const maxCost = 1e300

// fit brings all costs within ±maxCost, and keeps their sums in order. Each row of q must have a finite one.
func (c *Costs) fit(q int) {
	if !slices.ContainsFunc(c.Table, func(cost float64) bool { return math.Abs(cost) > maxCost }) {
		return
	}
	c.scaleDown()
	c.forbid(q)
	c.scaleDown()
}

// scaleDown multiplies by a power of two, if any finite cost is too large.
func (c *Costs) scaleDown() {
	const scale = 0x1p-28
	tooLarge := func(cost float64) bool { return math.Abs(cost) > maxCost && !math.IsInf(cost, 1) }
	if slices.ContainsFunc(c.Table, tooLarge) {
		for i := range c.Table {
			c.Table[i] *= scale
		}
	}
}

// forbid replaces each infinite cost by one that outweighs all differences among the finite ones.
func (c *Costs) forbid(q int) {
	penalty := 0.0
	for row := range slices.Chunk(c.Table, q) {
		least := slices.Min(row)
		most := least
		for _, cost := range row {
			if !math.IsInf(cost, 1) {
				most = max(most, cost)
			}
		}
		// The second term keeps the penalty from being lost in rounding.
		penalty += most - least + float64(math.Abs(least)*0x1p-20)
	}
	penalty = cmp.Or(penalty+penalty, 1)
	for row := range slices.Chunk(c.Table, q) {
		forbidden := slices.Min(row) + penalty
		for i, cost := range row {
			if math.IsInf(cost, 1) {
				row[i] = forbidden
			}
		}
	}
}

// A record is the cheapest codeword that one piece of a search knows.
type record struct {
	costs    *Costs
	codeword []uint64 // it is replaced and never changed, so copies of a record may share it
	cost     float64
	proven   bool       // no codeword is cheaper
	history  [][]uint64 // the codewords that this piece has found, if Costs.Improved wants them
}

// branch returns a record with the same codeword, for another piece.
func (r *record) branch() *record {
	own := *r
	own.history = nil
	return &own
}

// margin is what the record costs more than the cheapest symbols.
func (r *record) margin() float64 { return r.cost - r.costs.floor }

// offer keeps a copy of a codeword, if that beats the record.
func (r *record) offer(codeword []uint64) {
	c, cost := r.costs, 0.0
	for position, symbol := range codeword {
		cost += c.Table[position*c.q+int(symbol)]
	}
	if r.codeword != nil && cost >= r.cost {
		return
	}
	r.codeword, r.cost = slices.Clone(codeword), cost
	r.proven = cost <= c.leastOther(codeword)
	if c.Improved != nil {
		r.history = append(r.history, r.codeword)
	}
}

// merge takes in the record of a later piece. It reports whether the result is proven.
func (r *record) merge(later *record) (proven bool) {
	r.history = append(r.history, later.history...)
	if later.cost < r.cost {
		r.codeword, r.cost, r.proven = later.codeword, later.cost, later.proven
	}
	return r.proven
}

// leastOther is Taipale and Pursley's bound on the cost of any other codeword. That agrees with this one in at most
// k−1 positions. In each of the others where this one has the cheapest symbol, it pays at least the gap.
func (c *Costs) leastOther(codeword []uint64) float64 {
	gaps := make([]float64, 0, len(codeword))
	for position, symbol := range codeword {
		if symbol == c.cheapest[position] {
			gaps = append(gaps, c.gaps[position])
		}
	}
	slices.Sort(gaps)
	bound := c.floor
	for _, gap := range gaps[:max(0, len(gaps)-c.k+1)] {
		bound += gap
	}
	return bound
}
