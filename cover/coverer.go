package cover

import (
	"cmp"
	"context"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/support/variant"
)

// A Coverer covers words with one code, in one way. It is safe for concurrent
// use. Only [New] makes one.
type Coverer struct {
	strategy *strategy // for a word that has no constraints of its own

	code     *grs.Code
	whole    engine.Code
	settings settings
	own      *perWord
}

// New plans a coverer. What would pass the limits is refused with [grs.ErrLimit],
// and the error says what would fit.
//
// A kind may have its multiplicity or its effort after a colon, as in "gs:2" or "search:1e4".
func New(code *grs.Code, kind Kind, options ...Option) (*Coverer, error) {
	if err := codec.Check(code); err != nil {
		return nil, err
	}
	c, field := &Coverer{code: code, own: new(perWord)}, lane.Of(code.Field())
	option.Apply(&c.settings, options)
	s := &c.settings
	planner, err := plan.New(field.Spec(), code.N(), code.K(), s.maxWork, s.koetterOnly)
	if err := cmp.Or(err, s.takeNumber(kind), s.check(variant.Base(kind)), s.threads.Check()); err != nil {
		return nil, err
	}
	var a arrangement
	constrained := !s.shared().none()
	if constrained {
		if err := a.arrange(code.N(), code.K(), s.shared(), Constraints{}); err != nil {
			return nil, fmt.Errorf("%w: %w", grs.ErrParameter, err)
		}
		planner.N, planner.K = len(a.Kept), code.K()-len(a.Locked)
	}
	planned, err := newStrategy(variant.Base(kind), planner, *s)
	if err != nil {
		return nil, err
	}
	c.whole = instance.NewEngine(codec.Of(code))
	c.whole.SetThreads(s.threads)
	var runner engine.Runner = c.whole
	if constrained {
		runner = c.whole.Derive(a.Derivation)
	}
	c.strategy = planned.boundTo(runner, field)
	return c, nil
}

// Cover returns a codeword within n−k of word.
func (c *Coverer) Cover(ctx context.Context, word []uint64) (r Result, err error) {
	err = c.CoverInto(ctx, &r, word)
	return r, err
}

// CoverInto is Cover into r, whose slices it reuses, so that a loop soon stops
// allocating. After an error, r is as it was.
func (c *Coverer) CoverInto(ctx context.Context, r *Result, word []uint64) error {
	if c.strategy == nil {
		return errUnmade
	}
	return c.strategy.cover(ctx, r, word)
}

var errUnmade = limit.Unmade("coverer")

// Measure returns the distance and the punctures of Cover's result. It breaks no ties, which
// for [MAP] in a large field are much of the work.
func (c *Coverer) Measure(ctx context.Context, word []uint64) (distance, punctures int, err error) {
	if c.strategy == nil {
		return 0, 0, errUnmade
	}
	job, err := c.strategy.engine.Start(ctx, word, engine.Any)
	if err != nil {
		return 0, 0, err
	}
	defer job.Close()
	punctures, err = c.strategy.run(job)
	if err != nil {
		return 0, 0, err
	}
	return job.Distance(0), punctures, nil
}

// CoverAll covers many words on all cores, or on those of [WithThreads]. If a word fails, it returns the results
// of the words before it, and the error.
func (c *Coverer) CoverAll(ctx context.Context, words [][]uint64) ([]Result, error) {
	return parallel.MapOn(ctx, c.settings.threads, words, c.Cover)
}

// CheckRandom returns nil if uniformly random words will be covered, all but a
// negligible share of them. [MAP] refuses a word whose nearest codeword is out of reach. The
// other kinds refuse a word only in a code so long that the punctures cannot be swept.
func (c *Coverer) CheckRandom() error {
	switch r := c.strategy; {
	case r == nil:
	case r.kind == MAP:
		return r.planner.Reliable(r.nearest.plan)
	case r.puncturing.plan != nil:
		return r.puncturing.plan.Beyond
	}
	return nil
}

// String says in one line what the coverer does. Its wording may change.
func (c *Coverer) String() string { return cmp.Or(c.strategy, new(strategy)).String() }

// Explain describes the plan, for people. Its wording may change.
func (c *Coverer) Explain() string { return cmp.Or(c.strategy, new(strategy)).explain() }
