package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the matrix product for few sources. The vector units are then so busy that every other
// instruction shows. So the coefficients are set up once, and they and the rows' addresses stay in registers,
// as far as those go.

const (
	stashBytes  = 64
	sourcesHeld = 6
)

// A stasher can set a constant up for later.
type stasher interface {
	// stash uses c up, and returns a function that recalls the multiplication by it. It has
	// a slot of stashBytes, and with resident a register too.
	stash(c scalar, slot Mem, resident bool) func() func(expanded) block
}

// A narrowProduct is what a kernel has set up.
type narrowProduct struct {
	kind
	load    func() arithmetic
	outputs int
	offset  scalar
	rows    [sourcesHeld]scalar
	stashed [sourcesUnrolled][]func() func(expanded) block // by source, and then by sum
}

// multiplyFew ends the kernel, if there are at most sourcesUnrolled sources and the arithmetic is a stasher.
func (k kind) multiplyFew(load func() arithmetic, outputs int, offset scalar) {
	if _, ok := load().(stasher); !ok {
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

// eachOfFew emits body for each source, by its number.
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

func (p *narrowProduct) setUp() {
	const registers, spare = 32, 4 // only AVX-512 keeps a constant in one; the tile and its products need a few
	free := registers - spare - p.outputs*multiplyTile
	column, slots := argument("matrix"), Mem{Base: alignedLocal(sourcesUnrolled * p.outputs * stashBytes)}
	eachOfFew(func(j int) {
		for o := range p.outputs {
			c := p.lane.loadSymbol(Mem{Base: column, Disp: o * int(p.lane)})
			index := j*p.outputs + o
			recall := p.load().(stasher).stash(c, slots.Offset(index*stashBytes), index < free)
			p.stashed[j] = append(p.stashed[j], recall)
		}
		ADDQ(parameter("pitch"), column)
		if j < sourcesHeld {
			p.rows[j] = sourceAt(argument("src"), j)
		}
	})
}

// finish goes along the rows. start may set the sums, which else start from their first terms.
func (p *narrowProduct) finish(start func(sums []block)) {
	widths := []int{multiplyTile}
	if p.expansion > 1 { // so the coefficients are in memory, and a longer tile loads them less often
		widths = p.tileWidths(p.outputs)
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
	recall := func(_ arithmetic, o int) func(expanded) block { return p.stashed[j][o]() }
	p.addHeldTile(p.load(), sums, indexed(p.row(j), p.offset), recall)
}

func (p *narrowProduct) row(j int) scalar {
	if j < sourcesHeld {
		return p.rows[j]
	}
	return sourceAt(argument("src"), j)
}
