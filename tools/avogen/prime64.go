package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prime64 serves 2^32 < p < 2^64 in the general registers, by Montgomery's product with R = 2^64.
type prime64 struct {
	k constants
	p scalar
}

func loadPrime64(k constants) prime64   { return prime64{k, clone(k.vector("Modulus"))} }
func newPrime64(k constants) arithmetic { return loadPrime64(k) }

func (prime64) expand(x block) expanded { return x.operands() }

// subFrom sets x = x−y modulo p, for x < p and y ≤ p.
func (f prime64) subFrom(x scalar, y Op) {
	wrapped := GP64()
	SUBQ(y, x)
	LEAQ(indexed(x, f.p), wrapped)
	CMOVQCS(wrapped, x)
}

func (f prime64) difference(a, b vector) vector {
	r := clone(a)
	f.subFrom(r, b)
	return r
}

// addInto subtracts p−b, as a+b may not fit.
func (f prime64) addInto(dst, a vector, b Op) {
	negated := clone(f.p)
	SUBQ(b, negated)
	if dst != a {
		MOVQ(a, dst)
	}
	f.subFrom(dst, negated)
}

// highMultiple returns the high word of RDX·p.
func (f prime64) highMultiple() scalar {
	high := GP64()
	MULXQ(f.p, high, high)
	return high
}

// product returns a·b/2^64 modulo p: the high word of a·b, less that of the multiple of p with the same low word.
func (f prime64) product(a, b Op) vector {
	high := GP64()
	MOVQ(a, reg.RDX)
	MULXQ(b, reg.RDX, high)
	IMULQ(f.k.vector("Inverse"), reg.RDX)
	f.subFrom(high, f.highMultiple())
	return high
}

func (f prime64) products() func(a, b block) block {
	return pairwise(func(a, b vector) vector { return f.product(a, b) })
}

func (f prime64) times(c scalar, _ bool) func(expanded) block {
	timesRadix := f.product(c, f.k.word("RadixSquared"))
	return func(x expanded) block { return block{f.product(x[0], timesRadix)} }
}

// prime64Sums is the pairSummer of prime64. It adds products up in three words, and divides by S = 2^128.
type prime64Sums struct{ k constants }

func newPrime64Sums(k constants) pairSummer { return prime64Sums{k} }

func (prime64Sums) newSum() sum { return sum{cleared(), cleared(), cleared()} }

func (prime64Sums) addProduct(s sum, a, b Op) {
	low, high := GP64(), GP64()
	MOVQ(a, reg.RDX)
	MULXQ(b, low, high)
	ADDQ(low, s[0])
	ADCQ(high, s[1])
	ADCQ(U8(0), s[2])
}

// finish takes two steps of Montgomery's reduction, each of which subtracts a multiple of p that clears the lowest
// word. The first adds p·2^64 too, so that the sum stays positive.
func (f prime64Sums) finish(s sum, plus Op) vector {
	field := loadPrime64(f.k)
	multiple := func(word scalar) scalar {
		MOVQ(word, reg.RDX)
		IMULQ(f.k.vector("Inverse"), reg.RDX)
		return field.highMultiple()
	}
	rest := multiple(s[0])
	NEGQ(rest)
	ADDQ(field.p, rest)
	ADDQ(rest, s[1])
	ADCQ(U8(0), s[2])
	field.subFrom(s[2], multiple(s[1]))
	if plus != nil {
		field.addInto(s[2], s[2], plus)
	}
	return s[2]
}
