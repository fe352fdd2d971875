package cover

import (
	"context"
	"sync"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/field/lane"
)

// This file covers words that have constraints of their own.

// ownRoutes is what a Coverer keeps for such words. It does not grow with their number.
type ownRoutes struct {
	mu      sync.Mutex
	planned map[[2]int]*route // by n and k
	recent  sync.Pool         // of *recent
}

// mostPlanned bounds the sizes whose plans are kept.
const mostPlanned = 256

// recent is the last constraints that one goroutine met.
type recent struct {
	constraints Constraints
	arrangement arrangement
	route       *route // nil if they were bad
	repeats     int
}

// repeatsToBind is the number of words with the same constraints from which tables pay for a single pass.
const repeatsToBind = 64

// CoverWith is [Coverer.CoverInto] for a word that has constraints of its own. Its order, if it has one, replaces that
// of [WithConstraints]; its locked and erased positions join those. Faults in them wrap [ErrConstraints].
func (c *Coverer) CoverWith(ctx context.Context, r *Result, word []uint64, own Constraints) error {
	if c.route == nil || own.none() {
		return c.CoverInto(ctx, r, word)
	}
	last, ok := c.own.recent.Get().(*recent)
	if !ok {
		last = new(recent)
	}
	defer c.own.recent.Put(last)
	if last.route == nil || !last.constraints.equal(own) {
		if err := c.arrange(last, own); err != nil {
			return err
		}
	}
	if last.route.engine == nil {
		last.repeats++
		if last.route.onlyPunctures() && last.repeats < repeatsToBind {
			return c.puncture(ctx, r, word, last)
		}
		last.route = last.route.boundTo(c.whole.Derive(last.arrangement.detached()), lane.Of(c.code.Field()))
	}
	return last.route.cover(ctx, r, word)
}

func (c *Coverer) arrange(last *recent, own Constraints) (err error) {
	kept, a := &last.constraints, &last.arrangement
	kept.Order = append(kept.Order[:0], own.Order...)
	kept.Locked = append(kept.Locked[:0], own.Locked...)
	kept.Erased = append(kept.Erased[:0], own.Erased...)
	last.route, last.repeats = nil, 0
	if err := a.arrange(c.code.N(), c.code.K(), c.settings.shared(), own); err != nil {
		return err
	}
	last.route, err = c.planFor(len(a.Kept), c.code.K()-len(a.Locked))
	return err
}

func (c *Coverer) planFor(n, k int) (*route, error) {
	c.own.mu.Lock()
	defer c.own.mu.Unlock()
	if planned, ok := c.own.planned[[2]int{n, k}]; ok {
		return planned, nil
	}
	planner := c.route.planner
	planner.N, planner.K = n, k
	planned, err := newRoute(c.route.kind, planner, c.settings)
	if err != nil {
		return nil, err
	}
	if len(c.own.planned)%mostPlanned == 0 {
		c.own.planned = map[[2]int]*route{}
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
	length := job.(engine.CoverJob).Puncture(d, last.route.puncturing.plan.Steps[0].N)
	if _, err := job.Finish(); err != nil {
		return err
	}
	r.fill(job, len(d.Kept)-length)
	return nil
}
