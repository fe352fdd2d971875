package plan

import (
	"math"

	"github.com/rscover/rscover/internal/decoder/koetter"
)

// Squaring is Guruswami and Sudan's decoder, from the basis of half the multiplicity. The product of two of that
// basis's rows has the whole multiplicity, and a degree that is a little too high. A second, short tableau finds a
// combination of such products in which the top terms cancel.
var Squaring leafMethod = squaring{}

type squaring struct{}

func (squaring) String() string { return "squaring" }
func (squaring) traits() traits { return traits{unprobed: true, varies: true, appetite: pairsOfRows} }

func (squaring) Compile(c Compiler, node *Node) { c.(interface{ Squaring(*Node) }).Squaring(node) }

func (squaring) describe(node *Node) string {
	return describeShape(node) + ", by squaring a basis of half those"
}

// SquaringShape returns the least even shape from a multiplicity on that serves a stop, or fails if none is near.
func SquaringShape(stop Stop, k, multiplicity int) (shape koetter.Shape, ok bool) {
	const leastEll = 4 // below it, the products have no relations
	s := multiplicity + multiplicity%2
	ell := max(leastEll, s, listSize(stop.N, k, stop.T, s))
	ell += ell % 2
	return koetter.Shape{S: s, Ell: ell}, surplus(stop.N, k, stop.T, int64(s), int64(ell)) > 0
}

// weigh leaves an inner leaf to the tableau, whose probes rule a solution out early.
func (squaring) weigh(p *Planner, best *Node, inner bool) {
	if inner || !best.pastUnique() {
		return
	}
	s, _, ok := Parameters(best.N, best.K, best.T, maxLeafMultiplicity)
	if !ok || s == 1 {
		return
	}
	node := Node{Stop: best.Stop, K: best.K, Method: Squaring}
	if node.Shape, ok = SquaringShape(best.Stop, best.K, s); !ok {
		return
	}
	if node.Work = p.squaring(&node); node.Work < best.Work && Squaring.footprint(&p.Model, &node).fits() {
		*best = node
	}
}

// A square is the sizes of such a node, on a word without structure.
type square struct {
	half         Node    // the interpolation of half the multiplicity
	rows, degree float64 // of its basis
	pairs        float64 // of those rows: the products
	powers       float64 // of y, in a product
	order        float64 // the top terms that cancel
}

func newSquare(node *Node) square {
	s := square{half: *node, powers: float64(node.Ell + 1)}
	s.half.Shape = koetter.Shape{S: node.S / 2, Ell: node.Ell / 2}
	s.rows = float64(s.half.Rows())
	s.pairs = s.rows * (s.rows + 1) / 2
	s.degree = math.Ceil(constraints(node.N, 0, s.half.S)/s.rows) + math.Ceil(float64(node.K-1)*float64(s.half.Ell)/2)
	excess := max(1, 2*s.degree-float64(node.S)*float64(node.T))
	s.order = math.Ceil(s.pairs * excess / (s.pairs - s.powers))
	return s
}

// squaring is the work of a Squaring node: the half basis, the tableau that cancels the top terms, the
// combination's first terms, and its roots.
func (m *Model) squaring(node *Node) float64 {
	s, n, k := newSquare(node), node.N, node.K
	c, head := constraints(n, k, s.half.S), float64(s.half.S*k)
	product := func(a, b float64) float64 {
		return m.OrByTransforms(int(a+b), a*b) + m.Overhead(m.cost.SquaringProduct)
	}
	replay := c * (s.rows*math.Floor((s.degree-head)/2) + m.replaySteps(s.rows))
	replay += float64(s.half.S) * product(s.degree-head, head)
	basis := m.interpolation(n, k, s.half.S, s.half.Ell, 0) + s.rows*replay

	cancelled := s.powers * s.order
	seeds := s.pairs * s.rows * (2*s.rows*s.order*s.order + m.Overhead(m.cost.SquaringSeed))
	cancelling := seeds + m.elimination(0, 0, cancelled, s.pairs, 1, 0)
	cancelling += cancelled * (s.pairs*s.order + m.replaySteps(s.pairs))

	terms := float64(k) + float64(node.S)*s.powers
	polynomial := s.pairs*s.rows*product(s.order, terms) + s.rows*s.rows*s.rows*product(terms, terms)
	return math.Floor(m.squaringMargin() * (basis + cancelling + polynomial + m.roots(n, k, node.Ell)))
}

// squaringMargin is the time over the count. The rows here are short, and the more symbols
// a vector holds, the less they fill it.
func (m *Model) squaringMargin() float64 {
	if m.PerCycle > m.cost.Prime32.PerCycle {
		return m.cost.NarrowSquaringMargin
	}
	return m.cost.SquaringMargin
}

// footprint is the half basis's tableau, its polynomials and their reversed top terms, the second tableau, and Q.
func (squaring) footprint(m *Model, node *Node) footprint {
	const structure = 8 // the top terms that cancel for a structured word, over the usual number
	const basisCopies, layoutRows, polynomialCopies = 4, 24, 12
	s := newSquare(node)
	order := structure * s.order
	basis := s.rows * s.rows * basisCopies * (s.degree + order + rowPadding)
	tableau := (2*s.pairs + layoutRows) * (s.powers*order + rowPadding)
	own := m.tableauFootprint(&s.half)
	own.scratch += (basis + tableau + polynomialCopies*s.powers*s.degree) * m.bytes
	return own
}
