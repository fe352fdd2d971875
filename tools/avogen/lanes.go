package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A kind is a family of fields that share their kernels.
type kind struct {
	name       string
	lane       width
	registers  int // in a block
	expansion  int // vectors that expand makes of each one
	nodes      int // vectors in Tableau.Nodes for each one in a row
	tile       int // blocks that a sum of rows keeps in registers
	strands    strands
	montgomery bool // product divides by Constants.Radix
	load       func(constants) arithmetic
}

// arithmetic emits field operations. None of them changes a vector operand.
type arithmetic interface {
	// addInto sets dst, which may be an operand, to a+b.
	addInto(dst, a vector, b Op)
	// expand does the part of a multiplication that is the same for every constant.
	expand(x block) expanded
	// times uses up the constant c, and returns the multiplication by it. With
	// resident, it may keep half of all registers for itself.
	times(c scalar, resident bool) func(expanded) block
	// product returns a·b/R, lane by lane.
	product(a, b vector) vector
	// timesNodes prepares a shift, and returns the multiplication of x, given in both
	// forms, by (node+shift)/R, lane by lane.
	timesNodes(shift scalar) func(x block, e expanded, nodes Mem) block
}

// A block is the unit that a constant multiplies.
type block []vector

// An expanded block is in registers or in memory.
type expanded []Op

func add(f arithmetic, a vector, b Op) vector {
	r := YMM()
	f.addInto(r, a, b)
	return r
}

// multiplier returns the whole multiplication by c.
func multiplier(f arithmetic, c scalar) func(block) block {
	times := f.times(c, false)
	return func(x block) block { return times(f.expand(x)) }
}

// each lifts an operation on one register to blocks.
func each(f func(vector) vector) func(block) block {
	return func(x block) block {
		r := make(block, len(x))
		for i := range x {
			r[i] = f(x[i])
		}
		return r
	}
}

func (k kind) blockBytes() int { return k.registers * vectorBytes }

func (k kind) loadBlock(m Mem) block {
	x := make(block, k.registers)
	for i := range x {
		x[i] = load(m.Offset(i * vectorBytes))
	}
	return x
}

func (x block) store(m Mem) {
	for i := range x {
		VMOVDQU(x[i], m.Offset(i*vectorBytes))
	}
}

// plus returns x plus the block at m.
func (x block) plus(a arithmetic, m Mem) block {
	r := make(block, len(x))
	for i := range x {
		r[i] = add(a, x[i], m.Offset(i*vectorBytes))
	}
	return r
}

// A width is the size of a lane in bytes: 1, 2 or 4.
type width int

func byWidth[T any](w width, one, two, four T) T {
	return map[width]T{1: one, 2: two, 4: four}[w]
}

func (w width) add(a vector, b Op) vector { return op(byWidth(w, VPADDB, VPADDW, VPADDD), a, b) }
func (w width) sub(a vector, b Op) vector { return op(byWidth(w, VPSUBB, VPSUBW, VPSUBD), a, b) }

func (w width) minimum() func(...Op) { return byWidth(w, VPMINUB, VPMINUW, VPMINUD) }

func (w width) equal(a vector, b Op) vector {
	return op(byWidth(w, VPCMPEQB, VPCMPEQW, VPCMPEQD), a, b)
}

func (w width) broadcast(c scalar) vector {
	r := YMM()
	VMOVQ(c, r.AsX())
	byWidth(w, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD)(r.AsX(), r)
	return r
}

func (w width) loadSymbol(m Mem) reg.GPVirtual {
	r := GP64()
	byWidth(w, MOVBLZX, MOVWLZX, MOVL)(m, r.As32())
	return r
}

// shiftIn returns x moved up one lane, with the top lane of previous in the
// gap, and makes x the new previous. Doing this in registers avoids a load
// that straddles two recent stores, which would stall.
func (w width) shiftIn(x, previous vector) vector {
	r := YMM()
	VPERM2I128(U8(0x21), x, previous, r)
	VPALIGNR(U8(16-w), r, x, r)
	VMOVDQA(x, previous)
	return r
}
