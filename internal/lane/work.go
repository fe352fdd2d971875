package lane

import "unsafe"

// lineBytes is a cache line, and the largest block.
const lineBytes = 64

// Make returns n zeros that start on a cache line. At least a line of spare
// capacity follows, so the slice, or any part of it, can be padded to whole blocks.
func Make[E Symbol](n int) []E {
	line := lineBytes / Size[E]()
	s := make([]E, n+2*line)
	skip := int(-uintptr(unsafe.Pointer(&s[0]))%lineBytes) / Size[E]()
	return s[skip : skip+n]
}

// Stride returns the distance at which to lay rows of n symbols: whole cache
// lines, and an odd number of them, so that a column spreads over the cache's sets.
func Stride[E Symbol](n int) int {
	line := lineBytes / Size[E]()
	return ((n+line-1)/line | 1) * line
}

// Work is what one goroutine needs to compute in a field: a stack of scratch
// memory that stops growing once it is warm, and a signal to give up.
//
// A function that sees Cancelled may return early with meaningless symbols, so
// whoever set Done checks it again before using or keeping any result.
type Work[E Symbol] struct {
	*Field[E]
	Done <-chan struct{}

	stack []E
	top   int
}

// Cancelled reports whether Done is closed.
func (w *Work[E]) Cancelled() bool {
	if w.Done == nil {
		return false
	}
	select {
	case <-w.Done:
		return true
	default:
		return false
	}
}

// Take returns scratch for n symbols, laid out as by [Make]. It holds
// arbitrary values, which need not be in the field.
func (w *Work[E]) Take(n int) []E {
	line := lineBytes / Size[E]()
	start := w.top
	w.top += (n + 2*line - 1) &^ (line - 1)
	if w.top > len(w.stack) {
		// What was taken earlier stays where it is, in the old stack.
		w.stack = Make[E](w.top + w.top/4 + 1024)
	}
	return w.stack[start : start+n : w.top]
}

// Zeros is Take, cleared with its padding.
func (w *Work[E]) Zeros(n int) []E {
	s := w.Take(n)
	clear(s[:cap(s)])
	return s
}

// Mark returns the state of the stack, for Release.
func (w *Work[E]) Mark() int { return w.top }

// Release gives back all that was taken since the mark.
func (w *Work[E]) Release(mark int) { w.top = mark }

// Padded extends a slice from [Make] or [Work.Take] to whole blocks. The
// kernels pass over what the padding holds without a fault, and the pure-Go
// back end has none.
func (f *Field[E]) Padded(s []E) []E { return s[:f.Pad(len(s))] }
