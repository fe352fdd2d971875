package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the kernels that only compare lanes, and so serve every
// field of a width. Sizes are whole vectors.

// byteMask has a bit for each byte of a comparison.
func byteMask(x vector) reg.GPVirtual {
	mask := GP64()
	VPMOVMSKB(x, mask.As32())
	return mask
}

func (w width) matches() {
	kernel(fmt.Sprint("Matches", 8*int(w)), "func(a, b *byte, size int) int", "counts the bytes of the lanes in which a and b agree.")
	a, b, offset, total := argument("a"), argument("b"), cleared(), cleared()
	stride(offset, argument("size"), vectorBytes, func() {
		mask := byteMask(w.equal(load(indexed(a, offset)), indexed(b, offset)))
		POPCNTL(mask.As32(), mask.As32())
		ADDQ(mask, total)
	})
	Store(total, ReturnIndex(0))
	leave()
}

func (w width) firstZero() {
	kernel(fmt.Sprint("FirstZero", 8*int(w)), "func(a *byte, size int) int", "returns the offset of the first zero lane, or size.")
	a, offset, none := argument("a"), cleared(), zero()
	var mask reg.GPVirtual
	stride(offset, argument("size"), vectorBytes, func() {
		mask = byteMask(w.equal(none, indexed(a, offset)))
		TESTL(mask.As32(), mask.As32())
		JNZ(LabelRef("found"))
	})
	Store(offset, ReturnIndex(0))
	leave()

	Label("found")
	BSFL(mask.As32(), mask.As32())
	ADDQ(mask, offset)
	Store(offset, ReturnIndex(0))
	leave()
}
