package plan

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/poly/roots"
)

// This file plans a cover as a few sweeps with a hidden derivative. Each serves a run of neighbouring prefixes
// with one basis. A prefix that would need a high multiplicity gets a tree of its own between them.

// A suffix is the plan for all stops from one on.
type suffix struct {
	first *Node
	work  float64
}

// A run is neighbouring stops that one sweep can serve, with a given multiplicity and a given degree in Y1.
type run struct {
	shape koetter.Shape
	stops int
	roots float64 // the chances that one of them has a solution, added up
}

// derivativeSweeps is a dynamic programme over stops that are past
// the unique radius, the shortest first. It gives up past a bound.
func (p Planner) derivativeSweeps(stops []Stop, bound float64) (steps []*Node, ok bool) {
	var runs [roots.MaxDegree + 1][maxLeafMultiplicity + 1]run
	best := make([]suffix, len(stops)+1)
	for i, stop := range slices.Backward(stops) {
		best[i].work = math.Inf(1)
		chance := min(1, p.expected(stop.N, p.K, stop.N-stop.T))
		for m := 1; m < len(runs); m++ {
			for s := 2; s < len(runs[m]); s++ {
				r := &runs[m][s]
				if !r.extend(stop, p.K, s, m, chance) {
					continue
				}
				if p.derivativeElimination(stop.N, p.K, r.shape) > min(bound, best[i].work) {
					continue
				}
				node := p.derivativeSweep(stops[i:][:r.stops], r)
				if work := node.Work + best[i+r.stops].work; work < best[i].work {
					best[i] = suffix{first: node, work: work}
				}
			}
		}
		alone := p.tree(stop.N, stop.T, min(bound, best[i].work)-best[i+1].work)
		if work := alone.Work + best[i+1].work; work < best[i].work {
			best[i] = suffix{first: alone, work: work}
		}
		if best[i].work > bound {
			return nil, false
		}
	}
	for i := 0; i < len(stops); i += 1 + len(best[i].first.Shorter) {
		steps = append(steps, best[i].first)
	}
	return steps, true
}

// extend puts a longer stop in front of the run, or ends the run.
func (r *run) extend(stop Stop, k, s, m int, chance float64) (ok bool) {
	shape, ok := LeastShape(stop, k, s, m)
	if !ok {
		*r = run{}
		return false
	}
	shape.Ell = max(shape.Ell, r.shape.Ell)
	*r = run{shape: shape, stops: r.stops + 1, roots: r.roots + chance}
	return true
}

// derivativeSweep returns the node for a run. It charges much for a prefix that is likely to have solutions. At a
// multiplicity that is higher than the prefix needs, those are repeated roots, which are slow to find.
func (p Planner) derivativeSweep(stops []Stop, r *run) *Node {
	node := p.derivativeNode(stops[0], p.K, r.shape, false)
	node.Shorter = stops[1:]
	node.Work += float64(len(node.Shorter)) * p.derivativeProbe(r.shape)
	node.Work += math.Floor(p.cost.RepeatedRoots*r.roots) * p.derivativeExtraction(node.N, p.K, r.shape)
	return &node
}
