package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the sums of rows times constants in GF(p^m), dst = Σ_j c_j·row_j.
//
// The product by a constant c is linear over GF(p). Column e of its m×m matrix is the symbol c·x^e. So for a symbol
// a = Σ a_e·x^e,
//
//	c·a = Σ_e a_e·(c·x^e)
//
// In each of those m terms, the digit a_e is spread (repeated in all lanes of its symbol) and multiplied by a column,
// lane by lane in GF(p). A sum of count rows has count·m such terms, and is reduced once. The kernel first writes the
// columns of all coefficients to the stack,
//
//	| c_0 | c_0·x | … | c_0·x^(m−1) | c_1 | c_1·x | …
//
// and then goes along the rows, a span of a few registers at a time, with one flat loop over those columns for each.
// extension.go defines spans, their units, and the selector that picks the digit to spread.

// mostColumns is kernel.MaxColumns, the bound on count·m.
const mostColumns = 64

// halves returns the number of copies of each column. A 64-bit digit is multiplied in two halves of 32 bits, so its
// column comes twice: for the low half, and times 2^32 for the high one.
func (e extension) halves() int { return int(e.lane / lane32) }

func (e extension) combine() string {
	name := kernel("combine"+e.suffix,
		"func(k *Constants, x *Extension, dst *byte, size int, rows *byte, stride int, coefficients *byte, "+
			"count int, keep uint64)",
		"is dst[i] = dst[i]&keep + Σ coefficients[j]·rows[j·stride+i].")
	isa = e.machine
	columns := AllocLocal(mostColumns*e.halves()*e.symbol + 64)
	e.writeColumns(columns)
	unroll := e.unroll
	if len(e.sums) > 0 {
		e.kind, unroll = e.on(e.sums[0]), e.sums[0].unroll
	}
	isa = e.machine
	terms, end := AllocLocal(8), AllocLocal(8)
	count := argument("count")
	IMULQ(extensionField("Degree"), count)
	MOVQ(count, terms)
	MOVQ(e.selector(extensionField("Degree")), end)
	f := e.columns(loadConstants())
	e.eachSpan(unroll, func(s span) {
		e.eachPart(func(offset int) block {
			return e.finishSpan(f, s, offset, e.sumColumns(f, s, columns.Offset(offset), terms, end))
		}, e.storeSpan(s))
	})
	return name
}

// writeColumns writes the matrix of each coefficient. A matrix is linear in the coefficient's digits,
//
//	matrix(c) = Σ_d c_d·matrix(x^d)
//
// and Extension.Matrices holds those of the powers x^d. The last store may pass the end of the columns by up to a
// vector.
func (e extension) writeColumns(columns Mem) {
	f, _ := e.pairs(loadConstants())
	to, coefficient, left := AllocLocal(8), AllocLocal(8), AllocLocal(8)
	MOVQ(pointerTo(columns), to)
	MOVQ(argument("coefficients"), coefficient)
	MOVQ(argument("count"), left)
	next := label("coefficient")
	Label(next)
	offset := cleared()
	stride(offset, extensionField("Pitch"), isa.bytes(), func() {
		digit, row := clone(coefficient), advanced(extensionField("Matrices"), offset)
		sums := sumTerms(f, 1, clone(extensionField("Degree")), nil, func(sums []sum) {
			f.addProduct(sums[0], isa.repeated(Mem{Base: digit}, int(e.lane)), row)
			ADDQ(U8(e.lane), digit)
			ADDQ(extensionField("Pitch"), row.Base)
		})
		isa.move(f.finish(sums[0], nil), advanced(to, offset))
	})
	MOVQ(advanced(to, extensionField("MatrixBytes")).Base, to)
	ADDQ(U8(e.symbol), coefficient)
	DECQ(left)
	JNZ(LabelRef(next))
}

// sumColumns returns the unreduced Σ_j Σ_e (digit e of row j)·(column e of c_j), for each unit of a span. terms is
// count·m. The loop steps through the digits, and when the selector reaches end, it goes back to digit 0 of the next
// row, without a branch.
func (e extension) sumColumns(f columnSums, s span, columns, terms, end Mem) []sum {
	column, row, selector := pointerTo(columns), cursor("rows", s.offset), cleared()
	return sumTerms(f, s.units, clone(terms), nil, func(sums []sum) {
		addTerm := f.byColumn(func(half int) vector {
			return isa.repeated(Mem{Base: column, Disp: half * e.symbol}, min(e.symbol, isa.bytes()))
		})
		spread := e.spreader(selector, s.get)
		for i, sum := range sums {
			addTerm(sum, spread(row.Offset(i*e.unit())))
		}
		ADDQ(U8(e.halves()*e.symbol), column)
		first, nextRow := cleared(), advanced(row.Base, parameter("stride")).Base
		ADDQ(U8(e.digitStep()), selector)
		CMPQ(selector, end)
		CMOVQEQ(first, selector)
		CMOVQEQ(nextRow, row.Base)
	})
}

// finishSpan reduces the sums, and adds dst & keep. offset is that of their register within a unit.
func (e extension) finishSpan(f summer, s span, offset int, sums []sum) block {
	results := make(block, len(sums))
	for i, sum := range sums {
		old := s.get(cursor("dst", s.offset).Offset(i*e.unit() + offset))
		kept := and(old, isa.broadcast(lane64, argument("keep")))
		if whole, ok := f.(finisher); ok {
			results[i] = whole.finish(sum, kept)
			continue
		}
		slot := spill(kept)
		finishTo(f, sum, slot, slot)
		results[i] = load(slot)
	}
	return results
}
