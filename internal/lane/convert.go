package lane

import (
	"slices"
	"unsafe"
)

// This file goes between []uint64 and lanes.

// Narrow sets dst[i] = symbols[i], and reports whether they are all in the field.
// If not, dst is meaningless.
func (f *Field[E]) Narrow(dst []E, symbols []uint64) bool {
	dst, whole, most := dst[:len(symbols)], 0, uint64(0)
	if f.avx2 != nil {
		whole = len(symbols) &^ 7
		most = f.avx2.narrow(pointer(dst), unsafe.SliceData(symbols), whole)
	}
	for i := whole; i < len(symbols); i++ {
		dst[i], most = E(symbols[i]), max(most, symbols[i])
	}
	return most < f.Q
}

// Pack copies elements of the field into a new slice from [Make].
func (f *Field[E]) Pack(symbols []uint64) []E {
	s := Make[E](len(symbols))
	f.Narrow(s, symbols)
	return s
}

// Widen appends symbols to dst.
func (f *Field[E]) Widen(dst []uint64, symbols []E) []uint64 {
	dst = slices.Grow(dst, len(symbols))
	added, whole := dst[len(dst):][:len(symbols)], 0
	if f.avx2 != nil {
		whole = len(symbols) &^ 7
		f.avx2.widen(unsafe.SliceData(added), pointer(symbols), whole)
	}
	for i := whole; i < len(symbols); i++ {
		added[i] = uint64(symbols[i])
	}
	return dst[:len(dst)+len(symbols)]
}
