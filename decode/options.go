package decode

import (
	"cmp"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
	"github.com/rscover/rscover/internal/support/parallel"
)

// DefaultMaxWork is the default limit on estimated field operations for one word.
const DefaultMaxWork = limit.DefaultMaxWork

type settings struct {
	radius      func(n, k int) (int, error)
	radii       int // options that set radius
	maxWork     *float64
	koetterOnly bool
	depth       int
	nearest     bool
	noEntries   bool
	threads     parallel.Threads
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

// WithJoint decodes so many words as one, for errors that share their positions. Words, codewords and
// messages are then interleaved, symbol by symbol. A position is wrong if any of its symbols is, and erased if
// any is; the radius and the distance count positions.
//
// Errors that are independent enough are found at little cost up to depth/(depth+1)·(n−k). The cost past that
// depends on the word, and one whose list cannot be proved complete is refused with [grs.ErrLimit].
func WithJoint(depth int) Option { return func(s *settings) { s.depth = depth } }

// WithNearestOnly keeps only the entries at the least distance. The search then widens its radius step by
// step, so a word is refused only if its nearest codewords lie past the limits.
func WithNearestOnly() Option { return func(s *settings) { s.nearest = true } }

// WithoutEntries plans for [Decoder.Count]: a radius is not refused for the memory that its lists would take.
func WithoutEntries() Option { return func(s *settings) { s.noEntries = true } }

// WithThreads lets so many goroutines share the work on one word, where that is long enough to pay. The answers are
// the same for every count. Without it a call for one word runs on its caller's goroutine alone, and a call
// for many, such as [Decoder.DecodeAll], on all cores.
func WithThreads(threads int) Option { return func(s *settings) { s.threads = parallel.Use(threads) } }

// joint reports whether the joint engine runs. It is the one that can widen a radius.
func (s settings) joint() bool { return s.depth > 1 || s.nearest }

func (s settings) plan(planner plan.Planner, radius int) (*plan.Plan, error) {
	if s.joint() {
		return planner.Joint(radius, s.depth)
	}
	return planner.List(radius)
}

func configure(code *grs.Code, options []Option) (settings, plan.Planner, error) {
	s := settings{radius: UniqueRadius, depth: 1}
	option.Apply(&s, options)
	if err := cmp.Or(codec.Check(code), s.threads.Check()); err != nil {
		return s, plan.Planner{}, err
	}
	if s.radii > 1 {
		return s, plan.Planner{}, fmt.Errorf("%w: the radius is set more than once", grs.ErrParameter)
	}
	if s.depth < 1 || s.depth > grs.MaxLength {
		return s, plan.Planner{}, fmt.Errorf("%w: the depth must be from 1 to %d, not %d",
			grs.ErrParameter, grs.MaxLength, s.depth)
	}
	planner, err := plan.New(lane.Of(code.Field()).Spec(), code.N(), code.K(), s.maxWork, s.koetterOnly)
	planner.CountsOnly = s.noEntries
	return s, planner, err
}
