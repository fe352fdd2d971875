// Package scratch is the memory that symbols live in: aligned slices with padding, and
// a stack of them that stops growing once it is warm.
//
// In a narrow lane every slice starts on a cache line, and has at least a line of spare capacity. So it,
// or any part of it, can be padded to whole blocks of any back end. Huge lanes need no padding.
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

// Make returns n zeros. It is not inlined, which would only slow the build: the allocation costs far more than a call.
//
//go:noinline
func Make[E symbol.Any](n int) []E {
	s := make([]E, n+2*Line[E]())
	skip := int(-uintptr(unsafe.Pointer(&s[0]))%lineBytes) / Size[E]()
	return s[skip : skip+n]
}

// Clone returns a copy of s, laid out as by [Make].
func Clone[E symbol.Any](s []E) []E { return append(Make[E](len(s))[:0], s...) }

// Stride returns the distance at which to lay rows of n symbols: whole cache
// lines, and an odd number of them, so that a column spreads over the cache's sets.
func Stride[E symbol.Any](n int) int {
	line := Line[E]()
	return ((n+line-1)/line | 1) * line
}

// View returns the memory of s, which starts on a multiple of the wider lane, in another lane.
func View[To, From symbol.Any](s []From) []To {
	all := unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), cap(s)*Size[From]()/Size[To]())
	return all[:len(s)*Size[From]()/Size[To]()]
}

// A Stack hands out slices, and takes them back in the opposite order. Its zero value is empty.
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
		// What was taken earlier stays where it is, in the old memory.
		s.memory = Make[E](s.top + s.top/4 + 1024)
	}
	return s.memory[start : start+n : s.top]
}

// TakeCounts is Take for numbers that are not symbols.
func (s *Stack[E]) TakeCounts(n int) []uint32 { return View[uint32](s.Take(4*n/Size[E]() + 1))[:n] }

// TakeBytes is Take for bytes.
func (s *Stack[E]) TakeBytes(n int) []byte { return View[uint8](s.Take(n/Size[E]() + 1))[:n] }

// Zeros is Take, cleared with its padding. Like Copy it has so many callers that inlining it would slow the build.
//
//go:noinline
func (s *Stack[E]) Zeros(n int) []E {
	taken := s.Take(n)
	clear(taken[:cap(taken)])
	return taken
}

// Copy is Take, filled from src.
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

// CheckRows panics unless count rows of n symbols, from first on, lie within rows.
func CheckRows[E symbol.Any](rows []E, first, stride, count, n int) {
	last := first + (count-1)*stride
	_ = rows[min(first, last) : max(first, last)+n : len(rows)]
}
