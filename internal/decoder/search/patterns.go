package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
)

// patterns is the search that pins the k−1 most trusted positions, and tries their symbols in order of cost,
// as an ordered-statistics decoder does. The q codewords through a pattern are a pencil, and are priced at
// once, in bytes that are rounded down. So none that beats the record is missed, and a search that ends is exact.
type patterns[E symbol.Narrow] struct {
	costs      *costTable[E]
	record     *record[E]
	pins, free []uint32

	direction []E // on the free positions: the polynomial that vanishes on the pins
	lagrange  []E // a row for each pin: the polynomial that is 1 there, and 0 on the others
	stride    int
	pencil    votes.Pencil[E]
	unit      float64 // the cost of 1 in the pencil
	pricedFor float64 // the record's extra cost when that was chosen

	changes []change[E] // in order of cost
	changed []bool      // by pin
	values  []E         // the pattern, on the pins; scratch elsewhere

	// A round tries the patterns that cost more than done, and at most reach. next is the least past that.
	done, reach, next  float64
	work, limit, polls int64
}

// A change puts a dearer value on a pin.
type change[E symbol.Narrow] struct {
	cost  float64
	pin   int
	value E
}

const (
	// maxChanges are all that a search uses, unless it is exhaustive.
	maxChanges = 1 << 12
	// Work counts 1 for passing a pattern again, and so much for pricing a pencil or a codeword.
	pricing = 4
)

func (p *patterns[E]) search(s *costTable[E], r *record[E], budget searchplan.Soft) {
	if r.proven || budget.Pencils == 0 && !budget.Exhaustive {
		return
	}
	defer s.Work.Release(s.Work.Mark())
	p.costs, p.record = s, r
	p.pins, p.free = s.order[:s.Code.K-1], s.order[s.Code.K-1:]
	p.values, p.changed = s.Work.Copy(s.Word), make([]bool, len(p.pins))
	p.work, p.limit = 0, pricing*min(budget.Pencils, math.MaxInt64/pricing)
	if budget.Exhaustive {
		p.limit = math.MaxInt64
	}
	base := p.interpolate()
	p.listChanges(budget.Exhaustive)
	p.pencil.Reset(s.Work, p.direction, budget.Tabled)
	p.pricedFor = math.Inf(1)

	// Each round should be about twice the one before.
	p.done, p.reach = -1, 0
	for growth, last := 0.0, int64(1); p.reach < p.margin() && !p.over(); {
		start := p.work
		p.next = math.Inf(1)
		p.reprice()
		p.visit(base, 0, 0)
		growth = max(growth, p.next-p.reach)
		switch spent := p.work - start; {
		case 2*spent < 3*last:
			growth += growth
		case spent > 3*last:
			growth /= 2
		}
		last = p.work - start
		p.done, p.reach = p.reach, max(p.next, min(p.reach+growth, math.Nextafter(p.margin(), 0)))
	}
}

// margin is what the record costs more than the cheapest symbols.
func (p *patterns[E]) margin() float64 { return p.record.cost - p.costs.floor }

func (p *patterns[E]) over() bool { return p.work >= p.limit || p.record.proven }

// interpolate sets the direction and the rows, and returns the polynomial through the cheapest pattern.
func (p *patterns[E]) interpolate() (base []E) {
	w, points, count := p.costs.Work, p.costs.Code.Points, len(p.free)
	p.stride = scratch.Stride[E](count)
	p.direction, p.lagrange, base = w.Take(count), w.Zeros(len(p.pins)*p.stride), w.Zeros(count)
	free, factor := w.Take(count), w.Take(count)
	for i, position := range p.free {
		free[i], p.direction[i] = points[position], 1
	}
	for _, pin := range p.pins {
		w.AddConst(factor, free, w.Neg(points[pin]))
		w.Product(p.direction, p.direction, factor)
	}
	for i, pin := range p.pins {
		derivative := E(1)
		for _, other := range p.pins {
			if other != pin {
				derivative = w.Mul(derivative, w.Sub(points[pin], points[other]))
			}
		}
		row := p.lagrange[i*p.stride:][:count]
		w.AddConst(factor, free, w.Neg(points[pin]))
		w.Invert(row, factor)
		w.Product(row, row, p.direction)
		w.Scale(row, row, w.Inv(derivative))
		w.MulAdd(base, row, p.costs.Word[pin])
	}
	return base
}

func (p *patterns[E]) listChanges(all bool) {
	cutoff := p.margin()
	p.changes = p.changes[:0]
	trim := func() {
		slices.SortStableFunc(p.changes, func(a, b change[E]) int { return cmp.Compare(a.cost, b.cost) })
		if !all && len(p.changes) > maxChanges {
			p.changes, cutoff = p.changes[:maxChanges], p.changes[maxChanges].cost
		}
	}
	for pin, position := range p.pins {
		for value := range p.costs.q {
			if cost := p.costs.extra(int(position), E(value)); cost < cutoff && E(value) != p.costs.Word[position] {
				p.changes = append(p.changes, change[E]{cost: cost, pin: pin, value: E(value)})
			}
		}
		if !all && len(p.changes) > 4*maxChanges {
			trim()
		}
	}
	trim()
}

// reprice rounds the costs to bytes, of which the record's average takes
// a quarter: at first, and whenever the record has become far cheaper.
func (p *patterns[E]) reprice() {
	if p.margin() > p.pricedFor/4 {
		return
	}
	most := min(math.MaxUint8, (math.MaxUint16-1)/len(p.free))
	p.pricedFor = p.margin()
	p.unit = max(math.SmallestNonzeroFloat64, p.margin()/float64(len(p.free)*(1+most/4)))
	for i, position := range p.free {
		for value := range p.costs.q {
			p.pencil.Costs[i*p.costs.q+value] = byte(min(float64(most), p.costs.extra(int(position), E(value))/p.unit))
		}
	}
	p.pencil.Tabulate(p.costs.Work)
}

// visit prices a pattern if it is new, and goes on to those with one more change, from the given one on.
func (p *patterns[E]) visit(base []E, first int, cost float64) {
	p.work++
	if cost > p.done {
		p.pricePencil(base, cost)
	}
	w := p.costs.Work
	mark := w.Mark()
	var child []E
	for i := first; i < len(p.changes) && !p.over(); i++ {
		c := &p.changes[i]
		total := cost + c.cost
		if total > p.reach || total >= p.margin() {
			p.next = min(p.next, total)
			break
		}
		if p.changed[c.pin] {
			continue
		}
		if child == nil {
			child = w.Padded(w.Take(len(base)))
		}
		position := p.pins[c.pin]
		copy(child, base[:len(child)])
		w.MulAdd(child, p.lagrange[c.pin*p.stride:], w.Sub(c.value, p.costs.Word[position]))
		p.changed[c.pin], p.values[position] = true, c.value
		p.visit(child[:len(base)], i+1, total)
		p.changed[c.pin], p.values[position] = false, p.costs.Word[position]
	}
	w.Release(mark)
}

func (p *patterns[E]) pricePencil(base []E, cost float64) {
	p.polls++
	if p.costs.interrupted(p.polls) {
		p.limit = 0
		return
	}
	p.work += pricing - 1
	f, bar := p.costs.Work.Field, p.bar(cost)
	for lambda, sum := range p.pencil.Sums(f, base, bar) {
		if sum >= bar {
			continue
		}
		for i, position := range p.free {
			p.values[position] = f.Add(base[i], f.Mul(E(lambda), p.direction[i]))
		}
		p.costs.offer(p.record, p.values)
		p.work += pricing
		bar = p.bar(cost)
	}
}

// bar is the least sum in the pencil that cannot beat the record.
func (p *patterns[E]) bar(cost float64) uint16 {
	return uint16(max(0, min(math.MaxUint16, (p.margin()-cost)/p.unit+1)))
}
