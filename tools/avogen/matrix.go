package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the product of a constant matrix and rows of symbols, which is the work of an erasure coder.
// A tile of each source is loaded and expanded once, for several sums that stay in registers.
//
// The loads of the coefficients compete with those of the symbols, and to prefetch only adds more. So with few
// sources the coefficients are set up once, as far as can be in registers. With many, a tile is as long as can be.

const (
	mostSums         = 4 // kernel.MaxSums
	multiplyTile     = 2 // the fewest blocks
	sourcesUnrolled  = 10
	sliceHeaderBytes = 24
	stashBytes       = 64
)

// addMultiply writes a kernel for each number of sums.
func (k kind) addMultiply(s *set) {
	for sums := 1; sums <= mostSums; sums++ {
		s.add(fmt.Sprint("Multiply", sums), k.multiply(sums))
	}
	s.facts = append(s.facts, fmt.Sprint("MultiplyTile: ", multiplyTile*k.blockBytes()))
}

func (k kind) multiply(outputs int) string {
	name := kernel(fmt.Sprint("multiply", outputs, k.suffix),
		"func(k *Constants, dst, src *[]byte, count int, matrix *byte, pitch, from, to int, onto bool)",
		fmt.Sprintf("is dst[o][i] = Σ matrix[j·pitch+o]·src[j][i], for o < %d. With onto, it is +=.", outputs))
	c, offset := loadConstants(), argument("from")
	// With the most sums, the arithmetic is loaded for each
	// source, which frees its registers once the tile is expanded.
	load := func() arithmetic { return k.load(c) }
	if outputs < mostSums {
		a := load()
		load = func() arithmetic { return a }
	}
	k.multiplyFew(load, outputs, offset)
	addTerms := k.addHeldTile
	if k.expansion == 1 {
		addTerms = k.addHeldConstants
	}
	for _, blocks := range slices.Compact([]int{k.multiplyTiles[outputs-1], multiplyTile}) {
		k.eachSums(outputs, blocks, offset, func(sums []block) {
			column := argument("matrix")
			eachSource(true, func(_ int, row scalar) {
				addTerms(load(), sums, indexed(row, offset), k.coefficientsAt(column))
				ADDQ(parameter("pitch"), column)
			})
		})
	}
	isa.leave()
	return name
}

// A stasher can set a constant up for later.
type stasher interface {
	// stash uses c up, and returns a function that recalls the multiplication by it. It has
	// a slot of stashBytes, and with resident a register too.
	stash(c scalar, slot Mem, resident bool) func() func(expanded) block
}

// multiplyFew ends the kernel, if there are at most sourcesUnrolled sources and the arithmetic is a stasher.
func (k kind) multiplyFew(load func() arithmetic, outputs int, offset scalar) {
	many := label("many")
	if _, ok := load().(stasher); !ok {
		return
	}
	CMPQ(parameter("count"), U8(sourcesUnrolled))
	JG(LabelRef(many))
	const registers, spare = 32, 4 // only AVX-512 keeps a constant in one; the tile and its products need a few
	free := registers - spare - outputs*multiplyTile
	var stashed [sourcesUnrolled][]func() func(expanded) block
	column, slots := argument("matrix"), Mem{Base: alignedLocal(sourcesUnrolled * outputs * stashBytes)}
	eachSource(false, func(j int, _ scalar) {
		for o := range outputs {
			c := k.lane.loadSymbol(Mem{Base: column, Disp: o * int(k.lane)})
			index := j*outputs + o
			stashed[j] = append(stashed[j], load().(stasher).stash(c, slots.Offset(index*stashBytes), index < free))
		}
		ADDQ(parameter("pitch"), column)
	})
	k.eachSums(outputs, multiplyTile, offset, func(sums []block) {
		eachSource(false, func(j int, row scalar) {
			recall := func(_ arithmetic, o int) func(expanded) block { return stashed[j][o]() }
			k.addHeldTile(load(), sums, indexed(row, offset), recall)
		})
	})
	isa.leave()
	Label(many)
}

// eachSums goes along the rows in tiles of so many blocks, and stores the sums that addAll adds the sources to.
func (k kind) eachSums(outputs, blocks int, offset scalar, addAll func(sums []block)) {
	stride(offset, parameter("to"), blocks*k.blockBytes(), func() {
		sums := make([]block, outputs)
		for o := range sums {
			for range blocks {
				sums[o] = append(sums[o], isa.zero())
			}
		}
		eachSum := func(yield func(sum vector, at Mem)) {
			dst := argument("dst")
			for o, tile := range sums {
				row := clone(Mem{Base: dst, Disp: o * sliceHeaderBytes})
				for t, sum := range tile {
					yield(sum, indexed(row, offset).Offset(t*k.blockBytes()))
				}
			}
		}
		CMPB(parameter("onto"), U8(0))
		unlessZero(func() { eachSum(func(sum vector, at Mem) { isa.move(at, sum) }) })
		addAll(sums)
		eachSum(func(sum vector, at Mem) { isa.move(sum, at) })
	})
}

// eachSource emits body for each row of src. It is unrolled so that each row has a load of its own, in which
// the processor can see a stride. Unless there may be many, j is the number of the row.
func eachSource(many bool, body func(j int, row scalar)) {
	headers, left := argument("src"), argument("count")
	top, done := label("sources"), label("done")
	Label(top)
	for j := range sourcesUnrolled {
		body(j, clone(Mem{Base: headers, Disp: j * sliceHeaderBytes}))
		DECQ(left)
		JZ(LabelRef(done))
	}
	if many {
		ADDQ(U32(sourcesUnrolled*sliceHeaderBytes), headers)
		JMP(LabelRef(top))
	}
	Label(done)
}

// coefficients gives one source's multiplication for each sum.
type coefficients func(a arithmetic, sum int) func(expanded) block

func (k kind) coefficientsAt(column scalar) coefficients {
	return func(a arithmetic, sum int) func(expanded) block {
		return a.times(k.lane.loadSymbol(Mem{Base: column, Disp: sum * int(k.lane)}), false)
	}
}

// addHeldTile adds a multiple of one tile to each sum. A block is one register.
func (k kind) addHeldTile(a arithmetic, sums []block, tile Mem, timesFor coefficients) {
	var parts []expanded
	for t := range sums[0] {
		parts = append(parts, a.expand(k.loadBlock(tile.Offset(t*k.blockBytes()))))
	}
	for o, sum := range sums {
		times := timesFor(a, o)
		for t, part := range parts {
			a.addInto(sum[t], times(part)[0], sum[t])
		}
	}
}

// addHeldConstants does the same in fewer registers, where a constant takes only one.
func (k kind) addHeldConstants(a arithmetic, sums []block, tile Mem, timesFor coefficients) {
	var constants []func(expanded) block
	for o := range sums {
		constants = append(constants, timesFor(a, o))
	}
	for t := range sums[0] {
		part := a.expand(k.loadBlock(tile.Offset(t * k.blockBytes())))
		for o, times := range constants {
			a.addInto(sums[o][t], times(part)[0], sums[o][t])
		}
	}
}
