package lane

import "github.com/rscover/rscover/internal/field/scratch"

// Work is what one goroutine needs to compute in a field: scratch memory, and a signal to give up.
//
// A function that sees Cancelled may return early with meaningless symbols, so
// whoever set Done checks it again before using or keeping any result.
type Work[E Symbol] struct {
	*Field[E]
	scratch.Stack[E]
	Done <-chan struct{}

	TailArguments TailArguments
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
