// Package lazy holds tables that are built at first use, by work that may be cancelled.
package lazy

import (
	"sync"
	"sync/atomic"
)

// A Value is safe for concurrent use. Its zero value is still to be built.
type Value[T any] struct {
	value atomic.Pointer[T]
	mu    sync.Mutex
}

// Get returns the value, and builds it if need be. Cancelled work leaves meaningless
// symbols, so what was built is kept only if done is still open.
func (l *Value[T]) Get(done <-chan struct{}, build func() *T) *T {
	if value := l.value.Load(); value != nil {
		return value
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if value := l.value.Load(); value != nil {
		return value
	}
	value := build()
	select {
	case <-done:
	default:
		l.value.Store(value)
	}
	return value
}
