package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly/transform"
)

// This file multiplies matrices of polynomials through transforms. A transform has a size that is a power of two, and
// a product must fit it. So the factors may be cut up first, and this file finds the cheapest way to cut them.

// shortestTransformed is a length below which no product gains by a transform.
const shortestTransformed = 24

// A partition cuts the shorter factor a into pieces, and the longer factor b into chunks, so that the product of a
// piece and a chunk fits one transform. Those products overlap, and are added up.
//
//	a   | piece | piece |
//	b   |   chunk   |   chunk   |   chunk   |top|
type partition[E lane.Symbol] struct {
	convolver          lane.Convolver[E] // nil for the direct method
	size, piece, chunk int
	top                int // b's last terms, if too few to be worth a chunk; they are multiplied directly
}

// cheapestPartition counts the multiply-adds for each convolver and size. The best has no convolver if the direct
// method is cheaper than all of them.
func (p *product[E]) cheapestPartition(w *lane.Work[E]) (best partition[E]) {
	if p.a.Terms < shortestTransformed || p.a.Columns > transform.MaxSum {
		return best
	}
	rows, inner, columns := int64(p.dst.Rows), int64(p.a.Columns), int64(p.dst.Columns)
	least := rows * inner * columns * int64(p.a.Terms) * int64(min(p.b.Terms+band, p.dst.Terms+band))
	for _, c := range convolvers(w) {
		for size := transform.MinSize; size <= c.MaxSize() &&
			size < 2*(p.a.Terms+p.b.Terms)+transform.MinSize; size *= 2 {
			r := p.partitionAt(c, size)
			pieces, chunks := int64((p.a.Terms-1)/r.piece+1), int64((p.b.Terms-r.top-1)/r.chunk+1)
			transforms := pieces * (rows*inner + chunks*(inner+rows)*columns)
			cost := float64(transforms)*float64(c.Cost(size)) +
				float64(pieces*chunks*rows*inner*columns)*float64(c.DotCost(size)) +
				float64(rows*inner*columns)*r.topCost(p.a.Terms)
			if cost < float64(least) {
				best, least = r, int64(cost)
			}
		}
	}
	return best
}

// partitionAt returns the partition for one size of transform.
func (p *product[E]) partitionAt(c lane.Convolver[E], size int) partition[E] {
	r := partition[E]{convolver: c, size: size, piece: p.a.Terms, chunk: p.b.Terms}
	// A cyclic product adds term size+i to term i. That does no harm where i is below the wanted terms.
	wraps := c.Cyclic() && size >= max(p.b.Terms, p.to(), p.a.Terms+p.b.Terms-1-p.from)
	if wraps && r.piece <= transform.MaxShorter {
		return r
	}
	if r.piece > min(size*3/4, transform.MaxShorter) {
		r.piece = size / 2
	}
	r.chunk = size - r.piece + 1
	if top := p.b.Terms % r.chunk; top < min(shortestTransformed, p.b.Terms) {
		r.top = top
	}
	return r
}

// topCost is the multiply-adds of the direct product of b's top terms and a polynomial, which is also copied a few
// times.
func (r partition[E]) topCost(terms int) float64 {
	const copies = 4
	if r.top == 0 {
		return 0
	}
	return float64(r.top+copies) * float64(terms+band)
}

// addTop adds the product of a and b's last few terms to dst, and takes those terms off b.
func (p *product[E]) addTop(w *lane.Work[E], terms int) {
	at := p.b.Terms - terms
	dst := p.dst.Window(max(0, at-p.from), p.dst.Terms)
	AddMatrixProduct(w, dst, max(0, p.from-at), p.a, p.b.Window(at, p.b.Terms))
	p.b = p.b.Window(0, at)
}

// addTransformed transforms each piece of a once, and each chunk of b once for each piece. The products for one entry
// of dst are summed as spectra, so that they share an inverse transform.
func (p *product[E]) addTransformed(w *lane.Work[E], r partition[E]) {
	defer w.Release(w.Mark())
	if r.top > 0 {
		p.addTop(w, r.top)
	}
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
func (r partition[E]) forward(w *lane.Work[E], spectra []E, m Matrix[E]) {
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
