package main

import (
	. "github.com/mmcloughlin/avo/operand"
)

// In wide fields a reduction costs more than the product before it. So kernels add products
// up as they are, and reduce once. This file holds what they ask of an arithmetic.

// A sum is the registers that hold one vector of unreduced products.
type sum []vector

// A summer starts such sums.
type summer interface{ newSum() sum }

// lazySums adds rows times constants. A block is one register.
type lazySums interface {
	summer
	// entryBytes is the size of a coefficient, once prepare has written it out.
	entryBytes() int
	prepare(c scalar, entry Mem)
	// factor returns the addition of x times a prepared coefficient.
	factor(entry Mem) func(s sum, x Mem)
}

// A finisher reduces a sum in its registers, and uses it up. It adds the vector at plus, unless that is nil.
type finisher interface{ finish(s sum, plus Op) vector }

// A digitFinisher adds vectors for less than a sum in the field costs, as it has their digits apart.
type digitFinisher interface {
	finishWith(s sum, addends ...Op) vector
}

// A laneFinisher reduces a sum a lane at a time instead. It adds the vector at plus, and the product of a raised
// row and its nodes unless r is nil.
type laneFinisher interface {
	finishLanes(s sum, to, plus Mem, r *raised)
}

// finishTo stores a sum plus a vector.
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

// twinSums can add two terms for the price of one.
type twinSums interface {
	// factors returns the addition of x and y, times two prepared coefficients in a row.
	factors(entries Mem) func(s sum, x, y Mem)
}

// A zipper is twinSums that must first set x and y side by side. A batch can do that once for all rows.
type zipper interface {
	zip(x vector, y Op) block
	// zippedFactors is factors, for terms that are so already.
	zippedFactors(entries Mem) func(s sum, pair expanded)
}

// A folder's sums have room for four terms at first, and for two more after each fold.
type folder interface{ fold(s sum) }

// A pairSummer can add products of two vectors, which finish then divides by S.
type pairSummer interface {
	summer
	finisher
	addProduct(s sum, a, b Op)
}

// inPairs is for lazy sums that are such too.
func inPairs(load func(constants) lazySums) func(constants) pairSummer {
	return func(k constants) pairSummer { return load(k).(pairSummer) }
}

// A sumsVariant is one Combine.
type sumsVariant struct {
	machine        machine // if not the kind's own
	planes         int     // the most digits, in an odd prime power
	characteristic int     // if it serves only one
	tile           int     // sums that fit in the registers
	strands        int     // of those, how many are reduced at once
	batchFrom      int     // as in kernel.Set
	zippedStrip    int     // likewise
	load           func(constants) lazySums
}

// terms bounds the coefficients that are prepared on the stack.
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
