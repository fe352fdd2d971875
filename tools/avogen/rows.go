package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that work on all rows of a matrix in one call.
// Rows are whole blocks.

const combineSignature = "func(k *Constants, dst *byte, size int, rows *byte, stride int, coefficients " +
	"*byte, count int)"

const replaySignature = "func(k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, " +
	"steps int)"

func parameter(name string) Mem { return address(Param(name)) }

// accumulate adds Σ coefficients[j]·row j to a tile of sums. It uses up its
// three cursors.
func (k kind) accumulate(a arithmetic, sums []block, row, coefficients, count scalar, pitch Op) {
	repeat(count, func() {
		c := k.lane.loadSymbol(Mem{Base: coefficients})
		addTerm := func() {
			addMultiple := accumulator(a, c)
			interleave(len(sums), k.strands.sum, func(i int) {
				addMultiple(sums[i], a.expand(k.loadBlock(Mem{Base: row, Disp: i * k.blockBytes()})))
			})
		}
		if len(k.sums) == 0 {
			addTerm()
		} else { // a product is dear here, and a zero is seldom chance
			TESTQ(c, c)
			unlessZero(addTerm)
		}
		ADDQ(pitch, row)
		ADDQ(U8(k.lane), coefficients)
	})
}

// accumulator returns the addition of c·x to a sum, in its own registers.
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

// sumTiles goes along target a tile at a time, and replaces each block x by
// start(x) + Σ coefficients[j]·rows[j].
func (k kind) sumTiles(a arithmetic, target, coefficients Op, start func(block) block) {
	offset := cleared()
	for _, blocks := range halvedTiles(k.sumTile()) {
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

// sumTile is the blocks that a sum of rows keeps in registers. The general ones are needed for cursors.
func (k kind) sumTile() int {
	if k.machine == (general{}) {
		return 1
	}
	return k.tile
}

func (k kind) combine() string {
	name := kernel("combine"+k.suffix, combineSignature, "is dst[i] += Σ coefficients[j]·rows[j·stride+i].")
	k.sumTiles(k.load(loadConstants()), parameter("dst"), parameter("coefficients"), func(x block) block { return x })
	isa.leave()
	return name
}

func (k kind) replay() string {
	name := kernel("replay"+k.suffix, replaySignature,
		"takes records, the last first. Each holds count coefficients c,",
		"and sets row p = x·row p + Σ c[j]·row j for its pivot p.")
	a := k.load(loadConstants())
	k.eachRecord(func(record, row scalar) { k.sumTiles(a, k.keep(row), k.keep(record), each(k.lane.shifter())) })
	return name
}

// eachRecord ends a replay with the loop over its steps. It gives body each record, and the row of its pivot.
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

// keep moves a value to the stack, if the arithmetic needs the general registers.
func (k kind) keep(x scalar) Op {
	if k.machine != (general{}) {
		return x
	}
	slot := AllocLocal(8)
	MOVQ(x, slot)
	return slot
}

// addMultiple adds c times a source to a row, from offset up to size. The source has
// expansion vectors for each one of the row's; expand finishes what is not expanded yet.
func (k kind) addMultiple(
	a arithmetic, row, source, c, offset scalar, size Op, expansion int, expand func(expanded) expanded,
) {
	mulAdd := timesPlus(a, c, true)
	for _, blocks := range tiles(k.tile) {
		stride(offset, size, blocks*k.blockBytes(), func() {
			from := scaledAddresses(offset)(source, expansion)
			interleave(blocks, k.strands.update, func(i int) {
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
