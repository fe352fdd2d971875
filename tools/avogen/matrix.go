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
// The loads of the coefficients compete with those of the symbols, and to prefetch only adds more. So a
// tile is as long as can be.

const (
	mostSums         = 4 // kernel.MaxSums
	multiplyTile     = 2 // the fewest blocks
	sourcesUnrolled  = 10
	sliceHeaderBytes = 24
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
	for _, blocks := range k.tileWidths(outputs) {
		k.eachSums(outputs, blocks, offset, func(sums []block) {
			column := argument("matrix")
			eachSource(func(row scalar) {
				addTerms(load(), sums, indexed(row, offset), k.coefficientsAt(column))
				ADDQ(parameter("pitch"), column)
			})
		})
	}
	isa.leave()
	return name
}

// tileWidths lists the steps of the loop for so many sums, in blocks.
func (k kind) tileWidths(outputs int) []int {
	return slices.Compact([]int{k.multiplyTiles[outputs-1], multiplyTile})
}

// eachSums goes along the rows in tiles of so many blocks, and stores the sums that addAll adds the sources to.
func (k kind) eachSums(outputs, blocks int, offset scalar, addAll func(sums []block)) {
	stride(offset, parameter("to"), blocks*k.blockBytes(), func() {
		sums := unsetSums(outputs, blocks)
		for _, tile := range sums {
			for t := range tile {
				tile[t] = isa.zero()
			}
		}
		CMPB(parameter("onto"), U8(0))
		unlessZero(func() { k.eachSum(sums, offset, func(sum *vector, at Mem) { isa.move(at, *sum) }) })
		addAll(sums)
		k.storeSums(sums, offset)
	})
}

func unsetSums(outputs, blocks int) []block {
	sums := make([]block, outputs)
	for o := range sums {
		sums[o] = make(block, blocks)
	}
	return sums
}

// eachSum yields the vectors of the sums, and their places in dst.
func (k kind) eachSum(sums []block, offset scalar, yield func(sum *vector, at Mem)) {
	dst := argument("dst")
	for o, tile := range sums {
		row := clone(Mem{Base: dst, Disp: o * sliceHeaderBytes})
		for t := range tile {
			yield(&tile[t], indexed(row, offset).Offset(t*k.blockBytes()))
		}
	}
}

func (k kind) storeSums(sums []block, offset scalar) {
	k.eachSum(sums, offset, func(sum *vector, at Mem) { isa.move(*sum, at) })
}

// eachSource emits body for each row of src. It is unrolled so that each row has a load of its own, in which
// the processor can see a stride.
func eachSource(body func(row scalar)) {
	headers, left := argument("src"), argument("count")
	top, done := label("sources"), label("done")
	Label(top)
	for j := range sourcesUnrolled {
		body(sourceAt(headers, j))
		DECQ(left)
		JZ(LabelRef(done))
	}
	ADDQ(U32(sourcesUnrolled*sliceHeaderBytes), headers)
	JMP(LabelRef(top))
	Label(done)
}

func sourceAt(headers scalar, j int) scalar {
	return clone(Mem{Base: headers, Disp: j * sliceHeaderBytes})
}

// coefficients gives one source's multiplication for each sum.
type coefficients func(a arithmetic, sum int) func(expanded) block

func (k kind) coefficientsAt(column scalar) coefficients {
	return func(a arithmetic, sum int) func(expanded) block {
		return a.times(k.lane.loadSymbol(Mem{Base: column, Disp: sum * int(k.lane)}), false)
	}
}

// addHeldTile adds a multiple of one tile to each sum, which may be unset. A block is one register.
func (k kind) addHeldTile(a arithmetic, sums []block, tile Mem, timesFor coefficients) {
	var parts []expanded
	for t := range sums[0] {
		parts = append(parts, a.expand(k.loadBlock(tile.Offset(t*k.blockBytes()))))
	}
	for o, sum := range sums {
		times := timesFor(a, o)
		for t, part := range parts {
			if term := times(part)[0]; sum[t] == nil {
				sum[t] = term
			} else {
				a.addInto(sum[t], term, sum[t])
			}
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
