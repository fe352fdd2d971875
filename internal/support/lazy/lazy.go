// Package lazy holds tables that are built at first use, by work that may be cancelled.
//
// It differs from [sync.OnceValue] in one way. Cancelled work returns early with meaningless symbols, so a table that
// was built by such work is handed to its builder alone, and the next caller builds it again.
package lazy

import (
	"sync"
	"sync/atomic"
)

// A Value is one such table. It is safe for concurrent use, and its zero value is still to be built.
//
// Make T a pointer where it depends on the lane: Go compiles one Get for all pointer types.
type Value[T any] struct {
	value T
	gate  gate
}

// Get returns the table, and calls build if there is none yet. The result is kept unless done is closed by then.
func (l *Value[T]) Get(done <-chan struct{}, build func() T) (value T) {
	if l.gate.built.Load() {
		return l.value
	}
	fill := func() {
		value = build()
		l.value = value
	}
	if l.gate.build(done, fill) {
		return value
	}
	return l.value
}

// A gate is the part of a Value that does not depend on T, and so is compiled only once.
type gate struct {
	built atomic.Bool
	mu    sync.Mutex
}

// build calls fill unless the table is built, and reports whether it did.
func (g *gate) build(done <-chan struct{}, fill func()) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.built.Load() {
		return false
	}
	fill()
	select {
	case <-done:
	default:
		g.built.Store(true)
	}
	return true
}
