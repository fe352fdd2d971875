package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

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
	return expanded{and(x, n.mask), and(op(VPSRLW, x, U8(4)), n.mask)}
}

// timesByte is arithmetic.times for byte lanes, whose tables take 32 bytes a constant.
func (n nibbles) timesByte(c scalar, f arithmetic) func(expanded) block {
	SHLQ(U8(5), c)
	table := indexed(n.tables, c)
	lows, highs := loadTwice(table), loadTwice(table.Offset(16))
	return func(x expanded) block { return block{add(f, op(VPSHUFB, lows, x[0]), op(VPSHUFB, highs, x[1]))} }
}

// binaryField is what GF(2^m) does alike in both lane widths.
type binaryField struct {
	nibbles
	k    constants
	lane width
}

func (binaryField) addInto(dst, a vector, b Op) { VPXOR(b, a, dst) }

// product is Horner's rule on the bits of b: r = r·x + bit·a. With both
// operands moved to the top of the lane, the next bit of b and the overflow
// of r·x are sign bits.
func (f binaryField) product(a, b vector) vector {
	free := clone(U32(8 * f.lane))
	SUBQ(f.k.word("Degree"), free)
	slack := loadQuad(free)
	a, b = op(VPSLLW, a, slack), op(VPSLLW, b, slack)
	r, none := zero(), zero()
	sign := func(x vector) vector { return op(byWidth(f.lane, VPCMPGTB, VPCMPGTW, nil), none, x) }
	repeat(clone(f.k.word("Degree")), func() {
		overflow := and(sign(r), f.k.vector("Modulus"))
		VPXOR(overflow, xor(f.lane.add(r, r), and(sign(b), a)), r)
		byWidth(f.lane, VPADDB, VPADDW, nil)(b, b, b)
	})
	return op(VPSRLW, r, slack)
}

// nodeProducts is arithmetic.timesNodes. The nodes never change, so Tableau.Nodes
// holds node·2^i for every bit i of a lane, and each bit of x selects one of them.
// That takes a third of the instructions of product.
func (f binaryField) nodeProducts(timesShift func(expanded) block) func(block, expanded, Mem) block {
	return func(x block, e expanded, nodes Mem) block {
		sum, none := timesShift(e), zero()
		for r := range x {
			for b := range int(f.lane) {
				selector := x[r]
				if f.lane == 2 { // VPBLENDVB selects bytes, so both bytes of a lane need the bit
					selector = op(VPSHUFB, selector, spread(byte(b)))
				}
				for bit := 7; bit >= 0; bit-- {
					term := YMM()
					VPBLENDVB(selector, nodes.Offset(((r*int(f.lane)+b)*8+bit)*vectorBytes), none, term)
					if sum[r] = xor(sum[r], term); bit > 0 {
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

func newBinary8(k constants) arithmetic { return binary8{binaryField{newNibbles(k), k, 1}} }

func (f binary8) expand(x block) expanded                     { return f.split(x[0]) }
func (f binary8) times(c scalar, _ bool) func(expanded) block { return f.timesByte(c, f) }

func (f binary8) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.nodeProducts(f.times(shift, false))
}

type binary16 struct{ binaryField }

func newBinary16(k constants) arithmetic { return binary16{binaryField{newNibbles(k), k, 2}} }

// expand parts 32 symbols into a plane of low bytes and a plane of high bytes, and those into nibbles.
func (f binary16) expand(x block) expanded {
	unzip := pattern("unzipBytes", 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)
	x0, x1 := op(VPSHUFB, x[0], unzip), op(VPSHUFB, x[1], unzip)
	return append(f.split(op(VPUNPCKLQDQ, x0, x1)), f.split(op(VPUNPCKHQDQ, x0, x1))...)
}

// times needs eight tables, from each of four nibbles to each plane. They are
// additive in c too, so the field stores them for the 256 low and the 256 high
// bytes of c. Their sum is kept in registers or on the stack.
func (f binary16) times(c scalar, resident bool) func(expanded) block {
	const tableBytes = 8 * 16
	low, high := clone(c), clone(c)
	ANDQ(U32(0xff), low)
	SHRQ(U8(8), high)
	SHLQ(U8(7), low)
	SHLQ(U8(7), high)
	lows, highs := indexed(f.tables, low), indexed(f.tables, high).Offset(256*tableBytes)

	var table func(i int) vector
	if resident {
		var tables []vector
		for i := 0; i < tableBytes; i += 16 {
			tables = append(tables, xor(loadTwice(lows.Offset(i)), loadTwice(highs.Offset(i))))
		}
		table = func(i int) vector { return tables[i] }
	} else {
		tables := AllocLocal(tableBytes)
		for i := 0; i < tableBytes; i += vectorBytes {
			VMOVDQU(xor(load(lows.Offset(i)), highs.Offset(i)), tables.Offset(i))
		}
		table = func(i int) vector { return loadTwice(tables.Offset(16 * i)) }
	}
	return func(x expanded) block {
		var planes [2]vector
		for plane := range planes {
			planes[plane] = op(VPSHUFB, table(plane), x[0])
			for nibble := 1; nibble < 4; nibble++ {
				planes[plane] = xor(planes[plane], op(VPSHUFB, table(2*nibble+plane), x[nibble]))
			}
		}
		return block{op(VPUNPCKLBW, planes[0], planes[1]), op(VPUNPCKHBW, planes[0], planes[1])}
	}
}

func (f binary16) timesNodes(shift scalar) func(block, expanded, Mem) block {
	return f.nodeProducts(f.times(shift, false))
}
