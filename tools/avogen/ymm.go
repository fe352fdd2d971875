package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// ymm is the machine of AVX2.
type ymm struct{ x86 }

func (ymm) bytes() int                  { return 32 }
func (ymm) hasMasks() bool              { return false }
func (ymm) register() vector            { return YMM() }
func (ymm) move(from, to Op)            { VMOVDQU(from, to) }
func (ymm) andInto(dst, a vector, b Op) { VPAND(b, a, dst) }
func (ymm) xorInto(dst, a vector, b Op) { VPXOR(b, a, dst) }
func (ymm) hold(pattern Mem) Op         { return pattern }

func (ymm) zero() vector {
	r := YMM()
	VPXOR(r, r, r)
	return r
}

func (ymm) leave() {
	VZEROUPPER()
	RET()
}

func lowerHalf(x vector) vector { return x.(reg.VecVirtual).AsX() }

func upperHalf(x vector) vector {
	r := XMM()
	VEXTRACTI128(U8(1), x, r)
	return r
}

// loadHalves fills a register from two places, and storeHalves empties it there.
func loadHalves(lower, upper Mem) vector {
	r := YMM()
	VBROADCASTI128(lower, r)
	VINSERTI128(U8(1), upper, r, r)
	return r
}

func storeHalves(x vector, lower, upper Mem) {
	VMOVDQU(lowerHalf(x), lower)
	VEXTRACTI128(U8(1), x, upper)
}

func (ymm) broadcast(w width, c scalar) vector {
	r := YMM()
	VMOVQ(c, r.AsX())
	byWidth(w, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(r.AsX(), r)
	return r
}

func (ymm) repeated(m Mem, bytes int) vector {
	r := YMM()
	switch bytes {
	case 32:
		VMOVDQU(m, r)
	case 16:
		VBROADCASTI128(m, r)
	default:
		byWidth(width(bytes), VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(m, r)
	}
	return r
}

// halves returns one 128-bit half of a below one of b. choice is 0x20 for the low halves, 0x31 for the high ones, and
// 0x21 for a's high half and b's low one.
func halves(choice uint8, a, b vector) vector {
	r := YMM()
	VPERM2I128(U8(choice), b, a, r)
	return r
}

func (ymm) shiftIn(w width, x, previous vector) vector {
	r := halves(0x21, previous, x)
	VPALIGNR(U8(16-w), r, x, r)
	return r
}

func (ymm) zipper(w width) func(x, y vector) (vector, vector) {
	return func(x, y vector) (vector, vector) {
		low := op(byWidth(w, VPUNPCKLBW, VPUNPCKLWD, VPUNPCKLDQ, VPUNPCKLQDQ), x, y)
		high := op(byWidth(w, VPUNPCKHBW, VPUNPCKHWD, VPUNPCKHDQ, VPUNPCKHQDQ), x, y)
		return halves(0x20, low, high), halves(0x31, low, high)
	}
}

func (ymm) unzipper(w width) func(x, y vector) (vector, vector) {
	return func(x, y vector) (vector, vector) {
		low, high := halves(0x20, x, y), halves(0x31, x, y)
		if w == 4 {
			even, odd := YMM(), YMM()
			VSHUFPS(U8(0x88), high, low, even)
			VSHUFPS(U8(0xdd), high, low, odd)
			return even, odd
		}
		evensFirst := pattern("unzipWords", 0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15)
		low, high = op(VPSHUFB, low, evensFirst), op(VPSHUFB, high, evensFirst)
		return op(VPUNPCKLQDQ, low, high), op(VPUNPCKHQDQ, low, high)
	}
}

func (ymm) pieces(int) (unzip, zip func(x, y vector) (vector, vector)) {
	both := func(x, y vector) (vector, vector) { return halves(0x20, x, y), halves(0x31, x, y) }
	return both, both
}

// firstBytes needs a count of whole 32-bit lanes, as AVX2 has no finer mask.
func (m ymm) firstBytes(count scalar) (func(Mem) vector, func(vector, Mem)) {
	var offsets []byte
	for i := range byte(8) {
		offsets = append(offsets, 4*i, 0, 0, 0)
	}
	mask := op(VPCMPGTD, m.broadcast(4, count), pattern("laneOffsets", offsets...))
	load := func(from Mem) vector {
		r := YMM()
		VPMASKMOVD(from, mask, r)
		return r
	}
	return load, func(x vector, to Mem) { VPMASKMOVD(x, mask, to) }
}

func (ymm) equalBits(w width, a vector, b Op) scalar {
	equal, bits := op(byWidth(w, VPCMPEQB, VPCMPEQW, VPCMPEQD, VPCMPEQQ), a, b), GP64()
	if w == 2 {
		packed := upperHalf(equal)
		VPACKSSWB(packed, lowerHalf(equal), packed)
		equal = packed
	}
	byWidth(w, VPMOVMSKB, VPMOVMSKB, VMOVMSKPS, VMOVMSKPD)(equal, bits.As32())
	return bits
}

func (ymm) countEqual(w width, count, a, b, _ vector) {
	byWidth(w, VPSUBB, VPSUBW)(op(byWidth(w, VPCMPEQB, VPCMPEQW), a, b), count, count)
}

func (ymm) addWhereLess(w width, x, y, a, b vector) vector {
	return w.add(x, and(op(byWidth(w, VPCMPGTB, VPCMPGTW), b, a), y))
}

func (ymm) addWhereBelow(dst, x, y, a, b vector) {
	notBelow := op(VPCMPEQD, op(VPMINUD, a, b), b)
	VPANDN(y, notBelow, notBelow)
	VPADDD(notBelow, x, dst)
}

func (ymm) highHalves() func(even, odd vector) vector {
	return func(even, odd vector) vector {
		r := YMM()
		VPBLENDD(U8(0xaa), odd, oddLanes(even), r)
		return r
	}
}

func (ymm) addPairProducts(sum, a vector, b Op) { VPADDD(op(VPMADDWD, a, b), sum, sum) }

// narrow keeps the greatest low half and the greatest high half of all numbers. Together those are the maximum if that
// is below 2^32, and otherwise some number that is no less.
func (m ymm) narrow(w width, dst, src, count scalar) scalar {
	i, most := cleared(), m.zero()
	stride(i, count, 8, func() {
		from, to := Mem{Base: src, Index: i, Scale: 8}, Mem{Base: dst, Index: i, Scale: uint8(w)}
		a, b, x := load(from), load(from.Offset(32)), YMM()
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
	VPMAXUD(lowerHalf(most), folded, folded)
	VPSHUFD(U8(0x4e), folded, lowerHalf(most))
	VPMAXUD(lowerHalf(most), folded, folded)
	VMOVQ(folded, result)
	return result
}

func (ymm) widen(w width, dst, src, count scalar) {
	i := cleared()
	stride(i, count, 8, func() {
		for at := 0; at < 8; at += 4 {
			x := YMM()
			byWidth(w, VPMOVZXBQ, VPMOVZXWQ, VPMOVZXDQ)(Mem{Base: src, Index: i, Scale: uint8(w), Disp: at * int(w)}, x)
			VMOVDQU(x, Mem{Base: dst, Index: i, Scale: 8, Disp: at * 8})
		}
	})
}
