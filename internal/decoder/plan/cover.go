package plan

import (
	"fmt"
	"math"
	"slices"
)

// This file plans the covering algorithms.

// sweepProbes is the number of probes in a sweep, which asks for roots at many prefixes.
const sweepProbes = 6

// stops lists the prefixes that Algorithm 1 has to try, longest first. Length m is left out if it needs as many
// agreements as m+1, since its solutions would solve m+1 too. The list ends with the first prefix that needs only k
// agreements, which always has a solution.
func (p Planner) stops(radius func(n, k int) int) (stops []Stop) {
	for m, previous := p.N, 0; previous != p.K; m-- {
		if t := m - radius(m, p.K); t != previous {
			stops = append(stops, Stop{N: m, T: t})
			previous = t
		}
	}
	return stops
}

// sweeps plans a sweep through all stops. The shortest prefixes, where the radius
// is the unique one, get a sweep of their own: it costs next to nothing, whereas at
// a higher multiplicity Q has repeated factors there, which make roots slow to find.
func (p Planner) sweeps(stops []Stop) *Plan {
	long := p.pastUnique(stops)
	if long == 0 || long == len(stops) {
		return p.assemble(1, p.sweep(stops))
	}
	return p.assemble(1, p.sweep(stops[:long]), p.sweep(stops[long:]))
}

// pastUnique returns the least i such that all of stops[i:] are within their unique radius.
func (p Planner) pastUnique(stops []Stop) int {
	long := len(stops)
	for long > 0 && p.unique(stops[long-1]) {
		long--
	}
	return long
}

// unique reports whether a stop is within the unique radius of its prefix.
func (p Planner) unique(s Stop) bool { return s.N-s.T <= UniqueRadius(s.N, p.K) }

// sweep returns the one interpolation, of the least multiplicity, that serves all stops.
func (p Planner) sweep(stops []Stop) *Node {
	node := &Node{Stop: stops[0], Shorter: stops[1:], K: p.K, Method: Unique, Shape: Rational}
	all := func(holds func(Stop) bool) bool {
		return !slices.ContainsFunc(stops, func(s Stop) bool { return !holds(s) })
	}
	if all(p.unique) {
		node.Work = p.interpolation(node.N, p.K, 1, 1, node.N) + float64(len(stops))*float64(node.N) +
			p.candidate(p.N, p.K)
		return node
	}
	if p.K == 1 {
		return new(p.leaf(p.N, 1, node.T, false))
	}
	node.Method, node.Probes = Koetter, sweepProbes
	for ; !all(func(s Stop) bool { return reaches(s.N, p.K, s.T, int64(node.S)) }); node.S++ {
		if node.S == MaxMultiplicity || p.interpolation(p.N, p.K, node.S, node.S, 0) > p.MaxWork {
			node.Work = math.Inf(1)
			return node
		}
	}
	for _, s := range stops {
		node.Ell = max(node.Ell, node.S, listSize(s.N, p.K, s.T, node.S))
	}
	// Probes rule out all stops but the one that succeeds, and about one in 2·s·(s+1) of the others.
	extractions := 1 + float64(len(stops)/(node.S*(node.S+1)*2))
	node.Work = p.interpolation(p.N, p.K, node.S, node.Ell, node.Probes*(node.Ell+1)) +
		extractions*p.extraction(p.N, p.K, node.S, node.Ell)
	return node
}

// puncturing plans Algorithm 1 in the cheapest of three ways: one
// sweep, a few with a hidden derivative, or a tree for each stop.
func (p Planner) puncturing(radius func(n, k int) int) *Plan {
	stops := p.stops(radius)
	best := p.sweeps(stops)
	if p.koetterOnly || best.Steps[0].Method != Koetter {
		return best
	}
	if p.farAhead(best, stops) {
		return best
	}
	best = p.fresh().orDerivativeSweeps(best, stops)
	return p.except(Derivative).fresh().orTrees(best, stops)
}

// farAhead reports whether the other ways, planned without splits, cost more than SweepLead times the sweep. Splits are
// then unlikely to close the gap, and to plan them for every stop would take as long as covering dozens of words.
func (p Planner) farAhead(sweep *Plan, stops []Stop) bool {
	if !p.fits(sweep) || !p.mayGainByDerivative(sweep.Work) {
		return false
	}
	p.problems, p.derivativeProblems = new(0), new(0)
	_, near := p.derivativeSweeps(stops[:p.pastUnique(stops)], p.cost.SweepLead*sweep.Work)
	return !near
}

// toBeat returns the work that another plan must stay below.
func (p Planner) toBeat(plan *Plan) float64 {
	if p.fits(plan) {
		return plan.Work
	}
	return p.MaxWork
}

// orDerivativeSweeps returns a few sweeps with a hidden derivative, if they beat a plain sweep.
func (p Planner) orDerivativeSweeps(sweep *Plan, stops []Stop) *Plan {
	if !p.mayGainByDerivative(p.toBeat(sweep)) {
		return sweep
	}
	long := p.pastUnique(stops)
	steps, ok := p.derivativeSweeps(stops[:long], p.toBeat(sweep))
	if !ok {
		return sweep
	}
	if long < len(stops) {
		steps = append(steps, p.sweep(stops[long:]))
	}
	if plan := p.assemble(1, steps...); p.fits(plan) && plan.Work < p.toBeat(sweep) {
		return plan
	}
	return sweep
}

// orTrees returns a separate decode of each prefix, if those beat the sweeps.
func (p Planner) orTrees(sweep *Plan, stops []Stop) *Plan {
	left := p.toBeat(sweep)
	var steps []*Node
	for _, s := range stops {
		step := p.tree(s.N, s.T, left)
		left -= step.Work
		if left < 0 {
			return sweep
		}
		steps = append(steps, step)
	}
	if trees := p.assemble(1, steps...); p.fits(trees) || !p.fits(sweep) {
		return trees
	}
	return sweep
}

// Baseline plans Algorithm 2.
func (p Planner) Baseline() (*Plan, error) {
	node := Exact(p.K, p.K)
	node.Work = p.candidate(p.N, p.K)
	return p.Admit(p.assemble(1, node), "the baseline")
}

// BW plans Algorithm 1 with unique decoding.
func (p Planner) BW() (*Plan, error) {
	sweep := p.puncturing(UniqueRadius)
	_, err := p.Admit(sweep, "the bw cover")
	return p.wholeWordFirst(sweep, UniqueRadius(p.N, p.K), err)
}

// wholeWordFirst gives a word near a long code a quasi-linear answer, ahead of the quadratic sweep. If
// the sweep is refused, only the words that need it are.
func (p Planner) wholeWordFirst(sweep *Plan, radius int, refusal error) (*Plan, error) {
	first := p.interpolating(radius)
	quasiLinear := first.Method.traits().quasiLinear
	if refusal != nil {
		plan := p.assemble(1, &first)
		if !quasiLinear || !p.fits(plan) {
			return nil, refusal
		}
		plan.Beyond = fmt.Errorf("no codeword is within radius %d of the whole word: %w", radius, refusal)
		return plan, nil
	}
	if !quasiLinear || sweep.Steps[0].Method == first.Method || p.cost.WholeWordFirst*first.Work > sweep.Work {
		return sweep, nil
	}
	if plan := p.assemble(1, slices.Concat([]*Node{&first}, sweep.Steps)...); p.fits(plan) {
		return plan, nil
	}
	return sweep, nil
}

// GS plans Algorithm 1 at the radii of multiplicity s, or at the Johnson radii if s is 0.
func (p Planner) GS(s int64) (*Plan, error) {
	at := func(s int64) func(n, k int) int {
		return func(n, k int) int { return MultiplicityRadius(n, k, s) }
	}
	radius, task := JohnsonRadius, "the gs cover at the Johnson radius"
	if s > 0 {
		radius, task = at(s), fmt.Sprintf("the gs cover with multiplicity %d", s)
	}
	// The first step alone refuses most of what must be refused, without listing the others.
	plan := p.fitting(func(p Planner) *Plan { return p.assemble(1, p.tree(p.N, p.N-radius(p.N, p.K), p.MaxWork)) })
	if p.fits(plan) {
		plan = p.puncturing(radius)
		if p.fits(plan) {
			return p.wholeWordFirst(plan, radius(p.N, p.K), nil)
		}
	}
	most := int64(MaxMultiplicity)
	if s > 0 {
		most = min(most, s-1)
	}
	instead := "use the baseline decoder"
	if p.fits(p.puncturing(UniqueRadius)) {
		instead = "use the bw or the search decoder"
	}
	fits := func(s int) bool { return p.fits(p.sweeps(p.stops(at(int64(s))))) }
	if fitting := largest(1, int(most), fits); fitting > 0 {
		instead = fmt.Sprintf("multiplicity %d would fit, or use the search decoder", fitting)
	}
	return nil, p.refuse(plan, task, instead)
}
