package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/support/lazy"
)

// MaxCachedInverses is the number of points among which [Inverses] keeps its rows.
const MaxCachedInverses = 1 << 10

// Inverses gives 1/(α_i−α_m), by which divided differences are taken. It is safe for concurrent use.
type Inverses[E lane.Symbol] struct {
	points []E
	rows   []lazy.Value[[]E] // by m, for i and m among the first points
}

// NewInverses keeps the points, and builds each row at its first use.
func NewInverses[E lane.Symbol](points []E) Inverses[E] {
	return Inverses[E]{points: points, rows: make([]lazy.Value[[]E], min(len(points), MaxCachedInverses))}
}

// Row returns 1/(α_i−α_m) for all i < count, with 0 at m: from the table, or in w's memory.
func (t *Inverses[E]) Row(w *lane.Work[E], m, count int) []E {
	cached := len(t.rows)
	if m >= cached || count > cached {
		return t.invert(w, w.Take(count), m)
	}
	return t.rows[m].Get(nil, func() []E { return t.invert(w, scratch.Make[E](cached), m) })[:count]
}

func (t *Inverses[E]) invert(w *lane.Work[E], dst []E, m int) []E {
	defer w.Release(w.Mark())
	differences := w.Take(len(dst))
	w.AddConst(differences, t.points, w.Neg(t.points[m]))
	w.Invert(dst, differences)
	return dst
}
