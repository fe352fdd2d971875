package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// limbPrime serves the primes of several limbs in the general registers, one symbol at a time. It is Montgomery's
// product with the reduction interleaved, for a whole sum. Round l takes limb l of each second factor:
//
//	sum += Σ_j a_j·(limb l of b_j)
//	sum  = (sum + m·p)/2^64,   where m = −sum/p modulo 2^64
//
// After a round for each limb, a sum of 64 terms may be as large as 65p. One more round, without products, leaves less
// than 2p. So R is 2^(64·(limbs+1)).
type limbPrime struct {
	limbs int
	// registers is how many limbs of a number can stay in registers. The higher ones are on the stack.
	registers int
	// addMultiple sets dst = sum + RDX·a, where dst and sum have two limbs more than a. Limb i of dst is limb i
	// of sum, or limb i−1.
	addMultiple func(dst, sum, a number)
}

func newLimbPrime(limbs int) hugeArithmetic     { return limbPrime{limbs, 7, addInTwoChains} }
func newNEONLimbPrime(limbs int) hugeArithmetic { return limbPrime{limbs, 11, addInTwoPasses} }

func (f limbPrime) facts() (lanes, radixBits, terms int) { return 1, 64 * (f.limbs + 1), 64 }
func (limbPrime) leave()                                 { RET() }

// A number is limbs in registers or in memory, the lowest first.
type number []Op

// newNumber returns room for a number, whose lowest limbs take up to so many registers.
func newNumber(limbs, registers int) (n number) {
	for i := range limbs {
		if i < registers {
			n = append(n, GP64())
		} else {
			n = append(n, AllocLocal(8))
		}
	}
	return n
}

// at returns the limbs of the symbol at m.
func (f limbPrime) at(m Mem) (n number) {
	for i := range f.limbs {
		n = append(n, m.Offset(8*i))
	}
	return n
}

// modify sets dst to what change makes of src. change works on a register: dst itself, or a new one if dst is in
// memory. The moves leave the flags alone, so a carry passes from one call to the next.
func modify(dst, src Op, change func(r scalar)) {
	if r, ok := dst.(scalar); ok {
		if dst != src {
			MOVQ(src, r)
		}
		change(r)
		return
	}
	r := clone(src)
	change(r)
	MOVQ(r, dst)
}

// chain sets dst to a+b or to a−b, and leaves the last carry or borrow in the flag.
func chain(dst, a, b number, subtract bool) {
	first, rest := ADDQ, ADCQ
	if subtract {
		first, rest = SUBQ, SBBQ
	}
	for i := range b {
		modify(dst[i], a[i], func(r scalar) { first(b[i], r) })
		first = rest
	}
}

// addInTwoPasses is addMultiple for Arm, which has one carry flag. It adds the low halves of all products, and then the
// high halves.
func addInTwoPasses(dst, sum, a number) {
	for half, to := range []number{sum, dst[1:]} {
		add := ADDQ
		for i, limb := range sum[half:] {
			var addend Op = U8(0)
			if i < len(a) {
				halves := [2]scalar{GP64(), GP64()}
				MULXQ(a[i], halves[0], halves[1])
				addend = halves[half]
			}
			modify(to[i], limb, func(r scalar) { add(addend, r) })
			add = ADCQ
		}
	}
}

// addInTwoChains is addMultiple for x86. It adds the low halves of the products through the carry flag, and at the same
// time the high halves through the overflow flag.
func addInTwoChains(dst, sum, a number) {
	high := cleared() // which clears both flags
	for i := range len(a) + 2 {
		modify(dst[i], sum[i], func(r scalar) {
			if i > 0 {
				ADOXQ(high, r)
			}
			low := GP64()
			if i < len(a) {
				MULXQ(a[i], low, high)
			} else {
				MOVL(U32(0), high.As32()) // XOR would clear the flags
				low = high
			}
			ADCXQ(low, r)
		})
	}
}

// A round adds to the sum the products of each first factor with one limb of its second factor. limbAt returns
// that limb of the symbol that a cursor points to.
type round func(sum number, limbAt func(cursor string) Mem)

// mostUnrolled is the most limbs whose rounds are written out. The code of all rounds grows with the square of the
// limbs, and past this size one round is long enough to hide the cost of a loop.
const mostUnrolled = 4

// montgomery returns Σ a·b/R modulo p, where the rounds supply the products.
func (f limbPrime) montgomery(addProducts round) number {
	sum := newNumber(f.limbs+2, f.registers)
	for _, limb := range sum {
		MOVQ(U32(0), limb)
	}
	if f.limbs <= mostUnrolled {
		sum = f.unrolledRounds(sum, addProducts)
	} else {
		f.loopedRounds(sum, addProducts)
	}
	result := sum[:f.limbs]
	f.reduceOnce(loadConstants(), result, result, f.at(AllocLocal(8*f.limbs)), sum[f.limbs])
	return result
}

// unrolledRounds divides the sum by 2^64 at no cost, by renaming its limbs. It returns them in their last order.
func (f limbPrime) unrolledRounds(sum number, addProducts round) number {
	for limb := range f.limbs + 1 {
		if limb < f.limbs {
			addProducts(sum, func(cursor string) Mem { return cursorAt(cursor).Offset(8 * limb) })
		}
		f.clearLowLimb(sum, sum)
		sum = append(sum[1:], sum[0]) // the cleared limb becomes the top one
	}
	return sum
}

// loopedRounds divides the sum by 2^64 as it adds the multiple of p, by storing each limb one place lower.
func (f limbPrime) loopedRounds(sum number, addProducts round) {
	offset, products, reduction := AllocLocal(8), label("round"), label("reduce")
	MOVQ(U32(0), offset)
	Label(products)
	addProducts(sum, func(name string) Mem { return cursor(name, offset) })
	Label(reduction)
	top := len(sum) - 1
	f.clearLowLimb(append(number{GP64()}, sum[:top]...), sum)
	MOVQ(U32(0), sum[top])
	ADDQ(U8(8), offset)
	CMPQ(offset, U8(8*f.limbs))
	JB(LabelRef(products))
	JE(LabelRef(reduction)) // the last round has no products
}

// clearLowLimb sets dst = sum + m·p, with m = −sum/p modulo 2^64, so that the lowest limb becomes 0.
func (f limbPrime) clearLowLimb(dst, sum number) {
	k := loadConstants()
	MOVQ(sum[0], reg.RDX)
	IMULQ(k.vector("Inverse"), reg.RDX)
	f.addMultiple(dst, sum, f.at(k.vector("Modulus")))
}

// addLimbProduct adds a·limb to the sum.
func (f limbPrime) addLimbProduct(sum, a number, limb Mem) {
	MOVQ(limb, reg.RDX)
	f.addMultiple(sum, sum, a)
}

func copyNumber(dst, src number) {
	for i, to := range dst {
		modify(to, src[i], func(scalar) {})
	}
}

func (f limbPrime) sum(_ constants, shape sumShape) {
	result := f.montgomery(func(sum number, limbAt func(string) Mem) {
		if shape == timesXSum {
			f.addLimbProduct(sum, f.at(cursorAt("a")), limbAt("x"))
		}
		f.addTerms(sum, limbAt)
	})
	withAddend(func(addend Mem) {
		skip := label("masked")
		if shape == timesXSum {
			CMPQ(cursorAt("mask"), U8(0))
			JE(LabelRef(skip))
		}
		carry := cleared()
		chain(result, result, f.at(addend), false)
		ADCQ(U8(0), carry)
		f.reduceOnce(loadConstants(), result, result, f.at(AllocLocal(8*f.limbs)), carry)
		if shape == timesXSum {
			Label(skip)
			NOP()
		}
	})
	copyNumber(f.at(cursorAt("dst")), result)
}

func (f limbPrime) butterfly(_ constants, forward, _ bool) {
	spare := AllocLocal(8 * f.limbs)
	twiddle := func(dst func() Mem, x func() Mem) {
		product := f.montgomery(func(sum number, limbAt func(string) Mem) {
			f.addLimbProduct(sum, f.at(x()), limbAt("w"))
		})
		copyNumber(f.at(dst()), product)
	}
	atSpare, atHigh := func() Mem { return spare }, func() Mem { return cursorAt("high") }
	if forward {
		twiddle(atSpare, atHigh)
		k, low := loadConstants(), cursorAt("low")
		f.addModulo(k, atHigh(), low, spare, true)
		f.addModulo(k, low, low, spare, false)
		return
	}
	k, low, high := loadConstants(), cursorAt("low"), atHigh()
	f.addModulo(k, spare, low, high, true)
	f.addModulo(k, low, low, high, false)
	twiddle(atHigh, atSpare)
}

// addTerms adds Σ_j a_j·(the round's limb of b_j) to the sum. It counts the terms on the stack, for want of a register.
func (f limbPrime) addTerms(sum number, limbAt func(string) Mem) {
	left := AllocLocal(8)
	MOVQ(argument("terms"), left)
	a, b, top := argument("a"), limbAt("b"), label("terms")
	Label(top)
	f.addLimbProduct(sum, f.at(Mem{Base: a}), b)
	ADDQ(parameter("aStride"), a)
	ADDQ(parameter("bStride"), b.Base)
	DECQ(left)
	JNZ(LabelRef(top))
}

// reduceOnce sets dst = x − p, or x if that would be negative. top is one more limb of x, and is used up. spare is room
// for x − p, and may be dst.
func (f limbPrime) reduceOnce(k constants, dst, x, spare number, top Op) {
	chain(spare, x, f.at(k.vector("Modulus")), true)
	SBBQ(U8(0), top)
	for i := range x {
		modify(dst[i], x[i], func(r scalar) { CMOVQCC(spare[i], r) })
	}
}

func (f limbPrime) addModulo(k constants, dst, a, b Mem, subtract bool) {
	result := newNumber(f.limbs, f.registers-1) // the addresses take one register more than in a product
	to, carry := f.at(dst), cleared()
	chain(result, f.at(a), f.at(b), subtract)
	ADCQ(U8(0), carry)
	if !subtract {
		f.reduceOnce(k, to, result, to, carry)
		return
	}
	chain(to, result, f.at(k.vector("Modulus")), false)
	TESTQ(carry, carry)
	for i := range to {
		modify(to[i], result[i], func(r scalar) { CMOVQNE(to[i], r) })
	}
}
