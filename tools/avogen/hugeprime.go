package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// limbPrime serves the huge primes in the general registers, a symbol at a time.
//
// It takes the b a limb at a time, and adds that limb's products with all the a. Then a multiple of p clears
// the lowest limb of the sum, which is dropped. One such round more than there are limbs leaves less than 2p.
type limbPrime struct {
	limbs int
	// mostInRegisters is the widest symbol whose sums fit there.
	mostInRegisters int
	// addMultiple adds RDX·a to a sum of two more limbs.
	addMultiple func(sum, a number)
}

func newLimbPrime(limbs int) hugeArithmetic     { return limbPrime{limbs, 4, addInTwoChains} }
func newNEONLimbPrime(limbs int) hugeArithmetic { return limbPrime{limbs, 9, addInTwoPasses} }

func (f limbPrime) facts() (lanes, radixBits, terms int) { return 1, 64 * (f.limbs + 1), 64 }
func (limbPrime) leave()                                 { RET() }

// A number is limbs in registers or in memory, the lowest first.
type number []Op

func (f limbPrime) newNumber(limbs int) (n number) {
	for range limbs {
		if f.limbs <= f.mostInRegisters {
			n = append(n, GP64())
		} else {
			n = append(n, AllocLocal(8))
		}
	}
	return n
}

func (f limbPrime) at(m Mem) (n number) {
	for i := range f.limbs {
		n = append(n, m.Offset(8*i))
	}
	return n
}

// update sets dst to what change makes of src, in a register. It leaves the flags to change.
func update(dst, src Op, change func(r scalar)) {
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
		update(dst[i], a[i], func(r scalar) { first(b[i], r) })
		first = rest
	}
}

// addInTwoPasses has one carry flag. It adds the low halves of the products, and then the high ones.
func addInTwoPasses(sum, a number) {
	for half := range 2 {
		add := ADDQ
		for i, limb := range sum[half:] {
			var addend Op = U8(0)
			if i < len(a) {
				halves := [2]scalar{GP64(), GP64()}
				MULXQ(a[i], halves[0], halves[1])
				addend = halves[half]
			}
			add(addend, limb)
			add = ADCQ
		}
	}
}

// addInTwoChains takes the low halves through the carry flag, and the high ones through the overflow flag.
func addInTwoChains(sum, a number) {
	zero, high := cleared(), scalar(nil) // which clears both flags
	for i := range len(a) + 2 {
		low, next := scalar(zero), scalar(zero)
		if i < len(a) {
			low, next = GP64(), GP64()
			MULXQ(a[i], low, next)
		}
		update(sum[i], sum[i], func(r scalar) {
			ADCXQ(low, r)
			if i > 0 {
				ADOXQ(high, r)
			}
		})
		high = next
	}
}

// montgomery returns a sum of products over R. addRound adds those of one limb of each second factor.
func (f limbPrime) montgomery(addRound func(sum number, limb int)) number {
	sum := f.newNumber(f.limbs + 2)
	for _, limb := range sum {
		MOVQ(U32(0), limb)
	}
	for round := range f.limbs + 1 {
		if round < f.limbs {
			addRound(sum, round)
		}
		k := loadConstants()
		MOVQ(sum[0], reg.RDX)
		IMULQ(k.vector("Inverse"), reg.RDX)
		f.addMultiple(sum, f.at(k.vector("Modulus")))
		sum = append(sum[1:], sum[0]) // that limb is zero now
	}
	result := sum[:f.limbs]
	f.reduceOnce(loadConstants(), result, result, f.at(AllocLocal(8*f.limbs)), sum[f.limbs])
	return result
}

// addLimbProduct adds a times one limb of the symbol at a cursor.
func (f limbPrime) addLimbProduct(sum, a number, cursor string, limb int) {
	MOVQ(cursorAt(cursor).Offset(8*limb), reg.RDX)
	f.addMultiple(sum, a)
}

func copyNumber(dst, src number) {
	for i, to := range dst {
		update(to, src[i], func(scalar) {})
	}
}

func (f limbPrime) sum(_ constants, shape sumShape) {
	result := f.montgomery(func(sum number, limb int) {
		if shape == raising {
			f.addLimbProduct(sum, f.at(cursorAt("a")), "x", limb)
		}
		f.addTerms(sum, limb)
	})
	withAddend(func(addend Mem) {
		skip := label("masked")
		if shape == raising {
			CMPQ(cursorAt("mask"), U8(0))
			JE(LabelRef(skip))
		}
		carry := cleared()
		chain(result, result, f.at(addend), false)
		ADCQ(U8(0), carry)
		f.reduceOnce(loadConstants(), result, result, f.at(AllocLocal(8*f.limbs)), carry)
		if shape == raising {
			Label(skip)
			NOP()
		}
	})
	copyNumber(f.at(cursorAt("dst")), result)
}

func (f limbPrime) butterfly(_ constants, forward, _ bool) {
	spare := AllocLocal(8 * f.limbs)
	twiddle := func(dst func() Mem, x func() Mem) {
		product := f.montgomery(func(sum number, limb int) { f.addLimbProduct(sum, f.at(x()), "w", limb) })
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

// addTerms counts on the stack, for want of a register.
func (f limbPrime) addTerms(sum number, limb int) {
	left := AllocLocal(8)
	MOVQ(argument("terms"), left)
	a, b, top := argument("a"), argument("b"), label("terms")
	Label(top)
	MOVQ(Mem{Base: b, Disp: 8 * limb}, reg.RDX)
	f.addMultiple(sum, f.at(Mem{Base: a}))
	ADDQ(parameter("aStride"), a)
	ADDQ(parameter("bStride"), b)
	DECQ(left)
	JNZ(LabelRef(top))
}

// reduceOnce sets dst to x, or to x−p if that is not negative. x
// has one more limb on top, which is used up. spare may be dst.
func (f limbPrime) reduceOnce(k constants, dst, x, spare number, top Op) {
	chain(spare, x, f.at(k.vector("Modulus")), true)
	SBBQ(U8(0), top)
	for i := range x {
		update(dst[i], x[i], func(r scalar) { CMOVQCC(spare[i], r) })
	}
}

func (f limbPrime) addModulo(k constants, dst, a, b Mem, subtract bool) {
	result, to, carry := f.newNumber(f.limbs), f.at(dst), cleared()
	chain(result, f.at(a), f.at(b), subtract)
	ADCQ(U8(0), carry)
	if !subtract {
		f.reduceOnce(k, to, result, to, carry)
		return
	}
	chain(to, result, f.at(k.vector("Modulus")), false)
	TESTQ(carry, carry)
	for i := range to {
		update(to[i], result[i], func(r scalar) { CMOVQNE(to[i], r) })
	}
}
