package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/rscover/rscover/tools/avogen/arm64"
)

// This file holds each machine's arithmetic in byte planes.

// x86Planes separates the bytes within each 16 bytes of a register, as x86's cheap shuffles do not cross those borders.
type x86Planes struct{}

func (x86Planes) part(x block) block {
	unzip := pattern("unzipBytes", 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)
	x0, x1 := op(VPSHUFB, x[0], unzip), op(VPSHUFB, x[1], unzip)
	return block{op(VPUNPCKLQDQ, x0, x1), op(VPUNPCKHQDQ, x0, x1)}
}

func (x86Planes) join(x block) block {
	return block{op(VPUNPCKLBW, x[0], x[1]), op(VPUNPCKHBW, x[0], x[1])}
}

type neonPlanes struct{}

func (neonPlanes) part(x block) block {
	low, high := lane8.both(arm64.UZP, x[0], x[1])
	return block{low, high}
}

func (neonPlanes) join(x block) block {
	first, second := lane8.both(arm64.ZIP, x[0], x[1])
	return block{first, second}
}

// nibblePlanes multiplies through the eight tables of planeTables. They stay on the stack, as the three twiddles of two
// levels have 24.
type nibblePlanes struct {
	parter
	nibbles
}

func newAVX2Planar(k constants) planar { return nibblePlanes{x86Planes{}, newNibbles(k)} }

func newNEONPlanar(k constants) planar { return nibblePlanes{neonPlanes{}, newNibbles(k)} }

func (n nibblePlanes) timesOnto(c scalar) func(sum, x block) {
	table := n.planeTables(c, false)
	return func(sum, x block) {
		for from, plane := range x {
			for half, nibble := range n.split(plane) {
				for to := range sum {
					isa.xorInto(sum[to], sum[to], lane8.do(lookingUp, table(4*from+2*half+to), nibble))
				}
			}
		}
	}
}

// affinePlanes multiplies through four matrices of GFNI, from each plane to each plane.
type affinePlanes struct {
	x86Planes
	tables scalar
}

func newAffinePlanar(k constants) planar { return affinePlanes{tables: clone(k.word("Tables"))} }

func (f affinePlanes) timesOnto(c scalar) func(sum, x block) {
	matrices := gridMatrices(f.tables, c, 8)
	return func(sum, x block) {
		VPTERNLOGQ(U8(sumOfThree), affine(x[0], matrices[0]), affine(x[1], matrices[2]), sum[0])
		VPTERNLOGQ(U8(sumOfThree), affine(x[1], matrices[1]), affine(x[0], matrices[3]), sum[1])
	}
}
