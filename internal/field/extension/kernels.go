package extension

import (
	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file implements [Vectors] on kernels. A row of symbols is a row of digits too, so the prime field does the sums,
// and the products by its own elements. The rest is a kernel.ExtensionSet.

// A Digit is a lane of the prime field.
type Digit interface{ uint32 | uint64 }

// A Prime is the arithmetic on rows of GF(p). Package lane describes its methods.
type Prime[D Digit] interface {
	Sum(dst, a, b []D)
	Mask(dst, src, mask []D)
	Scale(dst, src []D, c D)
	MulAdd(dst, src []D, c D)
	Mix(dst, a, b []D, c, d D)
}

type onKernels[D Digit] struct {
	*Packing
	prime     Prime[D]
	set       *kernel.ExtensionSet
	constants *kernel.Constants
	described *kernel.Extension
	limbs     int
	unit      int    // the limbs in two vectors, of which a level's kernel takes a multiple
	radix     uint64 // R
	dotFactor D      // S/R, which turns the kernel's sum over S into Dot's sum over R
}

// OnKernels returns the arithmetic on symbols of so many limbs, whose slots are lanes of the prime field. bound is that
// field's kernels.
func OnKernels[D Digit](p *Packing, limbs int, prime Prime[D], bound *backend.Binding) Vectors {
	k := &onKernels[D]{
		Packing: p, prime: prime, set: &bound.Extension128, constants: bound.Constants,
		described: describer{Packing: p, prime: bound, limbs: limbs}.describe(),
		limbs:     limbs, unit: 2 * bound.Vector / limbBytes, radix: bound.Constants.Radix,
	}
	if limbs > 2 {
		k.set = &bound.Extension256
	}
	k.dotFactor = D(galois.MulMod(bound.SumRadix, galois.InverseMod(k.radix, p.P), p.P))
	return k
}

const limbBytes = 8

func (k *onKernels[D]) digits(limbs []uint64) []D { return scratch.View[D](limbs) }

func (k *onKernels[D]) Radix() uint64 { return k.radix }

func (k *onKernels[D]) Add(dst, a, b []uint64, subtract bool) {
	sum, x, y, minusOne := k.digits(dst), k.digits(a), k.digits(b), D(k.P-1)
	switch {
	case !subtract:
		k.prime.Sum(sum, x, y)
	case len(sum) > 0 && &sum[0] == &y[0]:
		k.prime.Mix(sum, y, x, minusOne, 1)
	default:
		k.prime.Mix(sum, x, y, 1, minusOne)
	}
}

func (k *onKernels[D]) Mask(dst, src, mask []uint64) {
	k.prime.Mask(k.digits(dst), k.digits(src), k.digits(mask))
}

func (k *onKernels[D]) Restore(dst []uint64) { k.prime.Scale(k.digits(dst), k.digits(dst), D(k.radix)) }

// allPrime reports whether all symbols of a row lie in GF(p). It tests eight limbs at once, and stops at the first that
// shows otherwise.
func (k *onKernels[D]) allPrime(symbols []uint64) bool {
	const atOnce = 8
	// above masks the bits of a symbol's first limb beyond digit 0. The limbs 2 and 6 are first limbs too if a symbol
	// has only two, and must be 0 otherwise.
	above := ^uint64(0) << (k.slot - 1) << 1
	third := above
	if k.limbs > 2 {
		third = ^uint64(0)
	}
	for ; len(symbols) >= atOnce; symbols = symbols[atOnce:] {
		s := symbols[:atOnce]
		if (s[0]|s[4])&above|(s[2]|s[6])&third|s[1]|s[3]|s[5]|s[7] != 0 {
			return false
		}
	}
	for ; len(symbols) > 0; symbols = symbols[k.limbs:] {
		if !k.isPrime(symbols[:k.limbs]) {
			return false
		}
	}
	return true
}

func (k *onKernels[D]) Combine(dst, rows []uint64, first, stride int, c []uint64, onto bool) {
	if len(dst) == 0 {
		return
	}
	scratch.CheckRows(rows, first, stride, len(c)/k.limbs, len(dst))
	// Skip the zeros at both ends of c, as a matrix is slow to set up. A replay at the point 0 has many.
	for len(c) > k.limbs && symbol.IsZeroLimbs(c[:k.limbs]) {
		first, c = first+stride, c[k.limbs:]
	}
	for len(c) > k.limbs && symbol.IsZeroLimbs(c[len(c)-k.limbs:]) {
		c = c[:len(c)-k.limbs]
	}
	if len(c) == k.limbs && k.isPrime(c) {
		k.byPrime(k.digits(dst), k.digits(rows[first:]), D(c[0]), onto)
		return
	}
	var keep uint64
	if onto {
		keep = ^keep
	}
	for len(c) > 0 {
		count := len(c) / k.limbs
		if count*k.M > kernel.MaxColumns {
			count = kernel.MaxColumns / k.M
		}
		k.set.Combine(k.constants, k.described, scratch.Pointer(dst), scratch.Bytes(dst),
			scratch.Pointer(rows[first:]), stride*limbBytes, scratch.Pointer(c), count, keep)
		first, c, keep = first+count*stride, c[count*k.limbs:], ^uint64(0)
	}
}

func (k *onKernels[D]) byPrime(dst, src []D, c D, onto bool) {
	if onto {
		k.prime.MulAdd(dst, src, c)
	} else {
		k.prime.Scale(dst, src, c)
	}
}

func (k *onKernels[D]) Dot(dst, a []uint64, aStride int, b []uint64, bStride, count int) {
	if len(dst) == 0 {
		return
	}
	scratch.CheckRows(a, 0, aStride, count, len(dst))
	scratch.CheckRows(b, 0, bStride, count, len(dst))
	digits := 1
	switch {
	case k.rowsArePrime(a, aStride, count, len(dst)):
	case k.rowsArePrime(b, bStride, count, len(dst)):
		a, aStride, b, bStride = b, bStride, a, aStride
	default:
		digits = k.M
	}
	k.set.Dot(k.constants, k.described, scratch.Pointer(dst), scratch.Bytes(dst),
		scratch.Pointer(a), aStride*limbBytes, scratch.Pointer(b), bStride*limbBytes, count, digits)
	if k.dotFactor != 1 {
		k.prime.Scale(k.digits(dst), k.digits(dst), k.dotFactor)
	}
}

func (k *onKernels[D]) rowsArePrime(rows []uint64, stride, count, length int) bool {
	for j := range count {
		if !k.allPrime(rows[j*stride:][:length]) {
			return false
		}
	}
	return true
}

func (k *onKernels[D]) Level(forward bool, data []uint64, size int, twiddles []uint64) bool {
	groups := len(twiddles) / k.limbs
	if groups == 0 || groups*size%k.unit != 0 || !k.isPrime(twiddles[:k.limbs]) {
		return false
	}
	level := k.set.Inverse
	if forward {
		level = k.set.Forward
	}
	level(k.constants, scratch.Pointer(data[:groups*size]), size/2*limbBytes, groups, scratch.Pointer(twiddles))
	return true
}
