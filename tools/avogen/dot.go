package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds Dot, the sum of lane-by-lane products of rows, with which spectra are multiplied.

func (k kind) dot() string {
	name := kernel("dot"+k.suffix, "func(k *Constants, "+dotArguments+")",
		"is dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/S, on whole blocks.")
	f, widest := k.pairs(loadConstants())
	k.overSize(widest, func(unroll int, offset Op) {
		a, b := cursor("a", offset), cursor("b", offset)
		sums := sumTerms(f, unroll, argument("count"), nil, func(sums []sum) {
			for i, s := range sums {
				f.addProduct(s, a.Offset(i*k.blockBytes()), b.Offset(i*k.blockBytes()))
			}
			ADDQ(parameter("aStride"), a.Base)
			ADDQ(parameter("bStride"), b.Base)
		})
		to := cursor("dst", offset)
		for i, s := range sums {
			if _, eager := f.(eagerSums); eager {
				block(s).store(to.Offset(i * k.blockBytes()))
			} else {
				finishTo(f, s, to.Offset(i*k.blockBytes()), nil)
			}
		}
	})
	return name
}

const dotArguments = "dst *byte, size int, a *byte, aStride int, b *byte, bStride, count int"

// pairs returns the kind's sums of lane-by-lane products, and how many of them fit in the registers.
func (k kind) pairs(c constants) (f pairSummer, unroll int) {
	if k.dotSums != nil {
		return k.dotSums(c), max(1, k.sums[0].unroll/2)
	}
	return newEagerSums(k.load(c), k.registers), 1
}

// eagerSums is a pairSummer for the kinds without lazy sums. It reduces each product, so a sum is a block of symbols.
type eagerSums struct {
	adder
	product   func(a, b block) block
	registers int
}

func newEagerSums(a arithmetic, registers int) eagerSums {
	return eagerSums{a, a.products(), registers}
}

func (f eagerSums) newSum() (s sum) {
	for range f.registers {
		s = append(s, isa.zero())
	}
	return s
}

func (f eagerSums) block(x Op) block {
	if m, ok := x.(Mem); ok {
		return kind{registers: f.registers}.loadBlock(m)
	}
	return block{x.(vector)}
}

func (f eagerSums) addProduct(s sum, a, b Op) {
	for r, term := range f.product(f.block(a), f.block(b)) {
		f.addInto(s[r], term, s[r])
	}
}

// finish serves only blocks of one register.
func (f eagerSums) finish(s sum, plus Op) vector {
	if plus == nil {
		return s[0]
	}
	return add(f, s[0], plus)
}
