package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(2^m) for any m ≤ 64, with a symbol in each 64 bits: see kernel.Binary64Set.

// binary64 multiplies the even and the odd lanes apart, each into 128 bits. So a sum is two registers.
type binary64 struct {
	clmul               carryless
	shift               Mem // 64−m
	reciprocal, modulus vector
}

// binary64Sums is the number of sums that Combine holds in registers.
const binary64Sums = 4

func loadBinary64(clmul carryless) binary64 {
	k := loadConstants()
	return binary64{
		clmul:      clmul,
		shift:      k.vector("Shift"),
		reciprocal: isa.repeated(k.word("Reciprocal"), 8),
		modulus:    isa.repeated(k.word("Polynomial"), 8),
	}
}

// scaled multiplies by x^(64−m). One factor of each product must be scaled.
func (f binary64) scaled(a vector) vector { return lane64.do(shiftingLeft, a, f.shift) }

// factor returns the scaled argument of that name, in all lanes.
func (f binary64) factor(name string) vector { return f.scaled(isa.broadcast(lane64, argument(name))) }

// product returns a·b, not reduced.
func (f binary64) product(a, b vector) sum {
	return sum{f.clmul(lowHalves, a, b), f.clmul(highHalves, a, b)}
}

func (f binary64) addProduct(s sum, a, b vector) {
	for i, term := range f.product(a, b) {
		isa.xorInto(s[i], s[i], term)
	}
}

// remainder is Barrett's reduction, which for polynomials is exact. It takes each 128 bits H·x^64 + L, and
// leaves the remainder, still scaled, in the place of L.
//
//	quotient  = H + ⌊H·Reciprocal/x^64⌋
//	remainder = L + quotient·Polynomial mod x^64
func (f binary64) remainder(wide vector) vector {
	quotient := xor(wide, f.clmul(highHalves, wide, f.reciprocal))
	return xor(wide, f.clmul(highHalves, quotient, f.modulus))
}

// reduce returns the symbols of a sum.
func (f binary64) reduce(s sum) vector {
	return lane64.do(shiftingRight, lane64.do(zippingLow, f.remainder(s[0]), f.remainder(s[1])), f.shift)
}

// binary64Part writes the kernels, and returns them as a part of the kind's sets.
func (k kind) binary64Part() part {
	isa = k.machine
	p, suffix := part{field: "Binary64", element: "kernel.Binary64Set"}, "Of64Bits"+k.suffix
	p.add("Times", k.binary64Times("times"+suffix))
	p.add("Square", k.binary64Square("square"+suffix))
	p.add("Mix", k.binary64Mix("mix"+suffix))
	p.add("Combine", k.binary64Combine("combine"+suffix))
	return p
}

func (k kind) binary64Times(name string) string {
	kernel(name, "func(k *Constants, a, b uint64) uint64", "returns a·b.")
	f := loadBinary64(k.carryless)
	wide := f.clmul(lowHalves, isa.broadcast(lane64, argument("a")), f.factor("b"))
	product := lane64.do(shiftingRight, f.remainder(wide), f.shift)
	Store(clone(spill(product)), ReturnIndex(0))
	isa.leave()
	return name
}

func (k kind) binary64Square(name string) string {
	kernel(name, "func(k *Constants, dst, src *byte, size int)", "is dst[i] = src[i]².")
	f, dst, src, offset := loadBinary64(k.carryless), argument("dst"), argument("src"), cleared()
	stride(offset, parameter("size"), isa.bytes(), func() {
		x := load(indexed(src, offset))
		isa.move(f.reduce(f.product(x, f.scaled(x))), indexed(dst, offset))
	})
	isa.leave()
	return name
}

func (k kind) binary64Mix(name string) string {
	kernel(name, "func(k *Constants, dst, a, b *byte, size int, c, d uint64)", "is dst[i] = c·a[i] + d·b[i].")
	f, dst, a, b := loadBinary64(k.carryless), argument("dst"), argument("a"), argument("b")
	c, d, offset := f.factor("c"), f.factor("d"), cleared()
	stride(offset, parameter("size"), isa.bytes(), func() {
		total := f.product(load(indexed(a, offset)), c)
		f.addProduct(total, load(indexed(b, offset)), d)
		isa.move(f.reduce(total), indexed(dst, offset))
	})
	isa.leave()
	return name
}

func (k kind) binary64Combine(name string) string {
	kernel(name, combineSignature, "is dst[i] += Σ coefficients[j]·rows[j·stride+i].")
	f, offset := loadBinary64(k.carryless), cleared()
	for vectors := binary64Sums; vectors > 0; vectors /= 2 {
		stride(offset, parameter("size"), vectors*isa.bytes(), func() { f.combineVectors(vectors, offset) })
	}
	isa.leave()
	return name
}

// combineVectors sums all rows in so many vectors of dst, from an offset on.
func (f binary64) combineVectors(vectors int, offset scalar) {
	sums := make([]sum, vectors)
	for i := range sums {
		sums[i] = sum{isa.zero(), isa.zero()}
	}
	row, coefficient := cursor("rows", offset), Mem{Base: argument("coefficients")}
	repeat(argument("count"), func() {
		c := f.scaled(isa.repeated(coefficient, 8))
		for i, s := range sums {
			f.addProduct(s, load(row.Offset(i*isa.bytes())), c)
		}
		ADDQ(parameter("stride"), row.Base)
		ADDQ(U8(8), coefficient.Base)
	})
	dst := cursor("dst", offset)
	for i, s := range sums {
		to := dst.Offset(i * isa.bytes())
		isa.move(xor(f.reduce(s), to), to)
	}
}
