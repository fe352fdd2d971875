package engine

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/rscover/rscover/internal/factor"
	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/plan"
	"github.com/rscover/rscover/internal/poly"
)

// A geometry is a list of points, and the tables that depend on nothing else.
type geometry[E lane.Symbol] struct {
	points    []E
	evaluator lazy[poly.Evaluator[E], E]
	frames    []lazy[poly.Frame[E], E] // by the size of the head
	inverses  []lazy[[]E, E]           // by position j: 1/(α_i−α_j) for i < j
}

func newGeometry[E lane.Symbol](points []E, k int) *geometry[E] {
	return &geometry[E]{
		points:   points,
		frames:   make([]lazy[poly.Frame[E], E], k+1),
		inverses: make([]lazy[[]E, E], min(len(points), plan.MaxCachedInverses)),
	}
}

func (g *geometry[E]) powers(w *lane.Work[E]) *poly.Evaluator[E] {
	return g.evaluator.get(w, func() *poly.Evaluator[E] { return poly.NewEvaluator(w.Field, g.points) })
}

func (g *geometry[E]) frame(w *lane.Work[E], k int) *poly.Frame[E] {
	return g.frames[k].get(w, func() *poly.Frame[E] { return poly.NewFrame(w, g.powers(w), k) })
}

// A lazy is built at first use. What a cancelled worker built is not kept.
type lazy[T any, E lane.Symbol] struct {
	value atomic.Pointer[T]
	mu    sync.Mutex
}

func (l *lazy[T, E]) get(w *lane.Work[E], build func() *T) *T {
	if value := l.value.Load(); value != nil {
		return value
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	value := l.value.Load()
	if value == nil {
		if value = build(); !w.Cancelled() {
			l.value.Store(value)
		}
	}
	return value
}

type code[E lane.Symbol] struct {
	*geometry[E]
	field      *lane.Field[E]
	n, k       int
	systematic bool
	maxEntries int // in a list, by the memory limit

	multipliers, divisors []E // nil if all are 1
	zeros                 []E

	finder lazy[factor.Finder[E], E]
	errata lazy[unique[E], E]
	jobs   sync.Pool
}

func define[E lane.Symbol](f *lane.Field[E], d Definition) Code {
	points, multipliers, k := d.Points(), d.Multipliers(), d.K()
	n := len(points)
	c := &code[E]{
		geometry: newGeometry(f.Pack(points), k),
		field:    f, n: n, k: k, systematic: d.Systematic(), zeros: lane.Make[E](n),
		maxEntries: int(plan.MaxMemory / plan.NewModel(f.Spec).EntryBytes(n, k)),
	}
	if slices.Max(multipliers) > 1 {
		c.multipliers, c.divisors = f.Pack(multipliers), lane.Make[E](n)
		f.Invert(c.divisors, c.multipliers)
	}
	c.jobs.New = func() any { return &job[E]{Work: lane.Work[E]{Field: f}, code: c} }
	return c
}

func (c *code[E]) roots(w *lane.Work[E]) *factor.Finder[E] {
	return c.finder.get(w, func() *factor.Finder[E] { return factor.NewFinder(w.Field) })
}

// scale multiplies the start of a word by the multipliers, or by the divisors.
func (c *code[E]) scale(word, factors []E) {
	if factors != nil {
		word = c.field.Padded(word)
		c.field.Product(word, word, c.field.Padded(factors))
	}
}

func (c *code[E]) Start(ctx context.Context, word []uint64, goal Goal) (Job, error) {
	if len(word) != c.n {
		return nil, fmt.Errorf("%w: the word has %d symbols, and n is %d", ErrLength, len(word), c.n)
	}
	j, err := c.open(ctx, word, goal)
	if err != nil {
		return nil, err
	}
	c.scale(j.word, c.divisors)
	return j, nil
}

func (c *code[E]) Encode(ctx context.Context, dst, message []uint64) ([]uint64, error) {
	if len(message) != c.k {
		return dst, fmt.Errorf("%w: the message has %d symbols, and k is %d", ErrLength, len(message), c.k)
	}
	j, err := c.open(ctx, message, Best)
	if err != nil {
		return dst, err
	}
	defer j.Close()
	w, codeword := &j.Work, j.Take(c.n)
	if c.systematic {
		c.scale(j.word, c.divisors)
		c.frame(w, c.k).Extend(w, codeword[copy(codeword, j.word):], j.word)
	} else {
		c.powers(w).Evaluate(w, codeword, 0, j.word)
	}
	if err := ctx.Err(); err != nil {
		return dst, err
	}
	c.scale(codeword, c.multipliers)
	return j.Widen(dst, codeword), nil
}
