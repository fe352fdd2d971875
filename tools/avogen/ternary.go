package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/operand"
)

// ternarySums is digitSums for p = 3 and an even number of digits, in half the products. One term adds at most 2·2·10
// to a digit, which fits six bits. So a byte of the matrix can hold the entries of two rows, as e_r + 64·e_(r+1), and
// one product gives t = t_r + 64·t_(r+1).
//
// Register r of a sum adds up t as it is, modulo 2^16, and register r+1 adds up ⌊t/64⌋. At the end, 64 times the second
// is subtracted from the first.
type ternarySums struct{ digitSums }

// lowRowBits is the bits of t_r.
const lowRowBits = 6

func ternaryVariants(planes ...int) (variants []sumsVariant) {
	for _, count := range planes {
		load := func(k constants) lazySums {
			return ternarySums{digitSums{digits: digits{k}, planes: count, columns: 2}}
		}
		variants = append(variants, sumsVariant{planes: count, characteristic: 3, unroll: 1, load: load})
	}
	return variants
}

// third returns ⌊x/3⌋, for x < 2^15.
func third(x vector) vector { return lane16.do(highProduct, x, words(1<<16/3+1)) }

// firstThird returns ⌊x/3⌋ for any symbol, with one instruction more.
func firstThird(x vector) vector {
	return lane16.do(shiftingRight, lane16.do(highProduct, x, words(1<<17/3+1)), U8(1))
}

// prepare adds 64 times the word of each odd row to that of the even row before it.
func (f ternarySums) prepare(c scalar, entry Mem) {
	f.eachEntry(c, func(at int, x vector) {
		isa.move(lane64.add(x, lane64.do(shiftingRight, x, U8(32-lowRowBits))), entry.Offset(at))
	})
}

// eachPair yields the digits of x, two to a lane, a byte each. With q_i = ⌊x/3^i⌋, digit i is q_i − 3·q_(i+1), so a
// pair is q_i + (256−3)·q_(i+1) − 256·3·q_(i+2).
func (f ternarySums) eachPair(x vector, yield func(group int, pair vector)) {
	divide := firstThird
	for group := range f.groups() {
		next := divide(x)
		divide = third
		pair := lane16.add(x, lane16.do(lowProduct, next, words(256-3)))
		if group < f.groups()-1 {
			x = third(next)
			pair = lane16.sub(pair, lane16.do(lowProduct, x, words(256*3)))
		}
		yield(group, pair)
	}
}

// keepPair leaves a pair of digits in its register if one is free beside the sums, and otherwise spills it. A spill is
// the last resort: it may straddle two pages, and then takes as long as all the rest of a term.
func (f ternarySums) keepPair(group int, pair vector) Op {
	const registers, spare = 16, 4
	if isa == (ymm{}) && f.planes+group+spare >= registers {
		return spill(pair)
	}
	return pair
}

func (f ternarySums) factor(entry Mem) func(sum, Mem) {
	return func(s sum, from Mem) {
		var pairs expanded
		f.eachPair(load(from), func(group int, pair vector) { pairs = append(pairs, f.keepPair(group, pair)) })
		for row := 0; row < f.planes; row += 2 {
			var total vector
			for group, pair := range pairs {
				term := lane16.do(pairProducts, isa.repeated(entry.Offset(4*(group*f.planes+row)), 4), pair)
				if group > 0 {
					term = lane16.add(total, term)
				}
				total = term
			}
			lane16.into(s[row], adding, s[row], total)
			lane16.into(s[row+1], adding, s[row+1], lane16.do(shiftingRight, total, U8(lowRowBits)))
		}
	}
}

// finishWith adds ⌊x/3^i⌋ in place of digit i of an addend x, as they are the same modulo 3. From i = 2 on, a sum and
// two such quotients stay below 2^15, as third needs; the two lowest digits are reduced first.
func (f ternarySums) finishWith(s sum, addends ...Op) (r vector) {
	remainder := func(x, quotient vector) vector { return lane16.sub(x, lane16.do(lowProduct, quotient, words(3))) }
	for row := 0; row < f.planes; row += 2 {
		s[row] = lane16.sub(s[row], lane16.do(shiftingLeft, s[row+1], U8(lowRowBits)))
	}
	for _, addend := range addends {
		x, divide := load(addend), firstThird
		for i := range s {
			quotient := divide(x)
			if i < 2 {
				x = remainder(x, quotient)
			}
			s[i] = lane16.add(s[i], x)
			x, divide = quotient, third
		}
	}
	for _, total := range slices.Backward(s) {
		digit := remainder(total, third(total))
		if r != nil {
			digit = lane16.add(digit, lane16.do(lowProduct, r, words(3)))
		}
		r = digit
	}
	return r
}

func (f ternarySums) finish(s sum, plus Op) vector { return f.finishWith(s, plus) }
