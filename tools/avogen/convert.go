package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that go between uint64s and lanes. They take
// counts of symbols, in multiples of eight.

func (w width) narrow() {
	kernel(fmt.Sprint("Narrow", 8*int(w)), "func(dst *byte, src *uint64, count int) uint64",
		"is dst[i] = src[i], if they all fit. It returns their maximum",
		"if that is below 2^32, and otherwise some larger number.")
	dst, src, i, most := argument("dst"), argument("src"), cleared(), zero()
	stride(i, argument("count"), 8, func() {
		from, to := Mem{Base: src, Index: i, Scale: 8}, Mem{Base: dst, Index: i, Scale: uint8(w)}
		a, b, x := load(from), load(from.Offset(vectorBytes)), YMM()
		VPMAXUD(op(VPMAXUD, a, b), most, most)
		VSHUFPS(U8(0x88), b, a, x) // the low halves, in the order 0 1 4 5 2 3 6 7
		if w == 4 {
			VMOVDQU(op(VPERMQ, x, U8(0xd8)), to)
			return
		}
		packed := upperHalf(x)
		VPACKUSDW(packed, x.AsX(), packed)
		VPSHUFD(U8(0xd8), packed, packed)
		if w == 2 {
			VMOVDQU(packed, to)
			return
		}
		VPACKUSWB(packed, packed, packed)
		VMOVQ(packed, to)
	})
	folded, result := upperHalf(most), GP64()
	VPMAXUD(most.AsX(), folded, folded)
	VPSHUFD(U8(0x4e), folded, most.AsX())
	VPMAXUD(most.AsX(), folded, folded)
	VMOVQ(folded, result)
	Store(result, ReturnIndex(0))
	leave()
}

func upperHalf(x vector) vector {
	r := XMM()
	VEXTRACTI128(U8(1), x, r)
	return r
}

func (w width) widen() {
	kernel(fmt.Sprint("Widen", 8*int(w)), "func(dst *uint64, src *byte, count int)", "is dst[i] = src[i].")
	dst, src, i := argument("dst"), argument("src"), cleared()
	stride(i, argument("count"), 8, func() {
		for at := 0; at < 8; at += 4 {
			x := YMM()
			byWidth(w, VPMOVZXBQ, VPMOVZXWQ, VPMOVZXDQ)(Mem{Base: src, Index: i, Scale: uint8(w), Disp: at * int(w)}, x)
			VMOVDQU(x, Mem{Base: dst, Index: i, Scale: 8, Disp: at * 8})
		}
	})
	leave()
}
