package lane

import "sync"

// A Pool keeps scratch between the calls of a public package, where there is no code or decoder to keep it. Each piece
// belongs to one field. Its zero value is ready.
type Pool[T any] struct{ kept sync.Pool }

// A Pooled is one piece of such scratch.
type Pooled[T any] struct {
	Value T
	field *AnyField
}

// Get returns a kept piece if the next one is of this field, and otherwise builds one.
func (p *Pool[T]) Get(field *AnyField, build func() T) *Pooled[T] {
	if warm, ok := p.kept.Get().(*Pooled[T]); ok && warm.field == field {
		return warm
	}
	return &Pooled[T]{Value: build(), field: field}
}

// Put gives scratch back.
func (p *Pool[T]) Put(used *Pooled[T]) { p.kept.Put(used) }
