package plan

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans interpolation with one hidden derivative, and what a word gets if that does not pin its list down.

const (
	// lowRowsWanted is the surplus of monomials over constraints. An ordinary word then has as many rows of degree
	// below s·t: two for the roots, and a third so that one probe can tell that there are none.
	lowRowsWanted = 3
	// derivativeProbes is the values of x at which those rows are tested for a common root.
	derivativeProbes = 2
	// maxRetries bounds the higher multiplicities that one word gets.
	maxRetries = 3
)

// Derivative interpolates Q(x, Y0, Y1), where Y0 stands for a solution f and Y1 for f′. The solutions are roots of the
// resultant in Y1 of two such Q. docs/internals/derivative.md has the mathematics.
var Derivative leafMethod = derivative{}

type derivative struct{}

func (derivative) String() string                           { return "interpolation with a hidden derivative" }
func (derivative) footprint(m *Model, node *Node) footprint { return m.tableauFootprint(node) }

func (derivative) traits() traits {
	return traits{varies: true, cheapensRadii: true, appetite: manyRows}
}

func (derivative) Compile(c Compiler, node *Node) {
	c.(interface{ Derivative(*Node) }).Derivative(node)
}

func (d derivative) describe(node *Node) string {
	return fmt.Sprintf("%v of degree %d, multiplicity %d and %d rows%s",
		d, node.M, node.S, node.Rows(), describeTableau(node))
}

// weigh takes long, as there are many shapes. So it waits for the second pass of [Planner.treeWithDerivatives].
func (derivative) weigh(p *Planner, best *Node, inner bool) {
	if p.inDerivativePass {
		*best = p.orDerivative(*best, inner)
	}
}

// mayGainByDerivative reports whether the method is worth weighing against other work.
func (p *Planner) mayGainByDerivative(work float64) bool {
	return work >= p.WorkIn(p.cost.DerivativeFrom) && slices.Contains(p.leaves, Derivative)
}

// shapeSurplus returns the monomials of degree below s·t, less the constraints of n points.
func shapeSurplus(n, k, t int, s koetter.Shape) int64 {
	surplus, weight := -int64(n)*int64(s.PerPoint()), int64(k-1)
	for c := range s.M + 1 {
		if room := int64(s.S)*int64(t) - int64(c)*(weight-1); room > 0 {
			powers := 1 + min(int64(s.Ell-c), (room-1)/weight)
			surplus += powers*room - weight*powers*(powers-1)/2
		}
	}
	return surplus
}

// LeastShape returns, for k ≥ 2, the shape of multiplicity s and of degree m in Y1 with the fewest rows, among those
// whose monomials outnumber the stop's constraints by lowRowsWanted.
func LeastShape(stop Stop, k, s, m int) (shape koetter.Shape, ok bool) {
	serves := func(ell int) bool {
		return shapeSurplus(stop.N, k, stop.T, koetter.Shape{S: s, Ell: ell, M: m}) >= lowRowsWanted
	}
	least, most := s+m-1, s+m+s*stop.T/(k-1)
	if !serves(most) {
		return shape, false
	}
	ell := least + sort.Search(most-least, func(more int) bool { return serves(least + more) })
	return koetter.Shape{S: s, Ell: ell, M: m}, true
}

// derivativeElimination is the work of such an interpolation, up to the low rows.
func (m *Model) derivativeElimination(n, k int, s koetter.Shape) float64 {
	c := float64(n-k) * float64(s.PerPoint())
	return m.elimination(n, k, c, float64(s.Rows()), m.stagedShare(s, n-k),
		derivativeProbes*s.Coefficients())
}

// derivativeExtraction is the work to recover two rows, and to find the roots of their resultant.
func (m *Model) derivativeExtraction(n, k int, s koetter.Shape) float64 {
	c, rows := float64(n-k)*float64(s.PerPoint()), float64(s.Rows())
	replays := 2 * (c*(c+m.replaySteps(rows)) + rows*float64(s.M+1)*math.Pow(float64(s.S*k), 2)/2)
	degree := float64(2 * s.M * s.Ell)
	roots := float64(k) * degree * (float64(n) + m.Overhead(m.cost.RootRow))
	return math.Floor(replays) + m.resultant(s, k+int(m.cost.ResultantTerms)) + roots
}

// resultant is the work of a resultant in Y1, to so many terms in x: the products in Bézout's matrix, and its minors.
func (m *Model) resultant(s koetter.Shape, terms int) float64 {
	product := func(a, b int) float64 {
		a, b = a*(2*terms-1), b*(2*terms-1)
		return m.OrByTransforms(a+b, float64(a)*float64(b)) + m.Overhead(m.cost.ResultantProduct)
	}
	work := float64(s.M*(s.M+1)) * product(s.Ell, s.Ell)
	for size := 2; size <= s.M; size++ {
		work += Binomial(s.M, size) * float64(size) * product(2*s.Ell, 2*(size-1)*s.Ell)
	}
	return work
}

// derivativeProbe is the work to rule one prefix out: two resultants, and Euclid's algorithm on them.
func (m *Model) derivativeProbe(s koetter.Shape) float64 {
	degree := float64(2 * s.M * s.Ell)
	return 2*m.resultant(s, 1) + degree*(3*degree+m.Overhead(m.cost.EuclidStep+m.Inverse))
}

// resultantSymbols is the memory of a whole resultant, which only a root of high multiplicity needs.
func resultantSymbols(node *Node) float64 {
	if node.M == 0 {
		return 0
	}
	whole := float64(2*node.M*node.Ell) * float64(2*node.M*node.S) * float64(node.T)
	return whole * float64(1<<node.M+node.M+rootCopies) // the minors, a row of the matrix, and the search for roots
}

// derivativeNode returns the node for a shape. An inner leaf, one among many, seldom has a solution.
func (p Planner) derivativeNode(stop Stop, k int, shape koetter.Shape, inner bool) Node {
	node := Node{Stop: stop, K: k, Method: Derivative, Shape: shape, Probes: derivativeProbes}
	extraction := p.derivativeExtraction(stop.N, k, shape)
	if inner {
		extraction = math.Floor(extraction / min(float64(p.q/2), p.cost.InnerDerivativeExtraction))
	}
	work := p.derivativeElimination(stop.N, k, shape) + p.derivativeProbe(shape) + extraction
	node.Work = math.Floor(p.cost.DerivativeMargin * work)
	if !p.tableauFootprint(&node).fits() {
		node.Work = math.Inf(1)
	}
	return node
}

// orDerivative returns the cheapest Derivative node for a leaf's problem, unless the leaf is cheaper.
func (p Planner) orDerivative(leaf Node, inner bool) Node { return p.orDerivativeFrom(leaf, 2, inner) }

// orDerivativeFrom tries each degree in Y1, with the least multiplicity from the given one on that serves.
func (p Planner) orDerivativeFrom(best Node, multiplicity int, inner bool) Node {
	if !best.pastUnique() {
		return best
	}
	for m := 1; m <= roots.MaxDegree; m++ {
		for s := multiplicity; s <= maxLeafMultiplicity; s++ {
			smallest := koetter.Shape{S: s, Ell: s + m - 1, M: m}
			if p.derivativeElimination(best.N, best.K, smallest) > min(best.Work, maxMaxWork) {
				break
			}
			if shape, ok := LeastShape(best.Stop, best.K, s, m); ok {
				if node := p.derivativeNode(best.Stop, best.K, shape, inner); node.Work < best.Work {
					best = node
				}
				break
			}
		}
	}
	return best
}

// treeWithDerivatives improves on a leaf in two passes: by splits over the other methods alone, and then over all.
func (p Planner) treeWithDerivatives(leaf Node, bound float64) Node {
	withDerivative := p.orDerivative(leaf, false)
	best := p.splitIfCheaper(leaf, min(bound, withDerivative.Work))
	if withDerivative.Work < best.Work {
		best = withDerivative
	}
	if !p.mayGainByDerivative(best.Work) {
		return best
	}
	p.inDerivativePass, p.problems = true, p.derivativeProblems
	return p.splitIfCheaper(best, bound)
}

// fallback plans a prefix anew, for a word on which all resultants of a Derivative node were zero. It takes the cheaper
// of a higher multiplicity and the methods that never fail. Each try has the whole work limit.
func (p Planner) fallback(failed *Node, stop Stop) (*Node, error) {
	p = p.except(Derivative).fresh()
	p.K = failed.K
	fits := func(node *Node) bool { return p.fits(p.assemble(1, node)) }
	higher := p.orDerivativeFrom(unsolved(stop, p.K), failed.S+1, false)
	higher.retries = failed.retries + 1
	if higher.retries > maxRetries || !fits(&higher) {
		higher.Work = math.Inf(1)
	}
	// The higher multiplicity may fail too, so it must be much the cheaper.
	bound := p.cost.HigherMultiplicityMargin * higher.Work
	switch sure := p.tree(stop.N, stop.T, min(p.MaxWork, bound)); {
	case sure.Work <= bound && fits(sure):
		return sure, nil
	case !math.IsInf(higher.Work, 1):
		return &higher, nil
	}
	return nil, fmt.Errorf("%w: this word has so much algebraic structure that no method within the limits pins "+
		"its list down; use a smaller radius, or a higher work limit", limit.ErrLimit)
}
