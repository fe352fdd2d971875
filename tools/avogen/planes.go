package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels of GF(2^16) in byte planes, where a block is one register of the symbols' low bytes and
// one of their high bytes:
//
//	plain    | l0 h0 l1 h1 … | … l31 h31 |
//	planes   | l0 l1 …   l31 | h0 h1 … h31 |
//
// A product by a constant works on bytes, so on plain symbols it must separate them and join them again. Rows that stay
// in planes through a whole transform pay for that once. The order of the symbols within a plane is the machine's own.

// A planar is the arithmetic on blocks in planes.
type planar interface {
	// timesOnto returns the function that adds c·x to a sum, in the sum's own registers. It uses c up.
	timesOnto(c scalar) func(sum, x block)
	parter
}

// A parter converts two registers of plain symbols to planes with part, and back with join.
type parter interface {
	part(x block) block
	join(x block) block
}

// planes is a kind whose blocks are in planes.
type planes struct{ kind }

func (k kind) addPlanes(s *set) {
	k.registers = 2
	p := planes{k}
	s.add("Part", p.part())
	s.add("Join", p.join())
	s.add("PlanarMulAdd", p.mulAdd())
	p.addLevels(s)
}

func (p planes) addLevels(s *set) {
	s.add("PlanarForward", p.level(forward))
	s.add("PlanarInverse", p.level(inverse))
	s.add("PlanarForwardTwice", p.twoLevels(forward))
	s.add("PlanarInverseTwice", p.twoLevels(inverse))
}

// eachBlock emits a loop over the blocks in size bytes.
func (p planes) eachBlock(size Op, body func(offset scalar)) {
	offset := cleared()
	stride(offset, size, p.blockBytes(), func() { body(offset) })
}

const partSignature = "func(k *Constants, dst, src *byte, size int, c uint64, swapped bool)"

// A planeMap takes a block of planes to another.
type planeMap func(x block) block

func unchanged(x block) block { return x }

// convert emits four loops from src to dst, and the branches that pick one: with the planes exchanged or not, for
// big-endian symbols, and with or without a product by c. each composes those two maps with the conversion.
func (p planes) convert(each func(f parter, x block, reorder, scale planeMap) block) {
	f := p.planar(loadConstants())
	inBothOrders := func(scale planeMap) {
		loop := func(reorder planeMap) {
			dst, src := argument("dst"), argument("src")
			p.eachBlock(parameter("size"), func(offset scalar) {
				each(f, p.loadBlock(indexed(src, offset)), reorder, scale).store(indexed(dst, offset))
			})
			isa.leave()
		}
		CMPB(parameter("swapped"), U8(0))
		unlessZero(func() { loop(func(x block) block { return block{x[1], x[0]} }) })
		loop(unchanged)
	}
	CMPQ(parameter("c"), U8(1))
	unlessZero(func() { // so c is not 1
		addTimes := f.timesOnto(argument("c"))
		inBothOrders(func(x block) block {
			product := block{isa.zero(), isa.zero()}
			addTimes(product, x)
			return product
		})
	})
	inBothOrders(unchanged)
}

func (p planes) part() string {
	name := kernel("part"+p.suffix, partSignature, "parts whole blocks into planes, and multiplies them by c.")
	p.convert(func(f parter, x block, reorder, scale planeMap) block { return scale(reorder(f.part(x))) })
	return name
}

func (p planes) join() string {
	name := kernel("join"+p.suffix, partSignature, "multiplies planes by c, and joins them.")
	p.convert(func(f parter, x block, reorder, scale planeMap) block { return f.join(reorder(scale(x))) })
	return name
}

func (p planes) mulAdd() string {
	name := kernel("planarMulAdd"+p.suffix, constantSignature, "is dst[i] += c·src[i], in planes.")
	addTimes, dst, src := p.planar(loadConstants()).timesOnto(argument("c")), argument("dst"), argument("src")
	p.eachBlock(parameter("size"), func(offset scalar) {
		sum := p.loadBlock(indexed(dst, offset))
		addTimes(sum, p.loadBlock(indexed(src, offset)))
		sum.store(indexed(dst, offset))
	})
	isa.leave()
	return name
}

// A planarButterfly replaces a and b in their own registers.
type planarButterfly func(a, b block)

// butterflyAt returns the butterfly with the twiddle at m.
func (p planes) butterflyAt(f planar, d direction, m Mem) planarButterfly {
	addTimes := f.timesOnto(p.lane.loadSymbol(m))
	return func(a, b block) {
		if d == forward {
			addTimes(a, b)
		}
		plainButterfly(a, b)
		if d == inverse {
			addTimes(a, b)
		}
	}
}

// plainButterfly is the butterfly with the twiddle 0: b += a.
func plainButterfly(a, b block) {
	for r := range b {
		isa.xorInto(b[r], b[r], a[r])
	}
}

// group emits the loop over one group, which is so many parts of size bytes. Each pass loads a block of every part,
// applies the butterflies, and stores the blocks. It then moves data on to the next group.
func (p planes) group(data scalar, parts int, size Op, butterflies func(x []block)) {
	rows := []scalar{data}
	for len(rows) < parts {
		rows = append(rows, advanced(rows[len(rows)-1], size).Base)
	}
	p.eachBlock(size, func(offset scalar) {
		x := make([]block, parts)
		for i, row := range rows {
			x[i] = p.loadBlock(indexed(row, offset))
		}
		butterflies(x)
		for i, row := range rows {
			x[i].store(indexed(row, offset))
		}
	})
	MOVQ(advanced(rows[parts-1], size).Base, data)
}

func (p planes) level(d direction) string {
	name := p.startLevel(string(d) + "Planar" + p.suffix)
	f, twiddle, data := p.planar(loadConstants()), argument("twiddles"), argument("data")
	repeat(argument("groups"), func() {
		butterfly := p.butterflyAt(f, d, Mem{Base: twiddle})
		p.group(data, 2, parameter("half"), func(x []block) { butterfly(x[0], x[1]) })
		ADDQ(U8(p.lane), twiddle)
	})
	isa.leave()
	return name
}

func (p planes) twoLevels(d direction) string {
	name := kernel(string(d)+"PlanarTwice"+p.suffix,
		"func(k *Constants, data *byte, quarter, groups int, outer, inner *byte)",
		"is a level and that of its halves, in one pass. Those have the inner twiddles.")
	f, outer, inner, data := p.planar(loadConstants()), argument("outer"), argument("inner"), argument("data")
	group := func(whole, low, high planarButterfly) {
		p.group(data, 4, parameter("quarter"), func(x []block) { butterfliesOfFour(d, x, whole, low, high) })
	}
	repeat(argument("groups"), func() {
		atZero, next := label("zero"), label("next")
		high := p.butterflyAt(f, d, Mem{Base: inner, Disp: int(p.lane)})
		// In a group that starts at the point 0, the outer twiddle and the first inner one are 0, which saves three
		// products of four.
		others := p.lane.loadSymbol(Mem{Base: outer})
		ADDQ(p.lane.loadSymbol(Mem{Base: inner}), others)
		TESTQ(others, others)
		JZ(LabelRef(atZero))
		group(p.butterflyAt(f, d, Mem{Base: outer}), p.butterflyAt(f, d, Mem{Base: inner}), high)
		JMP(LabelRef(next))
		Label(atZero)
		group(plainButterfly, plainButterfly, high)
		Label(next)
		ADDQ(U8(p.lane), outer)
		ADDQ(U8(2*p.lane), inner)
	})
	isa.leave()
	return name
}

// butterfliesOfFour takes a block of each quarter of a group through two levels: whole pairs the halves, and low and
// high pair the quarters of each half.
func butterfliesOfFour(d direction, x []block, whole, low, high planarButterfly) {
	levels := []func(i int){
		func(i int) { whole(x[i], x[i+2]) },
		func(i int) { []planarButterfly{low, high}[i](x[2*i], x[2*i+1]) },
	}
	if d == inverse {
		slices.Reverse(levels)
	}
	for _, butterfly := range levels {
		interleave(2, 2, butterfly)
	}
}
