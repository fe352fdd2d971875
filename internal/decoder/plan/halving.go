package plan

import (
	"math"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/support/limit"
)

// Halving is [Unique] or [Koetter] in quasi-linear time, by Beckermann and Labahn's method. It meets the first half of
// the constraints, carries the second half along by a product of polynomial matrices, and meets that.
var Halving leafMethod = halving{}

type halving struct{}

// maxHalvingBytes leaves a tenth of the memory for the word and its list.
const maxHalvingBytes = limit.MaxMemory * 0.9

func (halving) String() string { return "halving" }

func (halving) traits() traits {
	return traits{interpolates: true, quasiLinear: true, unprobed: true, cheapensRadii: true}
}

func (halving) Compile(c Compiler, node *Node) { c.(interface{ Halving(*Node) }).Halving(node) }

func (halving) describe(node *Node) string {
	if node.Ell == 1 {
		return "unique decoding, by halving and transforms"
	}
	return describeShape(node) + ", by halving and transforms"
}

// footprint is the polynomials that generate the problem, and the spectra of its largest product.
func (halving) footprint(m *Model, node *Node) footprint {
	const generatorCopies, wordCopies = 4, 4
	rows, s, n := float64(node.Ell+1), float64(node.S), float64(node.N)
	spectra := (2*rows*s*float64(node.N-node.K) + wordCopies*s*n) * m.transforms.spectrumBytes(node.N)
	return footprint{scratch: (generatorCopies*s*s+rootCopies)*rows*n*m.bytes + spectra}
}

// weigh leaves an inner leaf to the tableau, whose probes rule a solution out early.
func (halving) weigh(p *Planner, best *Node, inner bool) {
	if inner || best.K == 1 || best.T == best.N {
		return
	}
	node := Node{Stop: best.Stop, K: best.K, Method: Halving, Shape: Rational}
	if node.pastUnique() {
		s, ell, ok := Parameters(node.N, node.K, node.T, maxLeafMultiplicity)
		if !ok {
			return
		}
		node.S, node.Ell = s, max(s, ell)
	}
	if node.Work = p.halving(&node); node.Work < best.Work {
		*best = node
	}
}

// CorrectsByHalving reports whether that is the quicker unique decoder, with or without erasures.
func (m *Model) CorrectsByHalving(n, k int) bool {
	return m.halving(&Node{Stop: Stop{N: n, T: n}, K: k, Shape: Rational}) < m.UniqueWork(n, k)
}

// halving is the work of a Halving node, or +Inf if it has too many rows or takes too much memory. The recursion ends
// in short tableaux. Each level above them multiplies matrices of (ℓ+1)² polynomials: their entries are transformed
// forth and back, and there are ℓ+1 products of spectra for each.
func (m *Model) halving(node *Node) float64 {
	const matrixProducts = 3 // at each level: two carry the constraints along, and one joins the two bases
	n, k, s := node.N, node.K, node.S
	if node.Ell >= transform.MaxSum || m.pointBytes(n)+Halving.footprint(m, node).scratch >= maxHalvingBytes {
		return math.Inf(1)
	}
	rows, level, leaf := float64(node.Ell+1), m.transforms.level(n), koetter.LeafOrder(node.Ell+1)
	c, levels := constraints(n+1, k, s), log2((n-k)*s/leaf)
	tableaux := c * (m.Overhead(m.cost.HalvingStep+m.Inverse+m.cost.StepRow*rows) + float64(leaf)*rows)
	entry := 2*(m.cost.HalvingLevels+levels)*level + matrixProducts*rows*m.Product
	products := c * levels * rows * rows * float64(s+1) * entry
	whole := (float64(n) + m.cost.HalvingStart) * log2(n) * level // one transform of the word's length
	ends := whole * (m.cost.HalvingEnds + m.cost.HalvingRoots*rows*float64(s))
	return tableaux + math.Floor(products/m.cost.HalvingShare) + ends + m.firstRoots(node.Ell)
}
