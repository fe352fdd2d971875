package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernel of matrix.go, dst[o] = Σ_j c_jo·src[j], for at most sourcesUnrolled source rows src[j],
// such as a [14,10] erasure code has. The product by a coefficient c_jo is a look-up in tables made from it.
//
// The general loop finds each coefficient's tables, and each source's address, anew in every pass. With few sources the
// vector units are so busy that those extra instructions show. Here that work is done once, before the loop. The
// addresses of the first sources stay in general registers. The tables stay in vector registers as far as those go, and
// otherwise at fixed places on the stack.

const (
	// precomputedBytes is the room for one coefficient on the stack: two tables, each of an AVX2 register.
	precomputedBytes = 64
	// sourcesHeld is how many sources' addresses the general registers have room for.
	sourcesHeld = 6
)

// A precomputer is an arithmetic that can build the tables of a constant before a loop, and use them inside it.
type precomputer interface {
	// precompute writes the tables of c to the slot, and uses c up. With resident it may keep them in one register
	// instead. The function that it returns emits their loads, and returns the multiplication by c.
	precompute(c scalar, slot Mem, resident bool) func() func(expanded) block
}

// A narrowProduct holds what such a kernel has set up before its loop.
type narrowProduct struct {
	kind
	load        func() arithmetic
	outputs     int
	offset      scalar
	rows        [sourcesHeld]scalar
	precomputed [sourcesUnrolled][]func() func(expanded) block // [j][o] recalls the coefficient of source j in output o
}

// multiplyFew emits a branch that does all of the kernel's work, and returns, if there are at most sourcesUnrolled
// sources. It emits nothing unless the arithmetic is a precomputer.
func (k kind) multiplyFew(load func() arithmetic, outputs int, offset scalar) {
	if _, ok := load().(precomputer); !ok {
		return
	}
	many, onto := label("many"), label("onto")
	CMPQ(parameter("count"), U8(sourcesUnrolled))
	JG(LabelRef(many))
	p := narrowProduct{kind: k, load: load, outputs: outputs, offset: offset}
	p.setUp()
	CMPB(parameter("onto"), U8(0))
	JNE(LabelRef(onto))
	p.finish(func([]block) {})
	Label(onto)
	p.finish(func(sums []block) { p.eachSum(sums, offset, func(sum *vector, at Mem) { *sum = inRegister(at) }) })
	Label(many)
}

// eachOfFew emits body(0), body(1), … in a straight line, with a jump to the end after the count sources that there
// are.
func eachOfFew(body func(j int)) {
	left, done := argument("count"), label("done")
	for j := range sourcesUnrolled - 1 {
		body(j)
		DECQ(left)
		JZ(LabelRef(done))
	}
	body(sourcesUnrolled - 1)
	Label(done)
}

// setUp precomputes all coefficients, and loads the first sources' addresses.
func (p *narrowProduct) setUp() {
	// Only AVX-512 keeps coefficients in registers. Of its 32, the sums take some, and a source and its products four.
	const registers, spare = 32, 4
	free := registers - spare - p.outputs*leastMultiplyUnroll
	column, slots := argument("matrix"), Mem{Base: alignedLocal(sourcesUnrolled * p.outputs * precomputedBytes)}
	eachOfFew(func(j int) {
		for o := range p.outputs {
			c := p.lane.loadSymbol(Mem{Base: column, Disp: o * int(p.lane)})
			index := j*p.outputs + o
			recall := p.load().(precomputer).precompute(c, slots.Offset(index*precomputedBytes), index < free)
			p.precomputed[j] = append(p.precomputed[j], recall)
		}
		ADDQ(parameter("pitch"), column)
		if j < sourcesHeld {
			p.rows[j] = sourceAt(argument("src"), j)
		}
	})
}

// finish emits the loops along the rows, and the return. start may load the sums from dst; a sum that it leaves unset
// becomes its first term, which saves an addition.
func (p *narrowProduct) finish(start func(sums []block)) {
	widths := []int{leastMultiplyUnroll}
	if p.expansion > 1 { // then the tables are on the stack, and a longer pass loads them less often
		widths = p.unrollsForSums(p.outputs)
	}
	for _, blocks := range widths {
		stride(p.offset, parameter("to"), blocks*p.blockBytes(), func() {
			sums := unsetSums(p.outputs, blocks)
			start(sums)
			eachOfFew(func(j int) { p.addSource(sums, j) })
			p.storeSums(sums, p.offset)
		})
	}
	isa.leave()
}

func (p *narrowProduct) addSource(sums []block, j int) {
	recall := func(_ arithmetic, o int) func(expanded) block { return p.precomputed[j][o]() }
	p.addHeldSource(p.load(), sums, indexed(p.row(j), p.offset), recall)
}

// row returns the address of source j.
func (p *narrowProduct) row(j int) scalar {
	if j < sourcesHeld {
		return p.rows[j]
	}
	return sourceAt(argument("src"), j)
}
