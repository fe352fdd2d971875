package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A pivotProduct is the product of the pivots' discrepancies so far, as a fraction.
type pivotProduct[E lane.Symbol] struct {
	wanted                 bool
	numerator, denominator E
}

// multiplyProduct takes in the pivot of the step that is about to clear a column.
func (s *elimination[E]) multiplyProduct(w *lane.Work[E], row, column int) {
	p := &s.product
	p.numerator = w.Mul(p.numerator, s.tableau.Cells[row*s.tableau.Stride+column])
	if symbol.IsHuge[E]() {
		p.denominator = w.Mul(p.denominator, s.tableau.Factor(row))
	}
}

// Minor interpolates all points of a layout without a hidden derivative, in w's memory as Start does. It returns the
// determinant of the square matrix that has a row for each constraint, and a column for each monomial that has led
// a pivot. Those monomials are x^i times starting row j, and their columns are in the order of j, and then of i.
//
// A pivot meets all earlier constraints, and may be taken to be its monomial plus multiples of the earlier ones. So
// in the order of the steps the determinant is the product of the pivots' discrepancies. The sign is that of the
// permutation from one order to the other.
func (b *Basis[E]) Minor(w *lane.Work[E], l *Layout[E], z []E) E {
	b.product = pivotProduct[E]{wanted: true, numerator: w.One, denominator: w.One}
	b.Start(w, l, z, 0)
	b.Advance(w, l.frame.K+len(z))
	b.product.wanted = false
	minor := b.product.numerator
	if b.product.denominator != w.One {
		minor = w.Mul(minor, w.Inv(b.product.denominator))
	}
	if oddInversions(b.pivots, w.TakeBytes(len(b.leads))) {
		return w.Neg(minor)
	}
	return minor
}

// oddInversions reports whether an odd number of pairs of steps have the higher row first. above is scratch,
// with a byte for each row.
func oddInversions(pivots []uint32, above []byte) bool {
	clear(above) // by row: the parity of the steps so far whose row is higher
	var parity byte
	for _, row := range pivots {
		parity ^= above[row]
		for lower := range above[:row] {
			above[lower] ^= 1
		}
	}
	return parity == 1
}
