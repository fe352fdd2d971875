package plan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans list decoding.

// List plans the complete list at a radius from 0 to N−K.
func (p Planner) List(radius int) (*Plan, error) {
	if johnson := JohnsonRadius(p.N, p.K); p.koetterOnly && radius > johnson {
		return nil, fmt.Errorf("%w: interpolation alone stops at the Johnson radius, %d at [%d,%d]; use that, "+
			"or let the planner choose",
			limit.ErrLimit, johnson, p.N, p.K)
	}
	list := func(p Planner) *Plan { return p.list(radius) }
	if plan := list(p.CountingBy(&fitted).fresh()); p.fits(plan) {
		return plan, nil
	}
	plan := p.fitting(list)
	if p.fits(plan) {
		return plan, nil
	}
	p = p.fresh()
	task, unique := fmt.Sprintf("radius %d", radius), UniqueRadius(p.N, p.K)
	if fitting := largest(unique, radius-1, func(r int) bool { return p.fits(p.list(r)) }); fitting >= unique {
		return nil, p.refuse(plan, task, fmt.Sprintf("radius %d would fit", fitting))
	}
	return nil, p.refuseOutright(plan, task)
}

// list is List without the limits.
func (p Planner) list(radius int) *Plan {
	codewords := 1 + math.Floor(p.expected(p.N, p.K, radius))
	if p.CountsOnly {
		codewords = 1
	}
	if plan := (&Plan{Memory: codewords * p.EntryBytes(p.N, p.K)}); plan.Memory > limit.MaxMemory {
		return plan
	}
	whole := p.tree(p.N, p.N-radius, p.MaxWork)
	// A codeword within n−k−radius leaves no room for another within the radius. So
	// where unique decoding is cheap by comparison, it goes first.
	if alone := p.N - p.K - radius; !p.koetterOnly && alone < radius {
		first, share := p.interpolating(alone), p.cost.UniqueFirst
		if whole.Method.traits().unprobed {
			share = p.cost.UniqueFirstUnprobed // such a codeword may be a repeated root, which is slow to find
		}
		if share*first.Work < whole.Work {
			return p.assemble(codewords, &first, whole)
		}
	}
	return p.assemble(codewords, whole)
}

// ListBy plans a list by one method, whatever the others cost, or returns nil if that does not apply within the
// limits. With [Split], the planner chooses for the two halves. It is for benchmarks and tests.
func (p Planner) ListBy(method Method, radius int) *Plan {
	p = p.CountingBy(&fitted).fresh()
	node := unsolved(Stop{N: p.N, T: p.N - radius}, p.K)
	if leaf, ok := method.(leafMethod); ok {
		p.inDerivativePass = true
		leaf.weigh(&p, &node, false)
	} else if method == Split && node.pastUnique() {
		s := splitter{Planner: p, root: node.Stop, bound: p.MaxWork}
		node = s.join(node, s.solve(1, 0, 1), s.solve(0, 1, 1))
	}
	if plan := p.assemble(1, &node); p.fits(plan) {
		return plan
	}
	return nil
}
