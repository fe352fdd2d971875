package sheet

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly/transform"
)

// A cosetMap is Lagrange's formula in GF(2^m), by additive transforms on the cosets of one subspace.
//
// The formula needs Σ y/(β−α) over the sources α, for each target β. Let F take the values y on the sources of
// one coset, and 0 on the rest of it. On another coset, their part of that sum is F(β) times a constant. On
// their own it is F′(β), as in Lin, Chung and Han's erasure decoder. So each coset takes one transform.
type cosetMap[E lane.Symbol] struct {
	size          int // of a coset
	sources       []sourceCoset[E]
	targets       []targetCoset[E]
	before, after []E // factors, as in lagrange; as many as can be are 1
}

type sourceCoset[E lane.Symbol] struct {
	coset
	transform *transform.Coset[E]
}

// A targetCoset sums multiples of the sources' polynomials, or of the derivative where it is the same coset.
type targetCoset[E lane.Symbol] struct {
	coset
	transform *transform.Coset[E]
	weights   []E // by source; the first is 1
}

func newCosetMap[E lane.Symbol](w *lane.Work[E], r *route[E], from, to side[E]) *cosetMap[E] {
	m, subspace := &cosetMap[E]{size: 1 << r.levels}, transform.NewSubspace(w.Field, r.basis)
	m.before, m.after = lagrange(w, from, to)
	var factors []E // that have been taken out of before
	for _, c := range r.cosetsOf(r.sources) {
		m.sources = append(m.sources, sourceCoset[E]{c, subspace.Coset(r.origin(w.Field, c, from.Points))})
		factor := m.before[c.members[c.last]]
		scaleMembers(w.Field, m.before, c, w.Inv(factor))
		factors = append(factors, factor)
	}
	for _, c := range r.cosetsOf(r.targets) {
		target := targetCoset[E]{coset: c, transform: subspace.Coset(r.origin(w.Field, c, to.Points))}
		target.weights = slices.Clone(factors)
		for t, source := range m.sources {
			if source.name != c.name {
				target.weights[t] = w.Mul(factors[t], target.transform.Coupling(source.transform))
			}
		}
		leading := target.weights[0]
		scaleMembers(w.Field, m.after, c, leading)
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

func (m *cosetMap[E]) apply(w *lane.Work[E], dst, src [][]E) {
	m.applyInOrder(w, dst, src, lane.Native)
}

func (m *cosetMap[E]) applyInOrder(w *lane.Work[E], dst, src [][]E, order lane.ByteOrder) {
	defer w.Release(w.Mark())
	p := cosetPass[E]{m: m, w: w, dst: dst, src: src, order: order}
	p.width = max(transform.MinWidth, 1<<bits.Len(uint(len(src[0])-1)))
	if len(m.targets) <= len(m.sources) {
		p.sourceBySource()
	} else {
		p.targetByTarget()
	}
}

// A cosetPass applies the map to one sheet. A polynomial there is a planar row for each coefficient.
// It keeps those of the side that has fewer, which are then likelier to stay in the cache.
type cosetPass[E lane.Symbol] struct {
	m        *cosetMap[E]
	w        *lane.Work[E]
	dst, src [][]E
	order    lane.ByteOrder
	width    int
	kept     []E
}

func (p *cosetPass[E]) take(polynomials int) []E { return p.w.Take(polynomials * p.m.size * p.width) }

func (p *cosetPass[E]) polynomial(i int) []E { return p.kept[i*p.m.size*p.width:][:p.m.size*p.width] }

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
		p.add(sum, i, sum, 0) // the polynomial itself is 0 at the targets, so it may stay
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

func (p *cosetPass[E]) interpolate(coefficients []E, t int) {
	source := &p.m.sources[t]
	source.transform.Interpolate(coefficients, p.width, func(first int, rows []E) {
		for i, j := range source.members[first:][:len(rows)/p.width] {
			row := rows[i*p.width:][:p.width]
			if j < 0 {
				clear(row)
				continue
			}
			p.w.ToPlanar(row, p.src[j], p.m.before[j], p.order)
		}
	})
}

func (p *cosetPass[E]) evaluate(coefficients []E, i int) {
	target := &p.m.targets[i]
	target.transform.Evaluate(coefficients, p.width, target.last+1, func(first int, rows []E) {
		for place, o := range target.members[first:][:len(rows)/p.width] {
			if o >= 0 {
				p.w.FromPlanar(p.dst[o], rows[place*p.width:][:p.width], p.m.after[o], p.order)
			}
		}
	})
}
