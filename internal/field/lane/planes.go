package lane

import (
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the operations on planar rows. Where a back end has kernels for that, the low bytes of some
// symbols lie together, and then their high bytes. Elsewhere a planar row is a plain one, and that is their twin.
// Symbols of one byte are a single plane, and have only the kernels for the levels.

// PlanarUnit is the number of symbols that the length of a planar row is a multiple of.
const PlanarUnit = 64

// A ByteOrder is that of the symbols of a row that is not planar.
type ByteOrder bool

// The orders. Only 16-bit lanes can be swapped.
const (
	Native  ByteOrder = false
	Swapped ByteOrder = true
)

// HasPlanes reports whether a planar row differs from a plain one. Its products are then the quicker.
func (f *Field[E]) HasPlanes() bool { return f.Kernels != nil && f.Kernels.Part != nil }

// scaleInOrder sets a plain row in one byte order to c times a row in another.
func (f *Field[E]) scaleInOrder(dst, src []E, c E, from, to ByteOrder) {
	if from == Swapped {
		f.SwapBytes(scratch.View[uint8](dst), scratch.View[uint8](src))
		src = dst
	}
	if c == f.One {
		copy(dst, src)
	} else {
		f.Scale(dst, src, c)
	}
	if to == Swapped {
		f.SwapBytes(scratch.View[uint8](dst), scratch.View[uint8](dst))
	}
}

func (f *Field[E]) convert(by kernel.Conversion, dst, src []E, c E, order ByteOrder) {
	by(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(src), symbol.Low(c), order == Swapped)
}

// ToPlanar sets a planar row to c·src, and then zeros. src may be its start.
func (f *Field[E]) ToPlanar(dst, src []E, c E, order ByteOrder) {
	if !f.HasPlanes() {
		f.scaleInOrder(dst[:len(src)], src, c, order, Native)
		clear(dst[len(src):])
		return
	}
	whole := len(src) &^ (PlanarUnit - 1)
	f.convert(f.Kernels.Part, dst, src[:whole], c, order)
	if rest := dst[whole:]; len(rest) > 0 {
		clear(rest[copy(rest, src[whole:]):])
		f.convert(f.Kernels.Part, rest, rest[:PlanarUnit], c, order)
	}
}

// FromPlanar sets dst to c times the start of a planar row, and uses that up.
func (f *Field[E]) FromPlanar(dst, src []E, c E, order ByteOrder) {
	if !f.HasPlanes() {
		f.scaleInOrder(dst, src[:len(dst)], c, Native, order)
		return
	}
	whole := len(dst) &^ (PlanarUnit - 1)
	f.convert(f.Kernels.Join, dst, src[:whole], c, order)
	if whole < len(dst) {
		last := src[whole:][:PlanarUnit]
		f.convert(f.Kernels.Join, last, last, c, order)
		copy(dst[whole:], last)
	}
}

// PlanarMulAdd is MulAdd on planar rows.
func (f *Field[E]) PlanarMulAdd(dst, src []E, c E) {
	if !f.HasPlanes() {
		f.MulAdd(dst, src, c)
		return
	}
	src = src[:len(dst):len(src)]
	f.Kernels.PlanarMulAdd(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// PlanarLevel is [Field.Level] on groups whose halves are planar rows.
func (f *Field[E]) PlanarLevel(d Direction, data []E, size, offset int, twiddles Twiddles[E]) {
	if f.Kernels == nil || f.Kernels.PlanarForward == nil {
		f.Level(d, data, size, offset, twiddles)
		return
	}
	level, own := f.Kernels.PlanarInverse, twiddles.of(size, offset, len(data))
	if d == Forward {
		level = f.Kernels.PlanarForward
	}
	level(f.Constants, scratch.Pointer(data), size/2*scratch.Size[E](), len(own), scratch.Pointer(own))
}

// PlanarLevels runs that level and the one of half its size, in their order.
func (f *Field[E]) PlanarLevels(d Direction, data []E, size, offset int, twiddles Twiddles[E]) {
	switch {
	case f.Kernels != nil && f.Kernels.PlanarForward != nil:
		levels := f.Kernels.PlanarInverseTwice
		if d == Forward {
			levels = f.Kernels.PlanarForwardTwice
		}
		outer, inner := twiddles.of(size, offset, len(data)), twiddles.of(size/2, offset, len(data))
		levels(f.Constants, scratch.Pointer(data), size/4*scratch.Size[E](), len(outer),
			scratch.Pointer(outer), scratch.Pointer(inner))
	case d == Forward:
		f.Level(d, data, size, offset, twiddles)
		f.Level(d, data, size/2, offset, twiddles)
	default:
		f.Level(d, data, size/2, offset, twiddles)
		f.Level(d, data, size, offset, twiddles)
	}
}
