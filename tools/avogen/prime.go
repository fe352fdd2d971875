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

// montgomeryNodes is arithmetic.timesNodes for every prime field.
func montgomeryNodes(f arithmetic, shift vector) func(block, expanded, Mem) block {
	return func(x block, _ expanded, nodes Mem) block { return block{f.product(x[0], add(f, shift, nodes))} }
}

// ratio returns ⌊c·Reciprocal/2^shift⌋: c/p in fixed point.
func (f primeField) ratio(c scalar, shift uint8) scalar {
	r := clone(c)
	IMULQ(f.k.word("Reciprocal"), r)
	SHRQ(U8(shift), r)
	return r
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
	return montgomeryNodes(f, f.lane.broadcast(shift))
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

// times is Shoup's. Its c' ≈ c·2^16/p is low by less than 3/2 and x < 2^15, so
// high(x·c') misses ⌊x·c/p⌋ by at most one, and the remainder fits the lane.
func (f prime16) times(c scalar, _ bool) func(expanded) block {
	constant, ratio := f.lane.broadcast(c), f.lane.broadcast(f.ratio(c, 16))
	return func(x expanded) block {
		r := f.lane.sub(op(VPMULLW, constant, x[0]), op(VPMULLW, op(VPMULHUW, ratio, x[0]), f.p))
		f.reduceInto(r, r)
		return block{r}
	}
}

func (f prime16) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return montgomeryNodes(f, f.lane.broadcast(shift))
}

// product is Montgomery's: m·p has the low half of a·b, so their high halves
// differ by a·b/2^16.
func (f prime16) product(a, b vector) vector {
	m := op(VPMULLW, op(VPMULLW, a, b), f.k.vector("Inverse"))
	return f.sub(op(VPMULHUW, a, b), op(VPMULHUW, m, f.p))
}

// prime32 serves odd p < 2^31.
type prime32 struct{ primeField }

func newPrime32(k constants) arithmetic { return prime32{newPrimeField(k, 4)} }

// oddLanes moves the odd lanes down, to where VPMULUDQ sees them.
func oddLanes(x vector) vector { return op(VPSHUFD, x, U8(0xf5)) }

// highHalves gathers the high halves of the even and the odd lanes' products.
func highHalves(even, odd vector) vector {
	r := YMM()
	VPBLENDD(U8(0xaa), odd, oddLanes(even), r)
	return r
}

// twoTo52 is the high half of the float64 2^52, whose last place is worth 1.
func twoTo52() Mem { return pattern("twoTo52", 0, 0, 0x30, 0x43) }

// expand adds two vectors of the float64s 2^52+x, which cost only a shuffle each.
func (f prime32) expand(x block) expanded {
	return expanded{x[0], op(VPUNPCKLDQ, x[0], twoTo52()), op(VPUNPCKHDQ, x[0], twoTo52())}
}

// times is Shoup's, with the quotient from the floating-point unit, because the
// integer multiplier is the bottleneck. For c' ≈ c/p, a multiple of 2^−52,
//
//	(2^52+x)·c' + (2^52 − 2^52·c') = 2^52 + x·c'
//
// is rounded once, which leaves the integer nearest x·c' in the low half. c' is off
// by less than 2^−33, so that is within 3/4 of x·c/p.
func (f prime32) times(c scalar, _ bool) func(expanded) block {
	doubles := func(v scalar) vector {
		r := YMM()
		VPBROADCASTQ(loadQuad(v), r)
		return r
	}
	// With an exponent put on, the 52 bits of c' read as 1+c' or as 2^52·(1+c').
	bits := doubles(f.ratio(c, 12))
	one, high := pattern("float1", 0, 0, 0, 0, 0, 0, 0xf0, 0x3f), pattern("float2To52", 0, 0, 0, 0, 0, 0, 0x30, 0x43)
	ratio := op(VSUBPD, xor(bits, one), one)
	offset := op(VSUBPD, load(pattern("float2To53", 0, 0, 0, 0, 0, 0, 0x40, 0x43)), xor(bits, high))
	constant := f.lane.broadcast(c)
	return func(x expanded) block {
		halves := [2]vector{}
		for i := range halves {
			halves[i] = load(x[1+i])
			VFMADD213PD(offset, ratio, halves[i])
		}
		quotient := YMM()
		VSHUFPS(U8(0x88), halves[1], halves[0], quotient)
		return block{f.sub(op(VPMULLD, constant, x[0]), op(VPMULLD, quotient, f.p))}
	}
}

func (f prime32) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return montgomeryNodes(f, f.lane.broadcast(shift))
}

// montgomery returns two residues whose difference is a·b/2^32.
func (f prime32) montgomery(a, b vector) (vector, vector) {
	even, odd := op(VPMULUDQ, a, b), op(VPMULUDQ, oddLanes(a), oddLanes(b))
	multiple := func(v vector) vector { return op(VPMULUDQ, op(VPMULUDQ, v, f.k.vector("Inverse")), f.p) }
	return highHalves(even, odd), highHalves(multiple(even), multiple(odd))
}

func (f prime32) product(a, b vector) vector { return f.sub(f.montgomery(a, b)) }

// prime32Wide serves p < 2^32. No bit is spare, so borrows are found by
// comparing, and constants go through Montgomery's product too.
type prime32Wide struct{ prime32 }

func newPrime32Wide(k constants) arithmetic { return prime32Wide{prime32{newPrimeField(k, 4)}} }

func (f prime32Wide) subInto(dst, a, b vector) {
	noBorrow := f.lane.equal(op(VPMINUD, a, b), b)
	VPADDD(op(vex(VPANDN), noBorrow, f.p), f.lane.sub(a, b), dst)
}

func (f prime32Wide) addInto(dst, a vector, b Op) { f.subInto(dst, a, f.lane.sub(f.p, b)) }
func (f prime32Wide) expand(x block) expanded     { return f.primeField.expand(x) }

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
	return montgomeryNodes(f, f.lane.broadcast(shift))
}
