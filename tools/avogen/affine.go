package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(2^m) in 8 and 16 bits, by GFNI. Under any modulus, multiplying by a
// constant is linear over GF(2), and one instruction applies an 8×8 matrix of bits to each byte.

// These are truth tables for VPTERNLOGQ. With the destination d, they give d ^ a ^ b, and d ^ a&b.
const sumOfThree, plusMasked = 0x96, 0x78

// affine applies to each byte of x the matrix in its 64-bit lane.
func affine(x Op, matrices vector) vector {
	r := isa.register()
	VGF2P8AFFINEQB(U8(0), matrices, inRegister(x), r)
	return r
}

// affine8 serves m ≤ 8. Constants.Tables holds the matrix of each of the 256 constants, and then those of products.
type affine8 struct {
	xorSums
	tables scalar
}

func newAffine8(k constants) arithmetic { return affine8{tables: clone(k.word("Tables"))} }

func (affine8) addMasked(sum, x vector, mask Op) { VPTERNLOGQ(U8(plusMasked), mask, x, sum) }
func (affine8) addBoth(sum, x vector, y Op)      { VPTERNLOGQ(U8(sumOfThree), y, x, sum) }

func (affine8) expand(x block) expanded { return x.operands() }

func (f affine8) times(c scalar, _ bool) func(expanded) block {
	matrix := isa.repeated(Mem{Base: f.tables, Index: c, Scale: 8}, 8)
	return func(x expanded) block { return block{affine(x[0], matrix)} }
}

func (f affine8) precompute(c scalar, slot Mem, resident bool) func() func(expanded) block {
	at := Mem{Base: f.tables, Index: c, Scale: 8}
	var matrix func() vector
	if resident {
		kept := isa.repeated(at, 8)
		matrix = func() vector { return kept }
	} else {
		MOVQ(clone(at), slot)
		matrix = func() vector { return isa.repeated(slot, 8) }
	}
	return func() func(expanded) block {
		m := matrix()
		return func(x expanded) block { return block{affine(x[0], m)} }
	}
}

// matrix loads the i-th matrix after those of the 256 constants.
func (f affine8) matrix(i int) vector {
	return isa.repeated(Mem{Base: f.tables, Disp: 8 * (256 + i)}, 8)
}

// products works under any modulus, though GFNI multiplies only in the field of AES. It evaluates the polynomial
// a(x)·b(x) at two elements of that field, with different minimal polynomials of degree 8. By the Chinese remainder
// theorem those 16 bits determine the 15 bits of the polynomial, and so its remainder by our modulus is linear in them.
// The first element is x itself, so that evaluation is free. Three matrices do the rest: the evaluation at the second
// element, and the map back from each value.
func (f affine8) products() func(a, b block) block {
	toSecond, fromFirst, fromSecond := f.matrix(0), f.matrix(1), f.matrix(2)
	return pairwise(func(a, b vector) vector {
		first := op(VGF2P8MULB, a, b)
		second := op(VGF2P8MULB, affine(a, toSecond), affine(b, toSecond))
		return xor(affine(first, fromFirst), affine(second, fromSecond))
	})
}

// wholeAffine8 serves m = 8, where the field is isomorphic to that of AES. Its product maps both factors there,
// multiplies, and maps back, by two more matrices.
type wholeAffine8 struct{ affine8 }

func newWholeAffine8(k constants) arithmetic {
	return wholeAffine8{affine8{tables: clone(k.word("Tables"))}}
}

func (f wholeAffine8) products() func(a, b block) block {
	there, back := f.matrix(3), f.matrix(4)
	return pairwise(func(a, b vector) vector {
		return affine(op(VGF2P8MULB, affine(a, there), affine(b, there)),
			back)
	})
}

// affine16 serves 9 ≤ m ≤ 16. The product by a constant is a 2×2 grid of 8×8 matrices:
//
//	low′  = A·low  + B·high
//	high′ = D·high + C·low
//
// GFNI applies one matrix to each 64 bits. So expand sorts each eight symbols into 64 bits of low bytes and 64 of high
// bytes, and gives that in both orders. One instruction applies (A, D) to the first order, and one (B, C) to the
// second.
type affine16 struct {
	xorSums
	k                      constants
	tables                 scalar
	straight, swapped, zip Op
}

func newAffine16(k constants) arithmetic {
	hold := vectors().hold
	return affine16{
		k: k, tables: clone(k.word("Tables")),
		straight: hold(pattern("unzipBytes", 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)),
		swapped:  hold(pattern("unzipAndSwapBytes", 1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14)),
		zip:      hold(pattern("zipBytes", 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15)),
	}
}

func (f affine16) expand(x block) expanded {
	return expanded{op(VPSHUFB, x[0], f.straight), op(VPSHUFB, x[0], f.swapped)}
}

// gridMatrices loads A, D, B and C for a constant, with so many bytes of them repeated in each register, and uses c up.
// They are linear in c, and so the sum of those of its low byte and of its high byte.
func gridMatrices(tables, c scalar, bytes int) (matrices block) {
	const gridBytes = 32
	low, high := clone(c), c
	ANDQ(U32(0xff), low)
	SHRQ(U8(8), high)
	SHLQ(U8(5), low)
	SHLQ(U8(5), high)
	for at := 0; at < gridBytes; at += bytes {
		matrices = append(matrices, xor(isa.repeated(indexed(tables, low).Offset(at), bytes),
			isa.repeated(indexed(tables, high).Offset(256*gridBytes+at), bytes)))
	}
	return matrices
}

func (f affine16) times(c scalar, _ bool) func(expanded) block {
	matrices := gridMatrices(f.tables, c, 16)
	return func(x expanded) block {
		return block{op(VPSHUFB, xor(affine(x[0], matrices[0]), affine(x[1], matrices[1])), f.zip)}
	}
}

func (f affine16) products() func(a, b block) block { return products16(f, f.k) }

// affineSums is lazy sums for affine8. There is no reduction to save, but a batch still gains: a row that takes many
// terms is loaded and stored once. An entry is a constant's matrix.
type affineSums struct {
	arithmetic
	k constants
}

func newAffineSums(load func(constants) arithmetic) func(constants) lazySums {
	return func(k constants) lazySums { return affineSums{load(k), k} }
}

func (affineSums) entryBytes() int { return 8 }
func (affineSums) newSum() sum     { return sum{isa.zero()} }

func (f affineSums) prepare(c scalar, entry Mem) {
	MOVQ(clone(Mem{Base: clone(f.k.word("Tables")), Index: c, Scale: 8}), entry)
}

func (affineSums) factor(entry Mem) func(sum, Mem) {
	matrix := isa.repeated(entry, 8)
	return func(s sum, x Mem) { isa.xorInto(s[0], s[0], affine(x, matrix)) }
}

func (affineSums) factors(entries Mem) func(s sum, x, y Mem) {
	first, second := isa.repeated(entries, 8), isa.repeated(entries.Offset(8), 8)
	return func(s sum, x, y Mem) { VPTERNLOGQ(U8(sumOfThree), affine(x, first), affine(y, second), s[0]) }
}

func (f affineSums) timesX(entry Mem) func(sum, xTerm) {
	own, product := isa.repeated(entry, 8), f.products()
	return func(s sum, r xTerm) {
		x := load(r.row)
		VPTERNLOGQ(U8(sumOfThree), affine(x, own), product(block{x}, block{load(r.nodes)})[0], s[0])
		VPTERNLOGQ(U8(plusMasked), r.carry, r.left(lane8), s[0])
	}
}

func (affineSums) rest(xTerm) Op { return nil }

func (affineSums) finish(s sum, plus Op) vector {
	if plus == nil {
		return s[0]
	}
	return xor(s[0], plus)
}
