package interp

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/support/limit"
)

// An Incremental takes points one at a time, or a few, and has the least polynomial of those so far
// at any moment. No step is ever computed twice, but points that come in one call fill the vectors better.
// Only those of the first call can be re-encoded, so give it all the points that are known by then.
//
// It is not safe for concurrent use. Only [NewIncremental] makes one. A copy of the struct is independent of
// the original, as a clone is, but the two may wait for each other: use [Incremental.Clone].
type Incremental struct {
	problem problem
	history *history
	version version
}

// NewIncremental starts with no points, for which the least polynomial is 1.
func NewIncremental(field *gf.Field, k, ell int) (*Incremental, error) {
	p, err := newProblem(field, k, ell)
	if err != nil {
		return nil, err
	}
	if err := p.checkLimits(0); err != nil {
		return nil, err
	}
	return &Incremental{problem: p, history: &history{basis: p.newBasis(), multiplicities: map[string]int{}}}, nil
}

// Clone returns an Incremental that has the same points, and goes its own way from here. It copies the steps so
// far, and takes none again. A Chase decoder adds the reliable points once, and clones for each guess at the others.
//
// Several goroutines may clone one Incremental at once, while none of them uses it otherwise.
func (in *Incremental) Clone() *Incremental {
	clone := *in
	if in.history != nil {
		in.history.mu.Lock()
		defer in.history.mu.Unlock()
		clone.history, clone.version = in.history.fork(in.problem, in.version)
	}
	return &clone
}

// Add takes in points. A point that it has already may come again with a higher multiplicity, which then replaces
// the old one; with any other it is an error. After an error, a cancellation too, it has taken none of them.
func (in *Incremental) Add(ctx context.Context, points ...Point) error {
	if in.history == nil {
		return limit.Unmade("Incremental")
	}
	return in.add(ctx, in.problem.flatten(points))
}

// AddBig is Add for points whose coordinates may be past 64 bits.
func (in *Incremental) AddBig(ctx context.Context, points ...BigPoint) error {
	if in.history == nil {
		return limit.Unmade("Incremental")
	}
	flat, err := in.problem.flattenBig(points)
	if err != nil {
		return err
	}
	return in.add(ctx, flat)
}

// add gives the basis all constraints of a point that comes again. It passes over those that it meets already.
func (in *Incremental) add(ctx context.Context, points *flatPoints) error {
	added, err := in.problem.count(points)
	if err != nil {
		return err
	}
	h := in.lock()
	defer h.mu.Unlock()
	key := points.keys()
	for i, multiplicity := range points.Multiplicities {
		before, known := h.multiplicities[key(i)]
		if known && multiplicity <= before {
			return fmt.Errorf("%w: the point %s was added before, with the multiplicity %d; only a higher one "+
				"may replace that", ErrParameter, points.describe(i), before)
		}
		added -= in.problem.constraintsOf(before)
	}
	constraints := in.version.constraints + added
	if err := in.problem.checkLimits(constraints); err != nil {
		return err
	}
	var head, others []int
	if in.version.constraints == 0 {
		head, others = in.problem.splitHead(points, constraints)
	} else {
		others = points.byMultiplicity()
	}
	if !h.basis.Add(ctx, points.LimbPoints, head, others) {
		return ctx.Err()
	}
	for i, multiplicity := range points.Multiplicities {
		h.set(key(i), multiplicity)
	}
	in.version = version{changes: len(h.changes), steps: h.basis.Steps(), constraints: constraints}
	return nil
}

// Least returns what the function [Least] would for all points so far.
func (in *Incremental) Least(ctx context.Context) ([][]uint64, error) {
	if in.history == nil {
		return nil, limit.Unmade("Incremental")
	}
	h := in.lock()
	defer h.mu.Unlock()
	return leastOf(ctx, h.basis, in.problem.ell)
}
