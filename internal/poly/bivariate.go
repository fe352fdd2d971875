package poly

import "github.com/rscover/rscover/internal/lane"

// A Bivariate holds the coefficient of x^a·y^j in Cells[j·Stride+a]. Each row
// has Width symbols, and then at least a block of padding.
type Bivariate[E lane.Symbol] struct {
	Cells               []E
	Rows, Width, Stride int
}

// NewBivariate returns the zero polynomial, in w's memory.
func NewBivariate[E lane.Symbol](w *lane.Work[E], rows, width int) Bivariate[E] {
	stride := w.Pad(width) + w.Pad(1)
	return Bivariate[E]{w.Zeros(rows * stride), rows, width, stride}
}

// Row returns the coefficient of y^j.
func (q Bivariate[E]) Row(j int) []E { return q.Cells[j*q.Stride:][:q.Width] }

// Clone returns a copy in w's memory.
func (q Bivariate[E]) Clone(w *lane.Work[E]) Bivariate[E] {
	cells := w.Take(len(q.Cells))
	copy(cells, q.Cells)
	q.Cells = cells
	return q
}
