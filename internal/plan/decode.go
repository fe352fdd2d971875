package plan

import (
	"fmt"
	"math"
	"sort"
)

// This file plans list decoding and nearest-codeword decoding.

// List plans the complete list at a radius from 0 to N−K.
func (p Planner) List(radius int) (*Plan, error) {
	if johnson := JohnsonRadius(p.N, p.K); p.KoetterOnly && radius > johnson {
		return nil, fmt.Errorf("%w: interpolation alone stops at the Johnson radius, %d at [%d,%d]; use that, or let the planner choose",
			ErrLimit, johnson, p.N, p.K)
	}
	plan := p.fresh().list(radius)
	if p.fits(plan) {
		return plan, nil
	}
	p = p.fresh()
	instead := "no radius fits, so raise the limit"
	if fitting := largest(UniqueRadius(p.N, p.K), radius-1, func(r int) bool { return p.fits(p.list(r)) }); fitting >= UniqueRadius(p.N, p.K) {
		instead = fmt.Sprintf("radius %d would fit", fitting)
	}
	return nil, p.refuse(plan, fmt.Sprintf("radius %d", radius), instead)
}

func (p Planner) list(radius int) *Plan {
	codewords := 1 + math.Floor(p.expected(p.N, p.K, radius))
	if plan := (&Plan{Memory: codewords * p.EntryBytes(p.N, p.K)}); plan.Memory > MaxMemory {
		return plan
	}
	whole := p.tree(p.N, p.N-radius, p.MaxWork)
	// A codeword within n−k−radius leaves no room for another within the radius. So
	// where unique decoding is cheap by comparison, it goes first.
	if alone := p.N - p.K - radius; !p.KoetterOnly && alone < radius {
		if first := p.algebraic(p.N, p.K, p.N-alone, false); 32*first.Work < whole.Work {
			return p.assemble(codewords, &first, whole)
		}
	}
	return p.assemble(codewords, whole)
}

// cheapTicks is what Nearest spends on a word that it will probably refuse: well under a second.
const cheapTicks = 5e7

// Nearest plans widening radii, up to the limits. If a typical word's nearest
// codeword lies past them, it plans the cheap radii only.
func (p Planner) Nearest() (*Plan, error) {
	budget := p.MaxWork
	if typical := p.assemble(1, p.fresh().tree(p.N, p.N-p.radiusHolding(0.5), budget)); !p.fits(typical) {
		budget = min(budget, p.budget(cheapTicks))
	}
	plan := p.ladder(budget)
	const instead = "the search decoder finds a near codeword for any word"
	if !p.fits(plan) {
		return nil, p.refuse(plan, "even unique decoding", "raise the limit")
	}
	if reached := plan.Radius(); reached < p.N-p.K {
		plan.Beyond = fmt.Errorf("%w: no codeword is within radius %d, and at [%d,%d] the nearest one is out of reach within the limits; %s",
			ErrLimit, reached, p.N, p.K, instead)
	}
	return plan, nil
}

// Reliable returns an error unless a plan from Nearest answers all but a
// negligible share of random words.
func (p Planner) Reliable(plan *Plan) error {
	if needed := p.radiusHolding(30); plan.Radius() < needed {
		return fmt.Errorf("%w: random words at [%d,%d] need radii up to %d for their nearest codewords, and the limits allow %d; use the search decoder",
			ErrLimit, p.N, p.K, needed, plan.Radius())
	}
	return nil
}

// radiusHolding returns the least radius whose ball holds so many codewords on average, or n−k.
func (p Planner) radiusHolding(codewords float64) int {
	return sort.Search(p.N-p.K, func(radius int) bool { return p.expected(p.N, p.K, radius) >= codewords })
}

// Radius returns the radius of the last step.
func (plan *Plan) Radius() int {
	last := plan.Steps[len(plan.Steps)-1]
	return last.N - last.T
}

// ladder plans unique decoding, and then wider radii while the total stays within
// budget. Each step is the widest that costs a few times the one before, so the
// steps that fail cost about as much as the one that succeeds.
func (p Planner) ladder(budget float64) *Plan {
	p = p.fresh()
	plan := p.assemble(1, p.tree(p.N, p.N-UniqueRadius(p.N, p.K), budget))
	for plan.Radius() < p.N-p.K {
		left := budget - plan.Work
		bound := min(left, 4*plan.Steps[len(plan.Steps)-1].Work)
		radius := largest(plan.Radius()+2, p.N-p.K, func(r int) bool { return p.tree(p.N, p.N-r, bound).Work <= bound })
		step := p.tree(p.N, p.N-radius, left)
		if step.Work > left {
			break
		}
		wider := p.assemble(1, append(plan.Steps, step)...)
		if wider.Memory > MaxMemory {
			break
		}
		plan = wider
	}
	return plan
}
