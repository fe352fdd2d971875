package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that work on all rows of a matrix in one call, and reduce every product: Combine, Replay
// and Spread. Rows are whole blocks. lazy.go has the versions that reduce once.

const combineSignature = "func(k *Constants, dst *byte, size int, rows *byte, stride int, coefficients " +
	"*byte, count int)"

const replaySignature = "func(k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, " +
	"steps int)"

// parameter returns the memory of one of the kernel's arguments. A kernel that is short of registers keeps a loop's
// state there.
func parameter(name string) Mem { return address(Param(name)) }

// accumulate adds Σ coefficients[j]·row j to the sums of some neighbouring blocks. The rows are pitch apart. It uses up
// row, coefficients and count.
func (k kind) accumulate(a arithmetic, sums []block, row, coefficients, count scalar, pitch Op) {
	repeat(count, func() {
		c := k.lane.loadSymbol(Mem{Base: coefficients})
		addTerm := func() {
			addMultiple := accumulator(a, c)
			interleave(len(sums), k.chains.sum, func(i int) {
				addMultiple(sums[i], a.expand(k.loadBlock(Mem{Base: row, Disp: i * k.blockBytes()})))
			})
		}
		if len(k.sums) == 0 {
			addTerm()
		} else { // products are slow here, and zeros come from structure, so this branch is predictable
			TESTQ(c, c)
			unlessZero(addTerm)
		}
		ADDQ(pitch, row)
		ADDQ(U8(k.lane), coefficients)
	})
}

// accumulator returns the function that adds c·x to a sum, and leaves the result in the sum's own registers.
func accumulator(a arithmetic, c scalar) func(sum block, x expanded) {
	if special, ok := a.(multiplyAdder); ok {
		mulAdd := special.timesPlus(c)
		return func(sum block, x expanded) {
			for r, total := range mulAdd(x, sum.operands()) {
				isa.move(total, sum[r])
			}
		}
	}
	times := a.times(c, false)
	return func(sum block, x expanded) {
		for r, term := range times(x) {
			a.addInto(sum[r], term, sum[r])
		}
	}
}

// sumRows goes along the row at target, and replaces each block x by start(x) + Σ coefficients[j]·rows[j].
// It has a loop for each of the unrolls, which fall.
func (k kind) sumRows(a arithmetic, unrolls []int, target, coefficients Op, start func(block) block) {
	offset := cleared()
	for _, blocks := range unrolls {
		stride(offset, parameter("size"), blocks*k.blockBytes(), func() {
			sums, from := make([]block, blocks), clone(target)
			for i := range sums {
				sums[i] = start(k.loadBlock(indexed(from, offset).Offset(i * k.blockBytes())))
			}
			row := argument("rows")
			ADDQ(offset, row)
			k.accumulate(a, sums, row, clone(coefficients), argument("count"), parameter("stride"))
			to := clone(target)
			for i, sum := range sums {
				sum.store(indexed(to, offset).Offset(i * k.blockBytes()))
			}
		})
	}
}

// sumUnroll returns the blocks whose sums stay in registers. Where those are the general registers, the addresses need
// the rest.
func (k kind) sumUnroll() int {
	if k.machine == (general{}) {
		return 1
	}
	return k.unroll
}

func (k kind) combine() string {
	name := kernel("combine"+k.suffix, combineSignature, "is dst[i] += Σ coefficients[j]·rows[j·stride+i].")
	unrolls := k.combineUnrolls
	if unrolls == nil {
		unrolls = halvedUnrolls(k.sumUnroll())
	}
	k.sumRows(k.load(loadConstants()), unrolls, parameter("dst"), parameter("coefficients"), unchanged)
	isa.leave()
	return name
}

// replay writes the kernel that runs recorded steps backwards, on rows of polynomial coefficients. There the product by
// x is a shift by one lane.
func (k kind) replay() string {
	name := kernel("replay"+k.suffix, replaySignature,
		"takes records, the last first. Each holds count coefficients c,",
		"and sets row p = x·row p + Σ c[j]·row j for its pivot p.")
	a := k.load(loadConstants())
	k.eachRecord(func(record, row scalar) {
		k.sumRows(a, halvedUnrolls(k.sumUnroll()), k.keep(row), k.keep(record), each(k.lane.shifter()))
	})
	return name
}

// eachRecord emits the loop over a replay's steps, from the last to the first, and the return. It gives body the
// address of each step's record, and that of its pivot row.
func (k kind) eachRecord(body func(record, row scalar)) {
	top := label("step")
	Label(top)
	step := argument("steps")
	DECQ(step)
	MOVQ(step, parameter("steps"))

	record := clone(step)
	IMULQ(parameter("count"), record)
	LEAQ(Mem{Base: argument("records"), Index: record, Scale: uint8(k.lane)}, record)
	row := width(4).loadSymbol(Mem{Base: argument("pivots"), Index: step, Scale: 4})
	IMULQ(parameter("stride"), row)
	ADDQ(parameter("rows"), row)
	body(record, row)

	CMPQ(parameter("steps"), U8(0))
	JNE(LabelRef(top))
	isa.leave()
}

// keep returns x, or if the arithmetic needs the general registers, a copy of x on the stack.
func (k kind) keep(x scalar) Op {
	if k.machine != (general{}) {
		return x
	}
	slot := AllocLocal(8)
	MOVQ(x, slot)
	return slot
}

// addMultiple emits row += c·source, from offset up to size. The source has expansion vectors for each vector of the
// row, as it may be stored expanded. If it is not, expand does that.
func (k kind) addMultiple(
	a arithmetic, row, source, c, offset scalar, size Op, expansion int, expand func(expanded) expanded,
) {
	mulAdd := timesPlus(a, c, true)
	for _, blocks := range unrolls(k.unroll) {
		stride(offset, size, blocks*k.blockBytes(), func() {
			from := scaledAddresses(offset)(source, expansion)
			interleave(blocks, k.chains.update, func(i int) {
				e := vectorsAt(from.Offset(i*expansion*k.blockBytes()), k.registers*expansion)
				to := indexed(row, offset).Offset(i * k.blockBytes())
				mulAdd(expand(e), k.inMemory(to)).store(to)
			})
		})
	}
}

func (k kind) spread() string {
	name := kernel("spread"+k.suffix,
		"func(k *Constants, rows *byte, size, stride int, src *byte, coefficients *uint64, count int)",
		"is rows[j·stride+i] += coefficients[j]·src[i].")
	a := k.load(loadConstants())
	row, src, coefficient := argument("rows"), argument("src"), argument("coefficients")
	repeat(argument("count"), func() {
		expand := func(e expanded) expanded { return a.expand(e.inRegisters()) }
		k.addMultiple(a, row, src, clone(Mem{Base: coefficient}), cleared(), parameter("size"), 1, expand)
		ADDQ(parameter("stride"), row)
		ADDQ(U8(8), coefficient)
	})
	isa.leave()
	return name
}
