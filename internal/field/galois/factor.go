package galois

import (
	"math/big"
	"slices"
)

// This file factors q−1 in a huge field: by trial division, then by common factors with 2^e − 1, and then by Pollard's
// rho method. The steps of that are counted, not timed, so every machine gives up on the same fields.

// trialLimit bounds the primes that trial division tries.
const trialLimit = 1 << 16

// smallPrimeFactors returns the distinct primes of n up to min(most, trialLimit), and n with those divided out.
func smallPrimeFactors(n *big.Int, most uint64) (primes []uint64, rest *big.Int) {
	rest = new(big.Int).Set(n)
	var divisor, quotient, remainder big.Int
	for d := uint64(2); d <= min(most, trialLimit); d += 1 + d%2 {
		quotient.QuoRem(rest, divisor.SetUint64(d), &remainder)
		for ; remainder.Sign() == 0; quotient.QuoRem(rest, &divisor, &remainder) {
			rest.Set(&quotient)
			primes = append(primes, d)
		}
	}
	return slices.Compact(primes), rest
}

// bigPrimeFactors returns the primes of n, some perhaps twice. It fails where two or more are too large for the rho
// method.
func bigPrimeFactors(n *big.Int) (primes []*big.Int, ok bool) {
	small, rest := smallPrimeFactors(n, trialLimit)
	for _, p := range small {
		primes = append(primes, new(big.Int).SetUint64(p))
	}
	// This is about a second's work: a step takes time in proportion to the limbs, or a little more.
	steps := 1 << 23 / (1 + n.BitLen()/64)
	for parts := []*big.Int{rest}; len(parts) > 0; {
		part := parts[0]
		parts = parts[1:]
		switch {
		case part.BitLen() == 1:
		case part.ProbablyPrime(1):
			primes = append(primes, part)
		default:
			d := algebraicDivisor(part, n.BitLen())
			if d == nil {
				d = rhoDivisor(part, &steps)
			}
			if d == nil {
				return nil, false
			}
			parts = append(parts, d, new(big.Int).Quo(part, d))
		}
	}
	return primes, true
}

// algebraicDivisor returns the square root of n if that is an integer, or else a proper divisor that n shares with 2^e
// − 1 for some e < most, or else nil. The q−1 of a binary field or of a Mersenne prime has many such divisors.
func algebraicDivisor(n *big.Int, most int) *big.Int {
	d := new(big.Int).Sqrt(n)
	if new(big.Int).Mul(d, d).Cmp(n) == 0 {
		return d
	}
	for e := range most {
		d.Sub(d.Lsh(one, uint(e)), one)
		if d.GCD(nil, nil, d, n); d.BitLen() > 1 && d.Cmp(n) < 0 {
			return d
		}
	}
	return nil
}

// rhoDivisor returns a proper divisor of n by Pollard's rho method, with Brent's search for the cycle. It counts steps
// down, and returns nil when they run out.
func rhoDivisor(n *big.Int, steps *int) *big.Int {
	var quotient, wide, difference big.Int
	multiply := func(a, b *big.Int) { quotient.QuoRem(wide.Mul(a, b), n, a) }
	// Many steps share one gcd. If that is n itself, the next attempt has another c, and fewer steps for each gcd.
	for c, batch := int64(1), 256; *steps > 0; c, batch = c+1, max(1, batch/16) {
		shift, x, saved, product, d := big.NewInt(c), big.NewInt(2), big.NewInt(2), big.NewInt(1), big.NewInt(1)
		for step := 1; d.BitLen() == 1 && *steps > 0; step++ {
			*steps--
			multiply(x, x)
			x.Add(x, shift)
			multiply(product, difference.Abs(difference.Sub(x, saved)))
			if step&(step-1) == 0 {
				saved.Set(x)
			}
			if step%batch == 0 {
				d.GCD(nil, nil, product, n)
			}
		}
		if d.BitLen() > 1 && d.Cmp(n) < 0 {
			return d
		}
	}
	return nil
}
