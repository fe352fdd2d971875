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

// A targetCoset starts from the polynomial of one source, and adds multiples of the others.
type targetCoset[E lane.Symbol] struct {
	coset
	transform *transform.Coset[E]
	lead      int
	weights   []E // by source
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
			if source.name == c.name {
				target.lead = t
			} else {
				target.weights[t] = w.Mul(factors[t], target.transform.Coupling(source.transform))
			}
		}
		leading := target.weights[target.lead]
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
	sum := w.Take(m.size * p.width)
	if len(m.targets) > 1 {
		p.keepAll()
	}
	for i := range m.targets {
		p.gather(sum, &m.targets[i])
		p.evaluate(sum, &m.targets[i])
	}
}

// A cosetPass applies the map to one sheet. A polynomial there is a planar row for each coefficient.
type cosetPass[E lane.Symbol] struct {
	m        *cosetMap[E]
	w        *lane.Work[E]
	dst, src [][]E
	order    lane.ByteOrder
	width    int
	kept     []E // the polynomials of all sources, if several targets need them
}

func (p *cosetPass[E]) keepAll() {
	length := p.m.size * p.width
	p.kept = p.w.Take(len(p.m.sources) * length)
	for t := range p.m.sources {
		p.interpolate(p.kept[t*length:][:length], t)
	}
}

// polynomial returns that of a source. If it is not kept, it is put in the room.
func (p *cosetPass[E]) polynomial(room []E, t int) []E {
	if p.kept != nil {
		return p.kept[t*p.m.size*p.width:][:p.m.size*p.width]
	}
	p.interpolate(room, t)
	return room
}

func (p *cosetPass[E]) gather(sum []E, target *targetCoset[E]) {
	w, sources := p.w, p.m.sources
	defer w.Release(w.Mark())
	copy(sum, p.polynomial(sum, target.lead))
	if sources[target.lead].name == target.name {
		target.transform.AddDerivative(sum, p.width) // F itself is 0 at the targets
	}
	var room []E
	if p.kept == nil && len(sources) > 1 {
		room = w.Take(len(sum))
	}
	for t, weight := range target.weights {
		if t != target.lead {
			w.PlanarMulAdd(sum, p.polynomial(room, t), weight)
		}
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
			p.w.ToPlanar(row, p.src[j], p.order)
			p.scale(row, p.m.before[j])
		}
	})
}

func (p *cosetPass[E]) evaluate(coefficients []E, target *targetCoset[E]) {
	target.transform.Evaluate(coefficients, p.width, target.last+1, func(first int, rows []E) {
		for i, o := range target.members[first:][:len(rows)/p.width] {
			if row := rows[i*p.width:][:p.width]; o >= 0 {
				p.scale(row, p.m.after[o])
				p.w.FromPlanar(p.dst[o], row, p.order)
			}
		}
	})
}

func (p *cosetPass[E]) scale(row []E, factor E) {
	if factor != p.w.One {
		p.w.PlanarScale(row, factor)
	}
}
