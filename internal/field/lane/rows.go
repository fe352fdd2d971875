package lane

import (
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the operations on all rows of a matrix at once.

// Combine sets dst[i] += Σ c[j]·rows[first + j·stride + i]: a vector times a
// matrix, or with a stride of −1, a convolution. dst must not overlap rows.
func (f *Field[E]) Combine(dst, rows []E, first, stride int, c []E) {
	if len(c) == 0 || len(dst) == 0 {
		return
	}
	scratch.CheckRows(rows, first, stride, len(c), len(dst))
	whole := 0
	if k := f.Kernels; k != nil && len(dst) >= f.block {
		whole = len(dst) &^ (f.block - 1)
		for at, rest := first, c; len(rest) > 0; {
			count := len(rest)
			if k.Terms > 0 {
				count = min(count, k.Terms)
			}
			k.Combine(f.Constants, scratch.Pointer(dst), scratch.Bytes(dst[:whole]),
				scratch.Pointer(rows[at:]), stride*scratch.Size[E](), scratch.Pointer(rest), count)
			at, rest = at+count*stride, rest[count:]
		}
	}
	if whole < len(dst) {
		f.Rows.Combine(dst[whole:], rows, first+whole, stride, c)
	}
}

// Spread sets rows[j·stride + i] += c[j]·src[i], for elements c. src is whole blocks, and is none of the rows.
func (f *Field[E]) Spread(rows []E, stride int, src []E, c []uint64) {
	if len(c) == 0 || len(src) == 0 {
		return
	}
	if f.Kernels == nil {
		for j, limbs := 0, f.Spec.Limbs(); j*limbs < len(c); j++ {
			f.Loops.MulAdd(rows[j*stride:][:len(src)], src, f.FromLimbs(c[j*limbs:][:limbs]))
		}
		return
	}
	scratch.CheckRows(rows, 0, stride, len(c), len(src))
	f.Kernels.Spread(f.Constants, scratch.Pointer(rows), scratch.Bytes(src),
		stride*scratch.Size[E](), scratch.Pointer(src), &c[0], len(c))
}

// ReducesOnce reports whether a Combine of so many rows is much quicker than as many MulAdds, even on short rows. It
// is where the kernels add the products up before they reduce.
func (f *Field[E]) ReducesOnce(rows int) bool {
	k := f.Kernels
	return rows >= 3 && (symbol.IsHuge[E]() || k != nil && k.Terms > 0 && k.Kind != kernel.Prime16Small)
}
