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

// reduce takes [0, 2p) to [0, p): below p, x−p wraps round and loses the minimum.
func (f primeField) reduce(x vector) vector { return f.lane.min(x, f.lane.sub(x, f.p)) }

func (f primeField) add(a vector, b Op) vector { return f.reduce(f.lane.add(a, b)) }

func (f primeField) sub(a, b vector) vector {
	d := f.lane.sub(a, b)
	return f.lane.min(d, f.lane.add(d, f.p))
}

// shoup multiplies by c with the help of c' ≈ c·2^w/p. That c' is low by less
// than 3/2 and x < 2^(w−1), so high(x·c') misses ⌊x·c/p⌋ by at most one, and
// the remainder fits the lane.
func (f primeField) shoup(c scalar, low func(...Op), high func(x, constant vector) vector) func(block) block {
	ratio := clone(c)
	IMULQ(f.k.word("Reciprocal"), ratio)
	SHRQ(U8(8*f.lane), ratio)
	constant, ratios := f.lane.broadcast(c), f.lane.broadcast(ratio)
	return each(func(x vector) vector {
		return f.reduce(f.lane.sub(op(low, x, constant), op(low, high(x, ratios), f.p)))
	})
}

// prime8 serves odd p < 2^7.
type prime8 struct {
	primeField
	nibbles
}

func newPrime8(k constants) arithmetic { return prime8{newPrimeField(k, 1), newNibbles(k)} }

func (f prime8) times(c scalar) func(block) block { return f.timesByte(c, f) }

// product widens the even and the odd lanes to 16 bits. A product v has no high
// half there, so Montgomery's high((v/p mod 2^16)·p) is −v/2^16, already reduced.
func (f prime8) product(a, b vector, _ Mem) vector {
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

func high16(a, b vector) vector { return op(VPMULHUW, a, b) }

func (f prime16) times(c scalar) func(block) block { return f.shoup(c, VPMULLW, high16) }

// product is Montgomery's: m·p has the low half of a·b, so their high halves
// differ by a·b/2^16.
func (f prime16) product(a, b vector, _ Mem) vector {
	m := op(VPMULLW, op(VPMULLW, a, b), f.k.vector("Inverse"))
	return f.sub(high16(a, b), high16(m, f.p))
}

// prime32 serves odd p < 2^31. VPMULUDQ sees the even lanes only, so the odd
// ones take a second turn.
type prime32 struct{ primeField }

func newPrime32(k constants) arithmetic { return prime32{newPrimeField(k, 4)} }

func oddLanes(x vector) vector { return op(VPSHUFD, x, U8(0xf5)) }

// highHalves gathers the high halves of the even and the odd lanes' products.
func highHalves(even, odd vector) vector {
	r := YMM()
	VPBLENDD(U8(0xaa), odd, oddLanes(even), r)
	return r
}

func (f prime32) times(c scalar) func(block) block {
	return f.shoup(c, VPMULLD, func(x, constant vector) vector {
		return highHalves(op(VPMULUDQ, x, constant), op(VPMULUDQ, oddLanes(x), constant))
	})
}

// montgomery returns two residues whose difference is a·b/2^32.
func (f prime32) montgomery(a, b vector) (vector, vector) {
	even, odd := op(VPMULUDQ, a, b), op(VPMULUDQ, oddLanes(a), oddLanes(b))
	multiple := func(v vector) vector { return op(VPMULUDQ, op(VPMULUDQ, v, f.k.vector("Inverse")), f.p) }
	return highHalves(even, odd), highHalves(multiple(even), multiple(odd))
}

func (f prime32) product(a, b vector, _ Mem) vector { return f.sub(f.montgomery(a, b)) }

// prime32Wide serves p < 2^32. No bit is spare, so borrows are found by
// comparing, and constants go through Montgomery's product too.
type prime32Wide struct{ prime32 }

func newPrime32Wide(k constants) arithmetic { return prime32Wide{prime32{newPrimeField(k, 4)}} }

func (f prime32Wide) sub(a, b vector) vector {
	noBorrow := f.lane.equal(f.lane.min(a, b), b)
	return f.lane.add(f.lane.sub(a, b), op(vex(VPANDN), noBorrow, f.p))
}

func (f prime32Wide) add(a vector, b Op) vector { return f.sub(a, f.lane.sub(f.p, b)) }

func (f prime32Wide) product(a, b vector, _ Mem) vector { return f.sub(f.montgomery(a, b)) }

func (f prime32Wide) times(c scalar) func(block) block {
	raised := f.sub(f.montgomery(f.lane.broadcast(c), load(f.k.vector("RadixSquared"))))
	return each(func(x vector) vector { return f.sub(f.montgomery(x, raised)) })
}
