package plan

import (
	"math"
	"math/big"
	"sort"
)

// This file holds the radii and Guruswami and Sudan's parameters, in integers.
// Every function takes 1 ≤ k ≤ n ≤ limit.MaxLength.

// MaxMultiplicity bounds the search for parameters.
const MaxMultiplicity = 1 << 14

// UniqueRadius returns ⌊(n−k)/2⌋.
func UniqueRadius(n, k int) int { return (n - k) / 2 }

// JohnsonRadius returns n − 1 − ⌊√((k−1)·n)⌋. The square root of an integer below
// 2^52 is never rounded up to a whole number.
func JohnsonRadius(n, k int) int { return n - 1 - int(math.Sqrt(float64(k-1)*float64(n))) }

// MultiplicityRadius returns the largest radius that multiplicity s ≥ 1 reaches.
func MultiplicityRadius(n, k int, s int64) int {
	if k == 1 {
		return n - 1
	}
	tooFar := func(radius int) bool { return radius >= n-k || !reaches(n, k, n-radius-1, s) }
	// A huge multiplicity takes big integers to try, and nearly always reaches Johnson's radius.
	if johnson := JohnsonRadius(n, k); s > MaxMultiplicity && !tooFar(johnson-1) && tooFar(johnson) {
		return johnson
	}
	return sort.Search(n-k, tooFar)
}

// reaches reports whether the monomials of (1, k−1)-degree below s·t outnumber
// the constraints of n points of multiplicity s, for k ≥ 2.
func reaches(n, k, t int, s int64) bool {
	// The count is about (s·t)²/(k−1), and must fit in 63 bits.
	if degree := s * int64(t); s <= MaxMultiplicity && degree/int64(k-1) < 1<<61/degree {
		return surplus(n, k, t, s, (s*int64(t)-1)/int64(k-1)) > 0
	}
	// Twice the count is (ℓ+1)·(2st − (k−1)·ℓ).
	one, weight, multiplicity := big.NewInt(1), big.NewInt(int64(k-1)), big.NewInt(s)
	var degree, ell, monomials, constraints big.Int
	degree.Mul(multiplicity, big.NewInt(int64(t)))
	ell.Quo(ell.Sub(&degree, one), weight)
	monomials.Sub(degree.Lsh(&degree, 1), monomials.Mul(weight, &ell))
	monomials.Mul(&monomials, ell.Add(&ell, one))
	constraints.Mul(constraints.Add(multiplicity, one), multiplicity)
	return monomials.Cmp(constraints.Mul(&constraints, big.NewInt(int64(n)))) > 0
}

// surplus returns the number of those monomials with a y-degree of at most ell,
// less the number of constraints.
func surplus(n, k, t int, s, ell int64) int64 {
	return (ell+1)*s*int64(t) - int64(k-1)*ell*(ell+1)/2 - int64(n)*s*(s+1)/2
}

// listSize returns the least y-degree at which multiplicity s reaches t agreements.
func listSize(n, k, t, s int) int {
	most := (s*t - 1) / (k - 1)
	return sort.Search(most, func(ell int) bool { return surplus(n, k, t, int64(s), int64(ell)) > 0 })
}

// Parameters returns the least multiplicity up to most, and then the least
// y-degree, with which interpolation finds all codewords with t agreements.
func Parameters(n, k, t, most int) (s, ell int, ok bool) {
	switch {
	case n-t > JohnsonRadius(n, k):
		return 0, 0, false
	case k == 1:
		return 1, n / t, true
	}
	for s = 1; s <= most; s++ {
		if reaches(n, k, t, int64(s)) {
			return s, listSize(n, k, t, s), true
		}
	}
	return 0, 0, false
}
