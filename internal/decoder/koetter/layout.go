package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// A Watch asks to follow one of Q's [Shape.Coefficients] in every row, evaluated at X.
type Watch[E lane.Symbol] struct {
	X           E
	Coefficient int
}

// A Layout holds all that the interpolation of a re-encoded word has apart from the word. It is immutable.
//
// A re-encoded word is zero on the k points of a frame's head. So the basis for the head does not depend
// on the word, and each of its rows has one degree d in Y0 and Y1. Those are the starting rows.
//
// The columns are the constraints at the tail's points, and then the watches. A row of degree d has no
// discrepancy in a band above d. Where nobody wants the basis after each point, we therefore take the highest
// band of all points first: the early steps are the longest, and in them we can skip the rows of low degree.
// Those points are the bulk. The others follow one by one.
type Layout[E lane.Symbol] struct {
	frame *poly.Frame[E]
	shape Shape

	bulk        int   // points
	above       []int // by band: the constraints at one point in the higher bands
	perPoint    int
	constraints int
	firstWatch  int
	width       int
	columns     tableau.Columns[E]
	owners      []uint32 // the tail point of each constraint

	rows []startingRow[E] // by rising d
}

// A startingRow is a row of the head's basis.
type startingRow[E lane.Symbol] struct {
	d       int
	degree  int   // under the weights 1, k−1 and k−2
	factors [][]E // by c: its coefficient of Y0^(d−c)·Y1^c
	// In the band of degree e, its discrepancies are z^(d−e) times these, where z is the point's value over V.
	seeds []E
}

// bandWidth returns the constraints of a band at one point.
func (l *Layout[E]) bandWidth(d int) int {
	if d == 0 {
		return l.perPoint - l.above[0]
	}
	return l.above[d-1] - l.above[d]
}

// place returns the first column of a band at tail point i.
func (l *Layout[E]) place(i, d int) int {
	if i < l.bulk {
		return l.above[d]*l.bulk + i*l.bandWidth(d)
	}
	return i*l.perPoint + l.above[d]
}

// NewLayout prepares for a frame's prefixes from the shortest up to n points.
func NewLayout[E lane.Symbol](
	w *lane.Work[E], frame *poly.Frame[E], shortest, n int, shape Shape, watches []Watch[E],
) *Layout[E] {
	defer w.Release(w.Mark())
	tail := frame.Points[frame.K:n]
	l := &Layout[E]{frame: frame, shape: shape, bulk: shortest - frame.K, above: make([]int, shape.bands())}
	for d := shape.bands() - 1; d >= 0; d-- {
		l.above[d] = l.perPoint
		for _, terms := range shape.blocks(d) {
			l.perPoint += terms
		}
	}
	l.constraints = len(tail) * l.perPoint
	l.firstWatch = tableau.FirstWatch(w.Field, shape.Rows(), l.constraints)
	l.width = l.firstWatch + len(watches)
	l.layColumns(w, tail, watches)
	if shape.M == 0 {
		l.startFromPowers(w, tail)
	} else {
		l.startFromHead(w, tail)
	}
	for _, row := range l.rows {
		for i, watch := range watches {
			for c, factor := range row.factors {
				if watch.Coefficient == shape.coefficient(row.d-c, c) {
					row.seeds[l.firstWatch+i] = w.Horner(factor, watch.X)
				}
			}
		}
	}
	return l
}

func (l *Layout[E]) layColumns(w *lane.Work[E], tail []E, watches []Watch[E]) {
	laid := newBlocks(l.width, scratch.Make[E])
	l.owners = make([]uint32, l.constraints)
	for d := range l.shape.bands() {
		for i, alpha := range tail {
			at := l.place(i, d)
			fill(l.owners[at:][:l.bandWidth(d)], uint32(i))
			for _, terms := range l.shape.blocks(d) {
				laid.put(at, alpha, terms)
				at += terms
			}
		}
	}
	for i, watch := range watches {
		laid.put(l.firstWatch+i, watch.X, 1)
	}
	l.columns = laid.columns(w, scratch.Make[E])
}

// nextBinomials takes the start of a row of Pascal's triangle to that of the next.
func nextBinomials[E lane.Symbol](f *lane.Field[E], row []E) {
	for b := len(row) - 1; b > 0; b-- {
		row[b] = f.Add(row[b], row[b-1])
	}
}
