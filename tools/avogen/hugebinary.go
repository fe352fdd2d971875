package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// binary128 serves GF(2^m) for 33 ≤ m ≤ 128, with a symbol in each 128 bits of a register. A term is three carry-less
// products of 64 bits, by Karatsuba's method. The reduction is Montgomery's, with R = x^128, which takes the same steps
// under every modulus, sparse or not.
type binary128 struct{ limbPairs }

// limbPairs is what binary128 needs of a machine: operations on symbols of two limbs.
type limbPairs interface {
	lanes() int
	leave()
	zero() vector
	xorInto(dst vector, terms ...vector)
	// access returns the load and the store of the next symbols.
	access() (load func(Mem) vector, store func(vector, Mem))
	// repeated loads one symbol for all lanes.
	repeated(m Mem) vector
	// times returns the 128-bit carry-less product of limb i of a and limb j of b.
	times(a vector, i int, b vector, j int) vector
	// limbUp and limbDown shift each symbol by 64 bits, with zeros coming in.
	limbUp(x vector) vector
	limbDown(x vector) vector
	// masked returns x & mask, and uses x up.
	masked(x, mask vector) vector
}

func newBinary128(lanes int) func(int) hugeArithmetic {
	return func(int) hugeArithmetic { return binary128{x86Pairs{symbols: lanes}} }
}

func newNEONBinary128(int) hugeArithmetic { return binary128{neonPairs{}} }

func (f binary128) facts() (lanes, radixBits, terms int) { return f.lanes(), 128, 64 }

// folded returns a vector with x_0 + x_1 in the low limb of each symbol.
func (f binary128) folded(x vector) vector {
	r := f.limbDown(x)
	f.xorInto(r, x)
	return r
}

func (f binary128) sum(k constants, shape sumShape) {
	loadLanes, store := f.access()
	loadFactor := f.repeated
	if shape == dotting {
		loadFactor = loadLanes
	}
	low, middle, high := f.zero(), f.zero(), f.zero()
	// The sum is low + middle·x^64 + high·x^128. middle first adds up (x_0+x_1)·(y_0+y_1), and loses low and high at
	// the end.
	addProduct := func(x, y vector) {
		f.xorInto(low, f.times(x, 0, y, 0))
		f.xorInto(middle, f.times(f.folded(x), 0, f.folded(y), 0))
		f.xorInto(high, f.times(x, 1, y, 1))
	}
	if shape == timesXSum {
		addProduct(loadLanes(cursorAt("a")), loadLanes(cursorAt("x")))
	}
	eachTerm(func(a, b Mem) { addProduct(loadLanes(a), loadFactor(b)) })
	f.xorInto(middle, low, high)
	// Each of two rounds adds the multiple of the modulus that clears the lowest limb, and carries the rest into the
	// next sum. Top stands for the modulus's term x^128, if it has that.
	inverse := f.repeated(k.vector("Inverse"))
	modulus := f.repeated(k.vector("Modulus"))
	top := f.repeated(k.vector("Top"))
	for _, next := range []vector{middle, high} {
		multiple := f.times(low, 0, inverse, 0)
		f.xorInto(low, f.times(multiple, 0, modulus, 0))
		timesTop := f.masked(f.limbUp(multiple), top)
		f.xorInto(next, f.limbDown(low), f.times(multiple, 0, modulus, 1), timesTop)
		low = next
	}
	withAddend(func(addend Mem) {
		x := loadLanes(addend)
		if shape == timesXSum {
			x = f.masked(x, loadLanes(cursorAt("mask")))
		}
		f.xorInto(high, x)
	})
	store(high, Mem{Base: argument("dst")})
}

// x86Pairs has one, two or four symbols in a register.
type x86Pairs struct{ symbols int }

func (x86Pairs) leave()       { ymm{}.leave() }
func (f x86Pairs) lanes() int { return f.symbols }

// wide reports whether the registers are those of AVX-512.
func (f x86Pairs) wide() bool { return f.symbols == 4 }

func (f x86Pairs) register() vector {
	if f.symbols == 1 {
		return XMM()
	}
	return isa.register()
}

func (f x86Pairs) zero() vector {
	r := f.register()
	f.xorInto(r, r)
	return r
}

func (f x86Pairs) xorInto(dst vector, terms ...vector) {
	for _, term := range terms {
		if f.wide() {
			VPXORQ(term, dst, dst)
		} else {
			VPXOR(term, dst, dst)
		}
	}
}

func (f x86Pairs) access() (func(Mem) vector, func(vector, Mem)) {
	switch f.symbols {
	case 1:
		return f.repeated, func(x vector, to Mem) { VMOVDQU(x, to) }
	case 2:
		second := laneOffsets(2, 2)[0]
		return func(m Mem) vector { return loadHalves(m, indexed(m.Base, second)) },
			func(x vector, to Mem) { storeHalves(x, to, indexed(to.Base, second)) }
	}
	mask := limbMasks(4, 2, 1)[0]
	return func(m Mem) vector { return loadMasked(m, mask) }, func(x vector, to Mem) { VMOVDQU64(x, mask, to) }
}

func (f x86Pairs) repeated(m Mem) vector {
	if f.symbols > 1 {
		return isa.repeated(m, 16)
	}
	r := XMM()
	VMOVDQU(m, r)
	return r
}

func (f x86Pairs) times(a vector, i int, b vector, j int) vector {
	r := f.register()
	VPCLMULQDQ(U8(i|j<<4), b, a, r)
	return r
}

func (f x86Pairs) limbUp(x vector) vector   { return f.shifted(VPSLLDQ, x) }
func (f x86Pairs) limbDown(x vector) vector { return f.shifted(VPSRLDQ, x) }

func (f x86Pairs) shifted(shift func(Op, Op, Op), x vector) vector {
	r := f.register()
	shift(U8(8), x, r)
	return r
}

func (f x86Pairs) masked(x, mask vector) vector {
	if f.wide() {
		VPANDQ(mask, x, x)
	} else {
		VPAND(mask, x, x)
	}
	return x
}
