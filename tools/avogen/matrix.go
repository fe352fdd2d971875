package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the product of a constant matrix and rows of symbols, which is the work of an erasure coder:
//
//	dst[o][i] = Σ_j matrix[j·pitch+o]·src[j][i],   for up to four outputs o
//
// The kernel goes along the rows, a few blocks at a time. It loads and expands those blocks of each source once, and
// adds their multiples to the sums of all outputs, which stay in registers.
//
// Each pass of that loop loads the tables of all coefficients again, and those loads compete with the loads of symbols.
// So the loop is unrolled as far as the registers allow, and there is no prefetch, which would only add loads.

const (
	mostSums            = 4  // kernel.MaxSums
	leastMultiplyUnroll = 2  // blocks in a pass of the loop that finishes a row
	sourcesUnrolled     = 10 // the data shards of common erasure codes
	sliceHeaderBytes    = 24 // dst and src are arrays of []byte
)

// addMultiply writes a kernel for each number of sums.
func (k kind) addMultiply(s *set) {
	for sums := 1; sums <= mostSums; sums++ {
		s.add(fmt.Sprint("Multiply", sums), k.multiply(sums))
	}
	s.facts = append(s.facts, fmt.Sprint("MultiplyStep: ", leastMultiplyUnroll*k.blockBytes()))
}

func (k kind) multiply(outputs int) string {
	name := kernel(fmt.Sprint("multiply", outputs, k.suffix),
		"func(k *Constants, dst, src *[]byte, count int, matrix *byte, pitch, from, to int, onto bool)",
		fmt.Sprintf("is dst[o][i] = Σ matrix[j·pitch+o]·src[j][i], for o < %d. With onto, it is +=.", outputs))
	c, offset := loadConstants(), argument("from")
	// Four sums leave no registers to spare. There the arithmetic's constants are loaded again for each source, so that
	// their registers are free once the source is expanded.
	load := func() arithmetic { return k.load(c) }
	if outputs < mostSums {
		a := load()
		load = func() arithmetic { return a }
	}
	k.multiplyFew(load, outputs, offset)
	addTerms := k.addHeldSource
	if k.expansion == 1 {
		addTerms = k.addHeldConstants
	}
	for _, blocks := range k.unrollsForSums(outputs) {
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

// unrollsForSums lists the blocks in a pass of each loop, the longest first, for a kernel with so many outputs.
func (k kind) unrollsForSums(outputs int) []int {
	return slices.Compact([]int{k.multiplyUnrolls[outputs-1], leastMultiplyUnroll})
}

// eachSums emits a loop along the rows, so many blocks a pass. The sums start from 0, or with onto from dst. addAll
// adds all sources to them, and then they are stored.
func (k kind) eachSums(outputs, blocks int, offset scalar, addAll func(sums []block)) {
	stride(offset, parameter("to"), blocks*k.blockBytes(), func() {
		sums := unsetSums(outputs, blocks)
		for _, vectors := range sums {
			for t := range vectors {
				vectors[t] = isa.zero()
			}
		}
		CMPB(parameter("onto"), U8(0))
		unlessZero(func() { k.eachSum(sums, offset, func(sum *vector, at Mem) { isa.move(at, *sum) }) })
		addAll(sums)
		k.storeSums(sums, offset)
	})
}

// unsetSums returns, for each output, so many sums that have no register yet.
func unsetSums(outputs, blocks int) []block {
	sums := make([]block, outputs)
	for o := range sums {
		sums[o] = make(block, blocks)
	}
	return sums
}

// eachSum yields each vector of each output's sums, with its place in dst.
func (k kind) eachSum(sums []block, offset scalar, yield func(sum *vector, at Mem)) {
	dst := argument("dst")
	for o, vectors := range sums {
		row := clone(Mem{Base: dst, Disp: o * sliceHeaderBytes})
		for t := range vectors {
			yield(&vectors[t], indexed(row, offset).Offset(t*k.blockBytes()))
		}
	}
}

func (k kind) storeSums(sums []block, offset scalar) {
	k.eachSum(sums, offset, func(sum *vector, at Mem) { isa.move(*sum, at) })
}

// eachSource emits body for each row of src. The loop is unrolled so that each row is read by a load instruction of its
// own: the processor's prefetcher follows the stride of each instruction.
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

// sourceAt returns the address of src[j][0].
func sourceAt(headers scalar, j int) scalar {
	return clone(Mem{Base: headers, Disp: j * sliceHeaderBytes})
}

// coefficients returns the multiplication by one source's coefficient for one output.
type coefficients func(a arithmetic, sum int) func(expanded) block

func (k kind) coefficientsAt(column scalar) coefficients {
	return func(a arithmetic, sum int) func(expanded) block {
		return a.times(k.lane.loadSymbol(Mem{Base: column, Disp: sum * int(k.lane)}), false)
	}
}

// addHeldSource adds one source's multiples to the sums of all outputs. It holds the source's expanded blocks in
// registers, and takes the coefficients in turn. A sum that is unset becomes its first term. A block must be one
// register.
func (k kind) addHeldSource(a arithmetic, sums []block, source Mem, timesFor coefficients) {
	var parts []expanded
	for t := range sums[0] {
		parts = append(parts, a.expand(k.loadBlock(source.Offset(t*k.blockBytes()))))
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

// addHeldConstants is addHeldSource with the loops exchanged: it holds all coefficients, and takes the blocks in turn.
// That needs fewer registers where a coefficient takes only one.
func (k kind) addHeldConstants(a arithmetic, sums []block, source Mem, timesFor coefficients) {
	var constants []func(expanded) block
	for o := range sums {
		constants = append(constants, timesFor(a, o))
	}
	for t := range sums[0] {
		part := a.expand(k.loadBlock(source.Offset(t * k.blockBytes())))
		for o, times := range constants {
			a.addInto(sums[o][t], times(part)[0], sums[o][t])
		}
	}
}
