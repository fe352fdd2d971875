package poly

import (
	"context"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/poly/flat"
	"github.com/rscover/rscover/internal/support/limit"
)

// Points is a list of distinct points that keeps its tables between calls, such as their powers or the plan of a
// transform. Each table is built at first use. It is safe to share. Only [NewPoints] makes one.
type Points struct {
	field *gf.Field
	kept  flat.Points
}

// NewPoints keeps a copy of distinct points.
func NewPoints(field *gf.Field, points []uint64) (*Points, error) {
	p, repeat := &Points{field: field}, -1
	err := run(context.Background(), field, ofTree, points, nil, func(r flat.Ring) {
		p.kept, repeat = r.NewPoints(points)
	})
	switch {
	case err != nil:
		return nil, err
	case repeat >= 0:
		return nil, repeated(repeat)
	}
	return p, nil
}

// AppendEvaluate appends the value of f at each point.
func (p *Points) AppendEvaluate(ctx context.Context, dst, f []uint64) ([]uint64, error) {
	if p == nil || p.kept == nil {
		return dst, limit.Unmade("list of points")
	}
	return runAppending(ctx, dst, p.field, ofTree, f, nil, func(r flat.Ring) []uint64 {
		return r.EvaluateAt(dst, f, p.kept)
	})
}

// AppendInterpolate appends the polynomial of least degree that has these values at the points.
func (p *Points) AppendInterpolate(ctx context.Context, dst, values []uint64) ([]uint64, error) {
	if p == nil || p.kept == nil {
		return dst, limit.Unmade("list of points")
	}
	if entries := p.kept.Len() * p.field.Limbs(); len(values) != entries {
		return dst, mismatch(entries, len(values))
	}
	return runAppending(ctx, dst, p.field, ofTree, values, nil, func(r flat.Ring) []uint64 {
		return r.InterpolateAt(dst, p.kept, values)
	})
}
