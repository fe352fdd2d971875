package plan

import (
	"fmt"
	"math"
)

// sudan is Guruswami and Sudan's decoder, on a tableau.
type sudan struct{}

// maxLeafMultiplicity ends the search for parameters where splitting is
// allowed: long before it, splitting is cheaper.
const maxLeafMultiplicity = 64

func (sudan) String() string                           { return "interpolation" }
func (sudan) footprint(m *Model, node *Node) footprint { return m.tableauFootprint(node) }
func (sudan) describe(node *Node) string               { return describeShape(node) + describeTableau(node) }

func describeShape(node *Node) string {
	return fmt.Sprintf("interpolation with multiplicity %d and list size %d", node.S, node.Ell)
}

// describeTableau ends the description of a node that runs on one.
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
	if p.KoetterOnly {
		most = MaxMultiplicity
	}
	if k == 1 || !p.KoetterOnly && !best.pastUnique() {
		return
	}
	s, ell, ok := Parameters(n, k, t, most)
	if !ok {
		return
	}
	best.Method, best.S, best.Ell = Koetter, s, max(s, ell)
	extraction := p.extraction(n, k, s, best.Ell)
	switch {
	case !inner:
	case surplus(n, k, t, int64(s), int64(ell)) > 1:
		// Two rows must share a root, which at one probe they hardly ever do by chance.
		best.Probes, extraction = 1, p.tick*float64(40*ell)+math.Floor(extraction/float64(min(p.q, 1<<20)))
	default:
		// One row must have a root, which at each probe it has by chance two times in three.
		best.Probes, extraction = 4, p.tick*400+math.Floor(extraction/4)
	}
	// A shape that is too large for a tableau stays, with its infinite work, as halving may take it.
	if p.tableauFootprint(best).fits() {
		best.Work = p.interpolation(n, k, s, best.Ell, best.Probes*(best.Ell+1)) + extraction
	}
}

// tableauFootprint is the memory of an interpolation of a re-encoded word.
func (m Model) tableauFootprint(node *Node) footprint {
	rows, degree := float64(node.Rows()), float64(node.S)*float64(node.T)
	watches := float64(node.Coefficients()) * float64(node.Probes)
	width := float64(node.N-node.K)*float64(node.PerPoint()) + watches + float64(node.N) + 64
	tables := ((rows+18)*width + float64(node.S*(node.M+1)*(node.M+1))*degree) * m.bytes
	scratch := (3*(rows+2)*width+8*rows*degree+resultantSymbols(node))*m.bytes + 12*width
	return footprint{tables: tables, scratch: scratch, frame: true}
}
