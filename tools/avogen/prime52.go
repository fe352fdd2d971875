package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// prime52 serves 2^32 < p < 2^64 with IFMA, whose instructions add the low or the high 52 bits of a product of 52 bits
// by 52. A symbol is two limbs, of 52 and 12 bits. The instructions ignore the top 12 bits of a lane, so a symbol can
// stand for its own low limb. A sum of products is three limbs, and two steps of Montgomery's reduction divide it by R
// = S = 2^104.
type prime52 struct {
	k        constants
	p, pHigh vector
	inverse  vector // −1/p
	full     vector // 2^52 − 1
}

const limbBits = 52

func loadPrime52(k constants) prime52 {
	p := load(k.vector("Modulus"))
	return prime52{
		k: k, p: p, pHigh: highLimb(p),
		inverse: op(VPSUBQ, isa.zero(), k.vector("Inverse")),
		full:    isa.broadcast(8, clone(U64(1<<limbBits-1))),
	}
}

func newPrime52Pairs(k constants) pairSummer { return loadPrime52(k) }

func highLimb(x vector) vector { return op(VPSRLQ, x, U8(limbBits)) }

func (prime52) expand(x block) expanded { return x.operands() }

// subInto sets dst = a−b modulo p, for a < p and b ≤ p.
func (f prime52) subInto(dst, a, b vector) {
	const less = 1
	borrow := K()
	VPCMPUQ(U8(less), b, a, borrow)
	VPSUBQ(b, a, dst)
	VPADDQ(f.p, dst, borrow, dst)
}

func (f prime52) addInto(dst, a vector, b Op) { f.subInto(dst, a, op(VPSUBQ, f.p, b)) }

func (f prime52) difference(a, b vector) vector {
	r := isa.register()
	f.subInto(r, a, b)
	return r
}

func (prime52) newSum() sum { return sum{isa.zero(), isa.zero(), isa.zero()} }

// addLimbs adds a·b to a sum, given the high limb of each. The product of those two has 24 bits, so it has no high
// half.
func addLimbs(s sum, a, aHigh, b, bHigh vector) {
	VPMADD52LUQ(b, a, s[0])
	VPMADD52HUQ(b, a, s[1])
	VPMADD52HUQ(bHigh, a, s[2])
	VPMADD52LUQ(bHigh, a, s[1])
	VPMADD52HUQ(b, aHigh, s[2])
	VPMADD52LUQ(b, aHigh, s[1])
	VPMADD52LUQ(bHigh, aHigh, s[2])
}

// clearLimb is one step of Montgomery's reduction. It adds the multiple of p that makes the low 52 bits of limb zero,
// and carries into the two limbs above. That carry is ⌈limb/2^52⌉, so the low product need not be formed.
func (f prime52) clearLimb(limb, next, top vector) {
	m := isa.zero()
	VPMADD52LUQ(f.inverse, limb, m)
	VPADDQ(highLimb(op(VPADDQ, limb, f.full)), next, next)
	VPMADD52HUQ(f.p, m, next)
	VPMADD52LUQ(f.pHigh, m, next)
	VPMADD52HUQ(f.pHigh, m, top)
}

// reduce returns s/2^104 modulo p. The two steps leave a number below 2p, which may have 65 bits. So p is first
// subtracted limb by limb, and added again where the top limb comes out negative.
func (f prime52) reduce(s sum) vector {
	top := op(VPSUBQ, isa.zero(), f.pHigh)
	VPSUBQ(and(f.p, f.full), s[2], s[2])
	f.clearLimb(s[0], s[1], s[2])
	f.clearLimb(s[1], s[2], top)
	r, negative := op(VPADDQ, s[2], op(VPSLLQ, top, U8(limbBits))), K()
	VPMOVQ2M(op(VPADDQ, top, op(VPSRAQ, s[2], U8(limbBits))), negative)
	VPADDQ(f.p, r, negative, r)
	return r
}

func (f prime52) product(a, b vector) vector {
	s := f.newSum()
	addLimbs(s, a, highLimb(a), b, highLimb(b))
	return f.reduce(s)
}

func (f prime52) products() func(a, b block) block { return pairwise(f.product) }

func (prime52) addProduct(s sum, a, b Op) {
	x, y := load(a), load(b)
	addLimbs(s, x, highLimb(x), y, highLimb(y))
}

func (f prime52) finish(s sum, plus Op) vector {
	r := f.reduce(s)
	if plus != nil {
		f.addInto(r, r, plus)
	}
	return r
}
