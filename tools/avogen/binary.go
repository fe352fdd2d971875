package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(2^m) in lanes of 8 and 16 bits, by byte shuffles. A shuffle looks 32 indices up in a table of 16
// bytes at once. The product by a constant c is linear over GF(2), so with a table for each nibble of x,
//
//	c·x = table_low[x & 15] + table_high[x >> 4]

// nibbles holds what such products need: the address of Constants.Tables, and 0x0f in every byte.
type nibbles struct {
	tables scalar
	mask   vector
}

func newNibbles(k constants) nibbles {
	return nibbles{clone(k.word("Tables")), load(pattern("lowNibbles", 0x0f))}
}

// split returns the low and the high nibble of each byte. x86 has no shift of bytes, so there the high one needs a mask
// too.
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

// byteTables loads the tables of c for the low and the high nibble, and uses c up.
func (n nibbles) byteTables(c scalar) block {
	SHLQ(U8(5), c)
	table := indexed(n.tables, c)
	return block{isa.repeated(table, 16), isa.repeated(table.Offset(16), 16)}
}

// timesByTables returns the function that looks both nibbles up, and adds the results in the field f.
func timesByTables(tables block, f arithmetic) func(expanded) block {
	return func(x expanded) block {
		return block{add(f, lane8.do(lookingUp, tables[0], x[0]), lane8.do(lookingUp, tables[1], x[1]))}
	}
}

// xorSums is addition in GF(2^m).
type xorSums struct{}

func (xorSums) addInto(dst, a vector, b Op) { isa.xorInto(dst, a, b) }

// binaryField is what AVX2's arithmetics in 8 and 16 bits share.
type binaryField struct {
	xorSums
	nibbles
	k    constants
	lane width
}

// nodeProducts returns the nodeProduct
//
//	x·(node + shift) = shift·x + Σ_b (bit b of x)·(node·2^b)
//
// The nodes of a tableau never change, so Tableau.Nodes holds node·2^b for every bit b of a lane, and each term is one
// blend. That takes a third of the instructions of a general product.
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

// spread returns the shuffle that copies byte b of each 16-bit lane over the other byte.
func spread(b byte) Mem {
	var unit []byte
	for i := range byte(16) {
		unit = append(unit, i&^1|b)
	}
	return pattern(fmt.Sprint("spreadByte", b), unit...)
}

// binary8 serves m ≤ 8 with AVX2.
type binary8 struct{ binaryField }

func newBinary8(k constants) arithmetic {
	return binary8{binaryField{nibbles: newNibbles(k), k: k, lane: 1}}
}

func (f binary8) expand(x block) expanded                     { return f.split(x[0]) }
func (f binary8) times(c scalar, _ bool) func(expanded) block { return f.timesByte(c, f) }

// precompute stores both tables as whole vectors, as a plain load is cheaper than a broadcast.
func (f binary8) precompute(c scalar, slot Mem, _ bool) func() func(expanded) block {
	f.byteTables(c).store(slot)
	return func() func(expanded) block {
		return timesByTables(block{load(slot), load(slot.Offset(isa.bytes()))}, f)
	}
}

func (f binary8) timesNodes(shift scalar) nodeProduct {
	return f.nodeProducts(f.times(shift, false))
}

// timesByteRuns is the nodeProduct for a vector whose halves each have at most three different nodes, described by a
// kernel.Runs. It multiplies x by each of those through tables, in half the instructions of nodeProducts:
//
//	x·(first + shift) + Σ (x·(other − first)) & (the lanes of other)
//
// The tables are linear in the constant, so those of first + shift are the sum of two.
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

// products is Horner's rule on the bits of b, from the top: r ← 2·r + bit·a, less the modulus if 2·r overflows m bits.
// Both operands are first shifted to the top of the lane, where the next bit of b and the overflow are sign bits.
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

// binary16 serves 9 ≤ m ≤ 16 with AVX2. Its block is two registers.
type binary16 struct{ binaryField }

func newBinary16(k constants) arithmetic {
	return binary16{binaryField{nibbles: newNibbles(k), k: k, lane: 2}}
}

// expand separates 32 symbols into their low and their high bytes, and those into nibbles: four registers, the lowest
// nibble first.
func (f binary16) expand(x block) expanded {
	planes := x86Planes{}.part(x)
	return append(f.split(planes[0]), f.split(planes[1])...)
}

// planeTables returns the eight tables that multiply a 16-bit symbol by c. Table 2·i + j takes nibble i of the symbol
// to byte j of the product. To store them for all 2^16 constants would take 8 MiB. But they are linear in c, so
// Constants.Tables has them for the 256 low bytes and the 256 high bytes, and c's are the sum of two. With resident
// they stay in registers, and otherwise on the stack.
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

// timesPlanes returns the function that gives the low and the high bytes of c·x.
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

// products16 returns the lane-by-lane product in GF(2^m), m ≤ 16, by the integer multiplier. Part i of a factor keeps
// the bits whose index is i modulo 3. An integer product of two parts adds at most six ones in a place, so its carries
// stay in the two unused bits above. Masking those leaves the carry-less product.
//
// One factor is first shifted to the top of the lane. Then the high half of the 32-bit product is the terms from x^m
// on, and the result is low + high·(x^m mod the modulus), which is a product by a constant.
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
			atTop := op(VPSLLW, a[r], k.vector("Shift"))
			var parts [3]vector
			for i := range parts {
				parts[i] = and(atTop, thirds[i])
			}
			for class := range 3 {
				var lows, highs vector
				for i, part := range parts {
					other := and(b[r], thirds[(class+3-i)%3])
					lows, highs = xorOnto(lows, op(VPMULLW, part, other)), xorOnto(highs, op(VPMULHUW, part, other))
				}
				// The high half starts at bit 16, which is 1 modulo 3, so its masks are one class behind.
				low, high[r] = xorOnto(low, and(lows, thirds[class])), xorOnto(high[r], and(highs, thirds[(class+2)%3]))
			}
			kept[r] = op(VPSRLW, low, k.vector("Shift"))
			if r < len(a)-1 { // the next product needs all registers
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
