package lane

import "sync"

// A Pool keeps scratch that belongs to a field and to no code. Its zero value is ready.
type Pool[T any] struct{ kept sync.Pool }

// A Pooled is one piece of such scratch.
type Pooled[T any] struct {
	Value T
	field *AnyField
}

// Get returns warm scratch if the last call had the same field, and otherwise builds it.
func (p *Pool[T]) Get(field *AnyField, build func() T) *Pooled[T] {
	if warm, ok := p.kept.Get().(*Pooled[T]); ok && warm.field == field {
		return warm
	}
	return &Pooled[T]{Value: build(), field: field}
}

// Put gives scratch back.
func (p *Pool[T]) Put(used *Pooled[T]) { p.kept.Put(used) }
