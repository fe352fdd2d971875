package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// digitPrime serves primes of two or four limbs with IFMA, eight symbols at a time. In memory a symbol's limbs lie
// together. The kernels transpose them, so that each register holds the same 52-bit digit of all eight symbols, and
// then do schoolbook multiplication on registers. A 64-bit lane has room for thousands of such digits, so carries wait
// until the reduction. R is 2^(52·digits).
type digitPrime struct{ limbs, digits int }

func newDigitPrime(limbs int) hugeArithmetic {
	return digitPrime{limbs: limbs, digits: 64*limbs/limbBits + 1}
}

// facts allows as many terms as keep a sum below p·R.
func (f digitPrime) facts() (lanes, radixBits, terms int) {
	return 8, limbBits * f.digits, 1 << min(6, limbBits*f.digits-64*f.limbs)
}

func (digitPrime) digitBits() int { return limbBits }
func (digitPrime) leave()         { zmm{}.leave() }

// deal transposes registers of whole symbols into registers of one limb each. Each round separates the even lanes from
// the odd ones.
func deal(registers []vector, unzip func(x, y vector) (vector, vector)) []vector {
	for size := 1; size < len(registers); size *= 2 {
		var evens, odds []vector
		for i := 0; i < len(registers); i += 2 {
			even, odd := unzip(registers[i], registers[i+1])
			evens, odds = append(evens, even), append(odds, odd)
		}
		registers = append(evens, odds...)
	}
	return registers
}

// gather undoes deal.
func gather(registers []vector, zip func(x, y vector) (vector, vector)) []vector {
	half := len(registers) / 2
	for size := 1; size < len(registers); size *= 2 {
		var zipped []vector
		for i := range half {
			first, second := zip(registers[i], registers[half+i])
			zipped = append(zipped, first, second)
		}
		registers = zipped
	}
	return registers
}

// A digitVector is the next eight symbols, or as many as are left.
type digitVector struct {
	digitPrime
	k     constants
	masks []reg.OpmaskVirtual
	unzip func(x, y vector) (vector, vector)
}

func (f digitPrime) next(k constants) digitVector {
	isa = zmm{}
	return digitVector{digitPrime: f, k: k, masks: limbMasks(8, f.limbs, f.limbs), unzip: isa.unzipper(8)}
}

func (f digitVector) load(m Mem) (symbols []vector) {
	for i, mask := range f.masks {
		symbols = append(symbols, loadMasked(m.Offset(64*i), mask))
	}
	return symbols
}

// split returns the digits of symbols as they were loaded. Bits above the 52nd are left in them, as IFMA ignores those.
func (f digitVector) split(symbols []vector) []vector {
	return digitsOf(deal(symbols, f.unzip), limbBits)
}

// exact is split with each digit masked, for sums.
func (f digitVector) exact(symbols []vector) (digits []vector) {
	full := fullDigit()
	for _, digit := range f.split(symbols) {
		digits = append(digits, and(digit, full))
	}
	return digits
}

func fullDigit() vector { return load(digitMask(limbBits)) }

// factor returns the function that gives digit i of a second factor: with perLane, of the eight symbols at m, and
// otherwise of the one symbol there, in all lanes.
func (f digitVector) factor(m Mem, perLane bool) func(i int) vector {
	if perLane {
		digits := f.split(f.load(m))
		return func(i int) vector { return digits[i] }
	}
	// Each digit lies within some eight bytes of the symbol.
	return func(i int) vector {
		offset := min(i*limbBits/8, 8*f.limbs-8)
		digit := isa.repeated(m.Offset(offset), 8)
		if shift := i*limbBits - 8*offset; shift > 0 {
			VPSRLQ(U8(shift), digit, digit)
		}
		return digit
	}
}

func zeros(count int) (registers []vector) {
	for range count {
		registers = append(registers, isa.zero())
	}
	return registers
}

// addDigitProduct adds x·factor, digit by digit. The low half of x[i]·factor(j) goes to sum[i+j], and the high half to
// highs[i+j], which has the weight of sum[i+j+1] and may be that register.
func addDigitProduct(sum, highs, x []vector, factor func(int) vector) {
	for j := range x {
		y := factor(j)
		for i := range x {
			VPMADD52LUQ(y, x[i], sum[i+j])
			VPMADD52HUQ(y, x[i], highs[i+j])
		}
	}
}

func (p digitPrime) sum(k constants, shape sumShape) {
	f := p.next(k)
	sum := zeros(2 * f.digits)
	if shape == timesXSum {
		addDigitProduct(sum, sum[1:], f.split(f.load(cursorAt("a"))), f.factor(cursorAt("x"), true))
	}
	// Where the registers allow it, the high halves have sums of their own, which shortens the chains.
	highs := sum[1:]
	if shape != dotting {
		highs = zeros(2*f.digits - 1)
	}
	eachTerm(func(a, b Mem) { addDigitProduct(sum, highs, f.split(f.load(a)), f.factor(b, shape == dotting)) })
	for i := 0; i < len(highs) && shape != dotting; i++ {
		VPADDQ(highs[i], sum[i+1], sum[i+1])
	}
	result := f.reduce(sum)
	withAddend(func(addend Mem) {
		symbols := f.load(addend)
		if shape == timesXSum {
			for i, mask := range f.load(cursorAt("mask")) {
				isa.andInto(symbols[i], symbols[i], mask)
			}
		}
		for i, digit := range f.exact(symbols) {
			VPADDQ(digit, result[i], result[i])
		}
		f.reduceOnce(result)
	})
	f.store(result, "dst")
}

func (p digitPrime) butterfly(k constants, forward, perLane bool) {
	f := p.next(k)
	twiddled := func(x []vector) []vector {
		sum := zeros(2 * f.digits)
		addDigitProduct(sum, sum[1:], x, f.factor(cursorAt("w"), perLane))
		return f.reduce(sum)
	}
	var b []vector
	if forward {
		b = twiddled(f.split(f.load(cursorAt("high"))))
	} else {
		b = f.exact(f.load(cursorAt("high")))
	}
	a, difference := f.exact(f.load(cursorAt("low"))), []vector{}
	for i := range a {
		difference = append(difference, op(VPSUBQ, op(VPADDQ, a[i], f.k.digit("Digits", i)), b[i]))
		VPADDQ(b[i], a[i], a[i])
	}
	f.reduceOnce(a)
	f.store(a, "low")
	if forward {
		f.reduceOnce(difference)
	} else {
		carryDigits(difference) // below 2p is small enough for a factor
		difference = twiddled(difference)
	}
	f.store(difference, "high")
}

// reduce returns sum/R modulo p, by a step of Montgomery's reduction for each digit.
func (f digitVector) reduce(sum []vector) []vector {
	inverse := f.k.digit("Inverse", 0)
	for i := range f.digits {
		multiple := isa.zero()
		VPMADD52LUQ(inverse, sum[i], multiple)
		for j := range f.digits {
			p := f.k.digit("Digits", j)
			VPMADD52LUQ(p, multiple, sum[i+j])
			VPMADD52HUQ(p, multiple, sum[i+j+1])
		}
		VPADDQ(highLimb(sum[i]), sum[i+1], sum[i+1])
	}
	f.reduceOnce(sum[f.digits:])
	return sum[f.digits:]
}

// carryDigits adds the bits of each digit above the 52nd, with their sign, to the next digit. It does not clear them.
func carryDigits(x []vector) {
	for i := range len(x) - 1 {
		VPADDQ(op(VPSRAQ, x[i], U8(limbBits)), x[i+1], x[i+1])
	}
}

// reduceOnce takes a number below 2p to its residue below p, in place, with every digit below 2^52.
func (f digitVector) reduceOnce(x []vector) {
	var less []vector
	for i := range x {
		less = append(less, op(VPSUBQ, x[i], f.k.digit("Digits", i)))
	}
	carryDigits(x)
	carryDigits(less)
	negative, full := K(), fullDigit()
	VPMOVQ2M(less[len(x)-1], negative)
	for i := range x {
		VPBLENDMQ(x[i], less[i], negative, x[i])
		isa.andInto(x[i], x[i], full)
	}
}

func (f digitVector) store(digits []vector, cursor string) {
	dst := cursorAt(cursor)
	for i, r := range gather(limbsOf(digits, limbBits), isa.zipper(8)) {
		VMOVDQU64(r, f.masks[i], dst.Offset(64*i))
	}
}
