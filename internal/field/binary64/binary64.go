package binary64

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Padding is the most symbols in a vector. An operation on slices rounds len(dst) up to whole
// vectors, and computes the extra symbols too. So every operand needs that much capacity.
const Padding = 8

// Serves reports whether this package has a field.
func Serves(s galois.Spec) bool { return s.P == 2 && s.M >= 2 && s.M <= 64 }

// A Field is immutable.
type Field struct {
	M int

	modulus   uint64              // without x^64
	kernels   *kernel.Binary64Set // nil on the Go twins
	constants *kernel.Constants
	block     int // symbols in a vector of the kernels, or 1
	plain     *plain
}

// New builds a field that this package [Serves].
func New(s galois.Spec, b backend.Backend) *Field {
	f := &Field{M: s.M, modulus: symbol.AppendLimbs(nil, s.BigModulus(), 2)[0], block: 1}
	kernels, vector := b.Binary64()
	if kernels == nil {
		f.plain = newPlain(f.modulus, s.M)
		return f
	}
	f.kernels, f.block = kernels, vector/8
	f.constants = newConstants(f.modulus, s.M)
	return f
}

func newConstants(modulus uint64, m int) *kernel.Constants {
	k := &kernel.Constants{Shift: [2]uint64{uint64(64 - m)}, Polynomial: modulus << (64 - m)}
	// This is the long division of x^128, after its first step.
	for i, rest := 0, k.Polynomial; i < 64; i++ {
		bit := rest >> 63
		k.Reciprocal = k.Reciprocal<<1 | bit
		rest = rest<<1 ^ k.Polynomial*bit
	}
	return k
}

// HasKernels reports whether the field runs on assembly.
func (f *Field) HasKernels() bool { return f.kernels != nil }

// Mul returns a·b.
func (f *Field) Mul(a, b uint64) uint64 {
	if f.kernels == nil {
		return f.plain.reduce(wide{}.plus(a, b))
	}
	return f.kernels.Times(f.constants, a, b)
}

// Inv returns 1/a, and 0 for 0. It is Euclid's algorithm, whose first step cancels the modulus's top term.
func (f *Field) Inv(a uint64) uint64 {
	if a <= 1 {
		return a
	}
	// u ≡ x·a and v ≡ y·a throughout.
	first := f.M + 1 - bits.Len64(a)
	u, x := f.modulus^a<<first, uint64(1)<<first
	v, y, vLength := a, uint64(1), bits.Len64(a)
	for u > 1 {
		uLength := bits.Len64(u)
		// Which of the two is longer cannot be predicted, so a mask swaps them, and no branch.
		swap := uint64((uLength - vLength) >> 31)
		shift := uint(max(uLength-vLength, vLength-uLength)) & 63
		remainders, cofactors := (u^v)&swap, (x^y)&swap
		v, y, vLength = v^remainders, y^cofactors, min(uLength, vLength)
		u, x = u^remainders^v<<shift, x^cofactors^y<<shift
	}
	return x
}

func (f *Field) padded(s []uint64) []uint64 { return s[:(len(s)+f.block-1)&^(f.block-1)] }

// Square sets dst[i] = src[i]².
func (f *Field) Square(dst, src []uint64) {
	dst = f.padded(dst)
	src = src[:len(dst)]
	if f.kernels == nil {
		f.plain.square(dst, src)
		return
	}
	f.kernels.Square(f.constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst))
}

// Mix sets dst[i] = c·a[i] + d·b[i]. dst may be a source.
func (f *Field) Mix(dst, a, b []uint64, c, d uint64) {
	dst = f.padded(dst)
	a, b = a[:len(dst)], b[:len(dst)]
	if f.kernels == nil {
		f.plain.mix(dst, a, b, c, d)
		return
	}
	f.kernels.Mix(f.constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst), c, d)
}

// Combine sets dst[i] += Σ c[j]·rows[j·stride + i]. dst overlaps neither.
func (f *Field) Combine(dst, rows []uint64, stride int, c []uint64) {
	if len(c) == 0 {
		return
	}
	dst = f.padded(dst)
	rows = rows[:(len(c)-1)*stride+len(dst)]
	if f.kernels == nil {
		f.plain.combine(dst, rows, stride, c)
		return
	}
	f.kernels.Combine(f.constants, scratch.Pointer(dst), scratch.Bytes(dst),
		scratch.Pointer(rows), 8*stride, scratch.Pointer(c), len(c))
}
