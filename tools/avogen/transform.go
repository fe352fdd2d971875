package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the butterflies of both transforms. A level cuts the data into groups,
// each with one twiddle w, and pairs the low half of a group with its high half:
//
//	modulo p:    (a, b) → (a + w·b, a − w·b)
//	in GF(2^m):  (a, b) → (a + w·b, a + w·b + b)
//
// The inverse modulo p takes 1/w, and leaves a factor of 2. Twiddles come multiplied by R.

type direction string

const (
	forward direction = "forward"
	inverse direction = "inverse"
)

// A subtracter is an arithmetic of odd characteristic.
type subtracter interface {
	difference(a, b vector) vector
}

func butterfly(f arithmetic, d direction, a, b block, timesW func(block) block) (block, block) {
	odd, isOdd := f.(subtracter)
	switch {
	case isOdd && d == forward:
		t := timesW(b)
		return a.plus(f, t.operands()), pairwise(odd.difference)(a, t)
	case isOdd:
		sum := a.plus(f, b.operands())
		return sum, timesW(pairwise(odd.difference)(a, b))
	case d == forward:
		low := a.plus(f, timesW(b).operands())
		return low, b.plus(f, low.operands())
	}
	high := b.plus(f, a.operands())
	return a.plus(f, timesW(high).operands()), high
}

func (k kind) level(d direction) string {
	name := kernel(string(d)+k.suffix, "func(k *Constants, data *byte, half, groups int, twiddles *byte)",
		"is one level, on groups of two halves of whole blocks.")
	f := k.load(loadConstants())
	var product func(a, b block) block
	if k.productBits > 0 {
		product = f.products()
	}
	low, twiddle := argument("data"), argument("twiddles")
	repeat(argument("groups"), func() {
		var timesW func(block) block
		if product != nil {
			w := block{isa.repeated(Mem{Base: twiddle}, int(k.lane))}
			timesW = func(x block) block { return product(x, w) }
		} else {
			timesW = multiplier(f, k.lane.loadSymbol(Mem{Base: twiddle}))
		}
		high := argument("half")
		ADDQ(low, high)
		offset := cleared()
		for _, blocks := range tiles(min(2, k.strands.product)) {
			stride(offset, parameter("half"), blocks*k.blockBytes(), func() {
				interleave(blocks, blocks, func(i int) {
					at := func(base scalar) Mem { return indexed(base, offset).Offset(i * k.blockBytes()) }
					a, b := butterfly(f, d, k.loadBlock(at(low)), k.loadBlock(at(high)), timesW)
					a.store(at(low))
					b.store(at(high))
				})
			})
		}
		LEAQ(indexed(high, offset), low)
		ADDQ(U8(k.lane), twiddle)
	})
	isa.leave()
	return name
}

// tail takes two registers through all the levels that are left. With one holding the
// low halves and the other the high ones, zipping them gives the same for the next
// level, whose groups then take the lanes in turn.
func (k kind) tail(d direction) string {
	name := kernel(string(d)+"Tail"+k.suffix, "func(k *Constants, data *byte, size int, twiddles *[MaxTailLevels]*byte)",
		"is the levels whose groups fit in two registers, on a multiple of four blocks.",
		"twiddles points to those of each level, the one with the largest groups first.")
	f := k.load(loadConstants())
	product, shuffle := f.products(), isa.zipper(k.lane)
	if d == inverse {
		shuffle = isa.unzipper(k.lane)
	}
	levels, pairBytes := bits.Len(uint(k.lane.lanes())), 2*isa.bytes()
	strands := min(2, max(1, k.strands.product))
	data := argument("data")
	// Each level is a pass of its own, so that the processor sees many short chains, and not one long one.
	for step := range levels {
		level := step
		if d == inverse {
			level = levels - 1 - step
		}
		twiddleBytes := int(k.lane) << level
		twiddles, offset := clone(Mem{Base: argument("twiddles"), Disp: 8 * level}), cleared()
		stride(offset, parameter("size"), strands*2*k.blockBytes(), func() {
			interleave(strands, strands, func(strand int) {
				first := strand * k.registers // of the strand's pairs of registers
				at := func(r int) Mem { return indexed(data, offset).Offset((first + r) * pairBytes) }
				a, b := make(block, k.registers), make(block, k.registers)
				for r := range a {
					a[r], b[r] = load(at(r)), load(at(r).Offset(isa.bytes()))
					if d == inverse {
						a[r], b[r] = shuffle(a[r], b[r])
					}
				}
				a, b = butterfly(f, d, a, b, func(x block) block {
					w := make(block, k.registers)
					for r := range w {
						w[r] = isa.repeated(Mem{Base: twiddles, Disp: (first + r) * twiddleBytes}, twiddleBytes)
					}
					return product(w, x)
				})
				for r := range a {
					if d == forward {
						a[r], b[r] = shuffle(a[r], b[r])
					}
					block{a[r], b[r]}.store(at(r))
				}
			})
			ADDQ(U32(strands*k.registers*twiddleBytes), twiddles)
		})
	}
	isa.leave()
	return name
}
