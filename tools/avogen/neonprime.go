package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/rscover/rscover/tools/avogen/arm64"
)

// This file holds the prime fields for NEON, as far as they differ from x86. NEON has the high half of a doubled signed
// product, and can add or subtract a product in the instruction that forms it. prime.go explains Shoup's and
// Montgomery's products.

// neonPrime serves odd p < 2^15 and p < 2^31, in lanes of w = 16 and 32 bits.
type neonPrime struct{ primeField }

func newNEONPrime16(k constants) arithmetic { return neonPrime{newPrimeField(k, lane16)} }
func newNEONPrime32(k constants) arithmetic { return neonPrime{newPrimeField(k, lane32)} }

// high returns ⌊a·b/2^(w−1)⌋.
func (f neonPrime) high(a, b Op) vector { return arm(arm64.SQDMULH(int(f.lane)), a, b) }

// lessMultiple returns x − quotient·p.
func (f neonPrime) lessMultiple(x Op, quotient vector) vector {
	return armOnto(arm64.MLS(int(f.lane)), x, quotient, f.p)
}

// ratio returns ⌊x·2^bits/p⌋ in every lane, and uses x up.
func (f neonPrime) ratio(x scalar, bits int) vector {
	SHLQ(U8(bits), x)
	arm64.UDIV.Emit(x, x, f.lane.loadSymbol(f.k.vector("Modulus")))
	return isa.broadcast(f.lane, x)
}

// shoup returns c and c′ = ⌊c·2^(w−1)/p⌋ in every lane. high(x, c′) then misses ⌊x·c/p⌋ by at most one.
func (f neonPrime) shoup(c scalar) (constant, ratio vector) {
	return isa.broadcast(f.lane, c), f.ratio(c, 8*int(f.lane)-1)
}

func (f neonPrime) times(c scalar, _ bool) func(expanded) block {
	constant, ratio := f.shoup(c)
	return func(e expanded) block {
		x := inRegister(e[0])
		r := f.lessMultiple(f.lane.do(lowProduct, x, constant), f.high(x, ratio))
		f.reduceInto(r, r)
		return block{r}
	}
}

// lowMultiplier returns the m for which m·p has the low half of a·b.
func (f neonPrime) lowMultiplier(a, b vector) vector {
	return f.lane.do(lowProduct, a, f.lane.do(lowProduct, b, f.k.vector("Inverse")))
}

// products returns a·b/2^w. The doubled high halves of a·b and m·p differ by twice that, and one instruction subtracts
// and halves.
func (f neonPrime) products() func(a, b block) block {
	return pairwise(func(a, b vector) vector {
		return f.unsigned(arm(arm64.SHSUB(int(f.lane)), f.high(a, b), f.high(f.lowMultiplier(a, b), f.p)))
	})
}

func (f neonPrime) highs(a, b vector) (product, multiple vector) {
	return f.lane.do(highProduct, a, b), f.lane.do(highProduct, f.lowMultiplier(a, b), f.p)
}

// addLong adds or subtracts double-width products, as the instruction says: those of the low lanes of a and b in s[0],
// and those of the high lanes in s[1].
func (w width) addLong(halves [2]arm64.Family, s sum, a, b vector) {
	for half, family := range halves {
		family(int(w)).Emit(s[half], a, b)
	}
}

func (f neonPrime) addTimes(s sum, c vector, x Op) { f.lane.addLong(arm64.UMLAL, s, c, load(x)) }
func (f neonPrime) addProduct(s sum, a, b Op)      { f.addTimes(s, load(a), b) }

func (f neonPrime) reduce(low, high vector) vector {
	m := f.lane.do(lowProduct, f.lane.evens(low, high), f.k.vector("Inverse"))
	f.lane.addLong(arm64.UMLSL, sum{low, high}, m, f.p)
	return f.unsigned(f.lane.odds(low, high))
}

// neonPrime16Small serves 2^7 < p < 350, where a product and a sum can share their reduction.
type neonPrime16Small struct {
	neonPrime
	reciprocal vector // ⌈2^22/p⌉
}

// smallPrimeBits is the greatest e for which 2^e/p fits a signed 16-bit lane, for all p > 2^7.
const smallPrimeBits = 22

func newNEONPrime16Small(k constants) arithmetic {
	f := neonPrime{newPrimeField(k, lane16)}
	one := clone(U32(1))
	return neonPrime16Small{f, lane16.add(f.ratio(one, smallPrimeBits), words(1))}
}

// timesPlus adds y to Shoup's unreduced remainder, which leaves less than 3p. The reciprocal divides that by p exactly,
// as 3p² < 2^22.
func (f neonPrime16Small) timesPlus(c scalar) func(x, y expanded) block {
	constant, ratio := f.shoup(c)
	return func(e, y expanded) block {
		x := inRegister(e[0])
		r := f.lessMultiple(armOnto(arm64.MLA(2), y[0], x, constant), f.high(x, ratio))
		quotient := lane16.do(shiftingRight, f.high(r, f.reciprocal), U8(smallPrimeBits-15))
		return block{f.lessMultiple(r, quotient)}
	}
}

// neonPrime8 serves odd p < 2^7.
type neonPrime8 struct{ prime8 }

func newNEONPrime8(k constants) arithmetic { return neonPrime8{newPrime8(k).(prime8)} }

// products is Montgomery's, with R = −2^8: it returns the high byte of m·p − a·b, whose low byte is 0.
func (f neonPrime8) products() func(a, b block) block {
	return pairwise(func(a, b vector) vector {
		m := lane8.do(lowProduct, a, lane8.do(lowProduct, b, isa.repeated(f.k.vector("Inverse"), 1)))
		low, high := lane8.both(arm64.UMULL, m, f.p)
		lane8.addLong(arm64.UMLSL, sum{low, high}, a, b)
		return f.unsigned(lane8.odds(low, high))
	})
}

// neonShortLimbSums is shortLimbSums with x_0 and x_1 in neighbouring 32-bit lanes, as they lie in memory. NEON
// multiplies two such lanes into two 64-bit lanes. So each of a vector's two symbols has three registers of its own,
// whose two lanes are added at the end.
type neonShortLimbSums struct{ shortLimbSums }

func newNEONShortLimbSums(k constants) lazySums { return neonShortLimbSums{shortLimbSums{k}} }

func (neonShortLimbSums) entryBytes() int { return shortLimbs * 16 }
func (f neonShortLimbSums) newSum() sum {
	return append(f.shortLimbSums.newSum(), f.shortLimbSums.newSum()...)
}

// prepare writes a vector for each limb i: limb i of both residues, twice.
func (f neonShortLimbSums) prepare(c scalar, entry Mem) {
	f.eachLimb(c, func(half, i int, limb reg.Register) {
		MOVL(limb, entry.Offset(16*i+4*half))
		MOVL(limb, entry.Offset(16*i+4*half+8))
	})
}

func (neonShortLimbSums) factor(entry Mem) func(sum, Mem) {
	limbs := block{load(entry), load(entry.Offset(16)), load(entry.Offset(32))}
	return func(s sum, from Mem) { addSideBySide(s, load(from), limbs) }
}

func addSideBySide(s sum, x vector, limbs block) {
	for i, limb := range limbs {
		lane32.addLong(arm64.UMLAL, s[2*i:], x, limb)
	}
}

func (f neonShortLimbSums) finishLanes(s sum, to, plus Mem, r *xTerm) {
	joined := make(sum, shortLimbs)
	for i := range joined {
		joined[i] = arm(arm64.ADDP(8), s[2*i], s[2*i+1])
	}
	f.shortLimbSums.finishLanes(joined, to, plus, r)
}
