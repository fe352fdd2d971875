package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// quadPrime serves primes of two or four limbs with AVX2, four symbols at a time, one in each 64-bit lane.
//
// AVX2 multiplies 32 bits by 32. So factors are cut into digits of 27 or 29 bits, which leaves a lane room for the sum
// of many products. The method is that of limbPrime on those digits, and R is 2^(bits·digits). The 16 registers are
// just enough for the sums, so the digits of all factors are first written to the stack, in an entry for each term:
//
//	| digit 0 of a | digit 1 of a | … | digit 0 of b | digit 1 of b | … |     each a vector of four symbols
//
// Sums, comparisons, loads and stores work on two digits in a lane; see quadpairs.go.
type quadPrime struct {
	limbs, bits, digits int
	entries             scalar // the address of the first entry
}

func newQuadPrime(limbs int) hugeArithmetic {
	bits := map[int]int{2: 27, 4: 29}[limbs]
	return &quadPrime{limbs: limbs, bits: bits, digits: 64*limbs/bits + 1}
}

const (
	quadLanes = 4
	// A digit is below 2^29, so a product of two is below 2^58, and a lane of 64 bits holds 2^6 = 64 of them.
	// A round takes one digit of each b. It adds to a lane one product for each term, and one with a digit of p.
	// Three rounds of 20 terms add 3·(20+1) = 63, which leaves the room of one product for what the lane held.
	// So long sums make their carries after every third round.
	roundsToCarry = 3
	quadTerms     = 20
)

func (f *quadPrime) facts() (lanes, radixBits, terms int) {
	return quadLanes, f.bits * f.digits, quadTerms
}

func (f *quadPrime) digitBits() int { return f.bits }
func (*quadPrime) leave()           { ymm{}.leave() }

func (f *quadPrime) entryBytes() int       { return 2 * f.digits * isa.bytes() }
func (f *quadPrime) factorB(entry Mem) Mem { return entry.Offset(f.digits * isa.bytes()) }
func digitOf(factor Mem, digit int) Mem    { return factor.Offset(digit * isa.bytes()) }
func (f *quadPrime) firstEntry() Mem       { return Mem{Base: f.entries} }

// eachEntry emits the loop over the terms, and gives body the entry and the two factors of each.
func (f *quadPrime) eachEntry(body func(entry, a, b Mem)) {
	entry := clone(f.entries)
	eachTerm(func(a, b Mem) {
		body(Mem{Base: entry}, a, b)
		ADDQ(U32(f.entryBytes()), entry)
	})
}

// storeDigits writes the digits of four symbols to one factor of an entry.
func (f *quadPrime) storeDigits(factor Mem, x pairs) {
	for i, pair := range x {
		if 2*i+1 == f.digits {
			isa.move(pair, digitOf(factor, 2*i))
			break
		}
		isa.move(and(pair, digitMask(f.bits)), digitOf(factor, 2*i))
		isa.move(op(VPSRLQ, pair, U8(f.bits)), digitOf(factor, 2*i+1))
	}
}

// shared loads one symbol into all lanes.
func (f *quadPrime) shared(symbol Mem) pairs {
	var limbs []vector
	for i := range f.limbs {
		limbs = append(limbs, isa.repeated(symbol.Offset(8*i), 8))
	}
	return f.pairsOf(limbs)
}

// prepareSum reserves the entries. Where all symbols share each b, it writes the digits of the b once.
func (f *quadPrime) prepareSum(shape sumShape) {
	f.entries = alignedLocal(quadTerms * f.entryBytes())
	if shape != dotting {
		f.eachEntry(func(entry, _, b Mem) { f.storeDigits(f.factorB(entry), f.shared(b)) })
	}
}

func (f *quadPrime) sum(k constants, shape sumShape) {
	v := f.next(k)
	if shape == timesXSum {
		// x[i] and the first b both multiply a[i], so x[i] + b is one factor.
		factor := v.load(cursorAt("x"))
		factor.add(f.shared(cursorAt("b")))
		v.carry(factor)
		f.storeDigits(f.factorB(f.firstEntry()), factor)
	}
	f.eachEntry(func(entry, a, b Mem) {
		f.storeDigits(entry, v.load(a))
		if shape == dotting {
			f.storeDigits(f.factorB(entry), v.load(b))
		}
	})
	terms := argument("terms")
	result := v.montgomery(func(sums []vector, round int) {
		if round > 0 && round%roundsToCarry == 0 {
			f.carryIfLong(sums, terms)
		}
		entry := clone(f.entries)
		repeat(clone(terms), func() {
			f.addRound(sums, Mem{Base: entry}, round)
			ADDQ(U32(f.entryBytes()), entry)
		})
	})
	withAddend(func(addend Mem) {
		limbs := v.loadLimbs(addend)
		if shape == timesXSum {
			mask, _ := v.loadTwoLimbs(cursorAt("mask"))
			for _, limb := range limbs {
				isa.andInto(limb, limb, mask)
			}
		}
		result.add(f.pairsOf(limbs))
		v.reduceOnce(result)
	})
	v.store(result, "dst")
}

// carryIfLong emits a round of carries, behind a jump that skips it if there are too few terms to overflow a lane.
func (f *quadPrime) carryIfLong(sums []vector, terms scalar) {
	// A lane has room for so many products of two digits, and takes at most each of them for a term, and for p.
	room, each := 1<<(64-2*f.bits), f.digits-1
	if longest := room/each - 1; longest < quadTerms {
		short := label("short")
		CMPQ(terms, U8(longest))
		JLE(LabelRef(short))
		carryInPlace(sums, f.bits)
		Label(short)
	}
}

// addRound adds a·(one digit of b) to the sums, for the factors of one entry.
func (f *quadPrime) addRound(sums []vector, entry Mem, round int) {
	b := load(digitOf(f.factorB(entry), round))
	for i, sum := range sums {
		VPADDQ(op(VPMULUDQ, b, digitOf(entry, i)), sum, sum)
	}
}

// montgomery returns Σ a·b/R, below p but with its carries pending. In each round addRound adds the products with one
// digit of each b. The sums are then divided by the base 2^bits modulo p, which frees the lowest.
func (v quad) montgomery(addRound func(sums []vector, round int)) pairs {
	sums := zeros(v.digits)
	for round := range v.digits {
		addRound(sums, round)
		if round < v.digits-2 {
			v.foldLowest(sums)
		} else {
			v.clearLowest(sums)
		}
	}
	result := v.paired(sums)
	v.reduceOnce(result)
	return result
}

// clearLowest divides the sums by the base with a step of Montgomery's reduction. The quotient grows by less than p.
func (v quad) clearLowest(sums []vector) {
	multiple := and(op(VPMULUDQ, sums[0], v.k.digit("Inverse", 0)), digitMask(v.bits))
	for i, sum := range sums {
		VPADDQ(op(VPMULUDQ, multiple, v.k.digit("Digits", i)), sum, sum)
	}
	v.dropLowest(sums)
}

// foldLowest divides the sums by the base in another way: it drops the lowest digit d, and adds d·(1/base mod p). That
// waits for one product where clearLowest waits for two. But it adds up to base·p, so the last two rounds use
// clearLowest, which makes the number small again.
func (v quad) foldLowest(sums []vector) {
	lowest := and(sums[0], digitMask(v.bits))
	v.dropLowest(sums)
	for i, sum := range sums {
		VPADDQ(op(VPMULUDQ, lowest, v.k.digit("OverBase", i)), sum, sum)
	}
}

// dropLowest adds the carry of the lowest sum to the next, and moves all sums down by one digit.
func (v quad) dropLowest(sums []vector) {
	VPADDQ(op(VPSRLQ, sums[0], U8(v.bits)), sums[1], sums[1])
	copy(sums, sums[1:])
	sums[len(sums)-1] = isa.zero()
}

func (f *quadPrime) prepareButterflies(perLane bool) {
	f.entries = alignedLocal(f.entryBytes())
	if !perLane {
		f.storeDigits(f.factorB(f.firstEntry()), f.shared(cursorAt("w")))
	}
}

func (f *quadPrime) butterfly(k constants, forward, perLane bool) {
	v, entry := f.next(k), f.firstEntry()
	if perLane {
		f.storeDigits(f.factorB(entry), v.load(cursorAt("w")))
	}
	twiddled := func(x pairs) pairs {
		f.storeDigits(entry, x)
		return v.montgomery(func(sums []vector, round int) { f.addRound(sums, entry, round) })
	}
	b := v.load(cursorAt("high"))
	if forward {
		b = twiddled(b)
		v.carry(b)
	}
	a := v.load(cursorAt("low"))
	difference := v.addAndSubtract(a, b)
	v.reduceOnce(a)
	v.store(a, "low")
	if forward {
		v.reduceOnce(difference)
	} else {
		v.carry(difference) // below 2p is small enough for a factor
		difference = twiddled(difference)
	}
	v.store(difference, "high")
}
