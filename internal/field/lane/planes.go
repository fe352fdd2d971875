package lane

import (
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the operations on planar rows. Where a back end has kernels for that, the low bytes of some
// symbols lie together, and then their high bytes. Elsewhere a planar row is a plain one, and that is their twin.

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

// firstPlane returns the offset of the plane that takes each symbol's first byte.
func (f *Field[E]) firstPlane(order ByteOrder) int {
	if order == Swapped {
		return f.Kernels.Vector
	}
	return 0
}

func (f *Field[E]) reorder(dst, src []E, order ByteOrder) {
	if order == Swapped {
		f.SwapBytes(scratch.View[uint8](dst[:len(src)]), scratch.View[uint8](src))
	} else {
		copy(dst, src)
	}
}

// ToPlanar sets a planar row to src, and then zeros. src may be its start.
func (f *Field[E]) ToPlanar(dst, src []E, order ByteOrder) {
	if !f.HasPlanes() {
		f.reorder(dst, src, order)
		clear(dst[len(src):])
		return
	}
	whole := src[:len(src)&^(PlanarUnit-1)]
	rest := dst[len(whole):]
	f.Kernels.Part(f.Constants, scratch.Pointer(dst), scratch.Pointer(whole), scratch.Bytes(whole), f.firstPlane(order))
	if len(rest) > 0 {
		clear(rest[copy(rest, src[len(whole):]):])
		last := rest[:PlanarUnit]
		f.Kernels.Part(f.Constants, scratch.Pointer(last), scratch.Pointer(last), scratch.Bytes(last),
			f.firstPlane(order))
	}
}

// FromPlanar sets dst to the start of a planar row, and uses that up.
func (f *Field[E]) FromPlanar(dst, src []E, order ByteOrder) {
	if !f.HasPlanes() {
		f.reorder(dst, src[:len(dst)], order)
		return
	}
	whole := src[:len(dst)&^(PlanarUnit-1)]
	f.Kernels.Join(f.Constants, scratch.Pointer(dst), scratch.Pointer(whole), scratch.Bytes(whole), f.firstPlane(order))
	if len(whole) < len(dst) {
		last := src[len(whole):][:PlanarUnit]
		f.Kernels.Join(f.Constants, scratch.Pointer(last), scratch.Pointer(last), scratch.Bytes(last),
			f.firstPlane(order))
		copy(dst[len(whole):], last)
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

// PlanarScale multiplies a planar row by c.
func (f *Field[E]) PlanarScale(row []E, c E) {
	if !f.HasPlanes() {
		f.Scale(row, row, c)
		return
	}
	f.Kernels.PlanarScale(f.Constants, scratch.Pointer(row), scratch.Pointer(row), scratch.Bytes(row), symbol.Low(c))
}

// PlanarLevel is [Field.Level] on groups whose halves are planar rows.
func (f *Field[E]) PlanarLevel(d Direction, data []E, size, offset int, twiddles Twiddles[E]) {
	if !f.HasPlanes() {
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
	case f.HasPlanes():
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
