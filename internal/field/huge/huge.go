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

// A Field is one huge field on one back end. It is immutable.
type Field[E symbol.Huge] struct {
	constants kernel.HugeConstants
	binary    bool
	vector    multiplier[E] // for slices
	scalar    multiplier[E] // for single symbols; its set adds and subtracts too
	radices   E             // the vector set's R times the scalar set's
	invert    func(a E) E
	assembly  bool
}

// A multiplier is a set of kernels, with its R and R² as elements of the field.
type multiplier[E symbol.Huge] struct {
	*kernel.HugeSet
	radix, squared E
}

// strip is the most symbols that a call keeps in an array on its stack.
const strip = 32

// New builds a field on the back end's kernels, or else on their Go twins.
func New[E symbol.Huge](s galois.Spec, b backend.Backend) *Field[E] {
	return NewOn[E](s, b.HugeSets(s.Kind()))
}

// NewOn builds a field on some sets of kernels, which come the fastest first. The Go twins stand in for what those
// lack.
func NewOn[E symbol.Huge](s galois.Spec, available []*kernel.HugeSet) *Field[E] {
	sets := slices.Concat(available, []*kernel.HugeSet{twin(s.Kind())})
	f := &Field[E]{binary: s.P == 2, assembly: len(available) > 0}
	f.constants = newConstants(s, sets[0].DigitBits)
	f.vector = newMultiplier[E](s, sets[0])
	f.scalar = newMultiplier[E](s, sets[slices.IndexFunc(sets, func(set *kernel.HugeSet) bool {
		return set.Lanes == 1
	})])
	f.radices = f.Mul(f.vector.radix, f.scalar.radix)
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

// at returns the address of a symbol for a kernel. The compiler cannot see that a function value keeps no pointer, and
// would move every operand to the heap, so the address goes through an integer. The runtime would not update that
// integer if the stack moved, so call at only among the arguments of the kernel's call.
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

// times returns a·b/R, for the scalar set's R.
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
