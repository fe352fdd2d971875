package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// primeField is arithmetic modulo a p that leaves the lane's top bit free.
type primeField struct {
	k    constants
	lane width
	p    vector
}

func newPrimeField(k constants, lane width) primeField {
	return primeField{k, lane, load(k.vector("Modulus"))}
}

// addInto relies on wrapping: below p, the sum less p is large, and loses the minimum.
func (f primeField) addInto(dst, a vector, b Op) { f.reduceInto(dst, f.lane.add(a, b)) }

// reduceInto takes [0, 2p) to [0, p).
func (f primeField) reduceInto(dst, x vector) { f.lane.minimum()(f.lane.sub(x, f.p), x, dst) }

// sub returns a−b, for any a and b whose difference lies in (−p, p).
func (f primeField) sub(a, b vector) vector {
	d := f.lane.sub(a, b)
	return op(f.lane.minimum(), d, f.lane.add(d, f.p))
}

func (primeField) expand(x block) expanded { return expanded{x[0]} }

// montgomeryNodes is arithmetic.timesNodes for every prime field. Where the product
// can take a factor up to 2p, sum need not reduce.
func (f primeField) montgomeryNodes(shift scalar, sum func(vector, Op) vector, product func(a, b vector) vector) func(block, expanded, Mem) block {
	shifts := f.lane.broadcast(shift)
	return func(x block, _ expanded, nodes Mem) block { return block{product(x[0], sum(shifts, nodes))} }
}

// reducedSum is add, bound to one arithmetic.
func reducedSum(f arithmetic) func(vector, Op) vector {
	return func(a vector, b Op) vector { return add(f, a, b) }
}

// shoup multiplies by c with the help of c' ≈ c·2^w/p, in lanes of w bits. That c' is
// low by less than 3/2 and x < 2^(w−1), so high(x·c') misses ⌊x·c/p⌋ by at most one, and the
// remainder fits the lane.
func (f primeField) shoup(c scalar, low func(...Op), high func(x Op, constant vector) vector) func(expanded) block {
	constant := f.lane.broadcast(c)
	IMULQ(f.k.word("Reciprocal"), c)
	SHRQ(U8(8*f.lane), c)
	ratio := f.lane.broadcast(c)
	return func(x expanded) block {
		r := f.lane.sub(op(low, constant, x[0]), op(low, high(x[0], ratio), f.p))
		f.reduceInto(r, r)
		return block{r}
	}
}

// fraction prepares a multiplication in two products and no reduction, for the
// primes with p/2 well below 2^w/p. With c' the integer nearest c·2^w/p, the low half of
// x·c' is the fractional part of x·c/p, off by less than 1/p and to a side that
// depends on c alone. The bias moves that error inside [0, 1/p), so that the product
// with p has x·c mod p as its whole part.
func (f primeField) fraction(c scalar, low func(...Op)) func(expanded) vector {
	IMULQ(f.k.word("Reciprocal"), c)
	offset := clone(f.k.word("BiasUp"))
	SHRQ(U8(8*f.lane), c) // the carry is the bit to round on
	CMOVQCC(f.k.word("BiasDown"), offset)
	ADCQ(U8(0), c)
	ratio, bias := f.lane.broadcast(c), f.lane.broadcast(offset)
	return func(x expanded) vector { return f.lane.add(op(low, ratio, x[0]), bias) }
}

// prime8 serves odd p < 2^7.
type prime8 struct {
	primeField
	nibbles
}

func newPrime8(k constants) arithmetic { return prime8{newPrimeField(k, 1), newNibbles(k)} }

func (f prime8) expand(x block) expanded                     { return f.split(x[0]) }
func (f prime8) times(c scalar, _ bool) func(expanded) block { return f.timesByte(c, f) }

func (f prime8) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.montgomeryNodes(shift, reducedSum(f), f.product)
}

// product widens the even and the odd lanes to 16 bits. A product v has no high
// half there, so Montgomery's high((v/p mod 2^16)·p) is −v/2^16, already reduced.
func (f prime8) product(a, b vector) vector {
	half := func(mask Mem) vector {
		v := op(VPMADDUBSW, a, and(b, mask))
		return op(VPMULHUW, op(VPMULLW, v, f.k.vector("Inverse")), f.k.vector("Modulus16"))
	}
	even, odd := half(pattern("evenBytes", 0xff, 0)), half(pattern("oddBytes", 0, 0xff))
	return xor(even, op(VPSLLW, odd, U8(8)))
}

// prime16 serves odd p < 2^15.
type prime16 struct{ primeField }

func newPrime16(k constants) arithmetic { return prime16{newPrimeField(k, 2)} }

func (prime16) high(x Op, constant vector) vector { return op(VPMULHUW, constant, x) }

func (f prime16) times(c scalar, _ bool) func(expanded) block { return f.shoup(c, VPMULLW, f.high) }

func (f prime16) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.montgomeryNodes(shift, f.lane.add, f.product)
}

// product is Montgomery's: m·p has the low half of a·b, so their high halves
// differ by a·b/2^16.
func (f prime16) product(a, b vector) vector {
	m := op(VPMULLW, op(VPMULLW, a, b), f.k.vector("Inverse"))
	return f.sub(op(VPMULHUW, a, b), op(VPMULHUW, m, f.p))
}

// prime16Small serves p < 350.
type prime16Small struct{ prime16 }

func newPrime16Small(k constants) arithmetic { return prime16Small{prime16{newPrimeField(k, 2)}} }

func (f prime16Small) times(c scalar, _ bool) func(expanded) block {
	fraction := f.fraction(c, VPMULLW)
	return func(x expanded) block { return block{f.high(fraction(x), f.p)} }
}

// prime32 serves odd p < 2^31.
type prime32 struct{ primeField }

func newPrime32(k constants) arithmetic { return prime32{newPrimeField(k, 4)} }

// oddLanes moves the odd lanes down, to where VPMULUDQ sees them.
func oddLanes(x Op) vector {
	r := YMM()
	VPSHUFD(U8(0xf5), x, r)
	return r
}

// highHalves gathers the high halves of the even and the odd lanes' products.
func highHalves(even, odd vector) vector {
	r := YMM()
	VPBLENDD(U8(0xaa), odd, oddLanes(even), r)
	return r
}

func (f prime32) high(x Op, constant vector) vector {
	return highHalves(op(VPMULUDQ, constant, x), op(VPMULUDQ, constant, oddLanes(x)))
}

func (f prime32) times(c scalar, _ bool) func(expanded) block { return f.shoup(c, VPMULLD, f.high) }

func (f prime32) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.montgomeryNodes(shift, f.lane.add, f.product)
}

// montgomery returns two residues whose difference is a·b/2^32.
func (f prime32) montgomery(a, b vector) (vector, vector) {
	even, odd := op(VPMULUDQ, a, b), op(VPMULUDQ, oddLanes(a), oddLanes(b))
	multiple := func(v vector) vector { return op(VPMULUDQ, op(VPMULUDQ, v, f.k.vector("Inverse")), f.p) }
	return highHalves(even, odd), highHalves(multiple(even), multiple(odd))
}

func (f prime32) product(a, b vector) vector { return f.sub(f.montgomery(a, b)) }

// prime32Small serves p < 90,000. It gives what it can to the floating-point
// multipliers, which are the quicker ones in 32-bit lanes. All results are exact.
type prime32Small struct{ primeField }

func newPrime32Small(k constants) arithmetic { return prime32Small{newPrimeField(k, 4)} }

func toFloats(x vector) vector {
	r := YMM()
	VCVTDQ2PS(x, r)
	return r
}

// rounder is the float 1.5·2^23. Adding it rounds to a whole number, which then lies in the low bits.
func rounder() Mem { return pattern("rounder", 0, 0, 0x40, 0x4b) }

// times takes the fraction's whole part by rounding. Its bias has 1/2 in it, since
// the conversion is signed, and Centre makes up for that.
func (f prime32Small) times(c scalar, _ bool) func(expanded) block {
	fraction, scale := f.fraction(c, VPMULLD), load(f.k.vector("Scale"))
	return func(x expanded) block {
		r := toFloats(fraction(x))
		VFMADD213PS(f.k.vector("Centre"), scale, r)
		return block{f.lane.sub(r, rounder())}
	}
}

func (f prime32Small) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.montgomeryNodes(shift, f.lane.add, f.product)
}

// product has R = 1. The quotient is below 2^18, so floats find it to well within one.
func (f prime32Small) product(a, b vector) vector {
	quotient := op(VMULPS, toFloats(a), toFloats(b))
	VFMADD213PS(rounder(), load(f.k.vector("Inverse")), quotient)
	return f.sub(op(VPMULLD, a, b), op(VPMULLD, f.lane.sub(quotient, rounder()), f.p))
}

// prime32Wide serves p < 2^32. No bit is spare, so borrows are found by
// comparing, and constants go through Montgomery's product too.
type prime32Wide struct{ prime32 }

func newPrime32Wide(k constants) arithmetic { return prime32Wide{prime32{newPrimeField(k, 4)}} }

func (f prime32Wide) subInto(dst, a, b vector) {
	noBorrow := f.lane.equal(op(VPMINUD, a, b), b)
	VPADDD(op(vex(VPANDN), noBorrow, f.p), f.lane.sub(a, b), dst)
}

func (f prime32Wide) addInto(dst, a vector, b Op) { f.subInto(dst, a, f.lane.sub(f.p, b)) }

func (f prime32Wide) product(a, b vector) vector {
	high, multiple := f.montgomery(a, b)
	f.subInto(high, high, multiple)
	return high
}

func (f prime32Wide) times(c scalar, _ bool) func(expanded) block {
	raised := f.product(f.lane.broadcast(c), load(f.k.vector("RadixSquared")))
	return func(x expanded) block { return block{f.product(load(x[0]), raised)} }
}

func (f prime32Wide) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.montgomeryNodes(shift, reducedSum(f), f.product)
}
