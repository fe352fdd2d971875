package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(2^16) in byte planes: a block is a register of low bytes, and one of high bytes. A product by a
// constant must part the bytes anyway. Rows that stay so through a whole transform are parted only once.

// planar is the arithmetic there.
type planar interface {
	// timesOnto uses c up, and returns the addition of c·x to a sum, in its own registers.
	timesOnto(c scalar) func(sum, x block)
	parter
}

// A parter goes from two registers of symbols to their planes, and back.
type parter interface {
	part(x block) block
	join(x block) block
}

// planes is a kind whose blocks are such.
type planes struct{ kind }

func (k kind) addPlanes(s *set) {
	k.registers = 2
	p := planes{k}
	s.add("Part", p.part())
	s.add("Join", p.join())
	s.add("PlanarMulAdd", p.mulAdd())
	s.add("PlanarForward", p.level(forward))
	s.add("PlanarInverse", p.level(inverse))
	s.add("PlanarForwardTwice", p.twoLevels(forward))
	s.add("PlanarInverseTwice", p.twoLevels(inverse))
}

// eachBlock goes along so many bytes.
func (p planes) eachBlock(size Op, body func(offset scalar)) {
	offset := cleared()
	stride(offset, size, p.blockBytes(), func() { body(offset) })
}

const partSignature = "func(k *Constants, dst, src *byte, size, low int)"

// places returns the addresses of a block's planes. The argument low is the offset of that of the first bytes.
func (p planes) places(name string) (first, second scalar) {
	first, second = cursor(name, parameter("low")).Base, pointerTo(Mem{Base: argument(name), Disp: isa.bytes()})
	SUBQ(parameter("low"), second)
	return first, second
}

func (p planes) part() string {
	name := kernel("part"+p.suffix, partSignature, "parts whole blocks into planes.")
	f, src := p.planar(loadConstants()), argument("src")
	first, second := p.places("dst")
	p.eachBlock(parameter("size"), func(offset scalar) {
		x := f.part(p.loadBlock(indexed(src, offset)))
		isa.move(x[0], indexed(first, offset))
		isa.move(x[1], indexed(second, offset))
	})
	isa.leave()
	return name
}

func (p planes) join() string {
	name := kernel("join"+p.suffix, partSignature, "undoes that.")
	f, dst := p.planar(loadConstants()), argument("dst")
	first, second := p.places("src")
	p.eachBlock(parameter("size"), func(offset scalar) {
		f.join(block{load(indexed(first, offset)), load(indexed(second, offset))}).store(indexed(dst, offset))
	})
	isa.leave()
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

// planarButterfly returns one with the twiddle at m, which works in its operands' registers.
func planarButterfly(f planar, d direction, m Mem) func(a, b block) {
	addTimes := f.timesOnto(lane16.loadSymbol(m))
	return func(a, b block) {
		if d == forward {
			addTimes(a, b)
		}
		for r := range b {
			isa.xorInto(b[r], b[r], a[r])
		}
		if d == inverse {
			addTimes(a, b)
		}
	}
}

// eachGroup ends a kernel with a loop over groups of some parts. start is called for each, and returns what to do
// to a block of every part.
func (p planes) eachGroup(parts int, size Op, start func() func(x []block)) {
	data := argument("data")
	repeat(argument("groups"), func() {
		butterflies, rows := start(), []scalar{data}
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
	})
	isa.leave()
}

func (p planes) level(d direction) string {
	name := p.startLevel(string(d) + "Planar" + p.suffix)
	f, twiddle := p.planar(loadConstants()), argument("twiddles")
	p.eachGroup(2, parameter("half"), func() func([]block) {
		butterfly := planarButterfly(f, d, Mem{Base: twiddle})
		ADDQ(U8(p.lane), twiddle)
		return func(x []block) { butterfly(x[0], x[1]) }
	})
	return name
}

func (p planes) twoLevels(d direction) string {
	name := kernel(string(d)+"PlanarTwice"+p.suffix,
		"func(k *Constants, data *byte, quarter, groups int, outer, inner *byte)",
		"is a level and that of its halves, in one pass. Those have the inner twiddles.")
	f, outer, inner := p.planar(loadConstants()), argument("outer"), argument("inner")
	p.eachGroup(4, parameter("quarter"), func() func([]block) {
		whole := planarButterfly(f, d, Mem{Base: outer})
		low, high := planarButterfly(f, d, Mem{Base: inner}), planarButterfly(f, d, Mem{Base: inner, Disp: int(p.lane)})
		ADDQ(U8(p.lane), outer)
		ADDQ(U8(2*p.lane), inner)
		return func(x []block) {
			steps := []func(){
				func() { whole(x[0], x[2]) }, func() { whole(x[1], x[3]) },
				func() { low(x[0], x[1]) }, func() { high(x[2], x[3]) },
			}
			if d == inverse {
				slices.Reverse(steps)
			}
			for _, step := range steps {
				step()
			}
		}
	})
	return name
}
