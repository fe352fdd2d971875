package sheet

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly/transform"
)

// A cosetMap is Lagrange's formula in GF(2^m), by additive transforms on the cosets of one subspace.
//
// The formula needs Σ y_α/(β−α) over the sources α, for each target β. Let W vanish on the subspace. It is additive, so
// its derivative W′ is a constant. Take one coset of sources, and let F be the polynomial of least degree that is y_α
// at its sources and 0 at its other points. One inverse transform gives F. That coset's part of the sum is
//
//	F(β)·W′/W(β−α)   if β is in another coset, where W(β−α) depends only on the two cosets;
//	F′(β)            if β is in the same one, as in Lin, Chung and Han's erasure decoder.
//
// So for each coset of targets we add up multiples of the sources' F or F′, and one transform evaluates the sum.
type cosetMap[E lane.Symbol] struct {
	size          int // of a coset
	sources       []sourceCoset[E]
	targets       []targetCoset[E]
	before, after []E // those of [lagrange], scaled so that one in each coset is 1; the weights make up for that

	// In GF(2^16) the rows are taken to byte planes anyway, and that takes either byte order at no cost.
	onBytes bool
	order   lane.ByteOrder
}

type sourceCoset[E lane.Symbol] struct {
	coset
	transform *transform.Coset[E]
}

// A targetCoset sums multiples of the sources' polynomials, or of the derivative where it is the same coset.
type targetCoset[E lane.Symbol] struct {
	coset
	transform *transform.Coset[E]
	weights   []E // of each source coset in that sum; the first is 1
}

func (c *code[E]) newCosetMap(w *lane.Work[E], d *decomposition[E], from, to side[E]) *cosetMap[E] {
	m := &cosetMap[E]{size: 1 << d.levels, onBytes: w.Q == 1<<16, order: lane.ByteOrder(c.swapsBytes())}
	subspace := transform.NewSubspace(w.Field, d.basis)
	m.before, m.after = lagrange(w, from, to)
	var factors []E // that have been taken out of before
	for _, group := range d.cosetsOf(d.sources) {
		m.sources = append(m.sources, sourceCoset[E]{group, subspace.Coset(d.origin(w.Field, group, from.Points))})
		factor := m.before[group.members[group.last]]
		scaleMembers(w.Field, m.before, group, w.Inv(factor))
		factors = append(factors, factor)
	}
	for _, group := range d.cosetsOf(d.targets) {
		target := targetCoset[E]{coset: group, transform: subspace.Coset(d.origin(w.Field, group, to.Points))}
		target.weights = slices.Clone(factors)
		for t, source := range m.sources {
			if source.name != group.name {
				target.weights[t] = w.Mul(factors[t], target.transform.Coupling(source.transform))
			}
		}
		leading := target.weights[0]
		scaleMembers(w.Field, m.after, group, leading)
		w.Scale(target.weights, target.weights, w.Inv(leading))
		m.targets = append(m.targets, target)
	}
	return m
}

func scaleMembers[E lane.Symbol](f *lane.Field[E], factors []E, c coset, by E) {
	for _, member := range c.members {
		if member >= 0 {
			factors[member] = f.Mul(factors[member], by)
		}
	}
}

func (m *cosetMap[E]) takesBytes() bool { return m.onBytes }

func (m *cosetMap[E]) apply(w *lane.Work[E], dst, src [][]E) {
	m.applyToWords(w, dst, src, 0, len(src[0]))
}

// applyToWords is apply on a range of the words.
func (m *cosetMap[E]) applyToWords(w *lane.Work[E], dst, src [][]E, from, to int) {
	defer w.Release(w.Mark())
	p := cosetPass[E]{m: m, w: w, dst: dst, src: src, from: from, to: to}
	p.width = max(transform.MinWidth, 1<<bits.Len(uint(to-from-1)))
	if len(m.targets) <= len(m.sources) {
		p.sourceBySource()
	} else {
		p.targetByTarget()
	}
}

// A cosetPass applies the map to a range of words. A polynomial there has a planar row for each coefficient, with a
// word in each lane. The pass keeps either the targets' sums or the sources' F, whichever are fewer, so that they
// are likelier to stay in the cache.
type cosetPass[E lane.Symbol] struct {
	m        *cosetMap[E]
	w        *lane.Work[E]
	dst, src [][]E
	from, to int
	width    int // of a row of scratch: a power of two
	kept     []E
}

func (p *cosetPass[E]) take(polynomials int) []E { return p.w.Take(polynomials * p.m.size * p.width) }

func (p *cosetPass[E]) polynomial(i int) []E { return p.kept[i*p.m.size*p.width:][:p.m.size*p.width] }

// sourceBySource keeps the targets' sums, and adds each source's F to all of them.
func (p *cosetPass[E]) sourceBySource() {
	p.kept = p.take(len(p.m.targets))
	p.interpolate(p.polynomial(0), 0)
	for i := range slices.Backward(p.m.targets) {
		p.start(p.polynomial(i), i, p.polynomial(0))
	}
	if len(p.m.sources) > 1 {
		term := p.take(1)
		for t := 1; t < len(p.m.sources); t++ {
			p.interpolate(term, t)
			for i := range p.m.targets {
				p.add(p.polynomial(i), i, term, t)
			}
		}
	}
	for i := range p.m.targets {
		p.evaluate(p.polynomial(i), i)
	}
}

// targetByTarget keeps the sources' F, and forms one target's sum at a time.
func (p *cosetPass[E]) targetByTarget() {
	p.kept = p.take(len(p.m.sources))
	for t := range p.m.sources {
		p.interpolate(p.polynomial(t), t)
	}
	sum := p.take(1)
	for i := range p.m.targets {
		p.start(sum, i, p.polynomial(0))
		for t := 1; t < len(p.m.sources); t++ {
			p.add(sum, i, p.polynomial(t), t)
		}
		p.evaluate(sum, i)
	}
}

// start sets the sum of target i from the first source's polynomial, which may be in the same place.
func (p *cosetPass[E]) start(sum []E, i int, first []E) {
	copy(sum, first)
	if p.m.targets[i].name == p.m.sources[0].name {
		p.add(sum, i, sum, 0) // this makes F + F′, and F is 0 at the targets
	}
}

// add adds the part of source t to the sum of target i.
func (p *cosetPass[E]) add(sum []E, i int, term []E, t int) {
	target := &p.m.targets[i]
	if target.name == p.m.sources[t].name {
		target.transform.AddDerivative(sum, term, p.width, target.weights[t])
	} else {
		p.w.PlanarMulAdd(sum, term, target.weights[t])
	}
}

// interpolate sets the coefficients to the F of source coset t.
func (p *cosetPass[E]) interpolate(coefficients []E, t int) {
	source := &p.m.sources[t]
	source.transform.Interpolate(coefficients, p.width, func(first int, rows []E) {
		for i, j := range source.members[first:][:len(rows)/p.width] {
			row := rows[i*p.width:][:p.width]
			if j < 0 {
				clear(row)
				continue
			}
			p.w.ToPlanar(row, p.src[j][p.from:p.to], p.m.before[j], p.m.order)
		}
	})
}

// evaluate sets the rows of target coset i from its sum, which it overwrites.
func (p *cosetPass[E]) evaluate(coefficients []E, i int) {
	target := &p.m.targets[i]
	target.transform.Evaluate(coefficients, p.width, target.last+1, func(first int, rows []E) {
		for place, o := range target.members[first:][:len(rows)/p.width] {
			if o >= 0 {
				p.w.FromPlanar(p.dst[o][p.from:p.to], rows[place*p.width:][:p.width], p.m.after[o], p.m.order)
			}
		}
	})
}
