package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// A Matrix is a matrix of polynomials, of Terms coefficients each. Entry (i, j) starts at Cells[i·RowStep +
// j·ColumnStep]. Copies, and the parts that its methods return, share their cells.
type Matrix[E lane.Symbol] struct {
	Cells                []E
	Rows, Columns, Terms int
	RowStep, ColumnStep  int
}

// NewMatrix returns the zero matrix, in w's memory.
func NewMatrix[E lane.Symbol](w *lane.Work[E], rows, columns, terms int) Matrix[E] {
	step := scratch.Stride[E](terms)
	return Matrix[E]{
		Cells: w.Zeros(rows * columns * step),
		Rows:  rows, Columns: columns, Terms: terms,
		RowStep: columns * step, ColumnStep: step,
	}
}

// Single returns the matrix of one entry.
func Single[E lane.Symbol](p []E) Matrix[E] {
	return Matrix[E]{Cells: p, Rows: 1, Columns: 1, Terms: len(p)}
}

// At returns an entry.
func (m Matrix[E]) At(i, j int) []E { return m.Cells[i*m.RowStep+j*m.ColumnStep:][:m.Terms] }

// Row returns one row.
func (m Matrix[E]) Row(i int) Matrix[E] {
	m.Cells, m.Rows = m.Cells[i*m.RowStep:], 1
	return m
}

// Column returns one column.
func (m Matrix[E]) Column(j int) Matrix[E] {
	m.Cells, m.Columns = m.Cells[j*m.ColumnStep:], 1
	return m
}

// Window returns the terms from x^from up to x^to, as far as there are any, divided by x^from.
func (m Matrix[E]) Window(from, to int) Matrix[E] {
	from = min(from, m.Terms)
	m.Cells, m.Terms = m.Cells[from:], max(0, min(to, m.Terms)-from)
	return m
}

// Trimmed drops the top terms that are zero in all entries.
func (m Matrix[E]) Trimmed() Matrix[E] {
	terms := 0
	for i := range m.Rows {
		for j := range m.Columns {
			terms += len(Trim(m.At(i, j)[terms:]))
		}
	}
	return m.Window(0, terms)
}

// Transposed returns the transpose.
func (m Matrix[E]) Transposed() Matrix[E] {
	m.Rows, m.Columns = m.Columns, m.Rows
	m.RowStep, m.ColumnStep = m.ColumnStep, m.RowStep
	return m
}

// AddMatrixProduct adds to dst, which overlaps neither, the terms of a·b from x^from on.
func AddMatrixProduct[E lane.Symbol](w *lane.Work[E], dst Matrix[E], from int, a, b Matrix[E]) {
	p := product[E]{dst: dst, from: from, a: a, b: b}
	if !p.tighten() || w.Cancelled() {
		return
	}
	if partition := p.cheapestPartition(w); partition.convolver != nil {
		p.addTransformed(w, partition)
		return
	}
	for i := range p.dst.Rows {
		for j := range p.dst.Columns {
			for l := range p.a.Columns {
				addDirect(w, p.dst.At(i, j), p.from, Trim(p.a.At(i, l)), Trim(p.b.At(l, j)))
			}
		}
	}
}

// A product is the arguments of AddMatrixProduct.
type product[E lane.Symbol] struct {
	dst, a, b Matrix[E]
	from      int
}

func (p *product[E]) to() int { return p.from + p.dst.Terms }

// tighten drops the terms of a and b that cannot reach the wanted terms of the product, and makes a the shorter
// factor, by transposing all three. It reports whether anything is left to add.
func (p *product[E]) tighten() bool {
	p.a, p.b = p.a.Window(0, p.to()), p.b.Window(0, p.to())
	if p.a.Terms > p.b.Terms {
		p.dst, p.a, p.b = p.dst.Transposed(), p.b.Transposed(), p.a.Transposed()
	}
	p.dst = p.dst.Window(0, p.a.Terms+p.b.Terms-1-p.from)
	if p.a.Terms == 0 || p.dst.Terms == 0 {
		return false
	}
	unused := max(0, p.from-p.a.Terms+1)
	p.b, p.from = p.b.Window(unused, p.to()), p.from-unused
	return true
}
