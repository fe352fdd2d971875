package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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

func (n nibbles) split(x vector) (low, high vector) {
	return and(x, n.mask), and(op(VPSRLW, x, U8(4)), n.mask)
}

// timesByte is arithmetic.times for byte lanes, whose tables take 32 bytes a constant.
func (n nibbles) timesByte(c scalar, a arithmetic) func(block) block {
	offset := clone(c)
	SHLQ(U8(5), offset)
	table := indexed(n.tables, offset)
	lows, highs := loadTwice(table), loadTwice(table.Offset(16))
	return each(func(x vector) vector {
		low, high := n.split(x)
		return a.add(op(VPSHUFB, lows, low), op(VPSHUFB, highs, high))
	})
}

// binaryField is what GF(2^m) does alike in both lane widths.
type binaryField struct {
	nibbles
	k    constants
	lane width
}

func (binaryField) add(a vector, b Op) vector { return xor(a, b) }

// product is Horner's rule on the bits of b: r = r·x + bit·a. With both
// operands moved to the top of the lane, the next bit of b and the overflow
// of r·x are sign bits.
func (f binaryField) product(a, b vector, bits Mem) vector {
	slack := f.slack(f.k.word("Degree"))
	a, b = op(VPSLLW, a, slack), op(VPSLLW, b, f.slack(bits))
	r, none := zero(), zero()
	sign := func(x vector) vector { return op(byWidth(f.lane, VPCMPGTB, VPCMPGTW, nil), none, x) }
	repeat(clone(bits), func() {
		overflow := and(sign(r), f.k.vector("Modulus"))
		VPXOR(overflow, xor(f.lane.add(r, r), and(sign(b), a)), r)
		VMOVDQA(f.lane.add(b, b), b)
	})
	return op(VPSRLW, r, slack)
}

// slack returns the lane's width less bits, as a shift count.
func (f binaryField) slack(bits Mem) reg.VecVirtual {
	n, count := clone(U32(8*f.lane)), XMM()
	SUBQ(bits, n)
	VMOVQ(n, count)
	return count
}

type binary8 struct{ binaryField }

func newBinary8(k constants) arithmetic { return binary8{binaryField{newNibbles(k), k, 1}} }

func (f binary8) times(c scalar) func(block) block { return f.timesByte(c, f) }

type binary16 struct{ binaryField }

func newBinary16(k constants) arithmetic { return binary16{binaryField{newNibbles(k), k, 2}} }

// times works on 32 symbols as a plane of low bytes and a plane of high bytes.
// A constant has eight tables, from each of four nibbles to each plane. They
// are additive in c too, so the field stores them for the 256 low and the 256
// high bytes of c, and their sum is kept on the stack.
func (f binary16) times(c scalar) func(block) block {
	const tableBytes = 8 * 16
	low, high := clone(c), clone(c)
	ANDQ(U32(0xff), low)
	SHRQ(U8(8), high)
	SHLQ(U8(7), low)
	SHLQ(U8(7), high)
	tables := AllocLocal(tableBytes)
	for i := 0; i < tableBytes; i += vectorBytes {
		sum := xor(load(indexed(f.tables, low).Offset(i)), indexed(f.tables, high).Offset(256*tableBytes+i))
		VMOVDQU(sum, tables.Offset(i))
	}
	return func(x block) block {
		unzip := pattern("unzipBytes", 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)
		x0, x1 := op(VPSHUFB, x[0], unzip), op(VPSHUFB, x[1], unzip)
		var planes [2]vector
		for i, plane := range []vector{op(VPUNPCKLQDQ, x0, x1), op(VPUNPCKHQDQ, x0, x1)} {
			low, high := f.split(plane)
			for out := range planes {
				table := tables.Offset(64*i + 16*out)
				part := xor(op(VPSHUFB, loadTwice(table), low), op(VPSHUFB, loadTwice(table.Offset(32)), high))
				if i > 0 {
					part = xor(part, planes[out])
				}
				planes[out] = part
			}
		}
		return block{op(VPUNPCKLBW, planes[0], planes[1]), op(VPUNPCKHBW, planes[0], planes[1])}
	}
}
