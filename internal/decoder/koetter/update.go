package koetter

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// An updater multiplies the discrepancies at a strip of points by a matrix of polynomials. A
// block is the first terms of a series, so it is multiplied by those of the entries' series.
type updater[E lane.Symbol] struct {
	w       *lane.Work[E]
	shape   Shape
	matrix  poly.Matrix[E]
	lengths []uint32 // of its entries
	strip   int

	// The symbols below come in strips, with one for each point.
	points []E               // once for each order
	powers poly.Bivariate[E] // row t has the series of x^t, times Dot's radix
	entry  []E               // the series of one entry
	series []E               // those of one row: by falling order, and then by column
	result []E               // laid out as the discrepancies
}

func newUpdater[E lane.Symbol](w *lane.Work[E], shape Shape, m poly.Matrix[E], strip int) updater[E] {
	u := updater[E]{
		w: w, shape: shape, matrix: m, strip: strip,
		lengths: w.TakeCounts(m.Rows * m.Columns),
		points:  w.Take(shape.S * strip),
		powers:  poly.NewBivariate(w, m.Terms, shape.S*strip),
		entry:   w.Take(shape.S * strip),
		series:  w.Take(shape.S * m.Columns * strip),
		result:  w.Take(shape.PerPoint() * m.Rows * strip),
	}
	for at := range u.lengths {
		u.lengths[at] = uint32(len(poly.Trim(m.At(at/m.Columns, at%m.Columns))))
	}
	return u
}

// setPoints takes up to a strip of them.
func (u *updater[E]) setPoints(points []E) {
	w := u.w
	for own := range slices.Chunk(u.points, u.strip) {
		clear(own[copy(own, points):])
	}
	fill(u.powers.Row(0)[:u.strip], w.SumRadix())
	for t := 1; t < u.powers.Rows; t++ {
		power, lower := u.powers.Row(t), u.powers.Row(t-1)
		w.Product(power, lower, u.points)
		w.Sum(power[u.strip:], power[u.strip:], lower)
	}
}

// apply replaces a strip of [waiting].
func (u *updater[E]) apply(cells []E) {
	pitch := u.matrix.Rows * u.strip // from one constraint to the next
	for i := range u.matrix.Rows {
		u.expand(i)
		first := 0
		for d := u.shape.bands() - 1; d >= 0; d-- {
			for _, terms := range u.shape.blocks(d) {
				for order := range terms {
					u.convolve(u.result[(first+order)*pitch+i*u.strip:][:u.strip], cells[first*pitch:], order)
				}
				first += terms
			}
		}
	}
	copy(cells, u.result)
}

// expand sets the series of a row.
func (u *updater[E]) expand(i int) {
	columns, last := u.matrix.Columns, u.shape.S-1
	for j, length := range u.lengths[i*columns:][:columns] {
		clear(u.entry)
		u.w.Combine(u.entry, u.powers.Cells, 0, u.powers.Stride, u.matrix.At(i, j)[:length])
		for order := range u.shape.S {
			copy(u.series[((last-order)*columns+j)*u.strip:][:u.strip], u.entry[order*u.strip:])
		}
	}
}

// convolve sets dst to one term of the product of the series and a block.
func (u *updater[E]) convolve(dst, block []E, order int) {
	count := (order + 1) * u.matrix.Columns
	series := u.series[len(u.series)-count*u.strip:]
	u.w.Dot(dst, series, u.strip, block, u.strip, min(count, lane.MaxDotTerms))
	for done := lane.MaxDotTerms; done < count; done += lane.MaxDotTerms {
		rest := u.entry[:u.strip]
		u.w.Dot(rest, series[done*u.strip:], u.strip, block[done*u.strip:], u.strip, min(count-done, lane.MaxDotTerms))
		u.w.Sum(dst, dst, rest)
	}
}
