package engine

import (
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
)

// derivative is the [rootMethod] for Q(x, Y0, Y1), where Y0 stands for f and Y1 for its derivative f′. Each low row has
// Q(x, f, f′) = 0 for every solution f. So f is a root in Y0 of a low row without Y1, and of the resultant in Y1 of any
// two low rows. A word with algebraic structure can make all those resultants zero, and then needs another method.
// docs/internals/derivative.md has the mathematics.
type derivative[E lane.Symbol] struct {
	node    *plan.Node
	program *program[E]
}

const (
	// probedRows leave three resultants, which by chance hardly ever share a root.
	probedRows = 4
	// mixtures is the number of random sums of the other low rows that the least row is paired with, in turn. Over a
	// tiny field, such a sum can share a factor with it by chance.
	mixtures = 3
)

func (c *compiler[E]) Derivative(node *plan.Node) {
	c.solvers[node] = newInterpolation(c.work, c.geometry, node, derivative[E]{node: node, program: c.program})
}

func (d derivative[E]) trivariate(q poly.Bivariate[E]) roots.Trivariate[E] {
	return roots.Trivariate[E]{Bivariate: q, RowsEach: d.node.Ell + 1}
}

// probe returns the gcd of the resultants of the least row with the next few, at one value of x.
func (d derivative[E]) probe(j *job[E], low, first int) (common []E) {
	w := &j.work
	row := func(i int) roots.Trivariate[E] {
		cells := j.sweep.basis.Watched(i)[first:]
		return d.trivariate(poly.Bivariate[E]{Cells: cells, Rows: d.node.Coefficients(), Width: 1, Stride: 1})
	}
	for i := 0; i < min(low, probedRows) && len(common) != 1; i++ {
		inY0 := row(i).Part(0)
		switch {
		case row(i).Degree() == 0:
		case i > 0:
			inY0 = roots.Resultant(w, row(0), row(i), 1)
		default:
			continue
		}
		values := w.Take(inY0.Rows)
		for b := range values {
			values[b] = inY0.Row(b)[0]
		}
		common = poly.GCD(w, common, values)
	}
	return common
}

func (d derivative[E]) candidates(j *job[E], y []E, stop plan.Stop, low []koetter.Row) []E {
	w, k, finder := &j.work, d.node.K, j.code.rootFinder(&j.work)
	least := d.trivariate(j.sweep.basis.Polynomial(w, low[0], low[0].Degree+1))
	if least.Degree() == 0 {
		truncated := func(terms int) poly.Bivariate[E] { return least.Part(0).Truncated(w, terms) }
		return finder.Candidates(w, k, d.node.S*least.RowsEach, low[0].Degree, truncated)
	}
	others, factors := low[1:], w.Take(len(low))
	for attempt := range min(len(others), mixtures) {
		mark := w.Mark()
		for i := range others {
			factors[i] = w.Scattered(uint64(attempt*len(others) + i))
		}
		other := d.trivariate(j.sweep.basis.Mixture(w, others, factors))
		if found, ok := finder.CommonCandidates(w, k, other.Bivariate.Width-1, least, other); ok {
			return found
		}
		w.Release(mark)
	}
	d.fallBack(j, y, stop)
	return nil
}

// fallBack solves one prefix by another method. It keeps none of that method's tables, as few words need them. That
// method uses the job's sweep too, so this one's is set aside for the shorter prefixes that may follow.
func (d derivative[E]) fallBack(j *job[E], y []E, stop plan.Stop) {
	if j.stopped() || j.solveByCurves(d.program.geometry, y, d.node.K, stop.T) {
		return
	}
	node, err := d.program.plan.Fallback(d.node, stop)
	if err != nil {
		j.refusal = err
		return
	}
	aside := j.sweep
	j.sweep = sweep[E]{}
	if other := d.program.compile(&j.work, node); !j.stopped() {
		other.solve(j, y)
	}
	j.sweep = aside
}
