package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the butterflies of the number-theoretic transform modulo p, and of the additive transform in GF(2^m).
// A level cuts the data into groups, each with one twiddle w, and pairs each a in the low half of a group with the b at
// the same place in its high half:
//
//	             forward                      inverse
//	modulo p:    (a + w·b, a − w·b)           (a + b, w·(a − b))
//	in GF(2^m):  (a + w·b, a + w·b + b)       (a + w·(a + b), a + b)
//
// The inverse modulo p is given 1/w, and leaves a factor of 2. Twiddles come multiplied by R.

type direction string

const (
	forward direction = "forward"
	inverse direction = "inverse"
)

// A subtracter is an arithmetic of odd characteristic.
type subtracter interface {
	difference(a, b vector) vector
}

// butterfly returns the new a and b, by the table above.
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

// A twiddler is the part of an arithmetic that a level needs.
type twiddler interface {
	adder
	// timesTwiddle loads the twiddle w·R at m, and returns the multiplication by w.
	timesTwiddle(m Mem) func(block) block
}

// wholeTwiddler returns the two operations of a twiddler for the kind's arithmetic. Unless that has its own
// timesTwiddle, it is a product by a constant where R = 1, and otherwise Montgomery's product.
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

// fasterLevel writes the level of a levelVariant. Groups whose halves are shorter than the variant's registers take the
// kind's own arithmetic.
func (k kind) fasterLevel(d direction) string {
	v, short := k.fasterLevels, "short"
	name := k.startLevel(fmt.Sprint(string(d), v.bits, "Bits", k.suffix))
	CMPQ(parameter("half"), U8(v.machine.bytes()))
	JB(LabelRef(short))
	wide := k
	wide.machine, wide.chains.product, isa = v.machine, 2, v.machine
	fast := v.load(loadConstants())
	wide.groups(d, fast, fast.timesTwiddle, int(k.lane))

	Label(short)
	isa = k.machine
	f, timesTwiddle := k.wholeTwiddler()
	k.groups(d, f, timesTwiddle, int(k.lane))
	return name
}

// groups emits the loops of a level, over its groups and along their halves, and the return.
func (k kind) groups(d direction, f adder, timesTwiddle func(Mem) func(block) block, twiddleBytes int) {
	low, twiddle := argument("data"), argument("twiddles")
	repeat(argument("groups"), func() {
		timesW := timesTwiddle(Mem{Base: twiddle})
		high := argument("half")
		ADDQ(low, high)
		offset := cleared()
		for _, blocks := range unrolls(min(2, k.chains.product)) {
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

// tail writes the kernel for the last levels, whose groups fit in two registers. It keeps the low halves of all groups
// in one register and the high halves in the other, so that a butterfly is still an operation on whole registers.
// Interleaving the two gives the same arrangement for the next level. With four lanes, and the symbols named by their
// indices:
//
//	low   0 1 2 3      0 4 1 5      0 2 4 6
//	high  4 5 6 7  →   2 6 3 7  →   1 3 5 7
//
// Lane i belongs to group i modulo the number of groups, so the twiddles of a level are one repeated load.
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
	chains := min(2, max(1, k.chains.product))
	data := argument("data")
	// Each level is a pass of its own, so that the processor sees many short chains, and not one long one.
	for step := range levels {
		level := step
		if d == inverse {
			level = levels - 1 - step
		}
		twiddleBytes := int(k.lane) << level
		twiddles, offset := clone(Mem{Base: argument("twiddles"), Disp: 8 * level}), cleared()
		stride(offset, parameter("size"), chains*2*k.blockBytes(), func() {
			interleave(chains, chains, func(c int) {
				first := c * k.registers // the index of this chain's first pair of registers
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
			ADDQ(U32(chains*k.registers*twiddleBytes), twiddles)
		})
	}
	isa.leave()
	return name
}
