package huge

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds GF(2^m) in pure Go: the twin of its kernels, and inversion.

// carryless multiplies two polynomials over GF(2) of degree below 64, by Karatsuba's three products of their halves.
func carryless(a, b uint64) (high, low uint64) {
	a0, a1, b0, b1 := a&math.MaxUint32, a>>32, b&math.MaxUint32, b>>32
	low, high = galois.CarrylessProduct(a0, b0), galois.CarrylessProduct(a1, b1)
	middle := galois.CarrylessProduct(a0^a1, b0^b1) ^ low ^ high
	return high ^ middle>>32, low ^ middle<<32
}

// addCarryless adds a·b·x^(64·limb).
func (s *number) addCarryless(limb int, a, b uint64) {
	high, low := carryless(a, b)
	s[limb] ^= low
	s[limb+1] ^= high
}

// binarySum is the summer in GF(2^m), with R = x^128. It adds the products up, and then the multiple of the modulus
// that makes the two low limbs 0. The two high limbs are the result: polynomials have no carries, so they need no
// further reduction.
func binarySum(k *kernel.HugeConstants, a, b cursor, terms int, addend []uint64) (sum number) {
	for j := range terms {
		for i, x := range a.at(j) {
			for l, y := range b.at(j) {
				sum.addCarryless(i+l, x, y)
			}
		}
	}
	for limb := range 2 {
		_, multiple := carryless(sum[limb], k.Inverse[0])
		sum.addCarryless(limb, multiple, k.Modulus[0])
		sum.addCarryless(limb+1, multiple, k.Modulus[1])
		sum[limb+2] ^= multiple & k.Top[0]
	}
	for i, x := range addend {
		sum[2+i] ^= x
	}
	return number{sum[2], sum[3]}
}

// binaryInverseMod64 returns 1/a modulo x^64, for an a with the constant term 1. In characteristic 2, Newton's
// iteration is i ← a·i².
func binaryInverseMod64(a uint64) uint64 {
	inverse := uint64(1)
	for range 6 {
		_, square := carryless(inverse, inverse)
		_, inverse = carryless(square, a)
	}
	return inverse
}

// A polynomial over GF(2) has up to 128 terms.
type polynomial struct{ low, high uint64 }

func (p polynomial) length() int {
	if p.high != 0 {
		return 64 + bits.Len64(p.high)
	}
	return bits.Len64(p.low)
}

// plus returns p + q·x^shift, modulo x^128.
func (p polynomial) plus(q polynomial, shift uint) polynomial {
	if shift >= 64 {
		return polynomial{low: p.low, high: p.high ^ q.low<<(shift&63)}
	}
	return polynomial{low: p.low ^ q.low<<shift, high: p.high ^ q.high<<shift ^ q.low>>1>>(63-shift)}
}

// invertBinary returns 1/a, and 0 for 0, by the extended Euclidean algorithm. The first step is apart: it cancels the
// modulus's term x^m, which for m = 128 does not fit a polynomial.
func invertBinary[E symbol.Huge](a E, k *kernel.HugeConstants, m int) E {
	v := polynomial{low: a[0], high: a[1]}
	if v.length() <= 1 {
		return a
	}
	// u ≡ x·a and v ≡ y·a throughout.
	first, y := uint(m+1-v.length()), polynomial{low: 1}
	u, x := polynomial{low: k.Modulus[0], high: k.Modulus[1]}.plus(v, first), polynomial{}.plus(y, first)
	for uLength, vLength := u.length(), v.length(); uLength > 1; uLength = u.length() {
		if uLength < vLength {
			u, v = v, u
			x, y = y, x
			uLength, vLength = vLength, uLength
		}
		shift := uint(uLength - vLength)
		u, x = u.plus(v, shift), x.plus(y, shift)
	}
	a[0], a[1] = x.low, x.high
	return a
}
