package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(p^m) for odd p and p^m ≤ 2^16. A 16-bit lane holds the symbol's integer, Σ a_d·p^d, so every sum
// must first take the digits a_d apart, by divisions. The lazy sums do that once for each term, keep a register for
// each digit of the sum, and apply a constant as an m×m matrix over GF(p).

// digits takes the integers in 16-bit lanes apart in base p.
type digits struct{ k constants }

func (f digits) p() Mem { return f.k.vector("Modulus16") }

// divide returns ⌊x/p⌋ and x mod p, for x < 2^16−1, by a product with the reciprocal that package backend has rounded.
func (f digits) divide(x vector) (quotient, remainder vector) {
	scaled := lane16.do(highProduct, lane16.add(x, f.k.vector("Offset")), f.k.vector("Ratio"))
	quotient = lane16.do(shiftingRight, scaled, f.k.vector("Shift"))
	return quotient, lane16.sub(x, lane16.do(lowProduct, quotient, f.p()))
}

// power is the arithmetic. It multiplies one lane at a time, by tables of logarithms. That serves short rows, and the
// products of two vectors; the bulk of the work goes through digitSums.
type power struct{ digits }

func newPower(k constants) arithmetic { return power{digits{k}} }

func (power) expand(x block) expanded { return x.operands() }

func (f power) addInto(dst, a vector, b Op) {
	restA, restB, total := load(a), load(b), isa.zero()
	weight := load(words(1))
	repeat(clone(f.k.word("Degree")), func() {
		quotientA, digitA := f.divide(restA)
		quotientB, digitB := f.divide(restB)
		digit := lane16.add(digitA, digitB)
		lane16.into(digit, minimum, digit, lane16.sub(digit, f.p()))
		lane16.into(total, adding, total, lane16.do(lowProduct, digit, weight))
		lane16.into(weight, lowProduct, weight, f.p())
		isa.move(quotientA, restA)
		isa.move(quotientB, restB)
	})
	isa.move(total, dst)
}

// byLogarithms returns exp(log x[i] + l) in each lane i, through the stack. addend emits the addition of l to sum;
// lane(m) is lane i of the vector at m.
func (f power) byLogarithms(x Op, addend func(logs, sum scalar, lane func(Mem) Mem)) vector {
	const unroll = 4
	lanes := spill(inRegister(x))
	logs, exps := clone(f.k.word("Logs")), clone(f.k.word("Exps"))
	offset, top := cleared(), label("lanes")
	Label(top)
	for i := range unroll {
		lane := func(m Mem) Mem { return m.Idx(offset, 1).Offset(2 * i) }
		v := width(2).loadSymbol(lane(lanes))
		MOVL(Mem{Base: logs, Index: v, Scale: 4}, v.As32())
		addend(logs, v.As32(), lane)
		MOVWLZX(Mem{Base: exps, Index: v, Scale: 2}, v.As32())
		MOVW(v.As16(), lane(lanes))
	}
	ADDQ(U8(2*unroll), offset)
	CMPQ(offset, U8(isa.bytes()))
	JB(LabelRef(top))
	return load(lanes)
}

func (f power) times(c scalar, _ bool) func(expanded) block {
	logarithm := width(4).loadSymbol(Mem{Base: clone(f.k.word("Logs")), Index: c, Scale: 4})
	return func(x expanded) block {
		return block{f.byLogarithms(x[0], func(_, sum scalar, _ func(Mem) Mem) { ADDL(logarithm.As32(), sum) })}
	}
}

func (f power) products() func(a, b block) block {
	return pairwise(func(a, b vector) vector {
		others := spill(b)
		return f.byLogarithms(a, func(logs, sum scalar, lane func(Mem) Mem) {
			ADDL(Mem{Base: logs, Index: width(2).loadSymbol(lane(others)), Scale: 4}, sum)
		})
	})
}

// digitSums is the lazy sums. Register r of a sum holds digit r of each symbol, unreduced:
//
//	sum[r] += Σ_d matrix[r][d]·(digit d of x)
//
// For p < 2^7 two digits of x share a lane, a byte each, and one instruction adds the products of two columns. An entry
// is the constant's matrix, in 32-bit words that a load can broadcast: a word for each row r and group of columns.
type digitSums struct {
	digits
	planes  int // the digits of a sum, at least m
	columns int // in a group: 2, or 1 if p > 2^7
}

func digitVariants(planes ...int) (variants []sumsVariant) {
	for _, count := range planes {
		load := func(k constants) lazySums { return digitSums{digits: digits{k}, planes: count, columns: 2} }
		variants = append(variants, sumsVariant{planes: count, unroll: 1, load: load})
	}
	return variants
}

func newWideDigitSums(k constants) lazySums {
	return digitSums{digits: digits{k}, planes: 2, columns: 1}
}

func (f digitSums) groups() int     { return (f.planes + f.columns - 1) / f.columns }
func (f digitSums) entryBytes() int { return (4*f.planes*f.groups() + 63) &^ 63 }

func (f digitSums) prepare(c scalar, entry Mem) {
	f.eachEntry(c, func(at int, x vector) { isa.move(x, entry.Offset(at)) })
}

// eachEntry yields the vectors of the matrix of c, and uses c up. A table of all q matrices would not stay in the
// cache. But the matrix is linear in c, so with c = low + high·Split it is the sum of two from a table of about 2·√q.
func (f digitSums) eachEntry(c scalar, yield func(at int, x vector)) {
	low, high := c, clone(c)
	IMULQ(f.k.word("Reciprocal"), high)
	SHRQ(U8(32), high)
	taken := clone(f.k.word("Split"))
	IMULQ(high, taken)
	SUBQ(taken, low)
	ADDQ(f.k.word("Split"), high)
	for _, index := range []scalar{low, high} {
		IMUL3Q(U32(f.entryBytes()), index, index)
		ADDQ(f.k.word("Tables"), index)
	}
	entries := newPrimeField(f.k, width(3-f.columns))
	for at := 0; at < f.entryBytes(); at += isa.bytes() {
		total := load(Mem{Base: low, Disp: at})
		entries.addInto(total, total, Mem{Base: high, Disp: at})
		yield(at, total)
	}
}

func (f digitSums) newSum() sum {
	s := make(sum, f.planes)
	for i := range s {
		s[i] = isa.zero()
	}
	return s
}

func (f digitSums) factor(entry Mem) func(sum, Mem) {
	return func(s sum, from Mem) {
		rest, taken := load(from), 0
		next := func() (digit vector) {
			taken++
			if taken == f.planes {
				return rest
			}
			rest, digit = f.divide(rest)
			return digit
		}
		for group := range f.groups() {
			x := next()
			if f.columns == 2 && taken < f.planes {
				x = xor(x, lane16.do(shiftingLeft, next(), U8(8)))
			}
			for i := range s {
				f.addTerm(s[i], x, isa.repeated(entry.Offset(4*(group*f.planes+i)), 4))
			}
		}
	}
}

// addTerm adds one group of columns to one digit of a sum. x holds the group's digits, and c its entries of the matrix.
func (f digitSums) addTerm(total, x, c vector) {
	if f.columns == 2 {
		lane16.into(total, adding, total, lane16.do(pairProducts, x, c))
		return
	}
	_, remainder := f.divide(lane16.do(lowProduct, x, c)) // a sum of two such products could overflow
	lane16.into(total, adding, total, remainder)
}

func (f digitSums) finish(s sum, plus Op) vector { return f.finishWith(s, plus) }

// finishWith adds the digits of the addends to the sum's, reduces each modulo p, and joins them by Horner's rule.
func (f digitSums) finishWith(s sum, addends ...Op) vector {
	for _, addend := range addends {
		rest := load(addend)
		for i := range s {
			digit := rest
			if i < len(s)-1 {
				rest, digit = f.divide(rest)
			}
			s[i] = lane16.add(s[i], digit)
		}
	}
	for i := range s {
		_, s[i] = f.divide(s[i])
	}
	r := s[len(s)-1]
	for _, digit := range slices.Backward(s[:len(s)-1]) {
		r = lane16.add(lane16.do(lowProduct, r, f.p()), digit)
	}
	return r
}
