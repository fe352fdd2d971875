package koetter

import "github.com/rscover/rscover/internal/field/lane"

// waiting holds the discrepancies at all points of the tail, so that an [updater] finds a point in each lane. The
// points are cut into strips, and the cells are in the order
//
//	[strip][constraint of a point][row][point of the strip].
type waiting[E lane.Symbol] struct {
	cells                 []E
	rows, perPoint, strip int
}

func newWaiting[E lane.Symbol](w *lane.Work[E], l *Layout[E]) waiting[E] {
	s := waiting[E]{rows: len(l.rows), perPoint: l.perPoint, strip: l.staging.strip}
	s.cells = w.Zeros((len(l.tail) + s.strip - 1) / s.strip * s.stripSize())
	return s
}

func (s *waiting[E]) stripSize() int { return s.perPoint * s.rows * s.strip }

// stripOf returns the cells of the strip that has a point.
func (s *waiting[E]) stripOf(point int) []E {
	return s.cells[point/s.strip*s.stripSize():][:s.stripSize()]
}

// put stores the discrepancies of row r at all points, which come point by point.
func (s *waiting[E]) put(r int, row []E) {
	for point := range len(row) / s.perPoint {
		cells := s.stripOf(point)[r*s.strip+point%s.strip:]
		for c, x := range row[point*s.perPoint:][:s.perPoint] {
			cells[c*s.rows*s.strip] = x
		}
	}
}

// get undoes put, for as many points from first on as fill the row.
func (s *waiting[E]) get(row []E, r, first int) {
	for i := range len(row) / s.perPoint {
		cells, own := s.stripOf(first + i)[r*s.strip+(first+i)%s.strip:], row[i*s.perPoint:][:s.perPoint]
		for c := range own {
			own[c] = cells[c*s.rows*s.strip]
		}
	}
}
