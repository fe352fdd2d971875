package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// A Watch is a column that is no constraint. It follows the value at X of one of the [Shape.Coefficients] of each row.
type Watch[E lane.Symbol] struct {
	X           E
	Coefficient int
}

// A Layout holds all that the interpolation of a re-encoded word has apart from the word. It is immutable.
//
// The frame parts the points into a head of k, on which V vanishes, and a tail. A re-encoded word is 0 on the head,
// and z·V on the tail. So the basis for the head does not depend on the word, and it supplies the starting rows. Each
// of those is homogeneous in Y0 and Y1, of some degree d.
//
// The columns are the constraints at the tail's points, and then the watches. A row of degree d has no discrepancy
// in a band above d. So we would take the highest band at all points first, to skip the rows of low degree in the
// longest steps. But a caller may want the basis after each of the last points. So only the first points, the bulk,
// are taken that way, and the others one by one. With three bands, and the points p and q in the bulk:
//
//	| p₂ q₂ | p₁ q₁ | p₀ q₀ | r₂ r₁ r₀ | s₂ s₁ s₀ | watches |
//
// An interpolation in stages has no bulk.
type Layout[E lane.Symbol] struct {
	frame *poly.Frame[E]
	tail  []E
	shape Shape

	bulk        int      // points
	above       []int    // by band: the number of constraints at one point in the higher bands
	perPoint    int      // constraints
	constraints int      // at all points of the tail
	firstWatch  int      // the column of the first watch, in a row of seeds
	width       int      // of such a row
	owners      []uint32 // by constraint: the index of its point in the tail

	staging    staging
	stages     []tableau.Columns[E] // the columns of each stage's tableau; most often there is one
	stageWidth int                  // the constraints of a full stage
	stageWatch int                  // the column of the first watch, in a stage's tableau

	rows []startingRow[E] // by rising d
}

// A startingRow is a row of the head's basis.
type startingRow[E lane.Symbol] struct {
	d       int   // its degree in Y0 and Y1
	degree  int   // under the weights 1, k−1 and k−2 of X, Y0 and Y1
	factors [][]E // by c: its coefficient of Y0^(d−c)·Y1^c
	// seeds is its row of the tableau for a word with z = 1. For another word, the columns of band e are z^(d−e) times
	// these.
	seeds []E
}

// bandWidth counts the constraints of band d at one point.
func (l *Layout[E]) bandWidth(d int) int {
	if d == 0 {
		return l.perPoint - l.above[0]
	}
	return l.above[d-1] - l.above[d]
}

// place returns the first column of band d at point i of the tail.
func (l *Layout[E]) place(i, d int) int {
	if i < l.bulk {
		return l.above[d]*l.bulk + i*l.bandWidth(d)
	}
	return i*l.perPoint + l.above[d]
}

// NewLayout prepares to interpolate the first m points of a frame, for any m from shortest up to n.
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
		for _, terms := range shape.jets(d) {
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

// layStages lays out the columns of each stage. bulk counts the tail's points in the shortest prefix.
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

// columns lays out the jets of one stage's points, and the watches.
func (l *Layout[E]) columns(w *lane.Work[E], points []E, watches []Watch[E]) tableau.Columns[E] {
	laid := newJets(l.stageWatch+len(watches), scratch.Make[E])
	for d := range l.shape.bands() {
		for i, alpha := range points {
			at := l.place(i, d)
			for _, terms := range l.shape.jets(d) {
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

// nextBinomials takes C(n,b) to C(n+1,b), for each b < len(row).
func nextBinomials[E lane.Symbol](f *lane.Field[E], row []E) {
	for b := len(row) - 1; b > 0; b-- {
		row[b] = f.Add(row[b], row[b-1])
	}
}
