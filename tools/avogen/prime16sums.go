package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prime16Sums is the lazy sums modulo p < 350 on x86, in 32-bit lanes. With the 16-bit symbols of two rows interleaved,
// one instruction adds c·x + d·y. A sum of 187 terms is still below p·2^16, as Montgomery's reduction needs.
type prime16Sums struct {
	primeField
	lowsFirst Op
}

func newPrime16Sums(k constants) lazySums {
	lowsFirst := pattern("unzipWords", 0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15)
	return prime16Sums{newPrimeField(k, lane16), vectors().hold(lowsFirst)}
}

func (prime16Sums) entryBytes() int { return 2 }
func (prime16Sums) newSum() sum     { return sum{isa.zero(), isa.zero()} }

// prepare writes c·2^16 mod p. SumLift stands for 2^16/p modulo 1, in 32 bits, so c·SumLift wraps to the fractional
// part of c·2^16/p. The whole part of p times that is the remainder.
func (f prime16Sums) prepare(c scalar, entry Mem) {
	IMULL(f.k.word("SumLift"), c.(reg.GPVirtual).As32())
	IMULQ(f.lane.loadSymbol(f.k.vector("Modulus")), c)
	SHRQ(U8(32), c)
	MOVW(c.(reg.GPVirtual).As16(), entry)
}

// zipped returns the 16-bit lanes of x and y interleaved, in two registers that match those of a sum.
func zipped(x vector, y Op) block { return block{op(VPUNPCKLWD, x, y), op(VPUNPCKHWD, x, y)} }

// addZipped adds the products of two pairs of interleaved rows to a sum.
func addZipped(s sum, a block, b expanded) {
	for half := range s {
		isa.(x86Machine).addPairProducts(s[half], a[half], b[half])
	}
}

func (prime16Sums) factors(entries Mem) func(s sum, x, y Mem) {
	c := isa.repeated(entries, 4)
	return func(s sum, x, y Mem) { addZipped(s, zipped(load(x), load(y)), expanded{c, c}) }
}

func (prime16Sums) zip(x vector, y Op) block { return zipped(x, y) }

func (prime16Sums) zippedFactors(entries Mem) func(sum, expanded) {
	c := isa.repeated(entries, 4)
	return func(s sum, pair expanded) { addZipped(s, block{c, c}, pair) }
}

// factor adds a single term as c·x + 0·x.
func (prime16Sums) factor(entry Mem) func(sum, Mem) {
	c := lane32.do(shiftingRight, isa.repeated(entry, 2), U8(16))
	return func(s sum, from Mem) {
		x := load(from)
		addZipped(s, zipped(x, x), expanded{c, c})
	}
}

// timesX adds P[i]·(node[i]+c) and P[i−1]·(R & carry[i]) as one pair of terms.
func (f prime16Sums) timesX(entry Mem) func(sum, xTerm) {
	own, one := isa.repeated(entry, 2), isa.repeated(f.k.word("Radix"), 2)
	return func(s sum, r xTerm) {
		terms := zipped(load(r.row), r.left(lane16))
		addZipped(s, terms, zipped(lane16.add(own, r.nodes), and(one, r.carry)).operands())
	}
}

func (prime16Sums) rest(xTerm) Op { return nil }

// finish is Montgomery's reduction, on one register of the sums' low halves and one of their high halves.
func (f prime16Sums) finish(s sum, plus Op) vector {
	first, second := op(VPSHUFB, s[0], f.lowsFirst), op(VPSHUFB, s[1], f.lowsFirst)
	lows, highs := op(VPUNPCKLQDQ, first, second), op(VPUNPCKHQDQ, first, second)
	r := f.difference(highs, op(VPMULHUW, op(VPMULLW, lows, f.k.vector("Inverse")), f.p))
	if plus != nil {
		f.addInto(r, r, plus)
	}
	return r
}
