package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that work on all rows of a matrix in one call.
// Rows are whole blocks.

// accumulate adds Σ coefficients[j]·row j to a tile of sums. It uses up its
// three cursors.
func (k kind) accumulate(a arithmetic, sums []block, row, coefficients, count scalar, pitch Op) {
	repeat(count, func() {
		times := multiplier(a, k.lane.loadSymbol(Mem{Base: coefficients}))
		interleave(len(sums), k.strands.sum, func(i int) {
			for r, term := range times(k.loadBlock(Mem{Base: row, Disp: i * k.blockBytes()})) {
				a.addInto(sums[i][r], term, sums[i][r])
			}
		})
		ADDQ(pitch, row)
		ADDQ(U8(k.lane), coefficients)
	})
}

// sumTiles goes along target a tile at a time, and replaces each block x by
// start(x) + Σ coefficients[j]·rows[j].
func (k kind) sumTiles(a arithmetic, target scalar, coefficients Op, start func(block) block) {
	offset := cleared()
	for blocks := k.tile; blocks > 0; blocks /= 2 {
		stride(offset, address(Param("size")), blocks*k.blockBytes(), func() {
			at := func(i int) Mem { return indexed(target, offset).Offset(i * k.blockBytes()) }
			sums := make([]block, blocks)
			for i := range sums {
				sums[i] = start(k.loadBlock(at(i)))
			}
			row := argument("rows")
			ADDQ(offset, row)
			k.accumulate(a, sums, row, clone(coefficients), argument("count"), address(Param("stride")))
			for i, sum := range sums {
				sum.store(at(i))
			}
		})
	}
}

func (k kind) combine() {
	kernel("Combine"+k.name, "func(k *Constants, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int)",
		"is dst[i] += Σ coefficients[j]·rows[j·stride+i], over count ≥ 1 rows.")
	k.sumTiles(k.load(loadConstants()), argument("dst"), address(Param("coefficients")), func(x block) block { return x })
	leave()
}

func (k kind) replay() {
	kernel("Replay"+k.name, "func(k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int)",
		"takes steps ≥ 1 records, the last first. Each holds count coefficients c,",
		"and sets row p = x·row p + Σ c[j]·row j for its pivot p.")
	a, step := k.load(loadConstants()), argument("steps")
	repeat(step, func() {
		record := GP64()
		LEAQ(Mem{Base: step, Disp: -1}, record)
		IMULQ(address(Param("count")), record)
		LEAQ(Mem{Base: argument("records"), Index: record, Scale: uint8(k.lane)}, record)

		row := width(4).loadSymbol(Mem{Base: argument("pivots"), Index: step, Scale: 4, Disp: -4})
		IMULQ(address(Param("stride")), row)
		ADDQ(address(Param("rows")), row)
		previous := zero()
		k.sumTiles(a, row, record, each(func(x vector) vector { return k.lane.shiftIn(x, previous) }))
	})
	leave()
}

func (k kind) pivot() {
	kernel("Pivot"+k.name, "func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)",
		"is one step of Kötter's algorithm, from the block that holds column on.",
		"With s the pivot row, it adds record[j]·s to every other row j. The pivot",
		"becomes s[i]·(node[i]+shift)/R + s[i−1]&Carry[i].")
	a, t := k.load(loadConstants()), Dereference(Param("t"))
	field := func(name string) Mem { return address(t.Field(name)) }
	rowAt := func(index Op) scalar {
		row := clone(index)
		IMULQ(field("Stride"), row)
		ADDQ(field("Cells"), row)
		return row
	}
	spare := clone(field("Spare"))
	// along goes through the row, a tile at a time. body gets the address of block i
	// in a row, or in an array that has several vectors for each one of the row's.
	type place func(i int, base scalar, vectors int) Mem
	along := func(widest int, body func(blocks int, at place)) {
		offset := argument("column")
		ANDQ(I32(-k.blockBytes()), offset)
		for _, blocks := range tiles(widest) {
			stride(offset, field("Size"), blocks*k.blockBytes(), func() {
				tile := scaledAddresses(offset)
				body(blocks, func(i int, base scalar, vectors int) Mem {
					return tile(base, vectors).Offset(i * vectors * k.blockBytes())
				})
			})
		}
	}

	Comment("Keep the pivot, expanded, in the spare row, and multiply it by x−α.")
	row, nodes, carry := rowAt(address(Param("pivot"))), clone(field("Nodes")), clone(field("Carry"))
	timesNodes, previous := a.timesNodes(argument("shift")), zero()
	along(k.strands.product, func(blocks int, at place) {
		products := make([]block, blocks)
		interleave(blocks, blocks, func(i int) {
			s := k.loadBlock(at(i, row, 1))
			e := a.expand(s)
			for r, part := range e {
				VMOVDQU(part, at(i, spare, k.expansion).Offset(r*vectorBytes))
			}
			products[i] = timesNodes(s, e, at(i, nodes, k.nodes))
		})
		for i, product := range products {
			for r, s := range k.loadBlock(at(i, row, 1)) {
				lower := and(k.lane.shiftIn(s, previous), at(i, carry, 1).Offset(r*vectorBytes))
				a.addInto(product[r], product[r], lower)
			}
			product.store(at(i, row, 1))
		}
	})

	Comment("Clear the column in the other rows, going round from the pivot.")
	index, others := argument("pivot"), clone(field("Rows"))
	DECQ(others)
	repeat(others, func() {
		first := cleared()
		INCQ(index)
		CMPQ(index, field("Rows"))
		CMOVQEQ(first, index)
		c, skip := k.lane.loadSymbol(Mem{Base: argument("record"), Index: index, Scale: uint8(k.lane)}), label("skip")
		TESTQ(c, c)
		JZ(LabelRef(skip))
		row, times := rowAt(index), a.times(c, true)
		along(k.tile, func(blocks int, at place) {
			interleave(blocks, k.strands.update, func(i int) {
				e := make(expanded, k.registers*k.expansion)
				for r := range e {
					e[r] = at(i, spare, k.expansion).Offset(r * vectorBytes)
				}
				times(e).plus(a, at(i, row, 1)).store(at(i, row, 1))
			})
		})
		Label(skip)
	})
	leave()
}
