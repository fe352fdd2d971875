package main

import (
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the interfaces of lazy sums. In the larger fields a reduction costs more than the product before it,
// so Σ c_j·x_j is added up in registers that are wider than a symbol, and reduced once:
//
//	prepare(c_j, entry_j)      once for each coefficient
//	s := newSum()
//	factor(entry_j)(s, x_j)    for each term
//	finish(s)
//
// prepare multiplies c_j by the radix that finish divides by, so the result is in plain form. The smaller interfaces
// are optional, and the kernels ask for them by type assertion.

// A sum is the registers that hold one vector of unreduced products.
type sum []vector

// A summer can start a sum at 0.
type summer interface{ newSum() sum }

// lazySums adds up rows times constants. A block must be one register.
type lazySums interface {
	summer
	// entryBytes is the size of an entry: a coefficient in the form that factor loads.
	entryBytes() int
	prepare(c scalar, entry Mem)
	// factor loads the entry of c, and returns the function that adds c·x to a sum.
	factor(entry Mem) func(s sum, x Mem)
}

// A finisher reduces a sum in vector registers. finish returns the symbols of s, plus those at plus unless that is nil,
// and uses s up.
type finisher interface{ finish(s sum, plus Op) vector }

// A digitFinisher is a finisher for odd prime powers. Its sums hold each digit apart, so it adds several vectors of
// symbols before the reduction for less than sums in the field would cost.
type digitFinisher interface {
	finishWith(s sum, addends ...Op) vector
}

// A laneFinisher reduces a sum a lane at a time, in the general registers. finishLanes stores s + plus at to, and with
// an xTerm adds node[i]·P[i]/T too.
type laneFinisher interface {
	finishLanes(s sum, to, plus Mem, r *xTerm)
}

// finishTo stores s + plus, with a finisher or a laneFinisher.
func finishTo(f summer, s sum, to Mem, plus Op) {
	lanes, byLanes := f.(laneFinisher)
	if !byLanes {
		isa.move(f.(finisher).finish(s, plus), to)
		return
	}
	inMemory, ok := plus.(Mem)
	if !ok {
		inMemory = spill(plus)
	}
	lanes.finishLanes(s, to, inMemory, nil)
}

// twoTermSums is lazy sums that add two terms with the instructions of one.
type twoTermSums interface {
	// factors loads the neighbouring entries of c and d, and returns the function that adds c·x + d·y to a sum.
	factors(entries Mem) func(s sum, x, y Mem)
}

// A zipper is twoTermSums that must first interleave the lanes of x and y. In a batch all rows sum the same x and y, so
// it does that once, with zip.
type zipper interface {
	zip(x vector, y Op) block
	// zippedFactors is factors, for x and y that zip has interleaved.
	zippedFactors(entries Mem) func(s sum, pair expanded)
}

// A folder is lazy sums that would overflow: they have room for four terms at first, and for two more after each fold,
// which is a partial reduction.
type folder interface{ fold(s sum) }

// A pairSummer is lazy sums of products a[i]·b[i] of two vectors. Nothing is prepared, so finish returns the sum
// divided by S.
type pairSummer interface {
	summer
	finisher
	addProduct(s sum, a, b Op)
}

// inPairs converts the constructor of lazy sums that are a pairSummer too.
func inPairs(load func(constants) lazySums) func(constants) pairSummer {
	return func(k constants) pairSummer { return load(k).(pairSummer) }
}

// A sumsVariant is one implementation of lazy sums for a kind. It gives a kernel.Set its Combine, LazyReplay, Prepare
// and CatchUp.
type sumsVariant struct {
	machine        machine // if not the kind's own
	planes         int     // the most digits, in an odd prime power
	characteristic int     // if it serves only one
	unroll         int     // sums that fit in the registers
	chains         int     // how many of those sums are reduced at once
	batchFrom      int     // kernel.Set.BatchFrom
	zippedStrip    int     // kernel.Set.ZippedStrip
	load           func(constants) lazySums
}

// terms returns the most terms of one sum, whose entries must fit the kernel's stack. In an odd prime power an entry is
// a whole matrix.
func (v sumsVariant) terms() int {
	if v.planes > 0 {
		return 16
	}
	return 64
}

// on returns the kind as it is on a variant's machine.
func (k kind) on(v sumsVariant) kind {
	if v.machine != nil {
		k.machine = v.machine
	}
	return k
}
