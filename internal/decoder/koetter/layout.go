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
// Those points are the bulk. The others follow one by one. An interpolation in stages has no bulk.
type Layout[E lane.Symbol] struct {
	frame *poly.Frame[E]
	tail  []E
	shape Shape

	bulk        int   // points
	above       []int // by band: the constraints at one point in the higher bands
	perPoint    int
	constraints int
	firstWatch  int
	width       int
	owners      []uint32 // the tail point of each constraint

	staging    staging
	stages     []tableau.Columns[E]
	stageWidth int // the constraints of a stage
	stageWatch int // the column of its first watch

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
	return newLayout(w, frame, shortest, n, shape, watches, newStaging(w.Field, shape, n-frame.K))
}

func newLayout[E lane.Symbol](
	w *lane.Work[E], frame *poly.Frame[E], shortest, n int, shape Shape, watches []Watch[E], cut staging,
) *Layout[E] {
	defer w.Release(w.Mark())
	tail := frame.Points[frame.K:n]
	l := &Layout[E]{frame: frame, shape: shape, staging: cut, tail: tail, above: make([]int, shape.bands())}
	for d := shape.bands() - 1; d >= 0; d-- {
		l.above[d] = l.perPoint
		for _, terms := range shape.blocks(d) {
			l.perPoint += terms
		}
	}
	l.constraints = len(tail) * l.perPoint
	l.firstWatch = tableau.FirstWatch(w.Field, shape.Rows(), l.constraints)
	l.width = l.firstWatch + len(watches)
	l.layStages(w, shortest-frame.K, watches)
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

func (l *Layout[E]) layStages(w *lane.Work[E], bulk int, watches []Watch[E]) {
	if l.staging.points == 0 || l.staging.points >= len(l.tail) {
		l.bulk, l.staging.points = bulk, len(l.tail)
	}
	l.stageWidth = l.staging.points * l.perPoint
	l.stageWatch = tableau.FirstWatch(w.Field, l.shape.Rows(), l.stageWidth)
	for rest := l.tail; len(rest) > 0 || len(l.stages) == 0; {
		points := rest[:min(len(rest), l.staging.points)]
		l.stages, rest = append(l.stages, l.columns(w, points, watches)), rest[len(points):]
	}
	l.owners = make([]uint32, l.constraints)
	for d := range l.shape.bands() {
		for i := range l.tail {
			fill(l.owners[l.place(i, d):][:l.bandWidth(d)], uint32(i))
		}
	}
}

// columns lays out those of a stage.
func (l *Layout[E]) columns(w *lane.Work[E], points []E, watches []Watch[E]) tableau.Columns[E] {
	laid := newBlocks(l.stageWatch+len(watches), scratch.Make[E])
	for d := range l.shape.bands() {
		for i, alpha := range points {
			at := l.place(i, d)
			for _, terms := range l.shape.blocks(d) {
				laid.put(at, alpha, terms)
				at += terms
			}
		}
	}
	for i, watch := range watches {
		laid.put(l.stageWatch+i, watch.X, 1)
	}
	return laid.columns(w, scratch.Make[E])
}

// nextBinomials takes the start of a row of Pascal's triangle to that of the next.
func nextBinomials[E lane.Symbol](f *lane.Field[E], row []E) {
	for b := len(row) - 1; b > 0; b-- {
		row[b] = f.Add(row[b], row[b-1])
	}
}
