package plan

import (
	"math"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/support/limit"
)

// halving is Unique or Koetter in quasi-linear time.
type halving struct{}

func (halving) String() string { return "halving" }
func (halving) footprint(m *Model, node *Node) footprint {
	return footprint{scratch: m.halvingBytes(node)}
}

func (halving) describe(node *Node) string {
	if node.Ell == 1 {
		return "unique decoding, by halving and transforms"
	}
	return describeShape(node) + ", by halving and transforms"
}

// weigh takes the shape of the tableau. An inner leaf keeps that, as its probes rule a solution out early.
func (halving) weigh(p *Planner, best *Node, inner bool) {
	interpolates := best.Method == Koetter || best.Method == Unique && best.T < best.N && !best.pastUnique()
	if interpolates && !inner {
		p.halve(best)
	}
}

// halving is the work of a Halving node.
func (m Model) halving(n, k, s, ell int) float64 {
	rows, level, leaf := float64(ell+1), m.long.level(n), koetter.LeafOrder(ell+1)
	order := constraints(n+1, k, s)
	levels := log2((n - k) * s / leaf)
	leaves := order * (m.tick*(100+m.inverse+10*rows) + float64(leaf)*rows)
	products := order * levels * rows * rows * float64(s+1) * (2*(7+levels)*level + 3*rows*m.product)
	ends := float64(n+256) * log2(n) * level * (10 + 3*rows*float64(s)) // interpolation, generators and roots
	return leaves + math.Floor(products/6) + ends
}

// halve turns a Unique or Koetter node into a Halving one, if that is quicker and its memory is no concern.
func (m Model) halve(node *Node) {
	if node.Ell >= transform.MaxSum {
		return
	}
	work := m.halving(node.N, node.K, node.S, node.Ell)
	if work < node.Work && m.pointBytes(node.N)+m.halvingBytes(node) < limit.MaxMemory*0.9 {
		node.Method, node.Work = Halving, work
	}
}

// CorrectsByHalving reports whether that is the quicker unique decoder, with or without erasures.
func (m Model) CorrectsByHalving(n, k int) bool {
	node := m.uniqueNode(n, k, n)
	m.halve(&node)
	return node.Method == Halving
}

// halvingBytes is the scratch of a Halving node: its generators, and the spectra of its largest product.
func (m Model) halvingBytes(node *Node) float64 {
	rows, s := float64(node.Ell+1), float64(node.S)
	spectra := (2*rows*s*float64(node.N-node.K) + 4*s*float64(node.N)) * m.long.spectrumBytes(node.N)
	return (4*rows*s*s+8*rows)*float64(node.N)*m.bytes + spectra
}
