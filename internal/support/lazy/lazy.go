// Package lazy holds tables that are built at first use, by work that may be cancelled.
package lazy

import (
	"sync"
	"sync/atomic"
)

// A Value is safe for concurrent use. Its zero value is still to be built.
type Value[T any] struct {
	value *T
	built atomic.Bool // which, unlike an atomic pointer, is not compiled again for each T
	mu    sync.Mutex
}

// Get returns the value, and builds it if need be. Cancelled work leaves meaningless
// symbols, so what was built is kept only if done is still open.
func (l *Value[T]) Get(done <-chan struct{}, build func() *T) *T {
	if l.built.Load() {
		return l.value
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.built.Load() {
		return l.value
	}
	value := build()
	select {
	case <-done:
	default:
		l.value = value
		l.built.Store(true)
	}
	return value
}
