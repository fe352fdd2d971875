// Package lane is finite-field arithmetic on symbols in the narrowest lane that
// holds them: scalars, slices, and the fused steps of Kötter's algorithm.
//
// Every symbol that enters is reduced, and every symbol that leaves is. A
// [Field] is immutable. Each operation runs an AVX2 kernel where the field has
// one, and its pure-Go twin otherwise, with the same result.
package lane

import (
	"slices"

	"github.com/rscover/rscover/internal/asm"
)

// Symbol is the set of lane types.
type Symbol interface {
	uint8 | uint16 | uint32 | uint64
}

// A Field is one finite field on one back end.
type Field[E Symbol] struct {
	Spec
	binary bool
	p      E

	// Fields of up to 2^16 elements have tables. log[0] points into a run of
	// zeros in exp, so that a product needs no branch.
	log     []int32
	exp     []E
	inverse []E
	zech    []int32 // log(1 + g^i) over three periods, for odd prime powers

	wide  wideScalars[E] // for the fields without tables
	loops loops[E]

	avx2      *kernels // nil where loops does everything
	constants *asm.Constants
	block     int // symbols in a block of the kernels, or 1
	radix     E   // R in the kernels' product a·b/R, or 1
}

// wideScalars is the arithmetic of a field that is too large for tables.
type wideScalars[E Symbol] interface {
	product(a, b E) E
	invert(a E) E
}

const (
	// maxTabled is the order of the largest field that has logarithm tables.
	maxTabled = 1 << 16
	// maxInverted bounds the larger primes that have a table of inverses.
	maxInverted = 1 << 17
)

func newField[E Symbol](s Spec) *Field[E] {
	f := &Field[E]{Spec: s, binary: s.P == 2, p: E(s.P), block: 1, radix: 1}
	if s.Q <= maxTabled {
		f.buildTables()
	} else if s.M == 1 && s.P < maxInverted {
		f.inverse = primeInverses[E](uint32(s.P))
	}
	switch {
	case f.binary && s.Q <= 1<<8:
		f.loops = newByteLoops(f)
	case f.binary && s.Q <= maxTabled:
		f.loops = binaryLogLoops[E]{logLoops[E]{f}}
	case f.binary:
		l := newCarrylessLoops[E](s)
		f.loops, f.wide = l, l
	case s.M > 1:
		f.loops = logLoops[E]{f}
	case s.P < 1<<32:
		l := newBarrettLoops[E](s.P)
		f.loops, f.wide = l, l
	default:
		l := newMontgomeryLoops[E](s.P)
		f.loops, f.wide = l, l
	}
	return f
}

func (f *Field[E]) buildTables() {
	order, g := int(f.Q-1), f.Primitive()
	f.log, f.exp, f.inverse = make([]int32, f.Q), make([]E, 4*order+1), make([]E, f.Q)
	f.log[0] = int32(2 * order)
	for i, a := 0, uint64(1); i < order; i, a = i+1, f.mul(a, g) {
		f.log[a], f.exp[i], f.exp[i+order] = int32(i), E(a), E(a)
	}
	for i, a := range f.exp[:order] {
		f.inverse[a] = f.exp[order-i]
	}
	if !f.binary && f.M > 1 {
		for _, a := range f.exp[:order] {
			f.zech = append(f.zech, f.log[a-a%f.p+(a+1)%f.p])
		}
		f.zech = slices.Repeat(f.zech, 3)
	}
}

// primeInverses solves p = ⌊p/a⌋·a + p mod a for 1/a, from the smaller inverses.
func primeInverses[E Symbol](p uint32) []E {
	inverse, l := make([]E, p), newBarrettLoops[E](uint64(p))
	inverse[1] = 1
	for a := uint32(2); a < p; a++ {
		inverse[a] = l.product(E(p-p/a), inverse[p%a])
	}
	return inverse
}

// Add returns a+b.
func (f *Field[E]) Add(a, b E) E {
	switch {
	case f.binary:
		return a ^ b
	case f.zech == nil:
		return E(subMod(uint64(a), uint64(f.p-b), f.P))
	case a == 0 || b == 0:
		return a | b
	}
	return f.exp[f.log[a]+f.zech[f.log[b]-f.log[a]+int32(f.Q-1)]]
}

// Neg returns −a.
func (f *Field[E]) Neg(a E) E {
	switch {
	case f.binary || a == 0:
		return a
	case f.zech == nil:
		return f.p - a
	}
	return f.exp[f.log[a]+int32(f.Q/2)]
}

// Sub returns a−b.
func (f *Field[E]) Sub(a, b E) E { return f.Add(a, f.Neg(b)) }

// Mul returns a·b.
func (f *Field[E]) Mul(a, b E) E {
	if f.log == nil {
		return f.wide.product(a, b)
	}
	return f.exp[f.log[a]+f.log[b]]
}

// Inv returns 1/a, and 0 for 0.
func (f *Field[E]) Inv(a E) E {
	if f.inverse == nil {
		return f.wide.invert(a)
	}
	return f.inverse[a]
}

// MulDiv returns a·b/c, for b and c other than 0.
func (f *Field[E]) MulDiv(a, b, c E) E {
	if f.log == nil {
		return f.wide.product(f.wide.product(a, b), f.Inv(c))
	}
	return f.exp[f.log[a]+f.log[f.exp[f.log[b]-f.log[c]+int32(f.Q-1)]]]
}

// Pow returns a^e, with 0^0 = 1.
func (f *Field[E]) Pow(a E, e uint64) E { return power(a, e, f.Mul) }

// Horner returns the value at x of the polynomial with coefficients c.
func (f *Field[E]) Horner(c []E, x E) (r E) {
	for i := len(c) - 1; i >= 0; i-- {
		r = f.Add(f.Mul(r, x), c[i])
	}
	return r
}
