package lane

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the steps of the transforms. A level cuts the data into groups, each
// with one twiddle w, and pairs the low half of a group with its high half:
//
//	modulo p:    (a, b) → (a + w·b, a − w·b)
//	in GF(2^m):  (a, b) → (a + w·b, a + w·b + b)
//
// The inverse modulo p takes 1/w, and leaves a factor of 2. Only fields whose lanes have
// 16 bits or more, and that are prime or binary, have transforms.

// MinTransform is the size of the shortest transform: four blocks of any back end.
const MinTransform = 128

// A Direction is that of a transform.
type Direction bool

// The directions.
const (
	Forward Direction = true
	Inverse Direction = false
)

// Twiddles holds the twiddles of each level, multiplied by [Field.Radix]. Those at
// index i are for groups of 2^(i+1) symbols.
// In an extension, either all those of a level are in the prime field, or none is.
type Twiddles[E Symbol] [][]E

// of returns the twiddles of the groups of some size, in the part of a transform that has an offset and a length.
func (t Twiddles[E]) of(size, offset, length int) []E {
	shift := bits.TrailingZeros(uint(size))
	return t[shift-1][offset>>shift:][:length>>shift]
}

// Radix returns R, by which a butterfly's product divides. Twiddles are stored times R, to make up for that.
func (f *Field[E]) Radix() E { return f.radix }

// Level runs the level whose groups have size symbols, on data that starts at offset in its
// transform. The size must be more than [Field.TailSize].
func (f *Field[E]) Level(d Direction, data []E, size, offset int, twiddles Twiddles[E]) {
	own := twiddles.of(size, offset, len(data))
	if f.Kernels == nil {
		f.Rows.Level(d == Forward, data, size, own)
		return
	}
	level := f.Kernels.Inverse
	if d == Forward {
		level = f.Kernels.Forward
	}
	level(f.Constants, scratch.Pointer(data), size/2*scratch.Size[E](), len(own), scratch.Pointer(own))
}

// TailSize returns the size of the largest groups that [Field.Tail] takes: those that fit two registers.
func (f *Field[E]) TailSize() int {
	if f.Kernels == nil {
		return 1
	}
	return 2 * f.Kernels.Vector / scratch.Size[E]()
}

// TailArguments is room for the pointers that [Field.Tail] passes to its kernel. A local array would be moved to the
// heap.
type TailArguments [kernel.MaxTailLevels]*byte

// Tail runs the levels whose groups have up to TailSize symbols, in registers, on a multiple of MinTransform symbols.
func (f *Field[E]) Tail(d Direction, data []E, offset int, twiddles Twiddles[E], levels *TailArguments) {
	if f.Kernels == nil {
		return
	}
	for i, shift := 0, bits.TrailingZeros(uint(f.TailSize())); shift > 0; i, shift = i+1, shift-1 {
		levels[i] = scratch.Pointer(twiddles.of(1<<shift, offset, len(data)))
	}
	tail := f.Kernels.InverseTail
	if d == Forward {
		tail = f.Kernels.ForwardTail
	}
	tail(f.Constants, scratch.Pointer(data), scratch.Bytes(data), (*[kernel.MaxTailLevels]*byte)(levels))
}

// SumRadix returns the factor that Dot divides by.
func (f *Field[E]) SumRadix() E {
	if f.Kernels == nil {
		return f.radix
	}
	return symbol.Of[E](f.Kernels.SumRadix)
}

// MaxDotTerms is the most products that Dot can add.
const MaxDotTerms = 1 << 10

// Dot sets dst[i] = Σ a[j·aStride+i]·b[j·bStride+i] / SumRadix, over 1 ≤ count ≤ MaxDotTerms
// rows of whole blocks. dst overlaps neither.
func (f *Field[E]) Dot(dst, a []E, aStride int, b []E, bStride, count int) {
	scratch.CheckRows(a, 0, aStride, count, len(dst))
	scratch.CheckRows(b, 0, bStride, count, len(dst))
	if f.Kernels != nil {
		size := scratch.Size[E]()
		f.Kernels.Dot(f.Constants, scratch.Pointer(dst), scratch.Bytes(dst), scratch.Pointer(a),
			aStride*size, scratch.Pointer(b), bStride*size, count)
		return
	}
	f.Rows.Dot(dst, a, aStride, b, bStride, count)
}
