package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that only compare lanes, and so serve every
// field of a width. Sizes are whole vectors.

func (w width) matches() {
	kernel(fmt.Sprint("Matches", 8*int(w)), "func(a, b *byte, size int) int", "counts the bytes of the lanes in which a and b agree.")
	a, b, offset, total := argument("a"), argument("b"), cleared(), cleared()
	stride(offset, argument("size"), vectorBytes, func() {
		mask := GP64()
		VPMOVMSKB(w.equal(load(indexed(a, offset)), indexed(b, offset)), mask.As32())
		POPCNTL(mask.As32(), mask.As32())
		ADDQ(mask, total)
	})
	Store(total, ReturnIndex(0))
	leave()
}

func (w width) zeros() {
	kernel(fmt.Sprint("Zeros", 8*int(w)), "func(a *byte, size int) uint64", "has a bit for each of up to 64 lanes, set where the lane is zero.")
	a, offset, none, all := argument("a"), argument("size"), zero(), cleared()
	JMP(LabelRef("test"))
	Label("next")
	x, mask := w.equal(none, indexed(a, offset)), GP64()
	switch w {
	case 1:
		VPMOVMSKB(x, mask.As32())
	case 2:
		packed := upperHalf(x)
		VPACKSSWB(packed, x.AsX(), packed)
		VPMOVMSKB(packed, mask.As32())
	case 4:
		VMOVMSKPS(x, mask.As32())
	}
	SHLQ(U8(vectorBytes/w), all)
	ORQ(mask, all)
	Label("test")
	SUBQ(U8(vectorBytes), offset)
	JGE(LabelRef("next"))
	Store(all, ReturnIndex(0))
	leave()
}
