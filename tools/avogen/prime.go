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
func (f primeField) reduceInto(dst, x vector) { f.lane.into(dst, minimum, x, f.lane.sub(x, f.p)) }

// difference returns a−b, for any a and b whose difference lies in (−p, p).
func (f primeField) difference(a, b vector) vector { return f.unsigned(f.lane.sub(a, b)) }

// unsigned takes (−p, p) to [0, p).
func (f primeField) unsigned(x vector) vector { return f.lane.do(minimum, x, f.lane.add(x, f.p)) }

func (primeField) expand(x block) expanded { return expanded{x[0]} }

// unreducedNodes is timesNodes where a product can take a factor up to 2p.
func (f primeField) unreducedNodes(shift scalar, product func(a, b vector) vector) nodeProduct {
	shifts := isa.broadcast(f.lane, shift)
	return func(x block, _ expanded, nodes Mem) block { return block{product(x[0], f.lane.add(shifts, nodes))} }
}

// An upperHalves returns the high half of each lane's product with a constant.
type upperHalves func(x Op, constant vector) vector

// shoup multiplies by c with the help of c' ≈ c·2^w/p, in lanes of w bits. That c' is
// low by less than 3/2 and x < 2^(w−1), so high(x·c') misses ⌊x·c/p⌋ by at most one, and the
// remainder fits the lane.
func (f primeField) shoup(c scalar, low func(...Op), high upperHalves) func(expanded) block {
	constant := isa.broadcast(f.lane, c)
	IMULQ(f.k.word("Reciprocal"), c)
	SHRQ(U8(8*f.lane), c)
	return f.shoupWith(constant, isa.broadcast(f.lane, c), low, high)
}

// shoupWith is shoup, given c and c' in every lane.
func (f primeField) shoupWith(constant, ratio vector, low func(...Op), high upperHalves) func(expanded) block {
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
	ratio, bias := isa.broadcast(f.lane, c), isa.broadcast(f.lane, offset)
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

func (f prime8) products() func(a, b block) block { return f.byteProducts() }

// permuted8 is prime8 where one shuffle reaches 128 bytes: all the products of a constant.
type permuted8 struct {
	primeField
	tables scalar
}

func newPermuted8(k constants) arithmetic {
	return permuted8{newPrimeField(k, 1), clone(k.word("Tables"))}
}

func (f permuted8) times(c scalar, _ bool) func(expanded) block {
	SHLQ(U8(7), c)
	low, high := load(indexed(f.tables, c)), load(indexed(f.tables, c).Offset(64))
	return func(x expanded) block {
		r := load(x[0])
		VPERMI2B(high, low, r)
		return block{r}
	}
}

func (f permuted8) products() func(a, b block) block { return f.byteProducts() }

// byteProducts widens the even and the odd lanes to 16 bits. A product v has no high
// half there, so Montgomery's high((v/p mod 2^16)·p) is −v/2^16, already reduced.
func (f primeField) byteProducts() func(a, b block) block {
	evenBytes, oddBytes := vectors().hold(pattern("evenBytes", 0xff, 0)), vectors().hold(pattern("oddBytes", 0, 0xff))
	return pairwise(func(a, b vector) vector {
		half := func(mask Op) vector {
			v := op(VPMADDUBSW, a, and(b, mask))
			return op(VPMULHUW, op(VPMULLW, v, f.k.vector("Inverse")), f.k.vector("Modulus16"))
		}
		even, odd := half(evenBytes), half(oddBytes)
		return xor(even, op(VPSLLW, odd, U8(8)))
	})
}

// prime16 serves odd p < 2^15.
type prime16 struct{ primeField }

func newPrime16(k constants) arithmetic { return prime16{newPrimeField(k, 2)} }

func (prime16) high(x Op, constant vector) vector { return op(VPMULHUW, constant, x) }

func (f prime16) times(c scalar, _ bool) func(expanded) block { return f.shoup(c, VPMULLW, f.high) }

func (f prime16) timesNodes(shift scalar) nodeProduct {
	return f.unreducedNodes(shift, f.product)
}

func (f prime16) products() func(a, b block) block { return pairwise(f.product) }

// product is Montgomery's: m·p has the low half of a·b, so their high halves
// differ by a·b/2^16.
func (f prime16) product(a, b vector) vector {
	m := op(VPMULLW, op(VPMULLW, a, b), f.k.vector("Inverse"))
	return f.difference(op(VPMULHUW, a, b), op(VPMULHUW, m, f.p))
}

// prime16Small serves p < 350.
type prime16Small struct{ prime16 }

func newPrime16Small(k constants) arithmetic { return prime16Small{prime16{newPrimeField(k, 2)}} }

func (f prime16Small) times(c scalar, _ bool) func(expanded) block {
	fraction := f.fraction(c, VPMULLW)
	return func(x expanded) block { return block{f.high(fraction(x), f.p)} }
}
