package cover

import (
	"context"
	"sync"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/field/lane"
)

// This file covers words that have constraints of their own. Each such word has its own derived code. Plans depend only
// on that code's size, and are kept. Its tables are built anew, unless the constraints repeat or the kind needs none.

// perWord is what a Coverer keeps for such words. It does not grow with their number.
type perWord struct {
	mu      sync.Mutex
	planned map[[2]int]*strategy // by n and k
	recent  sync.Pool            // of *recent
}

// mostPlanned bounds the sizes whose plans are kept.
const mostPlanned = 256

// recent is the last constraints that one goroutine met, and what it has worked out for them.
type recent struct {
	constraints Constraints
	arrangement arrangement
	strategy    *strategy // nil if they were bad
	repeats     int
}

// repeatsToBind is the number of words with the same constraints from which the derived code's tables pay, where a
// single pass of unique decoding could do without them.
const repeatsToBind = 64

// CoverWith is [Coverer.CoverInto] for a word that has constraints of its own. Its order, if it has one, replaces that
// of [WithConstraints]; its locked and erased positions join those. Faults in them wrap [ErrConstraints].
func (c *Coverer) CoverWith(ctx context.Context, r *Result, word []uint64, own Constraints) error {
	if c.strategy == nil || own.none() {
		return c.CoverInto(ctx, r, word)
	}
	last, ok := c.own.recent.Get().(*recent)
	if !ok {
		last = new(recent)
	}
	defer c.own.recent.Put(last)
	if last.strategy == nil || !last.constraints.equal(own) {
		if err := c.arrange(last, own); err != nil {
			return err
		}
	}
	if last.strategy.engine == nil {
		last.repeats++
		if last.strategy.onlyPunctures() && last.repeats < repeatsToBind {
			return c.puncture(ctx, r, word, last)
		}
		last.strategy = last.strategy.boundTo(c.whole.Derive(last.arrangement.detached()), lane.Of(c.code.Field()))
	}
	return last.strategy.cover(ctx, r, word)
}

func (c *Coverer) arrange(last *recent, own Constraints) (err error) {
	kept, a := &last.constraints, &last.arrangement
	kept.Order = append(kept.Order[:0], own.Order...)
	kept.Locked = append(kept.Locked[:0], own.Locked...)
	kept.Erased = append(kept.Erased[:0], own.Erased...)
	last.strategy, last.repeats = nil, 0
	if err := a.arrange(c.code.N(), c.code.K(), c.settings.shared(), own); err != nil {
		return err
	}
	last.strategy, err = c.planFor(len(a.Kept), c.code.K()-len(a.Locked))
	return err
}

func (c *Coverer) planFor(n, k int) (*strategy, error) {
	c.own.mu.Lock()
	defer c.own.mu.Unlock()
	if planned, ok := c.own.planned[[2]int{n, k}]; ok {
		return planned, nil
	}
	planner := c.strategy.planner
	planner.N, planner.K = n, k
	planned, err := newStrategy(c.strategy.kind, planner, c.settings)
	if err != nil {
		return nil, err
	}
	if len(c.own.planned)%mostPlanned == 0 {
		c.own.planned = map[[2]int]*strategy{}
	}
	c.own.planned[[2]int{n, k}] = planned
	return planned, nil
}

// puncture takes the one pass on the whole code's tables.
func (c *Coverer) puncture(ctx context.Context, r *Result, word []uint64, last *recent) error {
	d := last.arrangement.Derivation
	job, err := c.whole.Start(ctx, word, engine.Best, d.Erased...)
	if err != nil {
		return err
	}
	defer job.Close()
	length := job.(engine.CoverJob).Puncture(d, last.strategy.puncturing.plan.Steps[0].N)
	if _, err := job.Finish(); err != nil {
		return err
	}
	r.fill(job, len(d.Kept)-length)
	return nil
}
