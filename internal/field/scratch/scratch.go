// Package scratch is the memory that symbols live in: aligned slices with padding, and a [Stack] of them that stops
// allocating once it is warm.
//
// A kernel is fastest on whole vectors, and rows are often short. So in a narrow lane every slice from here starts on a
// cache line, and has at least one line of spare capacity:
//
//	| 64 bytes        | 64 bytes        | 64 bytes        |
//	| symbols ……………………………………………… | padding …………………………… |
//	                             len                      cap
//
// A caller may therefore round the length of the slice, or of any part of it, up to whole blocks of any back end, and
// skip the code for a partial vector. Padding may hold anything, and only kernels may read it. Huge lanes need no
// padding.
//
// A function takes its temporary slices from a Stack, and gives them back on return:
//
//	defer w.Release(w.Mark())
//	row := w.Take(n)
package scratch

import (
	"unsafe"

	"github.com/rscover/rscover/internal/field/symbol"
)

// lineBytes is a cache line, and the largest block.
const lineBytes = 64

// Size returns the bytes in a lane.
func Size[E symbol.Any]() int { return int(unsafe.Sizeof(*new(E))) }

// Line returns the symbols in a cache line, and at least 1.
func Line[E symbol.Any]() int { return max(1, lineBytes/Size[E]()) }

// Make returns n zeros, aligned and padded. It is not inlined, which would only slow the build: the allocation costs
// far more than a call.
//
//go:noinline
func Make[E symbol.Any](n int) []E {
	s := make([]E, n+2*Line[E]())
	skip := int(-uintptr(unsafe.Pointer(&s[0]))%lineBytes) / Size[E]()
	return s[skip : skip+n]
}

// Clone returns a copy of s, laid out as by [Make].
func Clone[E symbol.Any](s []E) []E { return append(Make[E](len(s))[:0], s...) }

// Stride returns the distance, in symbols, at which to lay out rows of n symbols. It is an odd number of cache lines,
// so that the entries of one column fall into different sets of the cache.
func Stride[E symbol.Any](n int) int {
	line := Line[E]()
	return ((n+line-1)/line | 1) * line
}

// View returns the memory of s as symbols of another lane. s must be aligned for both.
func View[To, From symbol.Any](s []From) []To {
	all := unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), cap(s)*Size[From]()/Size[To]())
	return all[:len(s)*Size[From]()/Size[To]()]
}

// A Stack hands out aligned and padded slices, and takes them back in the opposite order. Its zero value is empty.
type Stack[E symbol.Any] struct {
	memory []E
	top    int
}

// Take returns room for n symbols. It holds arbitrary values, which need not be in any field.
func (s *Stack[E]) Take(n int) []E {
	line := Line[E]()
	start := s.top
	s.top += (n + 2*line - 1) &^ (line - 1)
	if s.top > len(s.memory) {
		// Earlier slices keep the old memory alive. The new one has room for those too, from the next use on.
		s.memory = Make[E](s.top + s.top/4 + 1024)
	}
	return s.memory[start : start+n : s.top]
}

// TakeCounts is Take for n uint32s.
func (s *Stack[E]) TakeCounts(n int) []uint32 { return View[uint32](s.Take(4*n/Size[E]() + 1))[:n] }

// TakeBytes is Take for n bytes.
func (s *Stack[E]) TakeBytes(n int) []byte { return View[uint8](s.Take(n/Size[E]() + 1))[:n] }

// Zeros is Take, with the slice and its padding cleared. Like Copy, it has so many callers that inlining it would slow
// the build.
//
//go:noinline
func (s *Stack[E]) Zeros(n int) []E {
	taken := s.Take(n)
	clear(taken[:cap(taken)])
	return taken
}

// Copy returns a copy of src from the stack.
//
//go:noinline
func (s *Stack[E]) Copy(src []E) []E {
	taken := s.Take(len(src))
	copy(taken, src)
	return taken
}

// Mark returns the state of the stack, for Release.
func (s *Stack[E]) Mark() int { return s.top }

// Release gives back all that was taken since the mark.
func (s *Stack[E]) Release(mark int) { s.top = mark }

// Pointer returns the address of s, as a kernel takes it.
func Pointer[E symbol.Any](s []E) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(s))) }

// Bytes returns the size of s, as a kernel takes it.
func Bytes[E symbol.Any](s []E) int { return len(s) * Size[E]() }

// CheckRows panics unless rows[first + j·stride + i] exists for all j < count and i < n. The stride may be negative.
// Kernels check nothing, so their callers use this.
func CheckRows[E symbol.Any](rows []E, first, stride, count, n int) {
	last := first + (count-1)*stride
	_ = rows[min(first, last) : max(first, last)+n : len(rows)]
}
