package poly

import (
	"context"
	"sync"

	"github.com/rscover/rscover/internal/field/lane"
)

// A Session is a Work, and some state that is worth keeping with it, for calls that belong to no code.
type Session[E lane.Symbol, State any] struct {
	Work[E]
	State State
}

// A Pool keeps the sessions of one kind of call, whatever their lanes. Its zero value is ready.
type Pool struct{ sessions sync.Pool }

// Open returns a session for a field: a warm one, if the last call had the same field. It must be closed.
func Open[E lane.Symbol, State any](ctx context.Context, p *Pool, f *lane.Field[E]) *Session[E, State] {
	s, ok := p.sessions.Get().(*Session[E, State])
	if !ok || s.Field != f {
		s = &Session[E, State]{Work: (&Ring[E]{Field: f}).NewWork()}
	}
	s.Done = ctx.Done()
	return s
}

// Close gives the session back.
func (s *Session[E, State]) Close(p *Pool) {
	s.Release(0)
	s.Done = nil
	p.sessions.Put(s)
}
