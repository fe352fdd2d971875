package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the sums of rows times constants, in an extension.

// mostColumns is kernel.MaxColumns.
const mostColumns = 64

// halves is the forms that a column has.
func (e extension) halves() int { return int(e.lane / lane32) }

func (e extension) combine() string {
	name := kernel("combine"+e.suffix,
		"func(k *Constants, x *Extension, dst *byte, size int, rows *byte, stride int, coefficients *byte, "+
			"count int, keep uint64)",
		"is dst[i] = dst[i]&keep + Σ coefficients[j]·rows[j·stride+i].")
	isa = e.machine
	columns := AllocLocal(mostColumns*e.halves()*e.symbol + 64)
	e.writeColumns(columns)
	tile := e.tile
	if len(e.sums) > 0 {
		e.kind, tile = e.on(e.sums[0]), e.sums[0].tile
	}
	isa = e.machine
	terms, end := AllocLocal(8), AllocLocal(8)
	count := argument("count")
	IMULQ(extensionField("Degree"), count)
	MOVQ(count, terms)
	MOVQ(e.selector(extensionField("Degree")), end)
	f := e.columns(loadConstants())
	e.eachSpan(tile, func(s span) {
		e.eachPart(func(offset int) block {
			return e.finishSpan(f, s, offset, e.sumColumns(f, s, columns.Offset(offset), terms, end))
		}, e.storeSpan(s))
	})
	return name
}

// writeColumns writes the matrix of each coefficient, which is linear in its digits. It may pass their end by a vector.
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

// sumColumns takes each digit of each row in turn. end is the selector after the last digit's.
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

// finishSpan reduces the sums of one part, and adds what is kept of dst.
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
