package main

import (
	"fmt"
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

func butterfly(f adder, d direction, a, b block, timesW func(block) block) (block, block) {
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

// A twiddler is as much arithmetic as a level needs.
type twiddler interface {
	adder
	// timesTwiddle returns the multiplication by the twiddle at m, over R.
	timesTwiddle(m Mem) func(block) block
}

// wholeTwiddler is that of a whole arithmetic.
func (k kind) wholeTwiddler() (adder, func(Mem) func(block) block) {
	f := k.load(loadConstants())
	if own, ok := f.(twiddler); ok {
		return own, own.timesTwiddle
	}
	if k.productBits == 0 {
		return f, func(m Mem) func(block) block { return multiplier(f, k.lane.loadSymbol(m)) }
	}
	product := f.products()
	return f, func(m Mem) func(block) block {
		w := block{isa.repeated(m, int(k.lane))}
		return func(x block) block { return product(x, w) }
	}
}

// A levelVariant is a faster level for the smaller primes of a kind, on another machine.
type levelVariant struct {
	bits    int // of the primes
	machine machine
	load    func(constants) twiddler
}

func (k kind) startLevel(name string) string {
	return kernel(name, "func(k *Constants, data *byte, half, groups int, twiddles *byte)",
		"is one level, on groups of two halves of whole blocks.")
}

func (k kind) level(d direction) string {
	name := k.startLevel(string(d) + k.suffix)
	f, timesTwiddle := k.wholeTwiddler()
	k.groups(d, f, timesTwiddle, int(k.lane))
	return name
}

// fasterLevel keeps the kind's own way for the groups that are too short for the variant's registers.
func (k kind) fasterLevel(d direction) string {
	v, short := k.fasterLevels, "short"
	name := k.startLevel(fmt.Sprint(string(d), v.bits, "Bits", k.suffix))
	CMPQ(parameter("half"), U8(v.machine.bytes()))
	JB(LabelRef(short))
	wide := k
	wide.machine, wide.strands.product, isa = v.machine, 2, v.machine
	fast := v.load(loadConstants())
	wide.groups(d, fast, fast.timesTwiddle, int(k.lane))

	Label(short)
	isa = k.machine
	f, timesTwiddle := k.wholeTwiddler()
	k.groups(d, f, timesTwiddle, int(k.lane))
	return name
}

// groups is the body of a level.
func (k kind) groups(d direction, f adder, timesTwiddle func(Mem) func(block) block, twiddleBytes int) {
	low, twiddle := argument("data"), argument("twiddles")
	repeat(argument("groups"), func() {
		timesW := timesTwiddle(Mem{Base: twiddle})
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
		ADDQ(U8(twiddleBytes), twiddle)
	})
	isa.leave()
}

// tail takes two registers through all the levels that are left. With one holding the
// low halves and the other the high ones, zipping them gives the same for the next
// level, whose groups then take the lanes in turn.
func (k kind) tail(d direction) string {
	name := kernel(string(d)+"Tail"+k.suffix,
		"func(k *Constants, data *byte, size int, twiddles *[MaxTailLevels]*byte)",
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
