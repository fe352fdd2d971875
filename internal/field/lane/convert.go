package lane

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file goes between lanes and flat words, which have Limbs uint64s for each symbol.

// convertedByKernel returns how many of n symbols the converting kernels take.
func convertedByKernel[E Symbol](f *Field[E], n int) int {
	if f.Kernels == nil || f.Kernels.Narrow == nil {
		return 0
	}
	return n &^ (min(8, f.Kernels.Step) - 1)
}

// Narrow sets dst[i] = symbols[i], and reports whether they are all in the field.
// If not, dst is meaningless.
func (f *Field[E]) Narrow(dst []E, symbols []uint64) bool {
	if symbol.IsHuge[E]() {
		return narrowLimbs(f, dst, symbols)
	}
	dst = dst[:len(symbols)]
	whole, most := convertedByKernel(f, len(symbols)), uint64(0)
	if whole > 0 {
		most = f.Kernels.Narrow(scratch.Pointer(dst), unsafe.SliceData(symbols), whole)
	}
	for i := whole; i < len(symbols); i++ {
		dst[i], most = symbol.Of[E](symbols[i]), max(most, symbols[i])
	}
	return most < f.Q
}

// Pack copies elements of the field into a new slice from [scratch.Make].
func (f *Field[E]) Pack(symbols []uint64) []E {
	s := scratch.Make[E](len(symbols) / f.Spec.Limbs())
	f.Narrow(s, symbols)
	return s
}

// Widen appends symbols to dst.
func (f *Field[E]) Widen(dst []uint64, symbols []E) []uint64 {
	if scratch.Size[E]() >= 8 {
		return widenLimbs(f, dst, symbols)
	}
	dst = slices.Grow(dst, len(symbols))
	added, whole := dst[len(dst):][:len(symbols)], convertedByKernel(f, len(symbols))
	if whole > 0 {
		f.Kernels.Widen(unsafe.SliceData(added), scratch.Pointer(symbols), whole)
	}
	for i := whole; i < len(symbols); i++ {
		added[i] = symbol.Low(symbols[i])
	}
	return dst[:len(dst)+len(symbols)]
}

func narrowLimbs[E Symbol](f *Field[E], dst []E, symbols []uint64) (all bool) {
	most := f.Spec.Huge.Most
	limbs, top := len(most), most[len(most)-1]
	dst = dst[:len(symbols)/limbs]
	if 8*limbs == scratch.Size[E]() && f.Packing == nil {
		copy(scratch.View[uint64](dst), symbols)
	} else {
		for i := range dst {
			dst[i] = f.FromLimbs(symbols[i*limbs:][:limbs])
		}
	}
	for end := limbs; end <= len(symbols); end += limbs {
		if symbols[end-1] >= top && !f.Spec.Holds(symbols[end-limbs:end]) {
			return false
		}
	}
	return true
}

func widenLimbs[E Symbol](f *Field[E], dst []uint64, symbols []E) []uint64 {
	limbs := f.Spec.Limbs()
	if f.Packing != nil {
		for i := range symbols {
			dst = append(dst, make([]uint64, limbs)...)
			f.Packing.ToInteger(dst[len(dst)-limbs:], symbol.Limbs(&symbols[i]))
		}
		return dst
	}
	if 8*limbs == scratch.Size[E]() {
		return append(dst, scratch.View[uint64](symbols)...)
	}
	for i := range symbols {
		dst = append(dst, symbol.Limbs(&symbols[i])[:limbs]...)
	}
	return dst
}

// SwapBytes copies pairs of bytes, and turns each round. The lane must have 16 bits.
func (f *Field[E]) SwapBytes(dst, src []byte) {
	dst = dst[:len(src)]
	whole := 0
	if f.Kernels != nil && len(src) >= f.Kernels.Vector {
		whole = len(src) &^ (f.Kernels.Vector - 1)
		f.Kernels.SwapBytes(&dst[0], &src[0], whole)
	}
	const lows = 0x00ff00ff00ff00ff
	for ; whole+8 <= len(src); whole += 8 {
		x := binary.LittleEndian.Uint64(src[whole:])
		binary.LittleEndian.PutUint64(dst[whole:], x&lows<<8|x>>8&lows)
	}
	for i := whole; i+1 < len(src); i += 2 {
		dst[i], dst[i+1] = src[i+1], src[i]
	}
}
