package koetter

import "github.com/rscover/rscover/internal/field/lane"

// waiting is the discrepancies at all points. For each strip, each constraint
// of a point and each row, it has those at the strip's points side by side.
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

// stripOf returns the strip that has a point.
func (s *waiting[E]) stripOf(point int) []E {
	return s.cells[point/s.strip*s.stripSize():][:s.stripSize()]
}

// put takes a row's discrepancies at all points.
func (s *waiting[E]) put(r int, row []E) {
	for point := range len(row) / s.perPoint {
		cells := s.stripOf(point)[r*s.strip+point%s.strip:]
		for c, x := range row[point*s.perPoint:][:s.perPoint] {
			cells[c*s.rows*s.strip] = x
		}
	}
}

// get fills a row with those from some point on.
func (s *waiting[E]) get(row []E, r, first int) {
	for i := range len(row) / s.perPoint {
		cells, own := s.stripOf(first + i)[r*s.strip+(first+i)%s.strip:], row[i*s.perPoint:][:s.perPoint]
		for c := range own {
			own[c] = cells[c*s.rows*s.strip]
		}
	}
}
