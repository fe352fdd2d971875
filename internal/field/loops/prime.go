package loops

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// barrettLoops serves the odd primes below 2^32.
type barrettLoops[E symbol.Narrow] struct {
	p          uint64
	reciprocal uint64 // ⌊2^64/p⌋
}

func newBarrettLoops[E symbol.Narrow](p uint64) barrettLoops[E] {
	return barrettLoops[E]{p: p, reciprocal: math.MaxUint64 / p}
}

// Barrett returns v modulo p, for any v, given ⌊2^64/p⌋. The quotient ⌊v·reciprocal/2^64⌋ is low by at most one.
func Barrett(v, p, reciprocal uint64) uint64 {
	quotient, _ := bits.Mul64(v, reciprocal)
	v -= quotient * p
	return min(v, v-p)
}

// byFraction returns v modulo p, for v < p² and p < mostByFraction. The low word of v·⌈2^64/p⌉ is the fractional part
// of v/p, to within v/2^64. That times p is the remainder, to within p³/2^64, which is less than 1.
func byFraction(v, p, reciprocal uint64) uint64 {
	r, _ := bits.Mul64(v*(reciprocal+1), p)
	return r
}

const mostByFraction = 1 << 21

func (l barrettLoops[E]) Mul(a, b E) E { return E(Barrett(uint64(a)*uint64(b), l.p, l.reciprocal)) }
func (l barrettLoops[E]) Invert(a E) E { return E(galois.InverseMod(uint64(a), l.p)) }

func (l barrettLoops[E]) MulAdd(dst, src []E, c E) {
	dst = dst[:len(src)]
	if l.p < mostByFraction {
		for i, x := range src {
			dst[i] = E(byFraction(uint64(dst[i])+uint64(x)*uint64(c), l.p, l.reciprocal))
		}
		return
	}
	for i, x := range src {
		dst[i] = E(Barrett(uint64(dst[i])+uint64(x)*uint64(c), l.p, l.reciprocal))
	}
}

func (l barrettLoops[E]) Scale(dst, src []E, c E) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = E(Barrett(uint64(x)*uint64(c), l.p, l.reciprocal))
	}
}

func (l barrettLoops[E]) Product(dst, a, b []E) {
	dst, b = dst[:len(a)], b[:len(a)]
	if l.p < mostByFraction {
		for i, x := range a {
			dst[i] = E(byFraction(uint64(x)*uint64(b[i]), l.p, l.reciprocal))
		}
		return
	}
	for i, x := range a {
		dst[i] = E(Barrett(uint64(x)*uint64(b[i]), l.p, l.reciprocal))
	}
}

// montgomeryLoops serves the primes above 2^32. Montgomery's product is a·b/R, for R = 2^64. Symbols stay in their
// plain form, so one factor of each product is multiplied by R first.
type montgomeryLoops[E symbol.Narrow] struct {
	p, inverse, radixSquared uint64
}

func newMontgomeryLoops[E symbol.Narrow](p uint64) *montgomeryLoops[E] {
	radix := -p % p
	return &montgomeryLoops[E]{p: p, inverse: galois.InverseMod64(p), radixSquared: galois.MulMod(radix, radix, p)}
}

// redc returns a·b/R modulo p, given ratio = b/p modulo R, which a constant b shares among all its products. With t =
// a·ratio modulo R, a·b − t·p is a multiple of R, so only the high words are subtracted.
func redc(a, b, ratio, p uint64) uint64 {
	hi, _ := bits.Mul64(a, b)
	multiple, _ := bits.Mul64(a*ratio, p)
	return galois.SubMod(hi, multiple, p)
}

// toMontgomery returns c·R modulo p, and its ratio for redc.
func (l *montgomeryLoops[E]) toMontgomery(c E) (scaled, ratio uint64) {
	scaled = redc(uint64(c), l.radixSquared, l.radixSquared*l.inverse, l.p)
	return scaled, scaled * l.inverse
}

func (l *montgomeryLoops[E]) Mul(a, b E) E {
	scaled, ratio := l.toMontgomery(b)
	return E(redc(uint64(a), scaled, ratio, l.p))
}

func (l *montgomeryLoops[E]) Invert(a E) E { return E(galois.InverseMod(uint64(a), l.p)) }

func (l *montgomeryLoops[E]) MulAdd(dst, src []E, c E) {
	p, dst := l.p, dst[:len(src)]
	scaled, ratio := l.toMontgomery(E(galois.SubMod(0, uint64(c), p)))
	for i, x := range src {
		dst[i] = E(galois.SubMod(uint64(dst[i]), redc(uint64(x), scaled, ratio, p), p))
	}
}

func (l *montgomeryLoops[E]) Scale(dst, src []E, c E) {
	p, dst := l.p, dst[:len(src)]
	scaled, ratio := l.toMontgomery(c)
	for i, x := range src {
		dst[i] = E(redc(uint64(x), scaled, ratio, p))
	}
}

func (l *montgomeryLoops[E]) Product(dst, a, b []E) {
	p, inverse, square, dst, b := l.p, l.inverse, l.radixSquared, dst[:len(a)], b[:len(a)]
	ratio := square * inverse
	for i, x := range a {
		scaled := redc(uint64(b[i]), square, ratio, p)
		dst[i] = E(redc(uint64(x), scaled, scaled*inverse, p))
	}
}

// threeTerms divides by R. It subtracts two of the products, modulo p·R, as a borrow is cheaper to undo than a carry.
func (l *montgomeryLoops[E]) threeTerms(a, b []E, c, d, e E) {
	p, inverse, b := l.p, l.inverse, b[:len(a)]
	minusD, minusE := galois.SubMod(0, uint64(d), p), galois.SubMod(0, uint64(e), p)
	var previous uint64
	for i, x := range a {
		high, low := bits.Mul64(uint64(x), uint64(c))
		high, low = subtractProduct(high, low, previous, minusE, p)
		previous = uint64(b[i])
		high, low = subtractProduct(high, low, previous, minusD, p)
		multiple, _ := bits.Mul64(low*inverse, p)
		a[i] = E(galois.SubMod(high, multiple, p))
	}
}

// subtractProduct returns high·R + low − a·b, modulo p·R.
func subtractProduct(high, low, a, b, p uint64) (_, _ uint64) {
	productHigh, productLow := bits.Mul64(a, b)
	low, borrow := bits.Sub64(low, productLow, 0)
	high, borrow = bits.Sub64(high, productHigh, borrow)
	return high + p&-borrow, low
}
