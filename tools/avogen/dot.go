package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func (k kind) dot() string {
	name := kernel("dot"+k.suffix,
		"func(k *Constants, dst *byte, size int, a *byte, aStride int, b *byte, bStride, count int)",
		"is dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/S, on whole blocks.")
	cursors := func(offset Op) (a, b scalar, advance func()) {
		a, b = cursor("a", offset).Base, cursor("b", offset).Base
		return a, b, func() {
			ADDQ(parameter("aStride"), a)
			ADDQ(parameter("bStride"), b)
		}
	}
	if k.dotSums == nil {
		f := k.load(loadConstants())
		product := f.products()
		k.inTiles(1, func(_ int, offset Op) {
			total := make(block, k.registers)
			for r := range total {
				total[r] = isa.zero()
			}
			a, b, advance := cursors(offset)
			repeat(argument("count"), func() {
				for r, term := range product(k.loadBlock(Mem{Base: a}), k.loadBlock(Mem{Base: b})) {
					f.addInto(total[r], term, total[r])
				}
				advance()
			})
			total.store(cursor("dst", offset))
		})
		return name
	}
	f := k.dotSums(loadConstants())
	k.inTiles(k.sums[0].tile/2, func(tile int, offset Op) {
		a, b, advance := cursors(offset)
		sums := sumTerms(f, tile, argument("count"), nil, func(sums []sum) {
			for i, s := range sums {
				f.addProduct(s, Mem{Base: a, Disp: i * isa.bytes()}, Mem{Base: b, Disp: i * isa.bytes()})
			}
			advance()
		})
		to := cursor("dst", offset)
		for i, s := range sums {
			isa.move(f.finish(s, nil), to.Offset(i*isa.bytes()))
		}
	})
	return name
}
