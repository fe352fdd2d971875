package lane

import (
	"iter"
	"math/bits"
	"unsafe"
)

// This file holds the operations on slices. They work on len(dst) symbols, and
// panic if a source is shorter. dst may be a source, but must not overlap one
// in any other way. Slices shorter than a block take the pure-Go path, so hot
// callers round their lengths up with Pad.

// vectorBytes is the size of an AVX2 register.
const vectorBytes = 32

// Size returns the bytes in a lane.
func Size[E Symbol]() int { return int(unsafe.Sizeof(E(0))) }

func pointer[E Symbol](s []E) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(s))) }

// Pad rounds n up to whole blocks.
func (f *Field[E]) Pad(n int) int { return (n + f.block - 1) &^ (f.block - 1) }

// MulAdd sets dst[i] += c·src[i].
func (f *Field[E]) MulAdd(dst, src []E, c E) {
	if src = src[:len(dst):len(src)]; f.avx2 != nil && len(dst) >= f.block {
		f.avx2.mulAdd(f.constants, pointer(dst), pointer(src), len(dst)*Size[E](), uint64(c))
		return
	}
	f.loops.mulAdd(dst, src, c)
}

// Scale sets dst[i] = c·src[i].
func (f *Field[E]) Scale(dst, src []E, c E) {
	if src = src[:len(dst):len(src)]; f.avx2 != nil && len(dst) >= f.block {
		f.avx2.scale(f.constants, pointer(dst), pointer(src), len(dst)*Size[E](), uint64(c))
		return
	}
	f.loops.scale(dst, src, c)
}

// Product sets dst[i] = a[i]·b[i].
func (f *Field[E]) Product(dst, a, b []E) {
	if a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]; f.avx2 != nil && len(dst) >= f.block {
		f.avx2.mul(f.constants, pointer(dst), pointer(a), pointer(b), len(dst)*Size[E]())
		return
	}
	f.loops.mul(dst, a, b)
}

// AddConst sets dst[i] = src[i] + c.
func (f *Field[E]) AddConst(dst, src []E, c E) {
	switch src = src[:len(dst):len(src)]; {
	case f.avx2 != nil && len(dst) >= f.block:
		f.avx2.addConst(f.constants, pointer(dst), pointer(src), len(dst)*Size[E](), uint64(c))
	case f.binary:
		for i, x := range src {
			dst[i] = x ^ c
		}
	case f.zech == nil:
		p, minus := f.P, uint64(f.p-c)
		for i, x := range src {
			dst[i] = E(subMod(uint64(x), minus, p))
		}
	default:
		for i, x := range src {
			dst[i] = f.Add(x, c)
		}
	}
}

// Invert sets dst[i] = 1/src[i], with 0 for 0. dst must not be src.
func (f *Field[E]) Invert(dst, src []E) {
	src = src[:len(dst):len(src)]
	if inverse := f.inverse; inverse != nil {
		for i, x := range src {
			dst[i] = inverse[x]
		}
		return
	}
	// Montgomery's trick: invert the product of all, and peel the factors off.
	product := E(1)
	for i, x := range src {
		dst[i] = product
		product = f.wide.product(product, max(x, 1))
	}
	product = f.wide.invert(product)
	for i := len(src) - 1; i >= 0; i-- {
		dst[i] = f.wide.product(dst[i], product) * min(src[i], 1)
		product = f.wide.product(product, max(src[i], 1))
	}
}

// Distance counts the positions of a in which b differs.
func (f *Field[E]) Distance(a, b []E) (differences int) {
	b = b[:len(a):len(b)]
	if f.avx2 != nil {
		whole := len(a) &^ (vectorBytes/Size[E]() - 1)
		differences = whole - f.avx2.matches(pointer(a), pointer(b), whole*Size[E]())/Size[E]()
		a, b = a[whole:], b[whole:]
	}
	for i, x := range a {
		if x != b[i] {
			differences++
		}
	}
	return differences
}

// ZeroIndices yields each i with a[i] = 0, in order.
func (f *Field[E]) ZeroIndices(a []E) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; at < len(a); at += 64 {
			for mask := f.ZeroMask(a[at:min(at+64, len(a))]); mask != 0; mask &= mask - 1 {
				if !yield(at + bits.TrailingZeros64(mask)) {
					return
				}
			}
		}
	}
}

// ZeroMask has bit i set where a[i] = 0, for up to 64 symbols.
func (f *Field[E]) ZeroMask(a []E) (mask uint64) {
	if lanes := vectorBytes / Size[E](); f.avx2 != nil && len(a) >= lanes {
		if last := len(a) - lanes; last%lanes != 0 {
			mask = f.avx2.zeros(pointer(a[last:]), vectorBytes) << last
		}
		return mask | f.avx2.zeros(pointer(a), len(a)/lanes*vectorBytes)
	}
	for i, x := range a {
		if x == 0 {
			mask |= 1 << i
		}
	}
	return mask
}

// Combine sets dst[i] += Σ c[j]·rows[first + j·stride + i]: a vector times a
// matrix, or with a stride of −1, a convolution. dst must not overlap rows.
func (f *Field[E]) Combine(dst, rows []E, first, stride int, c []E) {
	if len(c) == 0 || len(dst) == 0 {
		return
	}
	whole := 0
	if f.avx2 != nil {
		whole = len(dst) &^ (f.block - 1)
		last := first + (len(c)-1)*stride
		_ = rows[min(first, last) : max(first, last)+len(dst) : len(rows)]
		f.avx2.combine(f.constants, pointer(dst), whole*Size[E](), pointer(rows[first:]), stride*Size[E](), pointer(c), len(c))
		if whole == len(dst) {
			return
		}
	}
	for j, x := range c {
		if x != 0 {
			f.loops.mulAdd(dst[whole:], rows[first+j*stride:][whole:len(dst)], x)
		}
	}
}
