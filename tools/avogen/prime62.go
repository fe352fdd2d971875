package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prime62 is the twiddler for p < 2^62 with AVX2, which multiplies only 32 bits by 32. The two spare bits let a
// remainder be up to 4p. So Shoup's quotient may leave out the product of the low halves, and all carries.
type prime62 struct {
	k                constants
	p                vector
	twiceP, swappedP Mem
}

// prime62Bits is the length of the largest such prime.
const prime62Bits = 62

func newPrime62(k constants) twiddler {
	p := load(k.vector("Modulus"))
	return prime62{k: k, p: p, twiceP: spill(lane64.add(p, p)), swappedP: spill(swappedHalves(p))}
}

func swappedHalves(x vector) vector { return op(VPSHUFD, x, U8(0xb1)) }

// unlessNegative returns x, or the other in the lanes where x is negative.
func unlessNegative(x, other vector) vector {
	r := YMM()
	VBLENDVPD(x, other, x, r)
	return r
}

// less returns x − bound in the lanes where x ≥ bound, and x in the others.
func (prime62) less(x vector, bound Op) vector { return unlessNegative(lane64.sub(x, bound), x) }

func (f prime62) addInto(dst, a vector, b Op) {
	total := lane64.add(a, b)
	reduced := lane64.sub(total, f.p)
	VBLENDVPD(reduced, total, reduced, dst)
}

func (f prime62) difference(a, b vector) vector {
	d := lane64.sub(a, b)
	return unlessNegative(d, lane64.add(d, f.p))
}

// timesTwiddle is Shoup's product, which needs w and w′ = ⌊w·2^64/p⌋. The table of twiddles has only W = w·2^64 mod p.
// But
//
//	w·2^64 = w′·p + W
//
// So w′ is −W/p modulo 2^64, and then w is the high word of the right side.
func (f prime62) timesTwiddle(twiddle Mem) func(block) block {
	constant, ratio := f.shoupPair(twiddle)
	swapped, ratioHigh := swappedHalves(constant), oddLanes(ratio)
	highOf := func(a, b vector) vector { return lane64.do(shiftingRight, op(VPMULUDQ, a, b), U8(32)) }
	return each(func(x vector) vector {
		xHigh := oddLanes(x)
		quotient := lane64.add(highOf(x, ratioHigh), highOf(xHigh, ratio))
		quotient = lane64.add(quotient, op(VPMULUDQ, xHigh, ratioHigh))
		// Modulo 2^64, x·w − quotient·p is the products of the low halves, and 2^32 times the crossed ones.
		crossed := lane32.sub(lane32.do(lowProduct, x, swapped), lane32.do(lowProduct, quotient, f.swappedP))
		crossed = lane64.do(shiftingLeft, lane32.add(crossed, oddLanes(crossed)), U8(32))
		r := lane64.add(lane64.sub(op(VPMULUDQ, x, constant), op(VPMULUDQ, quotient, f.p)), crossed)
		return f.less(f.less(r, f.twiceP), f.p)
	})
}

// shoupPair returns w and w′ in all lanes, for the W = w·2^64 mod p in memory.
func (f prime62) shoupPair(twiddle Mem) (constant, ratio vector) {
	low, w := GP64(), GP64()
	MOVQ(twiddle, reg.RDX)
	IMULQ(f.k.vector("Inverse"), reg.RDX)
	NEGQ(reg.RDX)
	MULXQ(f.k.vector("Modulus"), low, w)
	ADDQ(twiddle, low)
	ADCQ(U8(0), w)
	return isa.broadcast(lane64, w), isa.broadcast(lane64, reg.RDX)
}
