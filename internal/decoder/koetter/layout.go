package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/tableau"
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
	firstWatch  int
	width       int
	columns     tableau.Columns[E]
	owners      []uint32 // the tail point of each constraint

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
func NewLayout[E lane.Symbol](w *poly.Work[E], frame *poly.Frame[E], shortest, n, s, ell int, watches []Watch[E]) *Layout[E] {
	defer w.Release(w.Mark())
	tail := frame.Points[frame.K:n]
	l := &Layout[E]{frame: frame, s: s, rows: ell + 1, perPoint: s * (s + 1) / 2, bulk: shortest - frame.K}
	l.constraints = len(tail) * l.perPoint
	l.firstWatch = tableau.FirstWatch(w.Field, l.rows, l.constraints)
	l.width = l.firstWatch + len(watches)

	points, carry := scratch.Make[E](l.width), scratch.Make[E](l.width)
	l.owners = make([]uint32, l.constraints)
	for b := range s {
		for i, alpha := range tail {
			at := l.place(i, b)
			fill(points[at:][:s-b], alpha)
			fill(carry[at+1:][:s-b-1], tableau.Carry[E]())
			fill(l.owners[at:][:s-b], uint32(i))
		}
	}
	for i, watch := range watches {
		points[l.firstWatch+i] = watch.X
	}
	l.columns = tableau.NewColumns(w.Field, points, carry, scratch.Make[E])

	l.factors = make([][]E, l.rows)
	for j := ell; j >= 0; j-- {
		l.factors[j] = []E{1}
		if j < s {
			l.factors[j] = scratch.Make[E]((s-j)*frame.K + 1)
			poly.Mul(w, l.factors[j], l.factors[j+1], frame.Vanishing)
		}
	}
	l.plant(w, tail)
	for i, watch := range watches {
		l.seeds[watch.Power][l.firstWatch+i] = w.Horner(l.factors[watch.Power], watch.X)
	}
	return l
}

// plant fills in the constraints' seeds.
func (l *Layout[E]) plant(w *poly.Work[E], tail []E) {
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
		seeds := scratch.Make[E](l.width)
		for b := 0; b < l.s && !w.Cancelled(); b++ {
			for i := range tail {
				for a, at := 0, l.place(i, b); a < l.s-b; a++ {
					seeds[at+a] = w.Mul(binomials[b], t[a][i])
				}
			}
		}
		l.seeds = append(l.seeds, w.Padded(seeds))
		nextBinomials(w.Field, binomials)
	}
}

// nextBinomials takes the start of a row of Pascal's triangle to that of the next.
func nextBinomials[E lane.Symbol](f *lane.Field[E], row []E) {
	for b := len(row) - 1; b > 0; b-- {
		row[b] = f.Add(row[b], row[b-1])
	}
}

// startDegree returns the (1, k−1)-degree of row j before the first tail point.
func (l *Layout[E]) startDegree(j int) int { return len(l.factors[j]) - 1 + j*(l.frame.K-1) }

// A series holds a polynomial's Hasse derivative of order a at point i in [a][i].
type series[E lane.Symbol] [][]E

func oneSeries[E lane.Symbol](w *poly.Work[E], terms, points int) series[E] {
	t := make(series[E], terms)
	for a := range t {
		t[a] = w.Zeros(points)
	}
	w.AddConst(t[0], t[0], 1)
	return t
}

// vanishingSeries expands the product of x−root about each point.
func vanishingSeries[E lane.Symbol](w *poly.Work[E], terms int, roots, points []E) series[E] {
	t, difference := oneSeries(w, terms, len(points)), w.Take(len(points))
	for i := 0; i < len(roots) && !w.Cancelled(); i++ {
		w.AddConst(difference, points, w.Neg(roots[i]))
		for a := terms - 1; a >= 0; a-- {
			w.Product(t[a], t[a], difference)
			if a > 0 {
				w.Sum(t[a], t[a], t[a-1])
			}
		}
	}
	return t
}

func (t series[E]) multiply(w *poly.Work[E], v series[E]) {
	defer w.Release(w.Mark())
	term := w.Take(len(t[0]))
	for a := len(t) - 1; a >= 0 && !w.Cancelled(); a-- {
		w.Product(t[a], t[a], v[0])
		for i := range a {
			w.Product(term, t[i], v[a-i])
			w.Sum(t[a], t[a], term)
		}
	}
}
