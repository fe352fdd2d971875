package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prime16Sums adds products modulo p < 350 in 32 bits. With the symbols of two rows side by
// side, one instruction takes a term of each. A sum of 187 terms is still below p·2^16.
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

// prepare multiplies c by 2^16: it takes the fraction c·2^16/p, and the whole part of p times that.
func (f prime16Sums) prepare(c scalar, entry Mem) {
	IMULL(f.k.word("SumLift"), c.(reg.GPVirtual).As32())
	IMULQ(f.lane.loadSymbol(f.k.vector("Modulus")), c)
	SHRQ(U8(32), c)
	MOVW(c.(reg.GPVirtual).As16(), entry)
}

// zipped returns the lanes of x and y side by side, in the order of a sum.
func zipped(x vector, y Op) block { return block{op(VPUNPCKLWD, x, y), op(VPUNPCKHWD, x, y)} }

func addTwins(s sum, a block, b expanded) {
	for half := range s {
		isa.(x86Machine).addTwinProducts(s[half], a[half], b[half])
	}
}

func (prime16Sums) factors(entries Mem) func(s sum, x, y Mem) {
	c := isa.repeated(entries, 4)
	return func(s sum, x, y Mem) { addTwins(s, zipped(load(x), load(y)), expanded{c, c}) }
}

func (prime16Sums) zip(x vector, y Op) block { return zipped(x, y) }

func (prime16Sums) zippedFactors(entries Mem) func(sum, expanded) {
	c := isa.repeated(entries, 4)
	return func(s sum, pair expanded) { addTwins(s, block{c, c}, pair) }
}

// factor pairs a row with itself, and its coefficient with 0.
func (prime16Sums) factor(entry Mem) func(sum, Mem) {
	c := lane32.do(shiftingRight, isa.repeated(entry, 2), U8(16))
	return func(s sum, from Mem) {
		x := load(from)
		addTwins(s, zipped(x, x), expanded{c, c})
	}
}

// raising takes the left neighbour as a second term, whose coefficient is 1 or 0.
func (f prime16Sums) raising(entry Mem) func(sum, raised) {
	own, one := isa.repeated(entry, 2), isa.repeated(f.k.word("Radix"), 2)
	return func(s sum, r raised) {
		terms := zipped(load(r.row), r.left(lane16))
		addTwins(s, terms, zipped(lane16.add(own, r.nodes), and(one, r.carry)).operands())
	}
}

func (prime16Sums) rest(raised) Op { return nil }

// finish is Montgomery's reduction, on the low and the high halves of the sums.
func (f prime16Sums) finish(s sum, plus Op) vector {
	first, second := op(VPSHUFB, s[0], f.lowsFirst), op(VPSHUFB, s[1], f.lowsFirst)
	lows, highs := op(VPUNPCKLQDQ, first, second), op(VPUNPCKHQDQ, first, second)
	r := f.difference(highs, op(VPMULHUW, op(VPMULLW, lows, f.k.vector("Inverse")), f.p))
	if plus != nil {
		f.addInto(r, r, plus)
	}
	return r
}
