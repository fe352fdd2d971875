package cover

import (
	"cmp"
	"context"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A Coverer covers words with one code, in one way. It is safe for concurrent
// use. Only [New] makes one.
type Coverer struct {
	kind     Kind
	planner  plan.Planner
	engine   engine.Code
	searcher search.Searcher

	// A word goes through up to three stages. If the first finds a codeword, it is a nearest one.
	nearest    stage
	puncturing stage
	effort     int64
	// For auto, one of these walks may take the plain one's place.
	windows  int64
	exchange plan.Exchange
	seed     uint64
}

// A stage without a plan is skipped.
type stage struct {
	plan    *plan.Plan
	program engine.Program
}

// New plans a coverer. What would pass the limits is refused with [grs.ErrLimit],
// and the error says what would fit.
func New(code *grs.Code, kind Kind, options ...Option) (*Coverer, error) {
	if err := codec.Check(code); err != nil {
		return nil, err
	}
	s, field := settings{}, lane.Of(code.Field())
	option.Apply(&s, options)
	planner, err := plan.New(field.Spec(), code.N(), code.K(), s.maxWork, s.koetterOnly)
	if err := cmp.Or(err, s.check(kind)); err != nil {
		return nil, err
	}
	c := &Coverer{kind: kind, planner: planner, seed: s.seed}
	if err := c.plan(s); err != nil {
		return nil, plan.Confirm(err, func(maxWork float64) bool {
			retry := Coverer{kind: kind, planner: planner.Allowing(maxWork)}
			return retry.plan(s) == nil
		})
	}
	c.engine, c.searcher = instance.NewEngine(codec.Of(code)), instance.NewSearcher(field)
	for _, stage := range []*stage{&c.nearest, &c.puncturing} {
		if stage.plan != nil {
			stage.program = c.engine.Compile(stage.plan)
		}
	}
	return c, nil
}

func (c *Coverer) plan(s settings) (err error) {
	p := c.planner
	switch c.kind {
	case BW:
		c.puncturing.plan, err = p.BW()
	case GS:
		c.puncturing.plan, err = p.GS(valueOr(s.multiplicity, 0))
	case Baseline:
		c.puncturing.plan, err = p.Baseline()
	case MAP:
		c.nearest.plan, err = p.Nearest()
	case Search:
		err = c.planSearch(valueOr(s.effort, DefaultEffort), p.CheckSearch)
	case Auto:
		err = c.planAuto(valueOr(s.effort, DefaultEffort))
	default:
		err = fmt.Errorf("%w: %q is not one of the decoders auto, bw, gs, baseline, map and search",
			grs.ErrParameter, c.kind)
	}
	return err
}

func (c *Coverer) planAuto(effort int64) error {
	auto, err := c.planner.Auto(effort)
	c.nearest.plan, c.windows, c.exchange = auto.Exact, auto.Windows, auto.Exchange
	if err != nil || c.exactRadius() == c.planner.N-c.planner.K {
		return err
	}
	return c.planSearch(auto.Effort, c.planner.CheckAuto)
}

func (c *Coverer) planSearch(effort int64, check func(planned float64, effort int64) error) (err error) {
	c.puncturing.plan, err = c.planner.BW()
	if err == nil {
		err = check(c.work(), effort)
	}
	c.effort = effort
	return err
}

// exactRadius returns the radius of the first stage, or −1.
func (c *Coverer) exactRadius() int {
	if c.nearest.plan == nil {
		return -1
	}
	return c.nearest.plan.Radius()
}

// Cover returns a codeword within n−k of word.
func (c *Coverer) Cover(ctx context.Context, word []uint64) (r Result, err error) {
	err = c.CoverInto(ctx, &r, word)
	return r, err
}

// CoverInto is Cover into r, whose slices it reuses, so that a loop soon stops
// allocating. After an error, r is as it was.
func (c *Coverer) CoverInto(ctx context.Context, r *Result, word []uint64) error {
	job, err := c.start(ctx, word, engine.Best)
	if err != nil {
		return err
	}
	defer job.Close()
	punctures, err := c.run(job)
	if err != nil {
		return err
	}
	*r = Result{
		Codeword:  job.AppendCodeword(r.Codeword[:0], 0),
		Message:   job.AppendMessage(r.Message[:0], 0),
		Distance:  job.Distance(0),
		Punctures: punctures,
	}
	return nil
}

// Measure returns the distance and the punctures of Cover's result. It breaks no ties, which
// for [MAP] in a large field are much of the work.
func (c *Coverer) Measure(ctx context.Context, word []uint64) (distance, punctures int, err error) {
	job, err := c.start(ctx, word, engine.Any)
	if err != nil {
		return 0, 0, err
	}
	defer job.Close()
	punctures, err = c.run(job)
	if err != nil {
		return 0, 0, err
	}
	return job.Distance(0), punctures, nil
}

func (c *Coverer) start(ctx context.Context, word []uint64, goal engine.Goal) (engine.Job, error) {
	if c.engine == nil {
		return nil, limit.Unmade("coverer")
	}
	return c.engine.Start(ctx, word, goal)
}

func (c *Coverer) run(job engine.Job) (punctures int, err error) {
	length, last := 0, c.nearest.plan
	if c.nearest.plan != nil {
		length = job.Run(c.nearest.program)
	}
	if length == 0 && c.puncturing.plan != nil {
		length, last = job.Run(c.puncturing.program), c.puncturing.plan
		c.search(job)
	}
	count, err := job.Finish()
	if count == 0 {
		return 0, cmp.Or(err, last.Beyond)
	}
	return c.planner.N - length, nil
}

func (c *Coverer) search(job engine.Job) {
	switch {
	case c.windows > 0:
		c.searcher.Windows(job, c.seed, c.windows)
	case c.exchange.Lanes > 0:
		c.searcher.Exchange(job, c.seed, c.exchange)
	default:
		c.searcher.Walk(job, c.seed, c.effort)
	}
}

// CoverAll covers many words on all cores. If a word fails, it returns the results
// of the words before it, and the error.
func (c *Coverer) CoverAll(ctx context.Context, words [][]uint64) ([]Result, error) {
	return parallel.Map(ctx, words, c.Cover)
}

// CheckRandom returns nil if uniformly random words will be covered, all but a
// negligible share of them. [MAP] refuses a word whose nearest codeword is out of reach. The
// other kinds refuse a word only in a code so long that the punctures cannot be swept.
func (c *Coverer) CheckRandom() error {
	switch {
	case c.kind == MAP:
		return c.planner.Reliable(c.nearest.plan)
	case c.puncturing.plan != nil:
		return c.puncturing.plan.Beyond
	}
	return nil
}

// work returns the estimated field operations for a word that goes through every stage.
func (c *Coverer) work() (work float64) {
	for _, stage := range []stage{c.nearest, c.puncturing} {
		if stage.plan != nil {
			work += stage.plan.Work
		}
	}
	if c.effort > 0 {
		work += c.planner.SearchWork(c.effort)
	}
	return work
}

// String says in one line what the coverer does. Its wording may change.
func (c *Coverer) String() string {
	walk := fmt.Sprintf("bw and %d steps of search", c.effort)
	if c.windows > 0 {
		walk = fmt.Sprintf("bw and ballots in %d windows", c.windows)
	} else if c.exchange.Lanes > 0 {
		walk = fmt.Sprintf("bw and %d steps of search, with %d ballots in each", c.exchange.Steps, c.exchange.Lanes)
	}
	switch {
	case c.kind == Search:
		return "search: " + walk
	case c.kind != Auto:
		return string(c.kind)
	case c.nearest.plan == nil:
		return "auto: " + walk
	case c.puncturing.plan == nil:
		return "auto: map, an exact nearest codeword"
	}
	return fmt.Sprintf("auto: the nearest codeword if one is within %d, and otherwise %s", c.exactRadius(), walk)
}

// Explain describes the plan, for people. Its wording may change.
func (c *Coverer) Explain() string {
	text := c.String() + "\n"
	for _, stage := range []stage{c.nearest, c.puncturing} {
		if stage.plan != nil {
			text += stage.plan.String()
		}
	}
	if c.effort > 0 {
		text += fmt.Sprintf("search: %.2g field operations a word\n",
			c.planner.Operations(c.planner.SearchWork(c.effort)))
	}
	return text
}
