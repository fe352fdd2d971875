package lane

import (
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the operations that go symbol by symbol. They work on len(dst) symbols, and panic if a source is
// shorter. dst may be a source, but must not overlap one in any other way. On a back end that cannot mask a part of a
// vector, slices shorter than a block take the Go loops, so hot callers round their lengths up with Pad.

// Pad rounds n up to whole blocks.
func (f *Field[E]) Pad(n int) int { return (n + f.block - 1) &^ (f.block - 1) }

// Padded extends a slice from package scratch to whole blocks. The kernels compute on whatever the padding holds,
// without a fault. On the Go back end a block is one symbol, so there is no padding.
func (f *Field[E]) Padded(s []E) []E { return s[:f.Pad(len(s))] }

// MulAdd sets dst[i] += c·src[i].
func (f *Field[E]) MulAdd(dst, src []E, c E) {
	src = src[:len(dst):len(src)]
	if len(dst) < f.least {
		f.Loops.MulAdd(dst, src, c)
		return
	}
	f.Kernels.MulAdd(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// Scale sets dst[i] = c·src[i].
func (f *Field[E]) Scale(dst, src []E, c E) {
	src = src[:len(dst):len(src)]
	if len(dst) < f.least {
		f.Loops.Scale(dst, src, c)
		return
	}
	f.Kernels.Scale(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// Mix sets dst[i] = c·a[i] + d·b[i]. dst must not be b.
func (f *Field[E]) Mix(dst, a, b []E, c, d E) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	if len(dst) < f.least {
		f.Loops.Scale(dst, a, c)
		f.Loops.MulAdd(dst, b, d)
		return
	}
	f.Kernels.Mix(f.Constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst),
		symbol.Low(c), symbol.Low(d))
}

// Product sets dst[i] = a[i]·b[i].
func (f *Field[E]) Product(dst, a, b []E) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	if len(dst) < f.least {
		f.Loops.Product(dst, a, b)
		return
	}
	f.Kernels.Product(f.Constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst))
}

// Sum sets dst[i] = a[i]+b[i].
func (f *Field[E]) Sum(dst, a, b []E) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	if len(dst) < f.least {
		f.Rows.Sum(dst, a, b)
		return
	}
	f.Kernels.Add(f.Constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst))
}

// AddConst sets dst[i] = src[i] + c.
func (f *Field[E]) AddConst(dst, src []E, c E) {
	src = src[:len(dst):len(src)]
	if len(dst) < f.least {
		f.Rows.AddConst(dst, src, c)
		return
	}
	f.Kernels.AddConst(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// Exchange sets dst[i] += c·(dst[i]+shift)·src[i]: the update of divided differences when one
// point replaces another. spare is scratch, as long as dst.
func (f *Field[E]) Exchange(dst, src, spare []E, shift, c E) {
	src, spare = src[:len(dst):len(src)], spare[:len(dst)]
	if len(dst) >= f.least {
		f.Kernels.Exchange(f.Constants, scratch.Pointer(dst), scratch.Pointer(src),
			scratch.Bytes(dst), symbol.Low(shift), symbol.Low(f.Mul(c, f.radix)))
		return
	}
	f.AddConst(spare, dst, shift)
	f.Loops.Product(spare, spare, src)
	f.Loops.MulAdd(dst, spare, c)
}

// Mask sets dst[i] = src[i] & mask[i], where each mask has all its bits or none.
func (f *Field[E]) Mask(dst, src, mask []E) {
	src, mask = src[:len(dst):len(src)], mask[:len(dst):len(mask)]
	whole := 0
	if f.Kernels != nil {
		whole = len(dst) &^ (scratch.Line[E]() - 1)
		f.Kernels.And(scratch.Pointer(dst), scratch.Pointer(src), scratch.Pointer(mask), scratch.Bytes(dst[:whole]))
	}
	if whole < len(dst) {
		f.Rows.Mask(dst[whole:], src[whole:], mask[whole:])
	}
}

// Powers sets dst[i] = first·ratio^i. Each pass doubles the number of powers.
func (f *Field[E]) Powers(dst []E, first, ratio E) {
	if len(dst) == 0 {
		return
	}
	dst[0] = first
	for done := 1; done < len(dst); done *= 2 {
		f.Scale(dst[done:min(2*done, len(dst))], dst, ratio)
		ratio = f.Mul(ratio, ratio)
	}
}
