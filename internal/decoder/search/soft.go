package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file is the frame of the search by cost. Three searches run apart, each through a sequence that
// does not depend on the effort, so more effort never gives a worse answer.
//
// No product is ever added in one expression: a compiler may fuse those, and round otherwise.

// Costs are those of one word.
type Costs struct {
	// Table has a row of q for each position, by symbol. Call Fit after filling it with numbers that are finite or
	// +Inf.
	Table []float64
	// Improved, if not nil, is called with the values of each codeword
	// that is a search's cheapest so far, and may not keep it.
	Improved func(codeword []uint64)
}

// maxCost keeps all sums finite.
const maxCost = 1e300

// Fit brings all costs within ±maxCost, and keeps their sums in order. Each row of q must have a finite one.
func (c *Costs) Fit(q int) {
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
	if slices.ContainsFunc(c.Table, func(cost float64) bool {
		return math.Abs(cost) > maxCost &&
			!math.IsInf(cost, 1)
	}) {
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

// A costTable holds costs by the values of the polynomial, and what the searches need to know of them.
type costTable[E symbol.Narrow] struct {
	*tabledRun[E]
	costs     *Costs
	q         int
	table     []float64 // by position and value
	floor     float64   // the sum of each position's least
	gaps      []float64 // by position: from its least cost to the next
	runnersUp []E       // by position: the value with that next cost
	trust     []float64 // by position: the sum of the gaps to the next few
	order     []uint32  // positions, the most trusted first
	widened   []uint64
	sortable  []float64
}

// A record is one search's cheapest codeword.
type record[E symbol.Narrow] struct {
	values []E
	cost   float64
	proven bool // that none is cheaper
}

func (s *costTable[E]) row(position int) []float64 { return s.table[position*s.q:][:s.q] }

// extra returns what a value costs more than the cheapest one.
func (s *costTable[E]) extra(position int, value E) float64 {
	row := s.row(position)
	return row[value] - row[s.Word[position]]
}

func (s *costTable[E]) load(r *tabledRun[E], costs *Costs) {
	const nextFew = 3
	c, w := r.Code, r.Work
	s.tabledRun, s.costs, s.q, s.floor = r, costs, int(w.Q), 0
	s.table, s.gaps, s.trust, s.runnersUp = s.table[:0], s.gaps[:0], s.trust[:0], w.Zeros(c.N)
	for position := range c.N {
		least := costs.Table[position*s.q:][c.Symbols.Of(w.Mul(r.Word[position], c.Multiplier(position)))]
		gaps := [nextFew]float64{3 * maxCost, 3 * maxCost, 3 * maxCost}
		for value := range s.q {
			cost := costs.Table[position*s.q:][c.Symbols.Of(w.Mul(E(value), c.Multiplier(position)))]
			s.table = append(s.table, cost)
			if E(value) == r.Word[position] || cost-least >= gaps[nextFew-1] {
				continue
			}
			if cost-least < gaps[0] {
				s.runnersUp[position] = E(value)
			}
			gaps[nextFew-1] = cost - least
			slices.Sort(gaps[:])
		}
		trust := 0.0
		for _, gap := range gaps[:min(nextFew, s.q-1)] {
			trust += gap
		}
		s.floor += least
		s.gaps, s.trust = append(s.gaps, gaps[0]), append(s.trust, trust)
	}
	s.order = naturalOrder(w, c.N)
	slices.SortStableFunc(s.order, func(a, b uint32) int { return cmp.Compare(s.trust[b], s.trust[a]) })
}

func (s *costTable[E]) price(values []E) (cost float64) {
	for position, value := range values {
		cost += s.table[position*s.q+int(value)]
	}
	return cost
}

// offer keeps a codeword if it beats a record.
func (s *costTable[E]) offer(r *record[E], values []E) {
	cost := s.price(values)
	if r.values != nil && cost >= r.cost {
		return
	}
	r.values, r.cost, r.proven = append(r.values[:0], values...), cost, s.proves(values, cost)
	if s.costs.Improved != nil {
		s.widened = s.Work.Widen(s.widened[:0], values)
		s.costs.Improved(s.widened)
	}
}

// proves is Taipale and Pursley's test. Any other codeword differs from this one in n−k+1 positions, and
// pays at least the gap in each of them where this one has the cheapest symbol.
func (s *costTable[E]) proves(values []E, cost float64) bool {
	s.sortable = s.sortable[:0]
	for position, value := range values {
		if value == s.Word[position] {
			s.sortable = append(s.sortable, s.gaps[position])
		}
	}
	slices.Sort(s.sortable)
	bound := s.floor
	for _, gap := range s.sortable[:max(0, len(s.sortable)-s.Code.K+1)] {
		bound += gap
	}
	return cost <= bound
}

func (r *tabledRun[E]) weigh(costs *Costs, seed uint64, p searchplan.Soft) {
	if !r.Job.Found() {
		return
	}
	c, w, s := r.Code, r.Work, &r.costTable
	defer w.Release(w.Mark())
	s.load(r, costs)
	values := w.Take(c.N)
	r.Job.Best(values)
	var start record[E]
	s.offer(&start, values)
	best := start
	for _, search := range []func(*record[E]){
		func(own *record[E]) { s.chase(own, seed, p.Trials) },
		func(own *record[E]) { s.walk(own, seed, p.Exchange) },
		func(own *record[E]) { r.patterns.search(s, own, p) },
	} {
		own := record[E]{values: slices.Clone(start.values), cost: start.cost, proven: best.proven}
		search(&own)
		if own.cost < best.cost {
			best = own
		}
	}
	if !w.Cancelled() {
		r.Job.Forget()
		r.Job.Offer(w.Copy(best.values))
	}
}
