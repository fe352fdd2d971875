package plan

import (
	"fmt"
	"math"
)

// Koetter is Guruswami and Sudan's decoder, with Kötter's interpolation on a tableau. It takes the least multiplicity
// that reaches the radius, and then the least degree in y.
var Koetter leafMethod = sudan{}

type sudan struct{}

const (
	// maxLeafMultiplicity ends the search for parameters where splitting is
	// allowed: long before it, splitting is cheaper.
	maxLeafMultiplicity = 64
	// A random Q(x₀, y) has a root in y about two times in three. So 4 values of x pass (2/3)⁴ of the problems
	// that have no solution, which is counted as one in 4.
	rootProbes = 4
	// Two polynomials share a root by chance about once in q times, and rarer than this makes no difference.
	maxSharedRootOdds = 1 << 20
)

func (sudan) String() string                           { return "interpolation" }
func (sudan) describe(node *Node) string               { return describeShape(node) + describeTableau(node) }
func (sudan) footprint(m *Model, node *Node) footprint { return m.tableauFootprint(node) }
func (sudan) traits() traits                           { return traits{textbook: true, interpolates: true} }

func (sudan) Compile(c Compiler, node *Node) { c.(interface{ Koetter(*Node) }).Koetter(node) }

func describeShape(node *Node) string {
	return fmt.Sprintf("interpolation with multiplicity %d and list size %d", node.S, node.Ell)
}

// describeTableau ends the description of a node that runs on a tableau.
func describeTableau(node *Node) (text string) {
	if node.T < node.N {
		text = ", on a tableau"
	}
	if len(node.Shorter) > 0 {
		text += fmt.Sprintf(", in one sweep that also tests %d shorter prefixes", len(node.Shorter))
	}
	return text
}

func (sudan) weigh(p *Planner, best *Node, inner bool) {
	n, k, t, most := best.N, best.K, best.T, maxLeafMultiplicity
	if p.koetterOnly {
		most = MaxMultiplicity
	}
	if k == 1 || !p.koetterOnly && !best.pastUnique() {
		return
	}
	s, ell, ok := Parameters(n, k, t, most)
	if !ok {
		return
	}
	best.Method, best.S, best.Ell = Koetter, s, max(s, ell)
	// An inner leaf seldom has a solution, and probes show that before any root is sought.
	extraction := p.extraction(n, k, s, best.Ell)
	switch {
	case !inner:
	case surplus(n, k, t, int64(s), int64(ell)) > 1: // two rows vanish on a solution, and must share a root
		passing := math.Floor(extraction / float64(min(p.q, maxSharedRootOdds)))
		best.Probes, extraction = 1, p.Overhead(p.cost.SharedRootProbe*float64(ell))+passing
	default: // one row does, and must have a root
		best.Probes, extraction = rootProbes, p.Overhead(p.cost.RootProbes)+math.Floor(extraction/rootProbes)
	}
	// A shape that is too large for a tableau stays, with its infinite work, so that a refusal can name the memory.
	if p.tableauFootprint(best).fits() {
		best.Work = p.interpolation(n, k, s, best.Ell, best.Probes*(best.Ell+1)) + extraction
	}
}

// tableauFootprint is the memory of an interpolation of a re-encoded word. A row of the tableau has a column for each
// constraint, for each coefficient that a probe watches, and for each position.
func (m *Model) tableauFootprint(node *Node) footprint {
	const layoutRows = 18 // as wide as the tableau, for what its layout keeps about each column
	rows, degree := float64(node.Rows()), float64(node.S)*float64(node.T)
	watches := float64(node.Coefficients()) * float64(node.Probes)
	width := float64(node.N-node.K)*float64(node.PerPoint()) + watches + float64(node.N) + rowPadding
	tables := ((rows+layoutRows)*width + float64(node.S*(node.M+1)*(node.M+1))*degree) * m.bytes
	symbols := tableauCopies*(rows+2)*width + rootCopies*rows*degree + resultantSymbols(node)
	return footprint{tables: tables, scratch: symbols*m.bytes + stepBytes*width, frame: true}
}
