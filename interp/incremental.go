package interp

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
)

// An Incremental takes points one at a time, or a few, and has the least polynomial of those so far
// at any moment. No step is ever computed twice, but points that come in one call fill the vectors better.
//
// It is not safe for concurrent use. Only [NewIncremental] makes one.
type Incremental struct {
	problem     problem
	constraints float64
	seen        map[string]bool
	state       koetter.Interpolator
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
	state := instance.Of(p.field).NewInterpolator()
	state.Reset(p.k, p.rows)
	return &Incremental{problem: p, seen: map[string]bool{}, state: state}, nil
}

// Add takes in points. After an error, a cancellation too, it has taken none of them.
func (in *Incremental) Add(ctx context.Context, points ...Point) error {
	if in.state == nil {
		return limit.Unmade("Incremental")
	}
	return in.add(ctx, in.problem.flatten(points))
}

// AddBig is Add for points whose coordinates may be past 64 bits.
func (in *Incremental) AddBig(ctx context.Context, points ...BigPoint) error {
	if in.state == nil {
		return limit.Unmade("Incremental")
	}
	flat, err := in.problem.flattenBig(points)
	if err != nil {
		return err
	}
	return in.add(ctx, flat)
}

func (in *Incremental) add(ctx context.Context, points flatPoints) error {
	constraints, err := in.problem.count(points)
	if err != nil {
		return err
	}
	for i := range points.multiplicities {
		if in.seen[points.key(i)] {
			return fmt.Errorf("%w: the point %s was added before", ErrParameter, points.describe(i))
		}
	}
	if err := in.problem.checkLimits(in.constraints + constraints); err != nil {
		return err
	}
	if !in.state.Add(ctx, points.coordinates, points.multiplicities) {
		return ctx.Err()
	}
	in.constraints += constraints
	for i := range points.multiplicities {
		in.seen[points.key(i)] = true
	}
	return nil
}

// Least returns what the function [Least] would for all points so far.
func (in *Incremental) Least(ctx context.Context) ([][]uint64, error) {
	if in.state == nil {
		return nil, limit.Unmade("Incremental")
	}
	return leastOf(ctx, in.state, in.problem.ell)
}
