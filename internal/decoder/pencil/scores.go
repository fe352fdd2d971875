package pencil

import (
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
)

func (p *pencil[E]) AppendWeighted(dst []uint64, slot int, symbols []uint64) []uint64 {
	w := &p.work
	defer w.Release(w.Mark())
	weighted := p.elements(symbols)
	w.Scale(weighted, weighted, p.weights[slot])
	return w.Widen(dst, weighted)
}

func (p *pencil[E]) Locate(starts []uint32, level int, layout *votes.Layout, part int) {
	w, offsets := &p.work, p.levels[level][p.pins:][:len(starts)]
	if part > 0 {
		w.AddConst(p.spare[:len(offsets)], offsets, w.Of(uint64(part*layout.Span)))
		offsets = p.spare[:len(offsets)]
	}
	if symbol.IsHuge[E]() { // the lane of a small odd prime power holds its digits, and not its integer
		p.widened = w.Widen(p.widened[:0], offsets)
		votes.Locate(layout, starts, p.widened)
		return
	}
	votes.Locate(layout, starts, offsets)
}

func (p *pencil[E]) SetVoters(symbols []uint64, slots []uint32) {
	w := &p.work
	p.voterSlots, p.voters, p.votes = slots, p.elements(symbols), w.Take(len(slots))
	w.Scale(p.spare, p.weights, w.Neg(w.One))
	w.Product(p.voters, p.voters, p.byVoter(p.spare))
}

// byVoter gives each voter its slot's entry of a vector, in the memory of the votes.
func (p *pencil[E]) byVoter(bySlot []E) []E {
	spread := p.votes[:len(p.voterSlots)]
	for voter, slot := range p.voterSlots {
		spread[voter] = bySlot[slot]
	}
	return spread
}

func (p *pencil[E]) Vote(level int) { p.work.Sum(p.votes, p.byVoter(p.levels[level]), p.voters) }

func (p *pencil[E]) AppendPopular(dst []uint64, least int) []uint64 {
	w := &p.work
	p.popular = p.tally.Popular(p.popular[:0], w.Q, p.votes, least)
	for i, negated := range p.popular {
		p.popular[i] = w.Neg(negated)
	}
	return w.Widen(dst, p.popular)
}

func (p *pencil[E]) AppendCodeword(dst []uint64, level int, lambda []uint64) []uint64 {
	w, offsets := &p.work, p.levels[level][:len(p.points)]
	if p.direction == nil {
		p.direction = w.Take(len(offsets))
		w.Invert(p.direction, p.weights)
	}
	bySlot, codeword := p.spare, p.scratch
	copy(bySlot, offsets[:p.pins])
	w.AddConst(bySlot[p.pins:], offsets[p.pins:], w.FromLimbs(lambda))
	w.Product(bySlot, bySlot, p.direction)
	for slot, position := range p.order {
		codeword[position] = bySlot[slot]
	}
	p.code.codec.Symbols.Apply(codeword)
	return w.Widen(dst, codeword)
}

func (p *pencil[E]) AppendEncoded(dst, coefficients []uint64) []uint64 {
	code, w := p.code.codec, &p.work
	defer w.Release(w.Mark())
	f, codeword := w.Take(len(coefficients)/w.Spec.Limbs()), w.Take(code.N)
	w.Narrow(f, coefficients)
	code.Evaluate(w, codeword, 0, f)
	code.ToSymbols(codeword, 0)
	return w.Widen(dst, codeword)
}
