package engine

import (
	"context"
	"sync"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/support/lazy"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A code is the [Code] of one lane.
type code[E lane.Symbol] struct {
	codec    *codec.Code[E]
	N, K     int
	geometry *geometry[E]
	model    plan.Model
	// The longest list within the memory limit: as a caller gets it whole, and as a job holds it.
	maxMatches, maxMessages int
	zeros                   []E // n of them, to count the zeros of a row against
	threads                 parallel.Threads

	finder lazy.Value[*roots.Finder[E]]
	errata lazy.Value[*corrector[E]] // the decoder of errors and erasures
	jobs   *sync.Pool                // shared with the codes that are derived from this one
}

// New returns the engine for a code whose field is f.
func New[E lane.Symbol](f *lane.Field[E], shared codec.AnyCode) Code {
	jobs := &sync.Pool{New: func() any { return &job[E]{work: lane.Work[E]{Field: f}} }}
	return newCode(shared.(*codec.Code[E]), plan.NewModel(f.Spec), jobs)
}

func newCode[E lane.Symbol](of *codec.Code[E], model plan.Model, jobs *sync.Pool) *code[E] {
	c := &code[E]{codec: of, N: of.N, K: of.K, model: model, jobs: jobs}
	c.geometry, c.zeros = newGeometry(&of.Geometry, &c.model), scratch.Make[E](c.N)
	c.maxMatches = int(limit.MaxMemory / model.EntryBytes(c.N, c.K))
	c.maxMessages = max(c.maxMatches, int(limit.MaxMemory/model.MessageBytes(c.K)))
	return c
}

func (c *code[E]) SetThreads(threads parallel.Threads) { c.threads = threads }

func (c *code[E]) rootFinder(w *lane.Work[E]) *roots.Finder[E] {
	return c.finder.Get(nil, func() *roots.Finder[E] { return roots.NewFinder(w.Field) })
}

func (c *code[E]) Start(ctx context.Context, word []uint64, goal Goal, erased ...int) (Job, error) {
	if err := c.codec.Field.Spec.CheckLength("word", word, "n", c.N); err != nil {
		return nil, err
	}
	j, err := c.open(ctx, word, goal, erased)
	if err != nil {
		return nil, err
	}
	c.codec.ToValues(j.word, 0)
	return j, nil
}
