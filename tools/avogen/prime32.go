package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the primes in 32-bit lanes for x86, and their lazy sums for every machine. prime.go explains Shoup's
// product, the fraction and Montgomery's product.

// prime32 serves odd p < 2^31.
type prime32 struct {
	primeField
	highHalves func(even, odd vector) vector
}

func loadPrime32(k constants) prime32 {
	return prime32{newPrimeField(k, 4), isa.(x86Machine).highHalves()}
}
func newPrime32(k constants) arithmetic { return loadPrime32(k) }

// oddLanes copies each odd 32-bit lane over the even one below it, where VPMULUDQ reads its factors. From memory, the
// load itself does that.
func oddLanes(x Op) vector { return unary(VMOVSHDUP, x) }

func (f prime32) high(x Op, constant vector) vector {
	return f.highHalves(op(VPMULUDQ, constant, x), op(VPMULUDQ, constant, oddLanes(x)))
}

func (f prime32) times(c scalar, _ bool) func(expanded) block { return f.shoup(c, VPMULLD, f.high) }

// timesTwiddle is Shoup's product. It finds w and w′ from the stored twiddle w·2^32 mod p, as prime62.timesTwiddle
// explains.
func (f prime32) timesTwiddle(twiddle Mem) func(block) block {
	stored, ratio, w := f.lane.loadSymbol(twiddle), GP64(), f.lane.loadSymbol(f.k.vector("Modulus"))
	MOVQ(stored, ratio)
	IMULL(f.k.vector("Inverse"), ratio.As32())
	NEGL(ratio.As32())
	IMULQ(ratio, w)
	ADDQ(stored, w)
	SHRQ(U8(32), w)
	times := f.shoupWith(isa.broadcast(f.lane, w), isa.broadcast(f.lane, ratio), VPMULLD, f.high)
	return func(x block) block { return times(x.operands()) }
}

func (f prime32) timesNodes(shift scalar) nodeProduct {
	return f.unreducedNodes(shift, f.product)
}

// multiple returns Montgomery's m·p for each 64-bit lane of v: the multiple of p with the same low half.
func (f prime32) multiple(v vector) vector {
	return op(VPMULUDQ, op(VPMULUDQ, v, f.k.vector("Inverse")), f.p)
}

// reduce returns the 64-bit products of the even and the odd lanes over 2^32 modulo p, merged.
func (f prime32) reduce(even, odd vector) vector {
	return f.unsigned(f.highHalves(f.lane.sub(even, f.multiple(even)), f.lane.sub(odd, f.multiple(odd))))
}

func wideProducts(a, b vector) (even, odd vector) {
	return op(VPMULUDQ, a, b), op(VPMULUDQ, oddLanes(a), oddLanes(b))
}

func (f prime32) product(a, b vector) vector       { return f.reduce(wideProducts(a, b)) }
func (f prime32) products() func(a, b block) block { return pairwise(f.product) }

// longProducts hides how a machine forms the 64-bit products of 32-bit lanes. Those take two registers: the even and
// the odd lanes on x86, and the low and the high ones on NEON.
type longProducts interface {
	// addTimes adds c·x to a sum, for a c that is the same in all lanes; addProduct adds any a·b.
	addTimes(s sum, c vector, x Op)
	addProduct(s sum, a, b Op)
	// reduce is Montgomery's: it takes 64-bit values below p·2^32, and divides them by 2^32.
	reduce(first, second vector) vector
	// highs returns the high halves of a·b and of Montgomery's m·p. Their difference is a·b/2^32.
	highs(a, b vector) (product, multiple vector)
}

// loadLongProducts returns the sums modulo p and the longProducts of the current machine.
func loadLongProducts(k constants) (primeField, longProducts) {
	if _, ok := isa.(neon); ok {
		f := neonPrime{newPrimeField(k, lane32)}
		return f.primeField, f
	}
	f := loadPrime32(k)
	return f.primeField, f
}

func (f prime32) highs(a, b vector) (product, multiple vector) {
	even, odd := wideProducts(a, b)
	multiple = f.highHalves(f.multiple(even), f.multiple(odd))
	return f.highHalves(even, odd), multiple
}

func (prime32) addTimes(s sum, c vector, x Op) {
	VPADDQ(op(VPMULUDQ, c, x), s[0], s[0])
	VPADDQ(op(VPMULUDQ, c, oddLanes(x)), s[1], s[1])
}

func (prime32) addProduct(s sum, a, b Op) {
	VPADDQ(op(VPMULUDQ, load(a), b), s[0], s[0])
	VPADDQ(op(VPMULUDQ, oddLanes(a), oddLanes(b)), s[1], s[1])
}

// prime32SmallSums is the lazy sums for p < 90,000. Its products are so small that a sum stays below p·2^32 by itself.
type prime32SmallSums struct {
	primeField
	longProducts
}

func loadPrime32SmallSums(k constants) (f prime32SmallSums) {
	f.primeField, f.longProducts = loadLongProducts(k)
	return f
}

func newPrime32SmallSums(k constants) lazySums { return loadPrime32SmallSums(k) }

func (prime32SmallSums) entryBytes() int { return 4 }
func (prime32SmallSums) newSum() sum     { return sum{isa.zero(), isa.zero()} }

// prepare writes c·2^32 mod p, by one scalar Montgomery product with SumLift = 2^64 mod p.
func (f prime32SmallSums) prepare(c scalar, entry Mem) {
	low32 := func(x scalar) reg.Register { return x.(reg.GPVirtual).As32() }
	p := f.lane.loadSymbol(f.k.vector("Modulus"))
	IMULQ(f.k.word("SumLift"), c)
	multiple := clone(c)
	IMULL(f.k.vector("Inverse"), multiple.As32())
	IMULQ(p, multiple)
	SUBQ(multiple, c)
	SARQ(U8(32), c)
	ADDQ(c, p)
	CMOVQCS(p, c) // adding p carries exactly if c was negative
	MOVL(low32(c), entry)
}

func (f prime32SmallSums) factor(entry Mem) func(sum, Mem) {
	c := isa.repeated(entry, 4)
	return func(s sum, x Mem) { f.addTimes(s, c, x) }
}

func (f prime32SmallSums) finish(s sum, plus Op) vector {
	r := f.reduce(s[0], s[1])
	if plus != nil {
		f.addInto(r, r, plus)
	}
	return r
}

// prime32Sums is the lazy sums for p < 2^31. After a fold a sum is below p·2^32, and two more products add less than as
// much again.
type prime32Sums struct {
	prime32SmallSums
	highP vector // p·2^32
}

func newPrime32Sums(k constants) lazySums {
	f := loadPrime32SmallSums(k)
	return prime32Sums{f, lane64.do(shiftingLeft, f.p, U8(32))}
}

// fold subtracts p·2^32 from each sum that reaches it. Only the high half changes, so a minimum of 32-bit lanes
// decides.
func (f prime32Sums) fold(s sum) {
	for _, half := range s {
		f.lane.into(half, minimum, half, f.lane.sub(half, f.highP))
	}
}

// prime32Small serves p < 90,000. It gives what it can to the floating-point
// multipliers, which are the quicker ones in 32-bit lanes. Every whole part is taken by
// truncation, with room for a full unit of error in each step before, so results
// are exact in all four rounding modes.
type prime32Small struct{ primeField }

func newPrime32Small(k constants) arithmetic { return prime32Small{newPrimeField(k, 4)} }

// times converts the fraction to a float, and truncates fraction·p/2^32 + p/2. The conversion is signed, so the
// fraction's bias includes 1/2, and the p/2 makes up for that.
func (f prime32Small) times(c scalar, _ bool) func(expanded) block {
	fraction, scale := f.fraction(c, VPMULLD), load(f.k.vector("Scale"))
	return func(x expanded) block {
		r := unary(VCVTDQ2PS, fraction(x))
		VFMADD213PS(f.k.vector("Offset"), scale, r)
		return block{unary(VCVTTPS2DQ, r)}
	}
}

func (f prime32Small) timesNodes(shift scalar) nodeProduct {
	return f.unreducedNodes(shift, f.product)
}

func (f prime32Small) products() func(a, b block) block { return pairwise(f.product) }

// product returns a·b − ⌊a·b/p + 1/2⌋·p, made positive, so R = 1. The quotient is below 2^18, and floats find it to
// within a tenth.
func (f prime32Small) product(a, b vector) vector {
	quotient := op(VMULPS, unary(VCVTDQ2PS, a), unary(VCVTDQ2PS, b))
	VFMADD132PS(f.k.vector("Ratio"), isa.repeated(pattern("oneHalf", 0, 0, 0, 0x3f), 4), quotient)
	return f.difference(op(VPMULLD, a, b), op(VPMULLD, unary(VCVTTPS2DQ, quotient), f.p))
}

// prime32Wide serves 2^31 < p < 2^32. The lane has no spare bit, so a borrow is found by a comparison, and a sum is a −
// (p−b). Shoup's remainder would not fit, so a constant c goes through Montgomery's product too, as c·R.
type prime32Wide struct {
	narrow primeField
	long   longProducts
}

func newPrime32Wide(k constants) arithmetic {
	narrow, long := loadLongProducts(k)
	return prime32Wide{narrow, long}
}

func (f prime32Wide) expand(x block) expanded { return x.operands() }

func (f prime32Wide) subInto(dst, a, b vector) {
	vectors().addWhereBelow(dst, lane32.sub(a, b), f.narrow.p, a, b)
}

func (f prime32Wide) addInto(dst, a vector, b Op) { f.subInto(dst, a, lane32.sub(f.narrow.p, b)) }

func (f prime32Wide) difference(a, b vector) vector {
	r := isa.register()
	f.subInto(r, a, b)
	return r
}

func (f prime32Wide) product(a, b vector) vector { return f.difference(f.long.highs(a, b)) }

func (f prime32Wide) products() func(a, b block) block { return pairwise(f.product) }

func (f prime32Wide) times(c scalar, _ bool) func(expanded) block {
	timesRadix := f.product(isa.broadcast(4, c), isa.repeated(f.narrow.k.word("RadixSquared"), 4))
	return func(x expanded) block { return block{f.product(inRegister(x[0]), timesRadix)} }
}
