package lane

import (
	"slices"
	"unsafe"

	"github.com/rscover/rscover/internal/field/scratch"
)

// This file goes between []uint64 and lanes.

// convertedByKernel returns how many of n symbols the converting kernels take.
func (f *Field[E]) convertedByKernel(n int) int {
	if f.Kernels == nil || f.Kernels.Narrow == nil {
		return 0
	}
	return n &^ (min(8, f.Kernels.Step) - 1)
}

// Narrow sets dst[i] = symbols[i], and reports whether they are all in the field.
// If not, dst is meaningless.
func (f *Field[E]) Narrow(dst []E, symbols []uint64) bool {
	dst = dst[:len(symbols)]
	whole, most := f.convertedByKernel(len(symbols)), uint64(0)
	if whole > 0 {
		most = f.Kernels.Narrow(scratch.Pointer(dst), unsafe.SliceData(symbols), whole)
	}
	for i := whole; i < len(symbols); i++ {
		dst[i], most = E(symbols[i]), max(most, symbols[i])
	}
	return most < f.Q
}

// Pack copies elements of the field into a new slice from [scratch.Make].
func (f *Field[E]) Pack(symbols []uint64) []E {
	s := scratch.Make[E](len(symbols))
	f.Narrow(s, symbols)
	return s
}

// Widen appends symbols to dst.
func (f *Field[E]) Widen(dst []uint64, symbols []E) []uint64 {
	dst = slices.Grow(dst, len(symbols))
	added, whole := dst[len(dst):][:len(symbols)], f.convertedByKernel(len(symbols))
	if whole > 0 {
		f.Kernels.Widen(unsafe.SliceData(added), scratch.Pointer(symbols), whole)
	}
	for i := whole; i < len(symbols); i++ {
		added[i] = uint64(symbols[i])
	}
	return dst[:len(dst)+len(symbols)]
}
