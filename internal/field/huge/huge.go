// Package huge is the arithmetic of the fields whose symbols have several limbs. It has the interfaces of
// package loops, and builds them all on the few kernels of a [kernel.HugeSet], in assembly or in Go.
//
// Symbols are in their plain form. The kernels' products are Montgomery's, so one factor of each is
// raised by the radix R first. Nothing here runs in constant time.
package huge

import (
	"math/big"
	"slices"
	"unsafe"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Field is immutable.
type Field[E symbol.Huge] struct {
	constants kernel.HugeConstants
	binary    bool
	vector    multiplier[E] // for slices
	scalar    multiplier[E] // for single symbols; its set adds and subtracts too
	raiser    E             // the product of both radices
	invert    func(a E) E
	assembly  bool
}

// A multiplier is a set of kernels, with its R and R².
type multiplier[E symbol.Huge] struct {
	*kernel.HugeSet
	radix, squared E
}

// strip is the symbols that a call keeps on its stack.
const strip = 32

// New builds a field on the back end's kernels, or else on their Go twins.
func New[E symbol.Huge](s galois.Spec, b backend.Backend) *Field[E] {
	return NewOn[E](s, b.HugeSets(s.Kind()))
}

// NewOn takes the fastest of some sets, which come in that order.
func NewOn[E symbol.Huge](s galois.Spec, available []*kernel.HugeSet) *Field[E] {
	sets := slices.Concat(available, []*kernel.HugeSet{twin(s.Kind())})
	f := &Field[E]{binary: s.P == 2, assembly: len(available) > 0}
	f.constants = newConstants(s, size[E](), sets[0].DigitBits)
	f.vector = newMultiplier[E](s, sets[0])
	f.scalar = newMultiplier[E](s, sets[slices.IndexFunc(sets, func(set *kernel.HugeSet) bool {
		return set.Lanes == 1
	})])
	f.raiser = f.Mul(f.vector.radix, f.scalar.radix)
	if f.binary {
		f.invert = func(a E) E { return invertBinary(a, &f.constants, s.M) }
	} else {
		f.invert = newInverter[E](s.Huge.Order).invert
	}
	return f
}

func newMultiplier[E symbol.Huge](s galois.Spec, set *kernel.HugeSet) multiplier[E] {
	radix := s.BigPow(big.NewInt(2), big.NewInt(int64(set.RadixBits)))
	return multiplier[E]{
		HugeSet: set,
		radix:   symbol.FromBig[E](radix),
		squared: symbol.FromBig[E](s.BigMul(radix, radix)),
	}
}

// HasAssembly reports whether the field runs on anything but the Go twins.
func (f *Field[E]) HasAssembly() bool { return f.assembly }

// at returns the address of a symbol for a kernel. The compiler cannot see that a function value keeps
// no pointer, and would move every operand to the heap, so the address goes through an integer.
// That does not follow a stack that moves, so call it only among the kernel's arguments.
//
//go:nocheckptr
func at[E symbol.Huge](p *E) *byte {
	hidden := uintptr(unsafe.Pointer(p))
	return *(**byte)(unsafe.Pointer(&hidden))
}

func size[E symbol.Huge]() int { return scratch.Size[E]() }

// Mul returns a·b.
func (f *Field[E]) Mul(a, b E) E {
	return f.times(a, f.times(b, f.scalar.squared))
}

// times returns a·b over the scalar kernels' radix.
func (f *Field[E]) times(a, b E) (product E) {
	f.scalar.Dot(&f.constants, at(&product), nil, at(&a), 0, at(&b), 0, 1, 1)
	return product
}

// Invert returns 1/a, and 0 for 0.
func (f *Field[E]) Invert(a E) E { return f.invert(a) }

// Add returns a+b.
func (f *Field[E]) Add(a, b E) E {
	if f.binary {
		a[0] ^= b[0]
		a[1] ^= b[1]
		return a
	}
	f.scalar.Add(&f.constants, at(&a), at(&a), at(&b), 0, 1)
	return a
}

// Neg returns −a.
func (f *Field[E]) Neg(a E) (negative E) {
	if f.binary {
		return a
	}
	f.scalar.Sub(&f.constants, at(&negative), at(&negative), at(&a), 0, 1)
	return negative
}
