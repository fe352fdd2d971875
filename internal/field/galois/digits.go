package galois

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// This file is the arithmetic of an extension field on its digits: polynomials over GF(p), the lowest term first.

// MaxDigits is the greatest degree of an odd prime power.
const MaxDigits = MaxExtensionBits / 2

// A Quotient is the ring of polynomials over GF(P) modulo one of degree M. Its methods take slices of M digits, and dst
// may be a source. It is immutable.
type Quotient struct {
	P uint64
	M int
	// Overflow is the digits of x^M modulo the modulus.
	Overflow []uint64
	terms    []int // the indices of its digits that are not 0, which are few in the usual moduli
}

// NewQuotient returns the ring for the M+1 digits of a modulus, which need not be monic.
func NewQuotient(p uint64, modulus []uint64) *Quotient {
	r := &Quotient{P: p, M: len(modulus) - 1}
	factor := p - InverseMod(modulus[r.M], p)
	for i, c := range modulus[:r.M] {
		r.Overflow = append(r.Overflow, MulMod(c, factor, p))
		if c != 0 {
			r.terms = append(r.terms, i)
		}
	}
	return r
}

// A sum is an integer of three words, which has room for any number of products of two digits.
type sum struct{ low, high, top uint64 }

func (s sum) plus(a, b uint64) sum {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(s.low, low, 0)
	high, carry = bits.Add64(s.high, high, carry)
	return sum{low, high, s.top + carry}
}

func (s sum) modulo(p uint64) uint64 {
	if s.top != 0 {
		s.high = bits.Rem64(s.top, s.high, p)
	}
	if s.high >= p {
		s.high %= p
	}
	_, rest := bits.Div64(s.high, s.low, p)
	return rest
}

// Mul sets dst = a·b. It is quicker if a has a low degree.
func (r *Quotient) Mul(dst, a, b []uint64) {
	if r.P <= math.MaxUint32 && r.M <= ShortDegree {
		r.mulShort(dst, a[:degree(a[:r.M])+1], b[:r.M])
		return
	}
	var short [2 * ShortDegree]uint64
	long := short[:]
	if 2*r.M > len(short) {
		long = new([2 * MaxDigits]uint64)[:]
	}
	a, b = a[:degree(a[:r.M])+1], b[:r.M]
	long = long[:max(r.M, len(a)+len(b)-1)]
	for t := len(long) - 1; t >= 0; t-- {
		s := r.folded(long, t)
		for i := max(0, t-len(b)+1); i < min(len(a), t+1); i++ {
			s = s.plus(a[i], b[t-i])
		}
		long[t] = s.modulo(r.P)
	}
	copy(dst[:r.M], long)
}

// ShortDegree is the greatest degree for which the functions here use only small arrays. Room for MaxDigits would take
// longer to clear than the product takes.
const ShortDegree = 8

// A shortSum adds products of 32-bit digits.
type shortSum struct{ low, high uint64 }

func (s *shortSum) add(product uint64) {
	low, carry := bits.Add64(s.low, product, 0)
	s.low, s.high = low, s.high+carry
}

func (s *shortSum) modulo(p uint64) uint64 { return sum{low: s.low, high: s.high}.modulo(p) }

// mulShort is Mul for at most ShortDegree digits of 32 bits, as the fields of proof systems have.
func (r *Quotient) mulShort(dst, a, b []uint64) {
	var long [2 * ShortDegree]shortSum
	for i, x := range a {
		sums := long[i:][:len(b)]
		for j, y := range b {
			sums[j].add(x * y)
		}
	}
	for t := len(a) + r.M - 2; t >= r.M; t-- {
		top := long[t].modulo(r.P)
		for _, i := range r.terms {
			long[t-r.M+i].add(top * r.Overflow[i])
		}
	}
	for t := range dst[:r.M] {
		dst[t] = long[t].modulo(r.P)
	}
}

// Reduce sets dst to the remainder of a polynomial of M digits or more. It overwrites long.
func (r *Quotient) Reduce(dst, long []uint64) {
	for t := len(long) - 1; t >= 0; t-- {
		long[t] = r.folded(long, t).plus(long[t], 1).modulo(r.P)
	}
	copy(dst[:r.M], long)
}

// folded returns what the reduction adds to digit t of a long polynomial. A term c·x^(M+j) becomes c·x^j·Overflow, so
// that is Σ_i long[t−i+M]·Overflow[i]. The digits above t must have had their own share already.
func (r *Quotient) folded(long []uint64, t int) (s sum) {
	for _, i := range r.terms {
		if from := t - i + r.M; i <= t && from < len(long) {
			s = s.plus(long[from], r.Overflow[i])
		}
	}
	return s
}

// Invert sets dst = 1/a. If a shares a factor with the modulus, it sets 0 and reports false.
//
// It is the extended Euclidean algorithm. u and v each hold a remainder and then its cofactor of a. A leading term is
// cancelled by cross-multiplying, so there is only one inversion in GF(P), at the end.
func (r *Quotient) Invert(dst, a []uint64) bool {
	var short [4 * (ShortDegree + 1)]uint64
	width, cells := r.M+1, short[:]
	if 4*width > len(short) {
		cells = new([4 * (MaxDigits + 1)]uint64)[:]
	}
	u, v := cells[:2*width], cells[2*width:4*width]
	for i, c := range r.Overflow {
		u[i], v[i] = SubMod(0, c, r.P), a[i]%r.P
	}
	u[r.M], v[width] = 1, 1
	uDegree, vDegree := r.M, degree(v[:width])
	for vDegree > 0 {
		r.cancel(u, v, uDegree, vDegree)
		if uDegree = degree(u[:uDegree]); uDegree < vDegree {
			u, v, uDegree, vDegree = v, u, vDegree, uDegree
		}
	}
	factor := InverseMod(v[0], r.P)
	for i := range dst[:r.M] {
		dst[i] = MulMod(v[width+i], factor, r.P)
	}
	return vDegree == 0
}

// cancel sets u = lead(v)·u − lead(u)·x^(uDegree−vDegree)·v, which lowers the degree of u's remainder.
func (r *Quotient) cancel(u, v []uint64, uDegree, vDegree int) {
	own, other, shift := v[vDegree], r.P-u[uDegree], uDegree-vDegree
	for i, x := range u {
		s := sum{}.plus(x, own)
		if i >= shift {
			s = s.plus(v[i-shift], other)
		}
		if s != (sum{}) {
			u[i] = s.modulo(r.P)
		}
	}
}

func degree(digits []uint64) int {
	d := len(digits) - 1
	for d >= 0 && digits[d] == 0 {
		d--
	}
	return d
}

// Pow returns a^e.
func (r *Quotient) Pow(a []uint64, e *big.Int) []uint64 {
	power := make([]uint64, r.M)
	power[0] = 1
	for i := e.BitLen() - 1; i >= 0; i-- {
		r.Mul(power, power, power)
		if e.Bit(i) == 1 {
			r.Mul(power, power, a)
		}
	}
	return power
}

// isField reports whether the modulus is irreducible, by Ben-Or's test: it must share no factor with x^(p^d) − x, for
// any d up to half its degree.
func (r *Quotient) isField() bool {
	power := make([]uint64, r.M)
	power[1] = 1
	for range r.M / 2 {
		power = r.Pow(power, new(big.Int).SetUint64(r.P))
		difference := slices.Clone(power)
		difference[1] = SubMod(difference[1], 1, r.P)
		if !r.Invert(difference, difference) {
			return false
		}
	}
	return true
}

// DigitsOf returns the digits of v in base p, the lowest first, with zeros on top if there are fewer than count.
func DigitsOf(v *big.Int, p uint64, count int) (digits []uint64) {
	base, digit := new(big.Int).SetUint64(p), new(big.Int)
	for rest := new(big.Int).Set(v); rest.Sign() > 0 || len(digits) < count; {
		rest.QuoRem(rest, base, digit)
		digits = append(digits, digit.Uint64())
	}
	return digits
}

// NumberOf undoes DigitsOf.
func NumberOf(digits []uint64, p uint64) *big.Int {
	v, base, digit := new(big.Int), new(big.Int).SetUint64(p), new(big.Int)
	for _, d := range slices.Backward(digits) {
		v.Add(v.Mul(v, base), digit.SetUint64(d))
	}
	return v
}
