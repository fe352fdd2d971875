package decode

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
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
	listing     engine.Listing
	allLocked   bool // k positions are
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
func WithJoint(depth int) Option { return func(s *settings) { s.listing.Depth = depth } }

// WithNearestOnly keeps only the entries at the least distance. The search then widens its radius step by
// step, so a word is refused only if its nearest codewords lie past the limits.
func WithNearestOnly() Option { return func(s *settings) { s.listing.Nearest = true } }

// WithLocked keeps only the codewords that agree with the word at these positions, which are known to be right. They
// count from 0, there may be k at most, and none may be erased. With l of them the search runs in the shortened
// [n−l, k−l] code, which is far cheaper. A radius that follows from n and k is then that code's.
func WithLocked(positions ...int) Option {
	positions = slices.Clone(positions)
	return func(s *settings) { s.listing.Locked = append(s.listing.Locked, positions...) }
}

// WithoutEntries plans for [Decoder.Count]: a radius is not refused for the memory that its lists would take.
func WithoutEntries() Option { return func(s *settings) { s.noEntries = true } }

// WithThreads lets so many goroutines share the work on one word, where that is long enough to pay. The answers are
// the same for every count. Without it a call for one word runs on its caller's goroutine alone, and a call
// for many, such as [Decoder.DecodeAll], on all cores.
func WithThreads(threads int) Option { return func(s *settings) { s.threads = parallel.Use(threads) } }

// lock checks and sorts the locked positions, and takes the planner to the shortened code.
func (s *settings) lock(planner *plan.Planner) error {
	locked := s.listing.Locked
	slices.Sort(locked)
	for i, position := range locked {
		switch {
		case position < 0 || position >= planner.N:
			return fmt.Errorf("%w: the locked position %d is outside 0..%d", grs.ErrParameter, position, planner.N-1)
		case i > 0 && position == locked[i-1]:
			return fmt.Errorf("%w: position %d is locked twice", grs.ErrParameter, position)
		}
	}
	if len(locked) > planner.K {
		return fmt.Errorf("%w: %d positions are locked, and k is %d", grs.ErrParameter, len(locked), planner.K)
	}
	// With k locked, one codeword is left to compare with the word. That is planned as a count in the code of
	// dimension 1, which has the same n−k and takes as little work.
	s.allLocked = len(locked) == planner.K
	shortened := min(len(locked), planner.K-1)
	planner.N, planner.K = planner.N-shortened, planner.K-shortened
	planner.CountsOnly = planner.CountsOnly || s.allLocked
	return nil
}

func (s settings) isLocked(position int) bool {
	_, found := slices.BinarySearch(s.listing.Locked, position)
	return found
}

func (s settings) plan(planner plan.Planner, radius int) (*plan.Plan, error) {
	if s.listing.Joint() && !s.allLocked {
		return planner.Joint(radius, s.listing.Depth)
	}
	return planner.List(radius)
}

func (s settings) newEngine(code *grs.Code) engine.Code {
	e := instance.NewEngine(codec.Of(code))
	e.SetThreads(s.threads)
	return e
}

func configure(code *grs.Code, options []Option) (settings, plan.Planner, error) {
	s := settings{radius: UniqueRadius, listing: engine.Listing{Depth: 1}}
	option.Apply(&s, options)
	if err := cmp.Or(codec.Check(code), s.threads.Check()); err != nil {
		return s, plan.Planner{}, err
	}
	if s.radii > 1 {
		return s, plan.Planner{}, fmt.Errorf("%w: the radius is set more than once", grs.ErrParameter)
	}
	if depth := s.listing.Depth; depth < 1 || depth > grs.MaxLength {
		return s, plan.Planner{}, fmt.Errorf("%w: the depth must be from 1 to %d, not %d",
			grs.ErrParameter, grs.MaxLength, depth)
	}
	planner, err := plan.New(lane.Of(code.Field()).Spec(), code.N(), code.K(), s.maxWork, s.koetterOnly)
	planner.CountsOnly = s.noEntries
	return s, planner, err
}
