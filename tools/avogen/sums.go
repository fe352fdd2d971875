package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// In wide fields a reduction costs more than the product before it. This file holds
// the kernels that add products up as they are, and reduce once.

// A sum is the registers that hold one vector of unreduced products.
type sum []vector

// lazySums is the arithmetic of such sums. A block is one register.
type lazySums interface {
	// entryBytes is the size of a coefficient, once prepare has written it out.
	entryBytes() int
	prepare(c scalar, entry Mem)
	newSum() sum
	// factor returns the addition of x times a prepared coefficient.
	factor(entry Mem) func(s sum, x Mem)
	// finish reduces a sum, and uses it up. It adds the vector at plus, unless that is nil.
	finish(s sum, plus Op) vector
}

// A folder's sums have room for four terms at first, and for two more after each fold.
type folder interface{ fold(s sum) }

// A pairSummer can add products of two vectors, which finish then divides by S.
type pairSummer interface{ addProduct(s sum, a, b Mem) }

// A sumsVariant is one Combine.
type sumsVariant struct {
	planes int // the most digits, in an odd prime power
	tile   int // sums that fit in the registers
	load   func(constants) lazySums
}

// terms bounds the coefficients that are prepared on the stack.
func (v sumsVariant) terms() int {
	if v.planes > 0 {
		return 16
	}
	return 64
}

// sumTerms returns the sums of count terms, and uses count up. term adds one to all sums, and moves its cursors on.
func sumTerms(f lazySums, tile int, count scalar, term func(sums []sum)) []sum {
	sums := make([]sum, tile)
	for i := range sums {
		sums[i] = f.newSum()
	}
	folding, ok := f.(folder)
	if !ok {
		repeat(count, func() { term(sums) })
		return sums
	}
	fold := func() {
		for _, s := range sums {
			folding.fold(s)
		}
	}
	top, done := label("pair"), label("done")
	pair := func() {
		for range 2 {
			term(sums)
			DECQ(count)
			JZ(LabelRef(done))
		}
	}
	pair()
	Label(top)
	pair()
	fold()
	JMP(LabelRef(top))
	Label(done)
	fold()
	return sums
}

func (k kind) lazyCombine(v sumsVariant) string {
	name := "combine" + k.suffix
	if len(k.sums) > 1 {
		name = fmt.Sprintf("combine%dDigits%s", v.planes, k.suffix)
	}
	kernel(name, combineSignature, fmt.Sprintf("is dst[i] += Σ coefficients[j]·rows[j·stride+i], for up to %d rows.", v.terms()))
	f := v.load(loadConstants())
	entries := AllocLocal(v.terms() * f.entryBytes())
	firstEntry := func() scalar {
		entry := GP64()
		LEAQ(entries, entry)
		return entry
	}
	entry, coefficient := firstEntry(), argument("coefficients")
	repeat(argument("count"), func() {
		f.prepare(k.lane.loadSymbol(Mem{Base: coefficient}), Mem{Base: entry})
		ADDQ(U8(k.lane), coefficient)
		ADDQ(U32(f.entryBytes()), entry)
	})

	k.inTiles(v.tile, func(tile int, offset Op) {
		entry, row := firstEntry(), argument("rows")
		ADDQ(offset, row)
		sums := sumTerms(f, tile, argument("count"), func(sums []sum) {
			addTerm := f.factor(Mem{Base: entry})
			for i, s := range sums {
				addTerm(s, Mem{Base: row, Disp: i * isa.bytes()})
			}
			ADDQ(parameter("stride"), row)
			ADDQ(U32(f.entryBytes()), entry)
		})
		dst := argument("dst")
		ADDQ(offset, dst)
		for i, s := range sums {
			to := Mem{Base: dst, Disp: i * isa.bytes()}
			isa.move(f.finish(s, to), to)
		}
	})
	return name
}

// inTiles ends a kernel with a loop over its size.
func (k kind) inTiles(widest int, body func(tile int, offset Op)) {
	offset := cleared()
	for _, tile := range tiles(widest) {
		stride(offset, parameter("size"), tile*k.blockBytes(), func() { body(tile, offset) })
	}
	isa.leave()
}

func (k kind) dot() string {
	name := kernel("dot"+k.suffix, "func(k *Constants, dst *byte, size int, a *byte, aStride int, b *byte, bStride, count int)",
		"is dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/S, on whole blocks.")
	cursors := func(offset Op) (a, b scalar, advance func()) {
		a, b = argument("a"), argument("b")
		ADDQ(offset, a)
		ADDQ(offset, b)
		return a, b, func() {
			ADDQ(parameter("aStride"), a)
			ADDQ(parameter("bStride"), b)
		}
	}
	target := func(offset Op) Mem {
		dst := argument("dst")
		ADDQ(offset, dst)
		return Mem{Base: dst}
	}
	if len(k.sums) == 0 {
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
			total.store(target(offset))
		})
		return name
	}
	f := k.sums[0].load(loadConstants())
	k.inTiles(k.sums[0].tile/2, func(tile int, offset Op) {
		a, b, advance := cursors(offset)
		sums := sumTerms(f, tile, argument("count"), func(sums []sum) {
			for i, s := range sums {
				f.(pairSummer).addProduct(s, Mem{Base: a, Disp: i * isa.bytes()}, Mem{Base: b, Disp: i * isa.bytes()})
			}
			advance()
		})
		to := target(offset)
		for i, s := range sums {
			isa.move(f.finish(s, nil), to.Offset(i*isa.bytes()))
		}
	})
	return name
}
