package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// binary128 serves GF(2^m) for 33 ≤ m ≤ 128, with a symbol in each 128 bits of a register. Its
// reduction is Montgomery's, with R = x^128, which takes the same steps under every modulus.
type binary128 struct{ wide bool }

func newBinary128(int) hugeArithmetic     { return binary128{} }
func newWideBinary128(int) hugeArithmetic { return binary128{wide: true} }

func (f binary128) facts() (lanes, radixBits, terms int) {
	if f.wide {
		return 4, 128, 64
	}
	return 1, 128, 64
}

func (binary128) leave() { ymm{}.leave() }

func (f binary128) register() vector {
	if f.wide {
		return ZMM()
	}
	return XMM()
}

func (f binary128) xorInto(dst vector, terms ...vector) {
	for _, term := range terms {
		if f.wide {
			VPXORQ(term, dst, dst)
		} else {
			VPXOR(term, dst, dst)
		}
	}
}

// repeated loads one symbol for all lanes.
func (f binary128) repeated(m Mem) vector {
	if f.wide {
		return zmm{}.repeated(m, 16)
	}
	r := XMM()
	VMOVDQU(m, r)
	return r
}

// times multiplies limb i of a by limb j of b.
func (f binary128) times(a vector, i int, b vector, j int) vector {
	r := f.register()
	VPCLMULQDQ(U8(i|j<<4), b, a, r)
	return r
}

// shifted moves each symbol by one limb.
func (f binary128) shifted(shift func(Op, Op, Op), x vector) vector {
	r := f.register()
	shift(U8(8), x, r)
	return r
}

// folded has the sum of each symbol's limbs in its low one.
func (f binary128) folded(x vector) vector {
	r := f.shifted(VPSRLDQ, x)
	f.xorInto(r, x)
	return r
}

// masked uses x up.
func (f binary128) masked(x, mask vector) vector {
	if f.wide {
		VPANDQ(mask, x, x)
	} else {
		VPAND(mask, x, x)
	}
	return x
}

func (f binary128) sum(k constants, shape sumShape) {
	loadLanes, store := f.repeated, func(x vector, to Mem) { VMOVDQU(x, to) }
	if f.wide {
		mask := limbMasks(4, 2, 1)[0]
		loadLanes = func(m Mem) vector { return loadMasked(m, mask) }
		store = func(x vector, to Mem) { VMOVDQU64(x, mask, to) }
	}
	loadFactor := f.repeated
	if shape == dotting {
		loadFactor = loadLanes
	}
	low, middle, high := f.register(), f.register(), f.register()
	for _, r := range []vector{low, middle, high} {
		f.xorInto(r, r)
	}
	// Karatsuba's middle product is of the sums of the limbs, and has the other two in it.
	addProduct := func(x, y vector) {
		f.xorInto(low, f.times(x, 0, y, 0))
		f.xorInto(middle, f.times(f.folded(x), 0, f.folded(y), 0))
		f.xorInto(high, f.times(x, 1, y, 1))
	}
	if shape == raising {
		addProduct(loadLanes(cursorAt("a")), loadLanes(cursorAt("x")))
	}
	eachTerm(func(a, b Mem) { addProduct(loadLanes(a), loadFactor(b)) })
	f.xorInto(middle, low, high)
	// Each round clears the lowest limb, and moves on to the sum that starts one limb higher.
	inverse, modulus, top := f.repeated(k.vector("Inverse")), f.repeated(k.vector("Modulus")), f.repeated(k.vector("Top"))
	for _, next := range []vector{middle, high} {
		multiple := f.times(low, 0, inverse, 0)
		f.xorInto(low, f.times(multiple, 0, modulus, 0))
		timesTop := f.masked(f.shifted(VPSLLDQ, multiple), top)
		f.xorInto(next, f.shifted(VPSRLDQ, low), f.times(multiple, 0, modulus, 1), timesTop)
		low = next
	}
	withAddend(func(addend Mem) {
		x := loadLanes(addend)
		if shape == raising {
			x = f.masked(x, loadLanes(cursorAt("mask")))
		}
		f.xorInto(high, x)
	})
	store(high, Mem{Base: argument("dst")})
}
