package main

import . "github.com/mmcloughlin/avo/operand"

// A block is the registers of symbols that a constant multiplies at once. That is one register, except where GF(2^16)
// sorts the bytes of two into a register of low bytes and one of high bytes.
type block []vector

// An expanded is a block after arithmetic.expand, or any other list of vectors, each in a register or in memory.
type expanded []Op

func add(f adder, a vector, b Op) vector {
	r := isa.register()
	f.addInto(r, a, b)
	return r
}

// multiplier returns the function c·x, for a block that is not expanded yet.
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

// pairwise lifts an operation on two registers to blocks.
func pairwise(f func(a, b vector) vector) func(a, b block) block {
	return func(a, b block) block {
		r := make(block, len(a))
		for i := range a {
			r[i] = f(a[i], b[i])
		}
		return r
	}
}

// inMemory returns the addresses of the vectors of the block at m.
func (k kind) inMemory(m Mem) expanded { return vectorsAt(m, k.registers) }

// expandedAt returns the addresses of the vectors of the expanded block at m.
func (k kind) expandedAt(m Mem) expanded { return vectorsAt(m, k.registers*k.expansion) }

func vectorsAt(m Mem, count int) expanded {
	x := make(expanded, count)
	for i := range x {
		x[i] = m.Offset(i * isa.bytes())
	}
	return x
}

func (k kind) loadBlock(m Mem) block { return k.inMemory(m).inRegisters() }

// inRegisters returns the vectors in registers, and loads those that are in memory.
func (e expanded) inRegisters() block {
	x := make(block, len(e))
	for i, part := range e {
		x[i] = inRegister(part)
	}
	return x
}

func (x block) operands() expanded {
	e := make(expanded, len(x))
	for i := range x {
		e[i] = x[i]
	}
	return e
}

func (x block) store(m Mem) {
	for i := range x {
		isa.move(x[i], m.Offset(i*isa.bytes()))
	}
}

// plus returns x+y.
func (x block) plus(a adder, y expanded) block {
	r := make(block, len(x))
	for i := range x {
		r[i] = add(a, x[i], y[i])
	}
	return r
}
