package galois

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the arithmetic of integers, and of polynomials over GF(2),
// that fields are built from.

// IsPrime reports whether n is prime. It is exact, as Baillie–PSW has no false positive below 2^64.
func IsPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

// primePower writes q as p^m, or returns m = 0.
func primePower(q uint64) (p uint64, m int) {
	if IsPrime(q) {
		return q, 1
	}
	for m := 2; m < bits.Len64(q); m++ {
		p := uint64(math.Round(math.Pow(float64(q), 1/float64(m))))
		pm := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(m)), nil)
		if pm.IsUint64() && pm.Uint64() == q && IsPrime(p) {
			return p, m
		}
	}
	return 0, 0
}

// primeFactors returns the distinct primes of n ≥ 1.
func primeFactors(n uint64) (primes []uint64) {
	for n > 1 {
		p := n
		for !IsPrime(p) {
			p = divisor(p)
		}
		primes = append(primes, p)
		for n%p == 0 {
			n /= p
		}
	}
	return primes
}

// divisor returns a proper divisor of a composite n, by Pollard's rho method.
func divisor(n uint64) uint64 {
	for d := uint64(2); d < 64; d++ {
		if n%d == 0 {
			return d
		}
	}
	for c := uint64(1); ; c++ {
		step := func(x uint64) uint64 { return SubMod(MulMod(x, x, n), c, n) }
		slow, fast, d := uint64(2), uint64(2), uint64(1)
		for d == 1 {
			slow, fast = step(slow), step(step(fast))
			d = n
			for r := SubMod(slow, fast, n); r != 0; {
				d, r = r, d%r
			}
		}
		if d != n {
			return d
		}
	}
}

// MulMod returns a·b modulo n, for a, b < n.
func MulMod(a, b, n uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, r := bits.Div64(hi, lo, n)
	return r
}

// SubMod returns a−b modulo n, for a < n and b ≤ n.
func SubMod(a, b, n uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + n&-borrow
}

// InverseMod returns 1/a modulo p, and 0 for 0, by the extended Euclidean algorithm. Its cofactors alternate in sign,
// so only their absolute values are kept.
func InverseMod(a, p uint64) uint64 {
	b, x, y := p, uint64(1), uint64(0) // a ≡ x·a₀ and b ≡ −y·a₀
	for a > 1 {
		y, b = y+b/a*x, b%a
		if b == 1 {
			return p - y
		}
		x, a = x+a/b*y, a%b
	}
	return a * x
}

// InverseMod64 returns 1/p modulo 2^64, for an odd p, by Newton's iteration.
func InverseMod64(p uint64) uint64 {
	x := p
	for range 5 {
		x *= 2 - p*x
	}
	return x
}

// Power returns a^e under a multiplication.
func Power[E symbol.Any](a E, e uint64, mul func(a, b E) E) E {
	r := symbol.Of[E](1)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			r = mul(r, a)
		}
		a = mul(a, a)
	}
	return r
}

// CarrylessProduct multiplies two polynomials over GF(2) of degree below 32, by the integer multiplier. Each factor is
// cut into four parts that keep every fourth bit. An integer product of two parts adds at most eight ones in a place,
// so its carries stay in the three unused bits above, and a mask removes them.
func CarrylessProduct(a, b uint64) uint64 {
	const m0, m1, m2, m3 = 0x1111111111111111, 0x2222222222222222, 0x4444444444444444, 0x8888888888888888
	a0, a1, a2, a3 := a&m0, a&m1, a&m2, a&m3
	b0, b1, b2, b3 := b&m0, b&m1, b&m2, b&m3
	return (a0*b0^a1*b3^a2*b2^a3*b1)&m0 | (a0*b1^a1*b0^a2*b3^a3*b2)&m1 |
		(a0*b2^a1*b1^a2*b0^a3*b3)&m2 | (a0*b3^a1*b2^a2*b1^a3*b0)&m3
}

// BinaryRemainder returns a mod modulus, as polynomials over GF(2).
func BinaryRemainder(a, modulus uint64) uint64 {
	for n := bits.Len64(modulus); bits.Len64(a) >= n; {
		a ^= modulus << (bits.Len64(a) - n)
	}
	return a
}

// BinaryInverse returns 1/a modulo an irreducible polynomial, and 0 for 0.
func BinaryInverse(a, modulus uint64) uint64 {
	b, x, y := modulus, uint64(1), uint64(0) // a ≡ x·a₀ and b ≡ y·a₀
	for a > 1 {
		shift := bits.Len64(a) - bits.Len64(b)
		if shift < 0 {
			a, b, x, y, shift = b, a, y, x, -shift
		}
		a ^= b << shift
		x ^= y << shift
	}
	return a * x
}
