package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(2^m) in 8 and 16 bits, by byte shuffles.

// nibbles multiplies by a constant through 16-entry tables: multiplication is
// additive, so c·x = c·(x & 0x0f) + c·(x & 0xf0).
type nibbles struct {
	tables scalar
	mask   vector
}

func newNibbles(k constants) nibbles {
	return nibbles{clone(k.word("Tables")), load(pattern("lowNibbles", 0x0f))}
}

func (n nibbles) split(x vector) expanded {
	low := and(x, n.mask)
	if _, shiftsBytes := isa.(neon); shiftsBytes {
		return expanded{low, lane8.do(shiftingRight, x, U8(4))}
	}
	return expanded{low, and(lane16.do(shiftingRight, x, U8(4)), n.mask)}
}

// timesByte is arithmetic.times for byte lanes, whose tables take 32 bytes a constant.
func (n nibbles) timesByte(c scalar, f arithmetic) func(expanded) block {
	return timesByTables(n.byteTables(c), f)
}

// byteTables returns those of the low and the high nibbles, and uses c up.
func (n nibbles) byteTables(c scalar) block {
	SHLQ(U8(5), c)
	table := indexed(n.tables, c)
	return block{isa.repeated(table, 16), isa.repeated(table.Offset(16), 16)}
}

func timesByTables(tables block, f arithmetic) func(expanded) block {
	return func(x expanded) block {
		return block{add(f, lane8.do(lookingUp, tables[0], x[0]), lane8.do(lookingUp, tables[1], x[1]))}
	}
}

// xorSums is addition in GF(2^m).
type xorSums struct{}

func (xorSums) addInto(dst, a vector, b Op) { isa.xorInto(dst, a, b) }

// binaryField is what GF(2^m) does alike in both lane widths.
type binaryField struct {
	xorSums
	nibbles
	k    constants
	lane width
}

// nodeProducts is timesNodes. The nodes never change, so Tableau.Nodes
// holds node·2^i for every bit i of a lane, and each bit of x selects one of them.
// That takes a third of the instructions of a general product.
func (f binaryField) nodeProducts(timesShift func(expanded) block) nodeProduct {
	return func(x block, e expanded, nodes Mem) block {
		sum, none := timesShift(e), isa.zero()
		for r := range x {
			for b := range int(f.lane) {
				selector := x[r]
				if f.lane == 2 { // VPBLENDVB selects bytes, so both bytes of a lane need the bit
					selector = op(VPSHUFB, selector, spread(byte(b)))
				}
				for bit := 7; bit >= 0; bit-- {
					term := YMM()
					VPBLENDVB(selector, nodes.Offset(((r*int(f.lane)+b)*8+bit)*isa.bytes()), none, term)
					sum[r] = xor(sum[r], term)
					if bit > 0 {
						selector = width(1).add(selector, selector)
					}
				}
			}
		}
		return sum
	}
}

// spread is the shuffle that copies byte b of each 16-bit lane over the other.
func spread(b byte) Mem {
	var unit []byte
	for i := range byte(16) {
		unit = append(unit, i&^1|b)
	}
	return pattern(fmt.Sprint("spreadByte", b), unit...)
}

type binary8 struct{ binaryField }

func newBinary8(k constants) arithmetic {
	return binary8{binaryField{nibbles: newNibbles(k), k: k, lane: 1}}
}

func (f binary8) expand(x block) expanded                     { return f.split(x[0]) }
func (f binary8) times(c scalar, _ bool) func(expanded) block { return f.timesByte(c, f) }

// stash repeats the tables in advance, as a plain load is cheaper than one that repeats.
func (f binary8) stash(c scalar, slot Mem, _ bool) func() func(expanded) block {
	f.byteTables(c).store(slot)
	return func() func(expanded) block {
		return timesByTables(block{load(slot), load(slot.Offset(isa.bytes()))}, f)
	}
}

func (f binary8) timesNodes(shift scalar) nodeProduct {
	return f.nodeProducts(f.times(shift, false))
}

// timesByteRuns reads a kernel.Runs, in half the instructions that the nodes' bits take. The
// tables are additive in the constant, so those of the shift join those of the first point.
func timesByteRuns(k constants, shift scalar) nodeProduct {
	const otherPoints = 2
	f := newBinary8(k).(binary8)
	ofShift := f.byteTables(shift)
	return func(_ block, e expanded, nodes Mem) block {
		runs := vectorsAt(nodes, 2+3*otherPoints)
		sum := timesByTables(ofShift.plus(f, runs[:2]), f)(e)[0]
		for other := range slices.Chunk(runs[2:], 3) {
			term := timesByTables(other[:2].inRegisters(), f)(e)[0]
			sum = xor(sum, and(term, other[2]))
		}
		return block{sum}
	}
}

// products is Horner's rule on the bits of b: r = r·x + bit·a. With both
// operands moved to the top of the lane, the next bit of b and the overflow
// of r·x are sign bits.
func (f binary8) products() func(a, b block) block {
	return pairwise(func(a, b vector) vector {
		slack := f.k.vector("Shift")
		a, b = op(VPSLLW, a, slack), op(VPSLLW, b, slack)
		r, none := isa.zero(), isa.zero()
		sign := func(x vector) vector { return op(VPCMPGTB, none, x) }
		repeat(clone(f.k.word("Degree")), func() {
			overflow := and(sign(r), f.k.vector("Modulus"))
			VPXOR(overflow, xor(f.lane.add(r, r), and(sign(b), a)), r)
			VPADDB(b, b, b)
		})
		return op(VPSRLW, r, slack)
	})
}

type binary16 struct{ binaryField }

func newBinary16(k constants) arithmetic {
	return binary16{binaryField{nibbles: newNibbles(k), k: k, lane: 2}}
}

// expand parts 32 symbols into a plane of low bytes and a plane of high bytes, and those into nibbles.
func (f binary16) expand(x block) expanded {
	planes := x86Planes{}.part(x)
	return append(f.split(planes[0]), f.split(planes[1])...)
}

// planeTables multiply in 16 bits. That needs eight tables, from each of four nibbles to each plane. They are
// additive in c too, so the field stores them for the 256 low and the 256 high
// bytes of c. Their sum is kept in registers or on the stack.
func (n nibbles) planeTables(c scalar, resident bool) (table func(i int) vector) {
	const tableBytes = 8 * 16
	low, high := clone(c), clone(c)
	ANDQ(U32(0xff), low)
	SHRQ(U8(8), high)
	SHLQ(U8(7), low)
	SHLQ(U8(7), high)
	lows, highs := indexed(n.tables, low), indexed(n.tables, high).Offset(256*tableBytes)

	if resident {
		var tables []vector
		for i := 0; i < tableBytes; i += 16 {
			tables = append(tables, xor(isa.repeated(lows.Offset(i), 16), isa.repeated(highs.Offset(i), 16)))
		}
		table = func(i int) vector { return tables[i] }
	} else {
		tables := AllocLocal(tableBytes)
		for i := 0; i < tableBytes; i += isa.bytes() {
			isa.move(xor(load(lows.Offset(i)), highs.Offset(i)), tables.Offset(i))
		}
		table = func(i int) vector { return isa.repeated(tables.Offset(16*i), 16) }
	}
	return table
}

func (n nibbles) timesPlanes(c scalar, resident bool) func(expanded) (low, high vector) {
	table := n.planeTables(c, resident)
	return func(x expanded) (low, high vector) {
		var planes [2]vector
		for plane := range planes {
			planes[plane] = lane8.do(lookingUp, table(plane), x[0])
			for nibble := 1; nibble < 4; nibble++ {
				planes[plane] = xor(planes[plane], lane8.do(lookingUp, table(2*nibble+plane), x[nibble]))
			}
		}
		return planes[0], planes[1]
	}
}

func (f binary16) times(c scalar, resident bool) func(expanded) block {
	times := f.timesPlanes(c, resident)
	return func(x expanded) block {
		low, high := times(x)
		return x86Planes{}.join(block{low, high})
	}
}

func (f binary16) timesNodes(shift scalar) nodeProduct {
	return f.nodeProducts(f.times(shift, false))
}

func (f binary16) products() func(a, b block) block { return products16(f, f.k) }

// products16 multiplies polynomials with the integer multiplier. Products of every third
// bit sum at most six terms a place, so their carries stay in the gaps. With one factor at the
// top of the lane, the high half is what overflows m bits, and x^m times that is folded back.
func products16(f arithmetic, k constants) func(a, b block) block {
	var thirds [3]Op
	for i, bits := range [3]uint16{0x9249, 0x2492, 0x4924} {
		thirds[i] = vectors().hold(pattern(fmt.Sprint("thirdBits", i), byte(bits), byte(bits>>8)))
	}
	timesOverflow := multiplier(f, clone(k.word("Polynomial")))
	return func(a, b block) block {
		kept, high := make(expanded, len(a)), make(block, len(a))
		for r := range a {
			var low vector
			raised := op(VPSLLW, a[r], k.vector("Shift"))
			var parts [3]vector
			for i := range parts {
				parts[i] = and(raised, thirds[i])
			}
			for class := range 3 {
				var lows, highs vector
				for i, part := range parts {
					other := and(b[r], thirds[(class+3-i)%3])
					lows, highs = xorOnto(lows, op(VPMULLW, part, other)), xorOnto(highs, op(VPMULHUW, part, other))
				}
				// Bit 16 is in class 1, so the classes of the high half are turned.
				low, high[r] = xorOnto(low, and(lows, thirds[class])), xorOnto(high[r], and(highs, thirds[(class+2)%3]))
			}
			kept[r] = op(VPSRLW, low, k.vector("Shift"))
			if r < len(a)-1 { // the next register's product needs all the others
				kept[r] = spill(kept[r])
			}
		}
		return timesOverflow(high).plus(f, kept)
	}
}

// xorOnto adds a term to a sum, which is nil before the first.
func xorOnto(sum, term vector) vector {
	if sum == nil {
		return term
	}
	return xor(sum, term)
}
