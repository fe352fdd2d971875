// Package lane is a finite field as the algorithms see it: scalars, slices, sums of rows and
// butterflies, on symbols in the narrowest lane that holds them.
//
// Every symbol that enters is reduced, and every symbol that leaves is. A
// [Field] is immutable. Each operation checks its lengths, and then runs the back
// end's kernel or else its pure-Go twin, with the same result.
package lane

import (
	"math"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/scratch"
)

// Symbol is the set of lane types.
type Symbol = kernel.Symbol

// A Field is one finite field on one back end.
type Field[E Symbol] struct {
	galois.Spec
	Backend backend.Backend // the one that was asked for, even if it has no kernels for this field

	// These four are for the packages on this floor that have kernels of their own. Algorithms use the methods.
	Tables    galois.Tables[E]
	Loops     loops.Slices[E]
	Kernels   *backend.Binding // nil where Loops does everything
	Constants *kernel.Constants

	binary bool
	p      E
	wide   loops.Scalars[E] // for the fields without tables
	block  int              // symbols in a block of the kernels, or 1
	least  int              // symbols in the shortest slice that they take
	radix  E                // R in their product a·b/R, or 1
}

// NewField builds a field whose lane is E.
func NewField[E Symbol](s galois.Spec, b backend.Backend) *Field[E] {
	f := &Field[E]{Spec: s, Backend: b, binary: s.P == 2, p: E(s.P), block: 1, least: math.MaxInt, radix: 1}
	f.Tables = galois.NewTables[E](s)
	f.Loops, f.wide = loops.New(s, f.Tables)
	f.Kernels = backend.Bind(b, s, f.Tables)
	if f.Kernels != nil {
		f.Constants = f.Kernels.Constants
		f.block = f.Kernels.Block / scratch.Size[E]()
		f.least = f.Kernels.Least / scratch.Size[E]()
		f.radix = E(f.Constants.Radix)
	}
	return f
}

// Add returns a+b.
func (f *Field[E]) Add(a, b E) E {
	switch {
	case f.binary:
		return a ^ b
	case f.Tables.Zech == nil:
		return E(galois.SubMod(uint64(a), uint64(f.p-b), f.P))
	case a == 0 || b == 0:
		return a | b
	}
	t := &f.Tables
	return t.Exp[t.Log[a]+t.Zech[t.Log[b]-t.Log[a]+int32(f.Q-1)]]
}

// Neg returns −a.
func (f *Field[E]) Neg(a E) E {
	switch {
	case f.binary || a == 0:
		return a
	case f.Tables.Zech == nil:
		return f.p - a
	}
	return f.Tables.Exp[f.Tables.Log[a]+int32(f.Q/2)]
}

// Sub returns a−b.
func (f *Field[E]) Sub(a, b E) E { return f.Add(a, f.Neg(b)) }

// Mul returns a·b.
func (f *Field[E]) Mul(a, b E) E {
	if f.Tables.Log == nil {
		return f.wide.Product(a, b)
	}
	return f.Tables.Exp[f.Tables.Log[a]+f.Tables.Log[b]]
}

// Inv returns 1/a, and 0 for 0.
func (f *Field[E]) Inv(a E) E {
	if f.Tables.Inverse == nil {
		return f.wide.Invert(a)
	}
	return f.Tables.Inverse[a]
}

// MulDiv returns a·b/c, for b and c other than 0.
func (f *Field[E]) MulDiv(a, b, c E) E {
	if f.Tables.Log == nil {
		return f.wide.Product(f.wide.Product(a, b), f.Inv(c))
	}
	t := &f.Tables
	return t.Exp[t.Log[a]+t.Log[t.Exp[t.Log[b]-t.Log[c]+int32(f.Q-1)]]]
}

// Pow returns a^e, with 0^0 = 1.
func (f *Field[E]) Pow(a E, e uint64) E { return galois.Power(a, e, f.Mul) }

// Scattered returns the i-th of a fixed sequence of non-zero elements that has no algebraic pattern.
func (f *Field[E]) Scattered(i uint64) E {
	const golden = 0x9e3779b97f4a7c15
	x := (i + 1) * golden
	return E(1 + (x^x>>29)*golden>>8%(f.Q-1))
}

// Horner returns the value at x of the polynomial with coefficients c.
func (f *Field[E]) Horner(c []E, x E) (r E) {
	for i := len(c) - 1; i >= 0; i-- {
		r = f.Add(f.Mul(r, x), c[i])
	}
	return r
}
