package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly/transform"
)

// shortestTransformed is a length below which no product gains by a transform.
const shortestTransformed = 24

// A Matrix is polynomials of Terms coefficients each. Copies share their cells.
type Matrix[E lane.Symbol] struct {
	Cells                []E
	Rows, Columns, Terms int
	RowStep, ColumnStep  int
}

// NewMatrix returns zeros, in w's memory.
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

// Transposed has the rows for its columns.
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
	if route := p.cheapestRoute(w); route.convolver != nil {
		p.addTransformed(w, route)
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

// tighten drops the terms that do not matter, and makes a the shorter factor. It reports whether any are left.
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

// A route cuts a into pieces and b into chunks, and adds up their products.
type route[E lane.Symbol] struct {
	convolver          lane.Convolver[E] // nil for the direct method
	size, piece, chunk int
}

func (p *product[E]) cheapestRoute(w *lane.Work[E]) (best route[E]) {
	if p.a.Terms < shortestTransformed || p.a.Columns > transform.MaxSum {
		return best
	}
	rows, inner, columns := int64(p.dst.Rows), int64(p.a.Columns), int64(p.dst.Columns)
	least := rows * inner * columns * int64(p.a.Terms) * int64(min(p.b.Terms+band, p.dst.Terms+band))
	for _, c := range convolvers(w) {
		for size := transform.MinSize; size <= c.MaxSize() &&
			size < 2*(p.a.Terms+p.b.Terms)+transform.MinSize; size *= 2 {
			r := p.routeAt(c, size)
			pieces, chunks := int64((p.a.Terms-1)/r.piece+1), int64((p.b.Terms-1)/r.chunk+1)
			transforms := pieces * (rows*inner + chunks*(inner+rows)*columns)
			cost := float64(transforms)*float64(c.Cost(size)) +
				float64(pieces*chunks*rows*inner*columns)*float64(c.DotCost(size))
			if cost < float64(least) {
				best, least = r, int64(cost)
			}
		}
	}
	return best
}

func (p *product[E]) routeAt(c lane.Convolver[E], size int) route[E] {
	r := route[E]{convolver: c, size: size, piece: p.a.Terms, chunk: p.b.Terms}
	// What wraps round does no harm if it lands below the window.
	wraps := c.Cyclic() && size >= max(p.b.Terms, p.to(), p.a.Terms+p.b.Terms-1-p.from)
	if wraps && r.piece <= transform.MaxShorter {
		return r
	}
	if r.piece > min(size*3/4, transform.MaxShorter) {
		r.piece = size / 2
	}
	r.chunk = size - r.piece + 1
	return r
}

func (p *product[E]) addTransformed(w *lane.Work[E], r route[E]) {
	defer w.Release(w.Mark())
	c, inner, pitch := r.convolver, p.a.Columns, r.convolver.Pitch(r.size)
	left, right := w.Take(p.a.Rows*inner*pitch), w.Take(inner*pitch)
	for pieceAt := 0; pieceAt < p.a.Terms; pieceAt += r.piece {
		piece := p.a.Window(pieceAt, pieceAt+r.piece)
		r.forward(w, left, piece)
		for chunkAt := 0; chunkAt < p.b.Terms; chunkAt += r.chunk {
			chunk, at := p.b.Window(chunkAt, chunkAt+r.chunk), pieceAt+chunkAt
			low, high := max(p.from, at), min(p.to(), at+piece.Terms+chunk.Terms-1)
			for j := 0; j < chunk.Columns && low < high && !w.Cancelled(); j++ {
				r.forward(w, right, chunk.Column(j))
				for i := range piece.Rows {
					target := p.dst.At(i, j)[low-p.from : high-p.from]
					c.AddProducts(w, r.size, target, low-at, left[i*inner*pitch:], right, inner)
				}
			}
		}
	}
}

// forward writes the spectra of m's entries, row after row.
func (r route[E]) forward(w *lane.Work[E], spectra []E, m Matrix[E]) {
	pitch := r.convolver.Pitch(r.size)
	for i := range m.Rows {
		for j := range m.Columns {
			spectrum, entry := spectra[(i*m.Columns+j)*pitch:][:pitch], Trim(m.At(i, j))
			if len(entry) == 0 || w.Cancelled() {
				clear(spectrum)
				continue
			}
			r.convolver.Forward(w, r.size, spectrum, entry)
		}
	}
}
