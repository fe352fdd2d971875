package poly

import "github.com/rscover/rscover/internal/field/lane"

// A Bivariate holds the coefficient of x^a·y^j in Cells[j·Stride+a]. Each row
// has Width symbols, and then at least a block of padding.
type Bivariate[E lane.Symbol] struct {
	Cells               []E
	Rows, Width, Stride int
}

// NewBivariate returns the zero polynomial, in w's memory.
func NewBivariate[E lane.Symbol](w *lane.Work[E], rows, width int) Bivariate[E] {
	stride := w.Pad(width) + w.Pad(1)
	return Bivariate[E]{Cells: w.Zeros(rows * stride), Rows: rows, Width: width, Stride: stride}
}

// Row returns the coefficient of y^j.
func (q Bivariate[E]) Row(j int) []E { return q.Cells[j*q.Stride:][:q.Width] }

// Clone returns a copy in w's memory.
func (q Bivariate[E]) Clone(w *lane.Work[E]) Bivariate[E] {
	q.Cells = w.Copy(q.Cells)
	return q
}

// Truncated returns a copy modulo x^terms, in w's memory.
func (q Bivariate[E]) Truncated(w *lane.Work[E], terms int) Bivariate[E] {
	cut := NewBivariate(w, q.Rows, terms)
	for j := range q.Rows {
		copy(cut.Row(j), q.Row(j))
	}
	return cut
}

// Reversed returns y^(Rows−1)·Q(x, 1/y), in w's memory.
func (q Bivariate[E]) Reversed(w *lane.Work[E]) Bivariate[E] {
	reversed := NewBivariate(w, q.Rows, q.Width)
	for j := range q.Rows {
		copy(reversed.Row(q.Rows-1-j), q.Row(j))
	}
	return reversed
}

// VanishesOn reports whether Q(x, f(x)) is zero modulo x^Width.
func (q Bivariate[E]) VanishesOn(w *lane.Work[E], f []E) bool {
	defer w.Release(w.Mark())
	value, next := w.Zeros(q.Width), w.Take(q.Width)
	for j := q.Rows - 1; j >= 0; j-- {
		copy(next, q.Row(j))
		AddProduct(w, next, 0, Trim(value), f)
		value, next = next, value
	}
	return len(Trim(value)) == 0
}
