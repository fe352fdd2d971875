package plan

import (
	"fmt"
	"math"
	"sort"
)

// Wu is Wu's rational interpolation. Every error locator is a·Λ + b·B, where Λ and B are the two rows of a unique
// decoder, and it interpolates for the quotient a/b. docs/internals/locators.md has the mathematics.
var Wu leafMethod = wu{}

type wu struct{}

func (wu) String() string { return "rational interpolation" }
func (wu) traits() traits { return traits{locates: true, appetite: someRows} }

func (wu) Compile(c Compiler, node *Node) { c.(interface{ Wu(*Node) }).Wu(node) }

func (wu) describe(node *Node) string {
	return fmt.Sprintf("rational interpolation for the locator, with multiplicity %d and list size %d", node.S,
		node.Ell)
}

// footprint is a tableau that each word lays out for itself, its polynomial Q, and the quotient Λ/B at each position.
func (wu) footprint(m *Model, node *Node) footprint {
	const layoutRows, indexBytes = 24, 16
	own, rows := m.basisFootprint(node), float64(node.Ell+1)
	width := constraints(node.N, 0, node.S) + rowPadding
	terms := float64(node.S*node.Radius()) + rows*float64(guesses(node.N, node.K, node.Radius())+1)
	own.scratch += ((tableauCopies*rows+layoutRows)*width+rootCopies*rows*terms)*m.bytes + stepBytes*width
	own.scratch += float64(node.N) * (2*m.bytes + indexBytes)
	return own
}

func (wu) weigh(p *Planner, best *Node, _ bool) {
	if !best.pastUnique() || best.Radius() > JohnsonRadius(best.N, best.K) {
		return
	}
	node := Node{Stop: best.Stop, K: best.K, Method: Wu}
	for node.S = 1; node.S <= maxLeafMultiplicity; node.S++ {
		if node.Ell = node.S; p.wuInterpolation(&node) >= best.Work {
			return
		}
		if ell, ok := WuListSize(node.Stop, node.K, node.S); ok {
			node.Ell = ell
			node.Work = p.locatorBasis(node.N, node.K) + p.wuInterpolation(&node) + p.wuExtraction(&node)
			if node.Work < best.Work && Wu.footprint(&p.Model, &node).fits() {
				*best = node
			}
			return
		}
	}
}

// WuListSize returns the least degree ℓ ≥ s at which multiplicity s reaches a radius τ past the unique one. In a
// locator a·Λ + b·B, deg a + deg b is at most w = 2τ−(n−k)−1. There are then (ℓ+1)·(s·τ − ℓ·w/2) monomials, and they
// must outnumber the n·s(s+1)/2 constraints.
func WuListSize(stop Stop, k, s int) (ell int, ok bool) {
	radius, w := int64(stop.Radius()), int64(guesses(stop.N, k, stop.Radius()))
	enough := func(ell int) bool {
		return int64(ell+1)*(2*int64(s)*radius-int64(ell)*w) > int64(stop.N)*int64(s)*int64(s+1)
	}
	most := stop.N * (s + 1) // which is enough if w is 0
	if w > 0 {
		most = max(s, int(int64(s)*radius/w))
	}
	if !enough(most) && (most == s || !enough(most-1)) {
		return 0, false
	}
	return s + sort.Search(most-s, func(more int) bool { return enough(s + more) }), true
}

// wuInterpolation is the work of the tableau. It has constraints at all points, as there is no re-encoding, and its
// first rows depend on the word.
func (m *Model) wuInterpolation(node *Node) float64 {
	c, rows := constraints(node.N, 0, node.S), float64(node.Ell+1)
	filling := c*(rows*(m.Product+2)+m.Overhead(m.cost.WuSeed)) + float64(node.N)*m.EachVote()
	return filling + m.elimination(node.N, 0, c, rows, 1, 0)
}

// wuExtraction is the work to recover the first terms of Q, to find its roots as power series, and to try a few.
func (m *Model) wuExtraction(node *Node) float64 {
	c, rows := constraints(node.N, 0, node.S), float64(node.Ell+1)
	rootTerms := float64(guesses(node.N, node.K, node.Radius()) + 1)
	terms := rootTerms + float64(node.S)*rows
	replay := c * (rows*terms + m.replaySteps(rows))
	roots := rows * rows * (terms*terms/2 + m.Overhead(m.cost.WuRootTerm)*rootTerms)
	trials := 2 * float64(node.N) * float64(node.Radius())
	return replay + m.firstRoots(node.Ell) + math.Floor(roots) + trials + m.Overhead(m.cost.WuStart)
}
