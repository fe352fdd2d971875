package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/field/votes"
)

// This file is the search by cost for smooth costs and small codes, which works as an ordered-statistics decoder does.
// It pins the k−1 most trusted positions. A change puts a dearer symbol than the cheapest on one pin, a pattern is a
// set of changes to different pins, and the search tries the patterns in order of cost. It prices the q codewords
// through each at once, in bytes that are rounded down. So none that beats the record is missed, and a search that
// runs out of patterns is exact.
//
// All costs here are counted above the cheapest symbol of each position. The margin is that cost of the record, the
// best codeword so far. A codeword's price is the sum of the bytes of its free positions, so it can beat the record
// only if
//
//	price ≤ (margin − the pattern's cost)·perCost.
//
// The patterns form a tree, in which a child has one more change, no dearer than any of its parent's. The search
// deepens in rounds: each walks the tree up to a higher cost, and prices the patterns that are new. One thread, the
// trunk, does so for the first TrunkPencils pencils. The rest of the tree is then dealt out to branches, by the two
// dearest changes of a pattern. Each branch is one piece (see pieces.go), and deepens on its own.

// A change puts a dearer symbol on a pin.
type change struct {
	cost   float64 // more than the cheapest symbol
	pin    int
	symbol [1]uint64
}

// A patternTable is what the branches share.
type patternTable struct {
	changes []change // in order of cost

	rows      votes.CostRows // what each symbol of a free position costs more than the cheapest, in units
	unit      float64
	perCost   float64 // what a cost of 1 adds to a price
	pricedFor float64 // the record's margin when the unit was chosen

	symbols, weighted []uint64 // 0..q−1, and scratch
	cells             []byte
}

const (
	// maxChanges are all that a search uses, unless it is exhaustive.
	maxChanges = 1 << 12
	// maxRememberedSymbols keeps the remembered changes in the cache.
	maxRememberedSymbols = 1 << 16
	// pricingWork is what patternSearch.work counts for pricing a pencil or a codeword. To revisit a pattern counts 1.
	pricingWork = 4
	// recordUnits is the cost in units of the record's average free position. It leaves a byte room for 4 times that.
	recordUnits = 64
	// leastUnit has a finite inverse.
	leastUnit = 0x1p-1022
	// branches is the number of pieces, and branchStride deals them out evenly: it is odd, and near 0.38 times that.
	branches, branchStride = 128, 49
	// wholeTree stands in place of a branch's number.
	wholeTree = -1
)

// deepening is the state of the rounds. The current one prices the patterns that cost more than done, and at most
// reach. The next will reach growth further.
type deepening struct{ done, reach, growth float64 }

// A patternSearch is one goroutine's walk through the tree, or through one branch after another.
type patternSearch struct {
	ctx    context.Context
	code   *Code
	table  *patternTable
	layout *votes.Layout
	pencil pencil.Pencil
	prices votes.Prices

	best   *record
	margin float64 // the record's
	deepening
	branch             int
	next               float64 // the least cost past the reach that the round has met
	work, limit, polls int64

	changed          []bool // by pin
	remembered       []int  // by change: its number in the pencil, or −1
	pinned, codeword []uint64
	lambda           [1]uint64
}

func (s *Soft) searchPatterns(ctx context.Context, best *record) {
	if s.Plan.Pencils == 0 {
		return
	}
	trunk := s.Code.openPatterns(ctx, best.costs)
	defer trunk.close()
	trunk.best, trunk.branch, trunk.deepening = best, wholeTree, deepening{done: -1}
	trunk.table.pricedFor = math.Inf(1)
	trunk.listChanges(s.Plan.Exhaustive)
	if trunk.deepen(min(s.Plan.Pencils, s.Plan.TrunkPencils)) || s.Plan.Pencils <= s.Plan.TrunkPencils {
		return
	}

	start, rest := best.branch(), s.Plan.Pencils-s.Plan.TrunkPencils
	runPieces(ctx, int(min(branches, rest)), func(ctx context.Context) pieceRunner {
		p := s.Code.openPatterns(ctx, best.costs)
		p.prices.Reset(&p.table.rows)
		return &branchRunner{patternSearch: p, trunk: trunk, start: start, pencils: rest}
	})
}

// A branchRunner goes on from the round in which the trunk has stopped.
type branchRunner struct {
	*patternSearch
	trunk   *patternSearch
	start   *record
	pencils int64 // of all branches
}

func (b *branchRunner) run(piece int) (merge func() bool) {
	own := b.start.branch()
	b.best, b.branch, b.deepening = own, piece, b.trunk.deepening
	b.deepen(1 + (b.pencils-1-int64(piece))/branches)
	return func() bool { return b.trunk.best.merge(own) }
}

func (c *Code) openPatterns(ctx context.Context, costs *Costs) *patternSearch {
	p, ok := c.patternSearches.Get().(*patternSearch)
	if !ok {
		p = &patternSearch{code: c, layout: c.costLayout(), changed: make([]bool, c.K-1)}
	}
	p.ctx, p.table, p.pencil = ctx, &costs.patterns, c.Pencils.Open(ctx)
	p.pinned = p.pinned[:0]
	for _, position := range costs.order[:c.K-1] {
		p.pinned = append(p.pinned, costs.cheapest[position])
	}
	p.pencil.Pin(costs.order, p.pinned)
	p.remembered = p.remembered[:0]
	return p
}

func (p *patternSearch) close() {
	p.pencil.Close()
	p.ctx, p.table, p.best = nil, nil, nil
	p.code.patternSearches.Put(p)
}

// listChanges lists those that cost less than the record's margin: all of them, or the cheapest maxChanges.
func (p *patternSearch) listChanges(all bool) {
	t, costs, cutoff := p.table, p.best.costs, p.best.margin()
	t.changes = t.changes[:0]
	trim := func() {
		slices.SortFunc(t.changes, func(a, b change) int {
			if a.cost != b.cost {
				return cmp.Compare(a.cost, b.cost)
			}
			return cmp.Or(cmp.Compare(a.symbol[0], b.symbol[0]), a.pin-b.pin)
		})
		if !all && len(t.changes) > maxChanges {
			t.changes, cutoff = t.changes[:maxChanges], t.changes[maxChanges].cost
		}
	}
	for pin, cheapest := range p.pinned {
		row := costs.row(int(costs.order[pin]))
		for symbol, cost := range row {
			if extra := cost - row[cheapest]; extra < cutoff && uint64(symbol) != cheapest {
				t.changes = append(t.changes, change{cost: extra, pin: pin, symbol: [1]uint64{uint64(symbol)}})
			}
			if !all && len(t.changes) > 4*maxChanges {
				trim()
			}
		}
	}
	trim()
}

// reprice rounds the costs to bytes: at first, and whenever the record's margin has fallen to a quarter.
func (p *patternSearch) reprice() {
	t, costs, pins := p.table, p.best.costs, len(p.pinned)
	if p.best.margin() > t.pricedFor/4 {
		return
	}
	free := costs.order[pins:]
	t.pricedFor = p.best.margin()
	t.unit = max(leastUnit, t.pricedFor/float64(len(free)*recordUnits))
	for len(t.symbols) < costs.q {
		t.symbols, t.cells = append(t.symbols, uint64(len(t.symbols))), append(t.cells, 0)
	}
	t.rows.Reset(p.layout, len(free))
	t.perCost = 1 / t.unit / float64(t.rows.Scale())
	for j := 0; j < len(free) && p.ctx.Err() == nil; j++ {
		row := costs.row(int(free[j]))
		least := row[costs.cheapest[free[j]]]
		t.weighted = p.pencil.AppendWeighted(t.weighted[:0], pins+j, t.symbols[:costs.q])
		for symbol, x := range t.weighted {
			t.cells[x] = byte(min(math.MaxUint8, (row[symbol]-least)/t.unit))
		}
		t.rows.Fill(j, t.cells)
	}
	p.prices.Reset(&t.rows)
}

// deepen runs rounds for the work of so many pencils, and reports whether nothing is left to try. Each round should
// take about twice the work of the one before.
func (p *patternSearch) deepen(pencils int64) (finished bool) {
	p.work, p.limit = 0, pricingWork*min(pencils, math.MaxInt64/pricingWork)
	p.margin = p.best.margin()
	for last := int64(1); p.reach < p.margin; {
		start := p.work
		p.next = math.Inf(1)
		if p.branch == wholeTree {
			p.reprice()
			p.visit(0, len(p.table.changes), 0)
		} else {
			p.visitBranch()
		}
		if p.work >= p.limit || p.ctx.Err() != nil {
			return p.best.proven || p.ctx.Err() != nil
		}
		p.growth = max(p.growth, p.next-p.reach)
		spent := max(1, p.work-start)
		switch {
		case 2*spent < 3*last:
			p.growth += p.growth
		case spent > 3*last:
			p.growth /= 2
		}
		last = spent
		p.done, p.reach = p.reach, max(p.next, min(p.reach+p.growth, math.Nextafter(p.margin, 0)))
	}
	return true
}

// admits reports whether the round takes a pattern of this cost.
func (p *patternSearch) admits(cost float64) bool {
	if cost <= p.reach && cost < p.margin {
		return p.work < p.limit
	}
	if cost < p.next {
		p.next = cost
	}
	return false
}

// apply makes level+1 of the pencil, by change i. The pencil remembers the cheapest changes, which come most often.
func (p *patternSearch) apply(level, i int) {
	if i < len(p.remembered) && p.remembered[i] >= 0 {
		p.pencil.Repeat(level, p.remembered[i])
		return
	}
	c := &p.table.changes[i]
	p.pencil.Change(level, c.pin, c.symbol[:])
	if i < maxRememberedSymbols/p.code.N {
		for len(p.remembered) <= i {
			p.remembered = append(p.remembered, -1)
		}
		p.remembered[i] = p.pencil.Remember(c.pin, c.symbol[:])
	}
}

// visit prices the pattern on a level if it is new, and goes on to its children, whose change is one of the first end.
func (p *patternSearch) visit(level, end int, cost float64) {
	p.work++
	if cost > p.done {
		p.price(level, cost)
	}
	p.visitChildren(level, 0, end, 1, cost)
}

func (p *patternSearch) visitChildren(level, first, end, stride int, cost float64) {
	changes := p.table.changes
	for i := first; i < end && p.admits(cost+changes[i].cost); i += stride {
		if c := &changes[i]; !p.changed[c.pin] {
			p.apply(level, i)
			p.changed[c.pin] = true
			p.visit(level+1, i, cost+c.cost)
			p.changed[c.pin] = false
		}
	}
}

// visitBranch walks a branch. It has the lone change i if i ≡ branch, and the subtree of the changes i and j < i if
// j ≡ branch + branchStride·i, both modulo the number of branches.
func (p *patternSearch) visitBranch() {
	changes := p.table.changes
	for i := 0; i < len(changes) && p.admits(changes[i].cost); i++ {
		c, second := &changes[i], (p.branch+i%branches*branchStride)%branches
		isNew := i%branches == p.branch && c.cost > p.done
		hasChildren := len(p.pinned) > 1 && second < i && p.admits(c.cost+changes[second].cost)
		if !isNew && !hasChildren {
			continue
		}
		p.apply(0, i)
		p.work++
		if isNew {
			p.price(1, c.cost)
		}
		if hasChildren {
			p.changed[c.pin] = true
			p.visitChildren(1, second, i, branches, c.cost)
			p.changed[c.pin] = false
		}
	}
}

// price offers the record each codeword of a level's pencil that may beat it. The pattern has the given cost.
func (p *patternSearch) price(level int, cost float64) {
	if p.polls++; p.polls%pollEvery == 0 && p.ctx.Err() != nil {
		p.limit = 0
		return
	}
	p.work += pricingWork - 1
	for part := range p.layout.Parts {
		p.pencil.Locate(p.prices.Starts, level, p.layout, part)
		if p.prices.Add(p.bar(cost)) {
			p.offerPart(level, part, cost)
		}
	}
}

// offerPart offers the codewords of one part whose price is below the bar. A proof or a cancellation ends the search.
func (p *patternSearch) offerPart(level, part int, cost float64) {
	bar := p.bar(cost)
	for p.lambda[0] = range p.prices.Below(part, &bar) {
		p.codeword = p.pencil.AppendCodeword(p.codeword[:0], level, p.lambda[:])
		p.best.offer(p.codeword)
		p.work += pricingWork
		p.margin = p.best.margin()
		bar = p.bar(cost)
		if p.best.proven || p.ctx.Err() != nil {
			p.limit = 0
			return
		}
	}
}

// bar returns the least price at which a codeword cannot beat the record, in the pencil of a pattern of this cost.
func (p *patternSearch) bar(cost float64) int {
	price := (p.margin - cost) * p.table.perCost
	switch {
	case price < 0:
		return 0
	case price < math.MaxUint16-1:
		return int(price) + 1
	}
	return math.MaxUint16
}
