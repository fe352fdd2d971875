package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds each prime field's part in the product of an extension's symbol and a constant. That product
// is a sum over the symbol's digits, each times a column of the constant's matrix.

// columnSums adds such terms. It is a finisher or a laneFinisher too.
type columnSums interface {
	summer
	// byColumn returns the addition of a column times a digit, which fills the lanes of its symbol. In 64
	// bits the column comes twice, for the low and the high half of the digit.
	byColumn(column func(half int) vector) func(s sum, digit vector)
}

// longColumns is prime32Sums with the parts changed: it is the digit that neighbouring lanes share.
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

// splitLimb returns one of a column's.
func splitLimb(column vector, i int) vector {
	above := max(0, 64-(i+1)*splitLimbBits)
	return lane64.do(shiftingRight, lane64.do(shiftingLeft, column, U8(above)), U8(above+i*splitLimbBits))
}

func newSplitColumns(k constants) columnSums { return splitSums{k} }

func (f splitSums) byColumn(column func(int) vector) func(sum, vector) {
	var limbs splitFactor
	for half := range limbs {
		whole := column(half)
		for i := range limbs[half] {
			limbs[half][i] = splitLimb(whole, i)
		}
	}
	return func(s sum, digit vector) { limbs.addTimes(s, digit) }
}

func newNEONSplitColumns(k constants) columnSums { return neonSplitSums{splitSums{k}} }

func (neonSplitSums) byColumn(column func(int) vector) func(sum, vector) {
	low, high, limbs := column(0), column(1), make(block, splitLimbs)
	for i := range limbs {
		limbs[i] = xor(splitLimb(low, i), lane64.do(shiftingLeft, splitLimb(high, i), U8(32)))
	}
	return func(s sum, digit vector) { addSideBySide(s, digit, limbs) }
}
