package plan

import "math"

// This file counts sets of positions, and the codewords near a random word.

// Binomial returns C(n,r) for 0 ≤ r ≤ n, exactly while that is below 2^40, and +Inf from there on. Any other r gives 1.
func Binomial(n, r int) float64 {
	c := 1.0
	for i := range min(r, n-r) {
		c = c * float64(n-i) / float64(i+1)
		if c >= 1<<40 {
			return math.Inf(1)
		}
	}
	return c
}

// expected returns the mean number of codewords within radius of a random word:
// Vol(radius)/q^(n−k). It is +Inf or 0 past the range of a float64.
func (m *Model) expected(n, k, radius int) float64 {
	// A shell is the words at one distance. Far outside that range, the size of the outermost shell settles it.
	const manyShells, farOutside = 1000, 1000 // a float64 ends near e^709
	if logarithm := m.logShell(n, k, radius); n-k > manyShells && math.Abs(logarithm) > farOutside {
		return math.Exp(logarithm)
	}
	// The shells are summed relative to the outermost, whose size is fraction·2^exponent.
	q, fraction, exponent, shells := float64(m.q), 1.0, 0, 1.0
	for j := 1; j <= n-k; j++ {
		fraction /= q
		if j <= radius {
			growth := (q - 1) * float64(n-j+1) / float64(j)
			fraction, shells = fraction*growth, 1+shells/growth
		}
		var shift int
		fraction, shift = math.Frexp(fraction)
		exponent += shift
	}
	return math.Ldexp(fraction*shells, exponent)
}

// logShell returns the logarithm of the mean number of codewords at a distance from a random word.
func (m *Model) logShell(n, k, distance int) float64 {
	logFactorial := func(n int) float64 {
		v, _ := math.Lgamma(float64(n + 1))
		return v
	}
	q := float64(m.q)
	return logFactorial(n) - logFactorial(distance) - logFactorial(n-distance) +
		float64(distance)*math.Log(q-1) - float64(n-k)*math.Log(q)
}
