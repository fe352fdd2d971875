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
// It changes the head. If w is cancelled, the basis must be Reset.
func (p *Plain[E]) reencode(w *lane.Work[E], head []Point[E]) {
	k, rows := p.weight+1, len(p.steps.leads)
	r := &reencoding[E]{factors: headFactors(w, head, rows)}
	r.minusC = p.minusInterpolant(w, head)
	p.Reset(k, rows)
	p.reencoding = r
	p.steps.setDegrees(rows, func(j int) int {
		if j < len(r.factors) {
			return j*p.weight + len(r.factors[j]) - 1
		}
		return j * p.weight
	})
}

// minusInterpolant returns −c. On two rows, with multiplicity 1 and k = len(head), the least polynomial is y − c. It
// uses p for that, and sets the head's multiplicities to 1.
func (p *Plain[E]) minusInterpolant(w *lane.Work[E], head []Point[E]) []E {
	defer w.Release(w.Mark())
	for i := range head {
		head[i].Multiplicity = 1
	}
	p.Reset(len(head), 2)
	if !p.Add(w, head) {
		return nil
	}
	return scratch.Clone(poly.Trim(p.Least(w).Row(0)))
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

// seedReencoded is [Plain.seed] for the moved points and the rows V_j·y^j. It changes the points' Y.
func (p *Plain[E]) seedReencoded(w *lane.Work[E], points []Point[E]) (constraints int) {
	xs, values := w.Zeros(len(points)), w.Zeros(len(points))
	for i, point := range points {
		xs[i] = point.X
	}
	poly.Values(w, values, xs, p.reencoding.minusC)
	for i, minusC := range values {
		points[i].Y = w.Add(points[i].Y, minusC)
	}
	constraints, starts := p.seed(w, points)
	for j, factor := range p.reencoding.factors {
		// The row of y^j has no derivative in y of an order above j.
		multiplySeeds(w, p.steps.tableau.Row(j), factor, points, xs, starts[1:min(j+2, len(starts))])
	}
	return constraints
}

// multiplySeeds takes the discrepancies of y^j to those of factor·y^j. Each jet of y^j is some d and then zeros,
// and becomes d times the factor's Hasse derivatives at the jet's point. xs has the points' X, and starts the first
// column of each order in y.
func multiplySeeds[E lane.Symbol](w *lane.Work[E], row, factor []E, points []Point[E], xs []E, starts []uint32) {
	defer w.Release(w.Mark())
	seeds, values, derivatives := w.Copy(row), w.Zeros(len(points)), newDerivatives(w, factor)
	for a := 0; a < len(factor) && !w.Cancelled(); a++ {
		for len(points) > 0 && points[len(points)-1].Multiplicity <= a {
			points = points[:len(points)-1]
		}
		if len(points) == 0 {
			return
		}
		poly.Values(w, values[:len(points)], xs, derivatives.next(w))
		for b, start := range starts {
			jet := int(start)
			for i := 0; i < len(points) && points[i].Multiplicity > a+b; i++ {
				row[jet+a] = w.Mul(seeds[jet], values[i])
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
