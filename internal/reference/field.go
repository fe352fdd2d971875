// Package reference holds slow, plain versions of rscover's arithmetic and algorithms, for tests and benchmarks to
// compare against. Each follows the textbook or the definition, and most lists are found by trying every set of k
// positions.
//
// It imports nothing else from rscover, so no fault can be common to both sides. Symbols are the callers' integers, and
// a polynomial is its coefficients, the lowest first.
//
// Read field.go and poly.go for the arithmetic below 2^64, and big.go and extension.go for that above. code.go has a
// code, its lists and the paper's Algorithm 1. koetter.go is Guruswami and Sudan's decoder. Each other file is the
// definition of one more kind of answer.
package reference

import "math/bits"

// A Field is GF(P^M). Modulus is written in base P, and unused when M is 1.
type Field struct {
	P, Modulus uint64
	M          int
}

// Order returns P^M.
func (f Field) Order() uint64 {
	q := uint64(1)
	for range f.M {
		q *= f.P
	}
	return q
}

// Add adds digit by digit.
func (f Field) Add(a, b uint64) uint64 {
	switch {
	case f.P == 2:
		return a ^ b
	case f.M == 1 && a >= f.P-b:
		return a - (f.P - b)
	case f.M == 1:
		return a + b
	}
	sum := uint64(0)
	for place := uint64(1); a > 0 || b > 0; place, a, b = place*f.P, a/f.P, b/f.P {
		sum += (a%f.P + b%f.P) % f.P * place
	}
	return sum
}

// times returns a + a + … + a, with n terms, by doubling and adding.
func (f Field) times(a, n uint64) (sum uint64) {
	for ; n > 0; n, a = n/2, f.Add(a, a) {
		if n%2 == 1 {
			sum = f.Add(sum, a)
		}
	}
	return sum
}

// Sub returns a−b.
func (f Field) Sub(a, b uint64) uint64 {
	if f.M == 1 {
		return f.Add(a, (f.P-b)%f.P)
	}
	return f.Add(a, f.times(b, f.P-1))
}

// Mul shifts and adds: it takes b a digit at a time, and multiplies a by x between digits.
func (f Field) Mul(a, b uint64) (product uint64) {
	if f.M == 1 {
		hi, lo := bits.Mul64(a, b)
		return bits.Rem64(hi, lo, f.P)
	}
	q := f.Order()
	for ; b > 0; b /= f.P {
		product = f.Add(product, f.times(a, b%f.P))
		for a *= f.P; a >= q; {
			a = f.Add(a, f.Modulus)
		}
	}
	return product
}

// Pow squares and multiplies.
func (f Field) Pow(a, e uint64) uint64 {
	r := uint64(1)
	for ; e > 0; e, a = e/2, f.Mul(a, a) {
		if e%2 == 1 {
			r = f.Mul(r, a)
		}
	}
	return r
}

// Inv returns a^(q−2), which is 1/a for a ≠ 0.
func (f Field) Inv(a uint64) uint64 { return f.Pow(a, f.Order()-2) }

// Div returns a/b.
func (f Field) Div(a, b uint64) uint64 { return f.Mul(a, f.Inv(b)) }
