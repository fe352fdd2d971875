package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// pencilTile is kernel.PencilTile.
const pencilTile = 64

// pencil writes the kernel that prices a pencil of codewords, by adding rows of bytes in 16-bit lanes.
// A lane of both takes an even byte with 256 times the odd one after it, and those are parted at the end.
func (w width) pencil(suffix string) string {
	name := kernel("pencil"+suffix, "func(p *Pencil, symbols *byte, bar uint64) bool",
		"adds the rows that the symbols pick, and reports whether any sum is below bar.")
	p, symbols, at := constants{Dereference(Param("p"))}, argument("symbols"), cleared()
	bar := isa.broadcast(lane16, argument("bar"))
	least, size, pitch := load(bar), clone(p.word("Size")), clone(p.word("Pitch"))
	stride(at, size, pencilTile, func() {
		var both, odd []vector
		for range pencilTile / isa.bytes() {
			both, odd = append(both, isa.zero()), append(odd, isa.zero())
		}
		table, j, count := clone(p.word("Table")), cleared(), clone(p.word("Count"))
		ADDQ(at, table)
		repeat(count, func() {
			row := w.loadSymbol(Mem{Base: symbols, Index: j, Scale: uint8(w)})
			IMULQ(size, row)
			for i := range both {
				costs := load(indexed(table, row).Offset(i * isa.bytes()))
				lane16.into(both[i], adding, both[i], costs)
				lane16.into(odd[i], adding, odd[i], lane16.do(shiftingRight, costs, U8(8)))
			}
			INCQ(j)
			ADDQ(pitch, table)
		})
		for i := range both {
			even := lane16.sub(both[i], lane16.do(shiftingLeft, odd[i], U8(8)))
			lane16.into(least, minimum, least, even)
			lane16.into(least, minimum, least, odd[i])
		}
	})
	Store(lane16.differs(least, bar), ReturnIndex(0))
	isa.leave()
	return name
}
