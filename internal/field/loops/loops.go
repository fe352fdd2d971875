package loops

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Slices is the products of one field. All slices in a call have one length, and dst may be a source.
type Slices[E symbol.Any] interface {
	MulAdd(dst, src []E, c E)
	Scale(dst, src []E, c E)
	Product(dst, a, b []E)
}

// Rows is the sums of one field, and the operations that are built from sums and products. Package lane gives the
// formula of each, and checks the lengths.
type Rows[E symbol.Any] interface {
	Sum(dst, a, b []E)
	AddConst(dst, src []E, c E)
	Mask(dst, src, mask []E)
	Combine(dst, rows []E, first, stride int, c []E)
	Dot(dst, a []E, aStride int, b []E, bStride, count int)
	// Level runs the butterflies of groups of so many symbols, with a twiddle for each.
	Level(forward bool, data []E, size int, twiddles []E)
	// Radix is what twiddles come multiplied by, and what Dot divides by.
	Radix() E
}

// Scalars is the arithmetic of a field that is too large for tables.
type Scalars[E symbol.Any] interface {
	Mul(a, b E) E
	Invert(a E) E
}

// ThreeTerms is a step of Euclid's algorithm, with one reduction for each term. It sets a[i] to
// c·a[i] + d·b[i] + e·b[i−1], with 0 for b[−1], divided by 2^64. a must not be empty.
type ThreeTerms[E symbol.Any] func(a, b []E, c, d, e E)

// A Set is all of those. Its Scalars are nil in a prime power with logarithms,
// and its ThreeTerms in all fields but the primes above 2^32.
type Set[E symbol.Any] struct {
	Slices     Slices[E]
	Rows       Rows[E]
	Scalars    Scalars[E]
	ThreeTerms ThreeTerms[E]
}

// New returns the loops of a field.
func New[E symbol.Narrow](s galois.Spec, t galois.Tables[E]) (set Set[E]) {
	switch s.Kind() {
	case kernel.Binary8:
		set.Slices = newByteLoops(t)
	case kernel.Binary16:
		set.Slices = &binaryLogLoops[E]{logLoops[E]{t}}
	case kernel.Power, kernel.PowerWide:
		set.Slices = &logLoops[E]{t}
	case kernel.Binary32:
		l := newCarrylessLoops[E](s)
		set.Slices, set.Scalars = l, l
	case kernel.Prime64:
		l := newMontgomeryLoops[E](s.P)
		set.Slices, set.Scalars, set.ThreeTerms = l, l, l.threeTerms
	default:
		l := newBarrettLoops[E](s.P)
		set.Slices, set.Scalars = l, l
	}
	set.Rows = &rowLoops[E]{slices: set.Slices, tables: t, p: s.P}
	return set
}
