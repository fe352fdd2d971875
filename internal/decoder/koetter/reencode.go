package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// This file lets a [Plain] take its first points without a step, by Kötter and Vardy's re-encoding.
//
// Take up to k points (α_i, β_i) with different α_i, the head, and let c be the polynomial of least degree through
// them. The substitution y → y + c(x) moves every point (α, β) to (α, β − c(α)), and so the head to y = 0. It keeps
// each polynomial's leading term, because c has a degree of at most k−1. So it takes the least polynomial of the
// given points to the least polynomial of the moved ones.
//
// At (α_i, 0) the multiplicity m_i asks only that (x−α_i)^(m_i−j) divide the coefficient of y^j. So the basis for the
// head is known:
//
//	V_j(x)·y^j,  with  V_j = Π (x−α_i)^max(0, m_i−j).

// A reencoding is that substitution and that basis. It is immutable.
type reencoding[E lane.Symbol] struct {
	minusC  []E
	factors [][]E // V_j, up to the last one that is not 1
}

// reencode takes in a head, whose multiplicities are positive and do not rise. The basis must have no points yet.
// From then on, the multiplicities in one Add must not rise either, and no point may be infinite.
// If w is cancelled, the basis must be Reset.
func (p *Plain[E]) reencode(w *lane.Work[E], head []Point[E]) {
	rows := len(p.steps.leads)
	r := &reencoding[E]{minusC: minusInterpolant(w, head), factors: headFactors(w, head, rows)}
	p.reencoding = r
	p.steps.setDegrees(rows, func(j int) int {
		if j < len(r.factors) {
			return j*p.weight + len(r.factors[j]) - 1
		}
		return j * p.weight
	})
}

// minusInterpolant returns −c. On two rows, with multiplicity 1 and k = len(head), the least polynomial is y − c.
func minusInterpolant[E lane.Symbol](w *lane.Work[E], head []Point[E]) []E {
	defer w.Release(w.Mark())
	simple := make([]Point[E], len(head))
	for i, point := range head {
		simple[i] = Point[E]{X: point.X, Y: point.Y, Multiplicity: 1}
	}
	var lagrange Plain[E]
	lagrange.Reset(len(head), 2)
	if !lagrange.Add(w, simple) {
		return nil
	}
	return scratch.Clone(poly.Trim(lagrange.Least(w).Row(0)))
}

// headFactors returns the V_j for j < rows. Each is V_(j+1) times the product of x−α_i over the points with m_i > j.
func headFactors[E lane.Symbol](w *lane.Work[E], head []Point[E], rows int) [][]E {
	defer w.Release(w.Mark())
	factors := make([][]E, min(rows, head[0].Multiplicity))
	factor, vanishing, roots := []E{w.One}, []E(nil), w.Take(len(head))[:0]
	for j := head[0].Multiplicity - 1; j >= 0 && !w.Cancelled(); j-- {
		for len(roots) < len(head) && head[len(roots)].Multiplicity > j {
			roots = append(roots, head[len(roots)].X)
		}
		if len(vanishing) <= len(roots) {
			vanishing = scratch.Make[E](len(roots) + 1)
			poly.FromRoots(w, vanishing, roots)
		}
		product := scratch.Make[E](len(factor) + len(roots))
		poly.Mul(w, product, vanishing, factor)
		factor = product
		if j < rows {
			factors[j] = factor
		}
	}
	return factors
}

// abscissas is the different X of some points, in the order in which they first appear.
type abscissas[E lane.Symbol] struct {
	evaluator *poly.Evaluator[E]
	index     []uint32 // of each point's X among them
}

func newAbscissas[E lane.Symbol](w *lane.Work[E], points []Point[E]) abscissas[E] {
	different, index := w.Zeros(len(points))[:0], w.TakeCounts(len(points))
	known := make(map[E]uint32, len(points))
	for i, point := range points {
		at, repeated := known[point.X]
		if !repeated {
			at = uint32(len(different))
			known[point.X] = at
			different = append(different, point.X)
		}
		index[i] = at
	}
	return abscissas[E]{evaluator: poly.NewEvaluator(different), index: index}
}

// seedReencoded is [Plain.seed] for the moved points and the rows V_j·y^j. It changes the points' Y.
func (p *Plain[E]) seedReencoded(w *lane.Work[E], points []Point[E]) (constraints int) {
	xs := newAbscissas(w, points)
	values := w.Zeros(len(xs.evaluator.Points))
	xs.evaluator.Evaluate(w, values, 0, p.reencoding.minusC)
	for i := 0; i < len(points) && !w.Cancelled(); i++ {
		points[i].Y = w.Add(points[i].Y, values[xs.index[i]])
	}
	constraints, starts := p.seed(w, points)
	for j, factor := range p.reencoding.factors {
		// The row of y^j has no derivative in y of an order above j.
		multiplySeeds(w, p.steps.tableau.Row(j), factor, points, xs, starts[1:min(j+2, len(starts))])
	}
	return constraints
}

// multiplySeeds takes the discrepancies of y^j to those of factor·y^j. Each jet of y^j is some d and then zeros,
// and becomes d times the factor's Hasse derivatives at the jet's point. starts has the first column of each
// order in y.
func multiplySeeds[E lane.Symbol](
	w *lane.Work[E], row, factor []E, points []Point[E], xs abscissas[E], starts []uint32,
) {
	defer w.Release(w.Mark())
	seeds, values, derivatives := w.Copy(row), w.Zeros(len(points)), newDerivatives(w, factor)
	for a := range factor {
		needed := 0 // abscissas, which come first as their multiplicities are the highest
		for i := 0; i < len(points) && points[i].Multiplicity > a; i++ {
			needed = max(needed, int(xs.index[i])+1)
		}
		if needed == 0 {
			return
		}
		xs.evaluator.Evaluate(w, values[:needed], 0, derivatives.next(w))
		if w.Cancelled() {
			return
		}
		for b, start := range starts {
			jet := int(start)
			for i := 0; i < len(points) && points[i].Multiplicity > a+b; i++ {
				row[jet+a] = w.Mul(seeds[jet], values[xs.index[i]])
				jet += points[i].Multiplicity - b
			}
		}
	}
}

// polynomial returns Q = Σ u_j·V_j·(y−c)^j, which has a (1, k−1)-degree below terms, in w's memory.
func (r *reencoding[E]) polynomial(w *lane.Work[E], u poly.Bivariate[E], terms int) poly.Bivariate[E] {
	q, top := poly.NewBivariate(w, u.Rows, terms), 0
	addProduct := func(j int, a, b []E) {
		if a = poly.Trim(a); len(a) > 0 && len(b) > 0 && !w.Cancelled() {
			poly.AddProduct(w, q.Row(j)[:min(terms, len(a)+len(b)-1)], 0, a, b)
		}
	}
	for j := range u.Rows {
		own := poly.Trim(u.Row(j))
		if len(own) > 0 {
			top = j
		}
		if j < len(r.factors) {
			addProduct(j, own, r.factors[j])
		} else {
			copy(q.Row(j), own)
		}
	}
	// Horner's rule, once for each coefficient, substitutes y−c for y.
	for done := 0; done < top && !w.Cancelled(); done++ {
		for j := top - 1; j >= done; j-- {
			addProduct(j, q.Row(j+1), r.minusC)
		}
	}
	return q
}
