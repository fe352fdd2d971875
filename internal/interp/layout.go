// Package interp is Kötter's interpolation, a point at a time, after re-encoding.
//
// A re-encoded word is zero on the k points of a frame's head, where V
// vanishes. The polynomials Q(x,y) of y-degree at most ℓ with multiplicity s
// there are the combinations, over F[x], of
//
//	V^max(0, s−j)·y^j,  j = 0..ℓ,
//
// so interpolation starts from those rows and visits the tail alone, in the
// coordinates (x, z = y/V).
//
// A row never holds coefficients. It holds its discrepancies at all the
// constraints to come, so that a step is one kernel call on a shrinking matrix.
// Steps are recorded, and the one row that is wanted in the end is recovered by
// replaying them backwards, at the cost of one more row, for any prefix.
//
// The invariant: after m points the rows are a Gröbner basis, for the
// (1, k−1)-degree, of the polynomials with multiplicity s at those points.
package interp

import (
	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A Watch asks to follow the coefficient of y^Power in every row, evaluated at X.
type Watch[E lane.Symbol] struct {
	X     E
	Power int
}

// A Layout holds all that an interpolation problem has apart from the word. It is immutable.
//
// Its columns are the constraints, and then the watches. The constraints are the Hasse
// derivatives of order b in z and a in x at each tail point, for a+b < s. Any sequence
// will do in which a runs fastest, for then the rows span a module over F[x] after every step.
//
// Points whose own bases nobody wants go in bulk, the highest b first. The rows below
// b have no discrepancy there, and sit out the longest steps. The other points follow one by one.
type Layout[E lane.Symbol] struct {
	frame       *poly.Frame[E]
	s, rows     int
	perPoint    int // s(s+1)/2
	bulk        int // points
	constraints int
	width       int // constraints and watches
	columns     *lane.Columns[E]
	owners      []uint16 // the tail point of each constraint

	// Divided by V^s, row j starts as T_j(x)·z^j with T_j = V^max(0, j−s). Its
	// discrepancy is z^(j−b) times seeds[j], which is C(j,b)·T_j^[a](α).
	seeds [][]E
	// factors[j] is V^max(0, s−j).
	factors [][]E
}

// place returns the first of the s−b columns of order b at tail point i.
func (l *Layout[E]) place(i, b int) int {
	higher := (l.s - b) * (l.s - b - 1) >> 1
	if i < l.bulk {
		return higher*l.bulk + i*(l.s-b)
	}
	return i*l.perPoint + higher
}

// NewLayout prepares for multiplicity s and y-degree ell ≥ s, on a frame's prefixes
// from the shortest up to n points.
func NewLayout[E lane.Symbol](w *lane.Work[E], frame *poly.Frame[E], shortest, n, s, ell int, watches []Watch[E]) *Layout[E] {
	defer w.Release(w.Mark())
	tail := frame.Points[frame.K:n]
	l := &Layout[E]{frame: frame, s: s, rows: ell + 1, perPoint: s * (s + 1) / 2, bulk: shortest - frame.K}
	l.constraints = len(tail) * l.perPoint
	l.width = l.constraints + len(watches)

	points, orders := make([]E, l.width), make([]int, l.width)
	l.owners = make([]uint16, l.constraints)
	for b := range s {
		for i, alpha := range tail {
			for a, at := 0, l.place(i, b); a < s-b; a++ {
				points[at+a], orders[at+a], l.owners[at+a] = alpha, a, uint16(i)
			}
		}
	}
	for i, watch := range watches {
		points[l.constraints+i] = watch.X
	}
	l.columns = w.NewColumns(points, orders)

	l.factors = make([][]E, l.rows)
	for j := ell; j >= 0; j-- {
		if l.factors[j] = []E{1}; j < s {
			l.factors[j] = lane.Make[E]((s-j)*frame.K + 1)
			poly.Mul(w, l.factors[j], l.factors[j+1], frame.Vanishing)
		}
	}
	l.plant(w, tail)
	for i, watch := range watches {
		l.seeds[watch.Power][l.constraints+i] = w.Horner(l.factors[watch.Power], watch.X)
	}
	return l
}

// plant fills in the constraints' seeds.
func (l *Layout[E]) plant(w *lane.Work[E], tail []E) {
	t := oneSeries(w, l.s, len(tail))
	var v series[E]
	if l.rows > l.s+1 {
		v = vanishingSeries(w, l.s, l.frame.Points[:l.frame.K], tail)
	}
	binomials := make([]E, l.s) // row j of Pascal's triangle
	binomials[0] = 1
	for j := range l.rows {
		if j > l.s {
			t.multiply(w, v)
		}
		seeds := lane.Make[E](l.width)
		for b := 0; b < l.s && !w.Cancelled(); b++ {
			for i := range tail {
				for a, at := 0, l.place(i, b); a < l.s-b; a++ {
					seeds[at+a] = w.Mul(binomials[b], t[a][i])
				}
			}
		}
		l.seeds = append(l.seeds, w.Padded(seeds))
		for b := l.s - 1; b > 0; b-- {
			binomials[b] = w.Add(binomials[b], binomials[b-1])
		}
	}
}

// startDegree returns the (1, k−1)-degree of row j before the first tail point.
func (l *Layout[E]) startDegree(j int) int { return len(l.factors[j]) - 1 + j*(l.frame.K-1) }

// A series holds a polynomial's Hasse derivative of order a at point i in [a][i].
type series[E lane.Symbol] [][]E

func oneSeries[E lane.Symbol](w *lane.Work[E], terms, points int) series[E] {
	t := make(series[E], terms)
	for a := range t {
		t[a] = w.Zeros(points)
	}
	w.AddConst(t[0], t[0], 1)
	return t
}

// vanishingSeries expands the product of x−root about each point.
func vanishingSeries[E lane.Symbol](w *lane.Work[E], terms int, roots, points []E) series[E] {
	t, difference := oneSeries(w, terms, len(points)), w.Take(len(points))
	for i := 0; i < len(roots) && !w.Cancelled(); i++ {
		w.AddConst(difference, points, w.Neg(roots[i]))
		for a := terms - 1; a >= 0; a-- {
			if w.Product(t[a], t[a], difference); a > 0 {
				w.MulAdd(t[a], t[a-1], 1)
			}
		}
	}
	return t
}

func (t series[E]) multiply(w *lane.Work[E], v series[E]) {
	defer w.Release(w.Mark())
	term := w.Take(len(t[0]))
	for a := len(t) - 1; a >= 0 && !w.Cancelled(); a-- {
		w.Product(t[a], t[a], v[0])
		for i := range a {
			w.Product(term, t[i], v[a-i])
			w.MulAdd(t[a], term, 1)
		}
	}
}
