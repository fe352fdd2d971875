package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the product of a constant matrix and rows of symbols, which is the work of an erasure coder.
// A tile of each source is loaded and expanded once, for several sums that stay in registers.

const (
	mostSums         = 4 // kernel.MaxSums
	multiplyTile     = 2 // blocks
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
	stride(offset, parameter("to"), multiplyTile*k.blockBytes(), func() {
		sums := make([][multiplyTile]vector, outputs)
		for o := range sums {
			for t := range multiplyTile {
				sums[o][t] = isa.zero()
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
		coefficients := argument("matrix")
		eachSource(func(row scalar) {
			k.addTerms(load(), sums, indexed(row, offset), coefficients)
			ADDQ(parameter("pitch"), coefficients)
		})
		eachSum(func(sum vector, at Mem) { isa.move(sum, at) })
	})
	isa.leave()
	return name
}

// eachSource emits body for each row of src. It is unrolled so that each row has a load of its own, in which
// the processor can see a stride.
func eachSource(body func(row scalar)) {
	headers, left := argument("src"), argument("count")
	top, done := label("sources"), label("done")
	Label(top)
	for j := range sourcesUnrolled {
		body(clone(Mem{Base: headers, Disp: j * sliceHeaderBytes}))
		DECQ(left)
		JZ(LabelRef(done))
	}
	ADDQ(U32(sourcesUnrolled*sliceHeaderBytes), headers)
	JMP(LabelRef(top))
	Label(done)
}

// addTerms adds a multiple of one tile to each sum. A block is one register.
func (k kind) addTerms(a arithmetic, sums [][multiplyTile]vector, tile Mem, coefficients scalar) {
	var parts [multiplyTile]expanded
	for t := range parts {
		parts[t] = a.expand(k.loadBlock(tile.Offset(t * k.blockBytes())))
	}
	for o, sum := range sums {
		times := a.times(k.lane.loadSymbol(Mem{Base: coefficients, Disp: o * int(k.lane)}), false)
		for t, part := range parts {
			a.addInto(sum[t], times(part)[0], sum[t])
		}
	}
}
