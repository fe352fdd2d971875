package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the primes below 2^15 for x86, and what all primes with a spare bit in their lane share. With lanes
// of w bits, it uses three ways to multiply modulo p:
//
//   - Shoup's, by a constant c: x·c − ⌊x·c′/2^w⌋·p, where c′ ≈ c·2^w/p is computed once.
//   - The fraction, by a constant and for a small p: the low half of x·c′ is the fractional part of x·c/p, and p times
//     that is the remainder.
//   - Montgomery's, of two vectors: (a·b − m·p)/2^w, where m = a·b/p modulo 2^w. It gives a·b/R, with R = 2^w.

// primeField is the sums and differences modulo a p that leaves the lane's top bit free.
type primeField struct {
	k    constants
	lane width
	p    vector
}

func newPrimeField(k constants, lane width) primeField {
	return primeField{k, lane, load(k.vector("Modulus"))}
}

func (f primeField) addInto(dst, a vector, b Op) { f.reduceInto(dst, f.lane.add(a, b)) }

// reduceInto takes x from [0, 2p) to [0, p), as min(x, x−p). If x < p, then x−p wraps round to a large number.
func (f primeField) reduceInto(dst, x vector) { f.lane.into(dst, minimum, x, f.lane.sub(x, f.p)) }

// difference returns a−b, for any a and b whose difference lies in (−p, p).
func (f primeField) difference(a, b vector) vector { return f.unsigned(f.lane.sub(a, b)) }

// unsigned takes x from (−p, p) to [0, p), as the unsigned min(x, x+p).
func (f primeField) unsigned(x vector) vector { return f.lane.do(minimum, x, f.lane.add(x, f.p)) }

func (primeField) expand(x block) expanded { return expanded{x[0]} }

// unreducedNodes returns the nodeProduct for a product that allows one factor up to 2p, so that node + shift needs no
// reduction.
func (f primeField) unreducedNodes(shift scalar, product func(a, b vector) vector) nodeProduct {
	shifts := isa.broadcast(f.lane, shift)
	return func(x block, _ expanded, nodes Mem) block { return block{product(x[0], f.lane.add(shifts, nodes))} }
}

// An upperHalves returns the high half of each lane's product with a constant.
type upperHalves func(x Op, constant vector) vector

// shoup returns Shoup's product by c, and uses c up. c′ is below c·2^w/p by less than 3/2, and x < 2^(w−1). So the
// quotient misses ⌊x·c/p⌋ by at most one, and the remainder is below 2p, which fits the lane.
func (f primeField) shoup(c scalar, low func(...Op), high upperHalves) func(expanded) block {
	constant := isa.broadcast(f.lane, c)
	IMULQ(f.k.word("Reciprocal"), c)
	SHRQ(U8(8*f.lane), c)
	return f.shoupWith(constant, isa.broadcast(f.lane, c), low, high)
}

// shoupWith is shoup, given c in constant and c′ in ratio.
func (f primeField) shoupWith(constant, ratio vector, low func(...Op), high upperHalves) func(expanded) block {
	return func(x expanded) block {
		r := f.lane.sub(op(low, constant, x[0]), op(low, high(x[0], ratio), f.p))
		f.reduceInto(r, r)
		return block{r}
	}
}

// fraction returns the function that gives 2^w times the fractional part of x·c/p, and uses c up. The caller multiplies
// that by p, and takes the whole part, which is x·c mod p: two products, and no correction.
//
// c′ is the integer nearest c·2^w/p, so the low half of x·c′ is off by at most p/2, to the side to which c′ was
// rounded. The fractions of two residues are 2^w/p apart. So where p/2 is well below 2^w/p, a bias that depends on the
// side moves every error into [0, 2^w/p).
func (f primeField) fraction(c scalar, low func(...Op)) func(expanded) vector {
	IMULQ(f.k.word("Reciprocal"), c)
	offset := clone(f.k.word("BiasUp"))
	SHRQ(U8(8*f.lane), c) // the carry is the bit to round on
	CMOVQCC(f.k.word("BiasDown"), offset)
	ADCQ(U8(0), c)
	ratio, bias := isa.broadcast(f.lane, c), isa.broadcast(f.lane, offset)
	return func(x expanded) vector { return f.lane.add(op(low, ratio, x[0]), bias) }
}

// prime8 serves odd p < 2^7. It multiplies by a constant as binary8 does, and adds the products of the two nibbles
// modulo p.
type prime8 struct {
	primeField
	nibbles
}

func newPrime8(k constants) arithmetic { return prime8{newPrimeField(k, 1), newNibbles(k)} }

func (f prime8) expand(x block) expanded                     { return f.split(x[0]) }
func (f prime8) times(c scalar, _ bool) func(expanded) block { return f.timesByte(c, f) }

func (f prime8) products() func(a, b block) block { return f.byteProducts() }

// permuted8 is prime8 for AVX-512, where one shuffle looks x up in all 128 products of a constant.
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

// byteProducts returns Montgomery's product of bytes, with R = −2^16. It takes the even and the odd bytes apart, in
// 16-bit lanes. There a·b has no high half, so the high half of m·p is −a·b/2^16, and is below p already.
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

// product returns a·b/2^16. a·b and m·p have the same low half, so that is the difference of their high halves.
func (f prime16) product(a, b vector) vector {
	m := op(VPMULLW, op(VPMULLW, a, b), f.k.vector("Inverse"))
	return f.difference(op(VPMULHUW, a, b), op(VPMULHUW, m, f.p))
}

// prime16Small serves p < 350, by the fraction.
type prime16Small struct{ prime16 }

func newPrime16Small(k constants) arithmetic { return prime16Small{prime16{newPrimeField(k, 2)}} }

func (f prime16Small) times(c scalar, _ bool) func(expanded) block {
	fraction := f.fraction(c, VPMULLW)
	return func(x expanded) block { return block{f.high(fraction(x), f.p)} }
}
