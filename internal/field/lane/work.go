package lane

import (
	"sync"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/support/parallel"
)

// Work is what one goroutine needs to compute in a field: scratch memory, and a signal to give up.
//
// A function that sees Cancelled may return early with meaningless symbols, so
// whoever set Done checks it again before using or keeping any result.
//
// Go compiles four wrappers here for each method of a Field, in each lane. So no code that this package compiles
// may name a Work: that would have them all compiled twice.
type Work[E Symbol] struct {
	*Field[E]
	scratch.Stack[E]
	Done <-chan struct{}
	Team *parallel.Team // the threads that may help with long work, or nil

	TailArguments TailArguments

	helpers sync.Pool // of *Work
}

// Cancelled reports whether Done is closed.
func (w *Work[E]) Cancelled() bool { return w.Done != nil && isClosed(w.Done) }

// isClosed is not inlined, which would only slow the build: the select is a call anyway.
//
//go:noinline
func isClosed(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}

// Divide is [parallel.Team.Divide] on w's team. The caller's goroutine gets w, and each helper a Work of its own.
// What a worker takes from that is released when it returns.
func (w *Work[E]) Divide(count int, work func(own *Work[E], tasks *parallel.Worker)) {
	w.Team.Divide(count, func(tasks *parallel.Worker) {
		own := w
		if tasks.Helper {
			if own, _ = w.helpers.Get().(*Work[E]); own == nil {
				own = &Work[E]{Field: w.Field}
			}
			own.Done, own.Team = w.Done, w.Team
			defer w.helpers.Put(own)
		}
		defer own.Release(own.Mark())
		work(own, tasks)
	})
}
