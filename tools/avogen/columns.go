package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds, for each arithmetic of GF(p), the term of extensioncombine.go: a spread digit times a column of a
// constant's matrix. In other lazy sums the constant is the same in all lanes. Here it varies from lane to lane, and
// the digit is what neighbouring lanes share.

// columnSums is lazy sums of such terms. It is a finisher or a laneFinisher too.
type columnSums interface {
	summer
	// byColumn loads a column, and returns the function that adds digit·column to a sum. In 64-bit lanes column(0)
	// multiplies the low half of the digit, and column(1) the high half.
	byColumn(column func(half int) vector) func(s sum, digit vector)
}

// longColumns serves p < 2^31. x86 multiplies only the even lanes, so the odd lanes of one factor must be moved down.
// As a spread digit is the same in both, it is the column that is moved, once for all units.
type longColumns struct{ prime32Sums }

func newLongColumns(k constants) columnSums { return longColumns{newPrime32Sums(k).(prime32Sums)} }

func (f longColumns) byColumn(column func(int) vector) func(sum, vector) {
	c := column(0)
	if _, apart := isa.(x86Machine); !apart {
		return func(s sum, digit vector) { f.addTimes(s, digit, c) }
	}
	halves := block{c, oddLanes(c)}
	return func(s sum, digit vector) {
		for i, half := range halves {
			VPADDQ(op(VPMULUDQ, digit, half), s[i], s[i])
		}
	}
}

func newWideColumns(k constants) columnSums { return newEagerSums(newPrime32Wide(k), 1) }

func (f eagerSums) byColumn(column func(int) vector) func(sum, vector) {
	c := column(0)
	return func(s sum, digit vector) { f.addProduct(s, digit, c) }
}

func newPrime52Columns(k constants) columnSums { return loadPrime52Sums(k) }

func (f prime52Sums) byColumn(column func(int) vector) func(sum, vector) {
	low, high := newHalfFactor(column(0)), newHalfFactor(column(1))
	return func(s sum, digit vector) { f.addTimes(s, digit, low, high) }
}

// shortLimb returns limb i of each lane of a column.
func shortLimb(column vector, i int) vector {
	above := max(0, 64-(i+1)*shortLimbBits)
	return lane64.do(shiftingRight, lane64.do(shiftingLeft, column, U8(above)), U8(above+i*shortLimbBits))
}

func newShortLimbColumns(k constants) columnSums { return shortLimbSums{k} }

func (f shortLimbSums) byColumn(column func(int) vector) func(sum, vector) {
	var limbs shortLimbFactor
	for half := range limbs {
		whole := column(half)
		for i := range limbs[half] {
			limbs[half][i] = shortLimb(whole, i)
		}
	}
	return func(s sum, digit vector) { limbs.addTimes(s, digit) }
}

func newNEONShortLimbColumns(k constants) columnSums { return neonShortLimbSums{shortLimbSums{k}} }

func (neonShortLimbSums) byColumn(column func(int) vector) func(sum, vector) {
	low, high, limbs := column(0), column(1), make(block, shortLimbs)
	for i := range limbs {
		limbs[i] = xor(shortLimb(low, i), lane64.do(shiftingLeft, shortLimb(high, i), U8(32)))
	}
	return func(s sum, digit vector) { addSideBySide(s, digit, limbs) }
}
