package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
)

// zmm is the machine of AVX-512.
type zmm struct{ x86 }

func (zmm) bytes() int                  { return 64 }
func (zmm) hasMasks() bool              { return true }
func (zmm) register() vector            { return ZMM() }
func (zmm) move(from, to Op)            { VMOVDQU64(from, to) }
func (zmm) andInto(dst, a vector, b Op) { VPANDQ(b, a, dst) }
func (zmm) xorInto(dst, a vector, b Op) { VPXORQ(b, a, dst) }
func (zmm) leave()                      { ymm{}.leave() }

// hold loads the pattern, which the linker may have laid across two cache lines.
func (zmm) hold(pattern Mem) Op { return load(pattern) }

func (zmm) zero() vector {
	r := ZMM()
	VPXORQ(r, r, r)
	return r
}

// markIdioms is the pass that tells avo's allocator that VPXORQ and KXNORB of a register with itself do not read it.
// avo knows that only of the older instructions, and would keep the register live from the kernel's start.
var markIdioms = pass.InstructionPass(func(i *ir.Instruction) error {
	if (i.Opcode == "VPXORQ" || i.Opcode == "KXNORB") && i.Operands[0] == i.Operands[1] {
		i.CancellingInputs = true
	}
	return nil
})

func (zmm) broadcast(w width, c scalar) vector {
	r := ZMM()
	if w == 8 {
		VPBROADCASTQ(c, r)
		return r
	}
	byWidth(w, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD)(c.(reg.GPVirtual).As32(), r)
	return r
}

func (zmm) repeated(m Mem, bytes int) vector {
	r := ZMM()
	switch bytes {
	case 64:
		VMOVDQU64(m, r)
	case 32:
		VBROADCASTI64X4(m, r)
	case 16:
		VBROADCASTI32X4(m, r)
	default:
		byWidth(width(bytes), VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(m, r)
	}
	return r
}

func (zmm) shiftIn(w width, x, previous vector) vector {
	r := ZMM()
	if w >= 4 {
		VALIGND(U8(16-w/4), previous, x, r)
		return r
	}
	VALIGND(U8(12), previous, x, r)
	VPALIGNR(U8(16-w), r, x, r)
	return r
}

// permuter returns a shuffle of two registers into two. With each pair taken end to end, lane i of the result is lane
// source(i) of the operands.
func permuter(name string, w width, source func(i int) int) func(x, y vector) (vector, vector) {
	var indices [2]vector
	for half := range indices {
		unit := make([]byte, 64)
		for i := range w.lanes() {
			unit[i*int(w)] = byte(source(half*w.lanes() + i))
		}
		indices[half] = load(pattern(fmt.Sprintf("%s%dHalf%d", name, 8*int(w), half), unit...))
	}
	pick := func(index, x, y vector) vector {
		r := load(x)
		byWidth(w, VPERMT2B, VPERMT2W, VPERMT2D, VPERMT2Q)(y, index, r)
		return r
	}
	return func(x, y vector) (vector, vector) { return pick(indices[0], x, y), pick(indices[1], x, y) }
}

func (zmm) zipper(w width) func(x, y vector) (vector, vector) {
	return permuter("zip", w, func(i int) int { return i/2 + i%2*w.lanes() })
}

func (zmm) unzipper(w width) func(x, y vector) (vector, vector) {
	return permuter("unzip", w, func(i int) int { return i%w.lanes()*2 + i/w.lanes() })
}

func (zmm) pieces(bytes int) (unzip, zip func(x, y vector) (vector, vector)) {
	lanes, count := bytes/8, 64/bytes
	moving := func(name string, source func(piece int) int) func(x, y vector) (vector, vector) {
		return permuter(fmt.Sprint(name, bytes, "By"), lane64,
			func(i int) int { return source(i/lanes)*lanes + i%lanes })
	}
	return moving("unzip", func(i int) int { return i%count*2 + i/count }),
		moving("zip", func(i int) int { return i/2 + i%2*count })
}

// lowBits returns a mask with the low count bits set, for a count up to 255.
func lowBits(count scalar) reg.OpmaskVirtual {
	bits, mask := clone(I32(-1)), K()
	BZHIQ(count, bits, bits)
	KMOVQ(bits, mask)
	return mask
}

func (zmm) firstBytes(count scalar) (func(Mem) vector, func(vector, Mem)) {
	mask := lowBits(count)
	load := func(from Mem) vector {
		r := ZMM()
		VMOVDQU8_Z(from, mask, r)
		return r
	}
	return load, func(x vector, to Mem) { VMOVDQU8(x, mask, to) }
}

func (zmm) equalBits(w width, a vector, b Op) scalar {
	mask, bits := K(), GP64()
	byWidth(w, VPCMPEQB, VPCMPEQW, VPCMPEQD, VPCMPEQQ)(b, a, mask)
	KMOVQ(mask, bits)
	return bits
}

func (zmm) countEqual(w width, count, a, b, minusOnes vector) {
	mask := K()
	byWidth(w, VPCMPEQB, VPCMPEQW)(b, a, mask)
	byWidth(w, VPSUBB, VPSUBW)(minusOnes, count, mask, count)
}

func (zmm) addWhereLess(w width, x, y, a, b vector) vector {
	less, r := K(), load(x)
	byWidth(w, VPCMPGTB, VPCMPGTW)(a, b, less)
	byWidth(w, VPADDB, VPADDW)(y, x, less, r)
	return r
}

func (zmm) addWhereBelow(dst, x, y, a, b vector) {
	const less = 1
	below := K()
	VPCMPUD(U8(less), b, a, below)
	VMOVDQU64(x, dst)
	VPADDD(y, x, below, dst)
}

func (zmm) highHalves() func(even, odd vector) vector {
	evenLanes := K()
	KMOVQ(clone(U32(0x5555)), evenLanes)
	return func(even, odd vector) vector {
		VPSHUFD(U8(0xf5), even, evenLanes, odd)
		return odd
	}
}

func (zmm) addPairProducts(sum, a vector, b Op) { VPDPWSSD(b, a, sum) }

// eights emits the loop over count symbols, eight at a time. It gives body the index of the first, and the mask of
// those that exist.
func eights(count scalar, body func(i scalar, mask reg.OpmaskVirtual)) {
	i, all := cleared(), K()
	KXNORB(all, all, all)
	stride(i, count, 8, func() { body(i, all) })
	SUBQ(i, count)
	unlessZero(func() { body(i, lowBits(count)) })
}

func (m zmm) narrow(w width, dst, src, count scalar) scalar {
	most := m.zero()
	eights(count, func(i scalar, mask reg.OpmaskVirtual) {
		x := ZMM()
		VMOVDQU64_Z(Mem{Base: src, Index: i, Scale: 8}, mask, x)
		VPMAXUQ(x, most, most)
		byWidth(w, VPMOVQB, VPMOVQW, VPMOVQD)(x, mask, Mem{Base: dst, Index: i, Scale: uint8(w)})
	})
	for distance := 4; distance > 0; distance /= 2 {
		turned := ZMM()
		VALIGNQ(U8(distance), most, most, turned)
		VPMAXUQ(turned, most, most)
	}
	result := GP64()
	VMOVQ(lowerHalf(most), result)
	return result
}

func (zmm) widen(w width, dst, src, count scalar) {
	eights(count, func(i scalar, mask reg.OpmaskVirtual) {
		// One masked instruction would do, but the emulator that tests this lets that fault past the mask.
		narrow, x := byWidth(w, XMM, XMM, YMM)(), ZMM()
		byWidth(w, VMOVDQU8_Z, VMOVDQU16_Z, VMOVDQU32_Z)(Mem{Base: src, Index: i, Scale: uint8(w)}, mask, narrow)
		byWidth(w, VPMOVZXBQ, VPMOVZXWQ, VPMOVZXDQ)(narrow, x)
		VMOVDQU64(x, mask, Mem{Base: dst, Index: i, Scale: 8})
	})
}
