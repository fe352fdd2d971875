package koetter

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// An updater multiplies the discrepancies at a strip of waiting points by a stage's matrix M, with a point in each
// lane. Term a of a jet of the new row i is
//
//	Σ over the rows j, and over t ≤ a, of  M_ij^[a−t](α)·(term t of that jet of row j).
//
// That is one Dot, if the jets' terms lie in rising order and the series' in falling order.
type updater[E lane.Symbol] struct {
	w       *lane.Work[E]
	shape   Shape
	matrix  poly.Matrix[E]
	lengths []uint32 // the number of terms in each of its entries
	strip   int      // points

	// Each item below is a strip: a symbol for each point.
	points []E               // α, repeated for each of the S orders
	powers poly.Bivariate[E] // row t has the S terms of x^t about α, times the radix that Dot divides by
	entry  []E               // the S terms of one entry of M
	series []E               // those of one row of M: by falling order, and then by column
	result []E               // laid out as a strip of [waiting]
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

// setPoints takes up to a strip of points, and tabulates the series of the powers of x about them.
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

// apply multiplies one strip of [waiting] by M, in place.
func (u *updater[E]) apply(cells []E) {
	pitch := u.matrix.Rows * u.strip // from one constraint to the next
	for i := range u.matrix.Rows {
		u.expand(i)
		first := 0
		for d := u.shape.bands() - 1; d >= 0; d-- {
			for _, terms := range u.shape.jets(d) {
				for order := range terms {
					u.convolve(u.result[(first+order)*pitch+i*u.strip:][:u.strip], cells[first*pitch:], order)
				}
				first += terms
			}
		}
	}
	copy(cells, u.result)
}

// expand sets u.series to the series of row i of M.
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

// convolve sets dst to the term of some order in one new jet. jet starts with term 0 of the old ones, in all rows.
func (u *updater[E]) convolve(dst, jet []E, order int) {
	count := (order + 1) * u.matrix.Columns
	series := u.series[len(u.series)-count*u.strip:]
	u.w.Dot(dst, series, u.strip, jet, u.strip, min(count, lane.MaxDotTerms))
	for done := lane.MaxDotTerms; done < count; done += lane.MaxDotTerms {
		rest := u.entry[:u.strip]
		u.w.Dot(rest, series[done*u.strip:], u.strip, jet[done*u.strip:], u.strip, min(count-done, lane.MaxDotTerms))
		u.w.Sum(dst, dst, rest)
	}
}
