package plan

import (
	"fmt"
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans the search for a nearest codeword, as lists at widening radii.

// The mean numbers of codewords in a ball at which it holds one for a typical word, and for all but a negligible
// share of the words: about e^−30 of them have none.
const (
	typicalCodewords  = 0.5
	reliableCodewords = 30
)

// Nearest plans widening radii, up to the limits. If a typical word's nearest codeword
// lies past the default limit, it plans the cheap radii only.
func (p Planner) Nearest() (*Plan, error) {
	budget := p.MaxWork
	if !p.chosenLimit && !p.reachesTypicalWord() {
		budget = min(budget, p.WorkIn(p.cost.CheapNearest))
	}
	plan := p.Widening(budget)
	// The methods that locate errors make the first radii cheap too, and so may stop short of the others.
	if locates := func(t traits) bool { return t.locates }; plan.Radius() < p.N-p.K && plan.usesTrait(locates) {
		plan = wider(plan, p.without(locates).Widening(budget))
	}
	if !p.fits(plan) {
		return nil, p.refuseOutright(plan, "even unique decoding")
	}
	if plan.Radius() < p.N-p.K {
		plan.Beyond = p.beyond(plan, budget)
	}
	return plan, nil
}

func (p Planner) reachesTypicalWord() bool {
	steps := p.fresh().nearestWithin(p.radiusHolding(typicalCodewords), p.MaxWork)
	return p.fits(p.assemble(1, steps...))
}

// beyond is the refusal for a word that the widest radius of a plan does not reach.
func (p Planner) beyond(plan *Plan, budget float64) error {
	reason := "the next radius is past the limits"
	if budget < p.MaxWork {
		reason = "only the cheap radii were tried, as a typical word's nearest codeword is past the limits; " +
			"a work limit that you set is spent in full"
	}
	return fmt.Errorf("%w: no codeword is within radius %d, and at [%d,%d] %s; the search decoder finds a near "+
		"codeword for any word",
		limit.ErrLimit, plan.Radius(), p.N, p.K, reason)
}

// Reliable returns an error unless a plan from Nearest answers all but a
// negligible share of random words.
func (p Planner) Reliable(plan *Plan) error {
	if needed := p.radiusHolding(reliableCodewords); plan.Radius() < needed {
		return fmt.Errorf("%w: random words at [%d,%d] need radii up to %d for their nearest codewords, and the "+
			"limits allow %d; use the search decoder",
			limit.ErrLimit, p.N, p.K, needed, plan.Radius())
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

// Widening plans unique decoding, and then wider radii while the total stays within a budget. It reaches at least as
// far as it would without the methods that cheapen the middle radii.
func (p Planner) Widening(budget float64) *Plan {
	plan := p.widen(budget)
	for _, m := range slices.Backward(p.leaves) {
		if m.traits().cheapensRadii && plan.Uses(m) {
			return wider(plan, p.except(m).Widening(budget))
		}
	}
	return plan
}

// wider returns the plan that reaches further, or the first.
func wider(plan, other *Plan) *Plan {
	if other.Radius() > plan.Radius() {
		return other
	}
	return plan
}

// widen takes for each step the widest radius that costs a few times as much as the step before. So the steps that
// fail cost about as much as the one that succeeds.
func (p Planner) widen(budget float64) *Plan {
	p = p.fresh()
	plan := p.assemble(1, p.tree(p.N, p.N-UniqueRadius(p.N, p.K), budget))
	for plan.Radius() < p.N-p.K {
		left := budget - plan.Work
		bound := min(left, p.cost.WideningGrowth*plan.Steps[len(plan.Steps)-1].Work)
		radius := largest(plan.Radius()+2, p.N-p.K, func(r int) bool { return p.tree(p.N, p.N-r, bound).Work <= bound })
		steps := p.nearestWithin(radius, left)
		if steps[0].N-steps[0].T <= plan.Radius() {
			steps = steps[1:]
		}
		longer := p.assemble(1, slices.Concat(plan.Steps, steps)...)
		if longer.Work > budget || longer.Memory > limit.MaxMemory {
			break
		}
		plan = longer
	}
	return plan
}

// nearestWithin returns the steps that find a nearest codeword within a radius. At n−k every k positions
// give a codeword, and it can be cheaper to rule out nearer ones first, and then to break the tie.
func (p Planner) nearestWithin(radius int, bound float64) []*Node {
	whole := p.tree(p.N, p.N-radius, bound)
	tied := &Node{Stop: whole.Stop, K: p.K, Method: Ties}
	if radius < p.N-p.K || radius == 0 || p.K == 1 {
		return []*Node{whole}
	}
	nearer := p.tree(p.N, p.K+1, bound)
	tied.Work = p.ties(p.N, p.K)
	if nearer.Work+tied.Work < whole.Work {
		return []*Node{nearer, tied}
	}
	return []*Node{whole}
}
