package lane

import (
	"iter"
	"math/bits"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// comparedByKernel returns how many of n symbols the comparing kernels take.
func comparedByKernel[E Symbol](f *Field[E], n int) int {
	if f.Kernels == nil {
		return 0
	}
	size := scratch.Size[E]()
	return n * size &^ (f.Kernels.Step - 1) / size
}

// Distance counts the positions of a in which b differs.
func (f *Field[E]) Distance(a, b []E) (differences int) {
	b = b[:len(a):len(b)]
	whole := comparedByKernel(f, len(a))
	if whole > 0 {
		differences = whole - f.Kernels.Matches(scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(a[:whole]))
	}
	for i := whole; i < len(a); i++ {
		if a[i] != b[i] {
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
	whole := comparedByKernel(f, len(a))
	if whole == 0 {
		for i, x := range a {
			if symbol.IsZero(x) {
				mask |= 1 << i
			}
		}
		return mask
	}
	if whole < len(a) {
		last := len(a) - f.Kernels.Step/scratch.Size[E]()
		mask = f.Kernels.Zeros(scratch.Pointer(a[last:]), f.Kernels.Step) << last
	}
	return mask | f.Kernels.Zeros(scratch.Pointer(a), scratch.Bytes(a[:whole]))
}
