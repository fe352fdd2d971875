package lane

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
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
type Twiddles[E Symbol] [][]E

// Radix returns the factor that twiddles carry.
func (f *Field[E]) Radix() E { return f.radix }

// Level runs the level whose groups have size symbols, on data that starts at offset in its
// transform. The size must be more than [Field.TailSize].
func (f *Field[E]) Level(d Direction, data []E, size, offset int, twiddles Twiddles[E]) {
	half, shift := size/2, bits.TrailingZeros(uint(size))
	own := twiddles[shift-1][offset>>shift:][:len(data)>>shift]
	if f.kernels == nil {
		for i, w := range own {
			f.butterflies(d, data[i*size:][:half], data[i*size+half:][:half], w)
		}
		return
	}
	level := f.kernels.Inverse
	if d == Forward {
		level = f.kernels.Forward
	}
	level(f.constants, pointer(data), half*scratch.Size[E](), len(own), pointer(own))
}

// butterflies is the twin of the Forward and Inverse kernels.
func (f *Field[E]) butterflies(d Direction, low, high []E, w E) {
	switch {
	case f.binary && d == Forward:
		f.loops.MulAdd(low, high, w)
		f.Sum(high, high, low)
	case f.binary:
		f.Sum(high, high, low)
		f.loops.MulAdd(low, high, w)
	case d == Forward:
		f.loops.Scale(high, high, w)
		f.sumsAndDifferences(low, high)
	default:
		f.sumsAndDifferences(low, high)
		f.loops.Scale(high, high, w)
	}
}

func (f *Field[E]) sumsAndDifferences(low, high []E) {
	p := f.P
	for i, x := range high[:len(low)] {
		a, b := uint64(low[i]), uint64(x)
		low[i], high[i] = E(galois.SubMod(a, p-b, p)), E(galois.SubMod(a, b, p))
	}
}

// TailSize returns the size of the largest groups that [Field.Tail] takes.
func (f *Field[E]) TailSize() int {
	if f.kernels == nil {
		return 1
	}
	return 2 * f.kernels.Vector / scratch.Size[E]()
}

// TailArguments is scratch for [Field.Tail]. On the goroutine's stack it would escape.
type TailArguments [kernel.MaxTailLevels]*byte

// Tail runs all levels that Level does not, on a multiple of MinTransform symbols.
func (f *Field[E]) Tail(d Direction, data []E, offset int, twiddles Twiddles[E], levels *TailArguments) {
	if f.kernels == nil {
		return
	}
	for i, shift := 0, bits.TrailingZeros(uint(f.TailSize())); shift > 0; i, shift = i+1, shift-1 {
		levels[i] = pointer(twiddles[shift-1][offset>>shift:][:len(data)>>shift])
	}
	tail := f.kernels.InverseTail
	if d == Forward {
		tail = f.kernels.ForwardTail
	}
	tail(f.constants, pointer(data), bytes(data), (*[kernel.MaxTailLevels]*byte)(levels))
}

// SumRadix returns the factor that Dot divides by.
func (f *Field[E]) SumRadix() E {
	if f.kernels == nil {
		return 1
	}
	return E(f.kernels.SumRadix)
}

// MaxDotTerms is the most products that Dot can add.
const MaxDotTerms = 1 << 10

// Dot sets dst[i] = Σ a[j·aStride+i]·b[j·bStride+i] / SumRadix, over 1 ≤ count ≤ MaxDotTerms
// rows of whole blocks. dst overlaps neither.
func (f *Field[E]) Dot(dst, a []E, aStride int, b []E, bStride, count int) {
	checkRows(a, 0, aStride, count, len(dst))
	checkRows(b, 0, bStride, count, len(dst))
	if f.kernels != nil {
		size := scratch.Size[E]()
		f.kernels.Dot(f.constants, pointer(dst), bytes(dst), pointer(a), aStride*size, pointer(b), bStride*size, count)
		return
	}
	f.Product(dst, a, b)
	for j := 1; j < count; j++ {
		x, y := a[j*aStride:], b[j*bStride:]
		for i := range dst {
			dst[i] = f.Add(dst[i], f.Mul(x[i], y[i]))
		}
	}
}
