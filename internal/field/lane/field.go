package lane

import (
	"math"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/extension"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/huge"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/lazy"
)

// Symbol is the set of lane types.
type Symbol = symbol.Any

// A Field is one finite field on one back end. It is immutable.
type Field[E Symbol] struct {
	Spec    galois.Spec
	Q, P    uint64 // as in Spec
	M       int
	Backend backend.Backend // the one that was asked for, even if it has no kernels for this field
	One     E

	// These six are for the packages on this floor that have kernels of their own. Algorithms use the methods.
	Tables    galois.Tables[E]
	Loops     loops.Slices[E]
	Rows      loops.Rows[E]
	Fused     Fused[E]         // nil in a narrow field
	Kernels   *backend.Binding // nil where the loops do everything
	Constants *kernel.Constants

	Packing *extension.Packing // nil unless the field is an extension
	// ThreeTerms is nil unless it beats a Mix and a MulAdd: modulo the primes of 64 bits, where
	// the kernels take one symbol at a time and reduce each product.
	ThreeTerms loops.ThreeTerms[E]

	binary   bool
	scalars  loops.Scalars[E] // for the fields without tables
	adder    adder[E]         // for the huge fields
	assembly bool
	block    int // symbols in a block of the kernels, or 1
	least    int // symbols in the shortest slice that the kernels take
	radix    E   // R, by which the kernels' product of two vectors divides

	convolvers lazy.Value[any] // a []Convolver[E], whose type would name a [Work]
}

// Fused is the two updates of a tableau's rows that a huge field takes with one reduction. Package huge gives their
// formulas.
type Fused[E Symbol] interface {
	Mix(dst, rows []E, stride int, a, b E)
	TimesX(dst, rows []E, first, stride int, c, x, mask []E) (count int)
}

type adder[E Symbol] interface {
	Add(a, b E) E
	Neg(a E) E
}

func newField[E Symbol](s galois.Spec, b backend.Backend, set loops.Set[E]) *Field[E] {
	return &Field[E]{
		Spec:    s,
		Q:       s.Q,
		P:       s.P,
		M:       s.M,
		Backend: b,
		One:     symbol.Of[E](1),
		Loops:   set.Slices,
		Rows:    set.Rows,
		binary:  s.P == 2,
		scalars: set.Scalars,
		block:   1,
		least:   math.MaxInt,
		radix:   set.Rows.Radix(),
	}
}

// NewField builds a narrow field whose lane is E.
func NewField[E symbol.Narrow](s galois.Spec, b backend.Backend) *Field[E] {
	tables := galois.NewTables[E](s)
	set := loops.New(s, tables)
	f := newField(s, b, set)
	f.Tables, f.Kernels = tables, backend.Bind(b, s, tables)
	f.ThreeTerms = chooseThreeTerms(f, set.ThreeTerms)
	if f.Kernels != nil {
		f.Constants, f.assembly = f.Kernels.Constants, true
		f.block = f.Kernels.Block / scratch.Size[E]()
		f.least = f.Kernels.Least / scratch.Size[E]()
		f.radix = E(f.Constants.Radix)
	}
	return f
}

func newHugeField[E symbol.Huge](s galois.Spec, b backend.Backend) *Field[E] {
	if s.IsExtension() {
		return newExtensionField[E](s, b)
	}
	h := huge.New[E](s, b)
	f := newField(s, b, loops.Set[E]{Slices: h, Rows: h, Scalars: h})
	f.adder, f.Fused, f.assembly = h, h, h.HasAssembly()
	return f
}

// Add returns a+b.
func (f *Field[E]) Add(a, b E) E {
	switch x, y := symbol.Low(a), symbol.Low(b); {
	case symbol.IsHuge[E]():
		return f.adder.Add(a, b)
	case f.binary:
		return symbol.Of[E](x ^ y)
	case f.Tables.Zech == nil:
		return symbol.Of[E](galois.SubMod(x, f.P-y, f.P))
	}
	return loops.ZechSum(&f.Tables, a, b)
}

// Neg returns −a.
func (f *Field[E]) Neg(a E) E {
	switch x := symbol.Low(a); {
	case symbol.IsHuge[E]():
		return f.adder.Neg(a)
	case f.binary || x == 0:
		return a
	case f.Tables.Zech == nil:
		return symbol.Of[E](f.P - x)
	default:
		return f.Tables.Exp[f.Tables.Log[x]+int32(f.Q/2)]
	}
}

// Sub returns a−b.
func (f *Field[E]) Sub(a, b E) E { return f.Add(a, f.Neg(b)) }

// Mul returns a·b.
func (f *Field[E]) Mul(a, b E) E {
	t := &f.Tables
	if t.Log == nil {
		return f.scalars.Mul(a, b)
	}
	return t.Exp[t.Log[symbol.Low(a)]+t.Log[symbol.Low(b)]]
}

// Inv returns 1/a, and 0 for 0.
func (f *Field[E]) Inv(a E) E {
	if f.Tables.Inverse == nil {
		return f.scalars.Invert(a)
	}
	return f.Tables.Inverse[symbol.Low(a)]
}

// MulDiv returns a·b/c, for b and c other than 0.
func (f *Field[E]) MulDiv(a, b, c E) E {
	t := &f.Tables
	if t.Log == nil {
		return f.scalars.Mul(f.scalars.Mul(a, b), f.Inv(c))
	}
	ratio := t.Exp[t.Log[symbol.Low(b)]-t.Log[symbol.Low(c)]+int32(f.Q-1)]
	return t.Exp[t.Log[symbol.Low(a)]+t.Log[symbol.Low(ratio)]]
}

// Pow returns a^e, with 0^0 = 1.
func (f *Field[E]) Pow(a E, e uint64) E { return galois.Power(a, e, f.Mul) }

// Element returns the element v mod q.
func (f *Field[E]) Element(v uint64) E { return f.Of(v % f.Q) }

// Scattered returns the i-th of a fixed sequence of non-zero elements that has no algebraic pattern.
func (f *Field[E]) Scattered(i uint64) E {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, as in Fibonacci hashing
	x := (i + 1) * golden
	x = (x ^ x>>29) * golden
	if f.Packing != nil && f.P > 1<<16 { // so that it is not in the prime field, which may pass 2^56
		return f.Add(f.Of(f.P), f.Of(x%f.P))
	}
	return f.Of(1 + x>>8%(f.Q-1))
}

// Horner returns the value at x of the polynomial with coefficients c.
func (f *Field[E]) Horner(c []E, x E) (r E) {
	if len(c) == 0 {
		return r
	}
	r, c = c[len(c)-1], c[:len(c)-1]
	if t := &f.Tables; !symbol.IsHuge[E]() && f.binary && t.Log != nil { // with no call for each term
		logX := t.Log[symbol.Low(x)]
		for i := len(c) - 1; i >= 0; i-- {
			r = symbol.Of[E](symbol.Low(t.Exp[t.Log[symbol.Low(r)]+logX]) ^ symbol.Low(c[i]))
		}
		return r
	}
	for i := len(c) - 1; i >= 0; i-- {
		r = f.Add(f.Mul(r, x), c[i])
	}
	return r
}
