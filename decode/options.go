package decode

import (
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
)

// DefaultMaxWork is the default limit on estimated field operations for one word.
const DefaultMaxWork = limit.DefaultMaxWork

type settings struct {
	radius      func(n, k int) (int, error)
	radii       int // options that set radius
	maxWork     *float64
	koetterOnly bool
}

// An Option changes a default of [New]. At most one may set the radius, which by
// default is the unique radius. Where a word has erasures, a radius that follows
// from n and k follows from the length that is left.
type Option func(*settings)

func withRadius(radius func(n, k int) (int, error)) Option {
	return func(s *settings) { s.radius, s.radii = radius, s.radii+1 }
}

// WithRadius sets a radius from 0 to n−k.
func WithRadius(radius int) Option {
	return withRadius(func(n, k int) (int, error) { return radius, checkRadius(n, k, radius) })
}

// WithMultiplicity sets the radius to [MultiplicityRadius].
func WithMultiplicity(s int64) Option {
	return withRadius(func(n, k int) (int, error) { return MultiplicityRadius(n, k, s) })
}

// WithJohnsonRadius sets the radius to [JohnsonRadius].
func WithJohnsonRadius() Option { return withRadius(JohnsonRadius) }

// WithMaxWork replaces [DefaultMaxWork], by a limit from 1 to 10^18.
func WithMaxWork(operations float64) Option { return func(s *settings) { s.maxWork = &operations } }

// WithKoetterOnly rules out every method but one Kötter interpolation, at the least
// multiplicity that reaches the radius. It is for experiments and benchmarks:
// the lists are the same, and radii past Johnson's are refused.
func WithKoetterOnly() Option { return func(s *settings) { s.koetterOnly = true } }

func configure(code *grs.Code, options []Option) (settings, plan.Planner, error) {
	s := settings{radius: UniqueRadius}
	option.Apply(&s, options)
	if err := codec.Check(code); err != nil {
		return s, plan.Planner{}, err
	}
	if s.radii > 1 {
		return s, plan.Planner{}, fmt.Errorf("%w: the radius is set more than once", grs.ErrParameter)
	}
	planner, err := plan.New(lane.Of(code.Field()).Spec(), code.N(), code.K(), s.maxWork, s.koetterOnly)
	return s, planner, err
}
