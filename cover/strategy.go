package cover

import (
	"cmp"
	"context"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
)

// A strategy is the plans by which one kind of coverer treats the words of one code, which may be a derived one.
type strategy struct {
	kind     Kind
	planner  plan.Planner
	searches searchplan.Planner
	engine   engine.Runner
	searcher search.Searcher

	// A word goes through up to three phases: exact decoding at widening radii, Algorithm 1, and so many steps of a
	// walk. If the first finds a codeword, that is a nearest one, and the others are skipped.
	nearest    phase
	puncturing phase
	effort     int64
	// For auto, one of these walks may take the plain one's place.
	windows  int64
	exchange searchplan.Exchange
	seed     uint64
}

// A phase without a plan is skipped.
type phase struct {
	plan    *plan.Plan
	program engine.Program
}

// newStrategy plans for a size. The strategy is still to be bound to a code.
func newStrategy(kind Kind, planner plan.Planner, options settings) (*strategy, error) {
	s := &strategy{kind: kind, planner: planner, seed: options.seed}
	if err := s.plan(options); err != nil {
		return nil, plan.Confirm(err, func(maxWork float64) bool {
			retry := strategy{kind: kind, planner: planner.Allowing(maxWork)}
			return retry.plan(options) == nil
		})
	}
	return s, nil
}

// boundTo returns a copy that runs on a code of its size.
func (s strategy) boundTo(code engine.Runner, field *lane.AnyField) *strategy {
	s.engine, s.searcher = code, instance.NewSearcher(field)
	for _, phase := range []*phase{&s.nearest, &s.puncturing} {
		if phase.plan != nil {
			phase.program = code.Compile(phase.plan)
		}
	}
	return &s
}

// onlyPunctures reports whether all is done by one pass of unique decoding.
func (s *strategy) onlyPunctures() bool {
	p := s.puncturing.plan
	return s.kind != Search && s.kind != Auto && p != nil && p.Beyond == nil &&
		len(p.Steps) == 1 && p.Steps[0].Method == plan.Unique
}

func (s *strategy) plan(options settings) (err error) {
	p := s.planner
	s.searches = searchplan.For(p)
	switch s.kind {
	case BW:
		s.puncturing.plan, err = p.BW()
	case GS:
		s.puncturing.plan, err = p.GS(valueOr(options.multiplicity, 0))
	case Baseline:
		s.puncturing.plan, err = p.Baseline()
	case MAP:
		s.nearest.plan, err = p.Nearest()
	case Search:
		err = s.planSearch(valueOr(options.effort, DefaultEffort), s.searches.CheckSearch)
	case Auto:
		err = s.planAuto(valueOr(options.effort, DefaultEffort))
	default:
		err = fmt.Errorf("%w: %q is not one of the decoders auto, bw, gs, baseline, map and search",
			grs.ErrParameter, s.kind)
	}
	return err
}

func (s *strategy) planAuto(effort int64) error {
	auto, err := s.searches.Auto(effort)
	s.nearest.plan, s.windows, s.exchange = auto.Exact, auto.Windows, auto.Exchange
	if err != nil || s.exactRadius() == s.planner.N-s.planner.K {
		return err
	}
	return s.planSearch(auto.Effort, s.searches.CheckAuto)
}

func (s *strategy) planSearch(effort int64, check func(planned float64, effort int64) error) (err error) {
	s.puncturing.plan, err = s.planner.BW()
	if err == nil {
		err = check(s.work(), effort)
	}
	s.effort = effort
	return err
}

// exactRadius returns the radius of the first phase, or −1.
func (s *strategy) exactRadius() int {
	if s.nearest.plan == nil {
		return -1
	}
	return s.nearest.plan.Radius()
}

func (s *strategy) cover(ctx context.Context, result *Result, word []uint64) error {
	job, err := s.engine.Start(ctx, word, engine.Best)
	if err != nil {
		return err
	}
	defer job.Close()
	punctures, err := s.run(job)
	if err == nil {
		result.fill(job, punctures)
	}
	return err
}

// fill takes a finished job's codeword, in r's own storage.
func (r *Result) fill(job engine.Job, punctures int) {
	r.Codeword, r.Message = job.AppendCodeword(r.Codeword[:0], 0), job.AppendMessage(r.Message[:0], 0)
	r.Distance, r.Punctures = job.Distance(0), punctures
}

func (s *strategy) run(job engine.Job) (punctures int, err error) {
	length, last := 0, s.nearest.plan
	if s.nearest.plan != nil {
		length = job.Run(s.nearest.program)
	}
	if length == 0 && s.puncturing.plan != nil {
		length, last = job.Run(s.puncturing.program), s.puncturing.plan
		s.search(job)
	}
	count, err := job.Finish()
	if count == 0 {
		return 0, cmp.Or(err, last.Beyond)
	}
	return s.planner.N - length, nil
}

func (s *strategy) search(job engine.Job) {
	switch {
	case s.windows > 0:
		s.searcher.Windows(job, s.seed, s.windows)
	case s.exchange.Columns > 0:
		s.searcher.Exchange(job, s.seed, s.exchange)
	default:
		s.searcher.Walk(job, s.seed, s.effort)
	}
}

// work returns the estimated field operations for a word that goes through every phase.
func (s *strategy) work() (work float64) {
	for _, phase := range []phase{s.nearest, s.puncturing} {
		if phase.plan != nil {
			work += phase.plan.Work
		}
	}
	if s.effort > 0 {
		work += s.searches.WalkWork(s.effort)
	}
	return work
}

// String says in one line what it does.
func (s *strategy) String() string {
	walk := fmt.Sprintf("bw and %d steps of search", s.effort)
	if s.windows > 0 {
		walk = fmt.Sprintf("bw and a search through %d windows", s.windows)
	} else if s.exchange.Columns > 0 {
		walk = fmt.Sprintf("bw and %d steps of search, each trying %d exchanges", s.exchange.Steps, s.exchange.Columns)
	}
	switch {
	case s.kind == Search:
		return "search: " + walk
	case s.kind != Auto:
		return string(s.kind)
	case s.nearest.plan == nil:
		return "auto: " + walk
	case s.puncturing.plan == nil:
		return "auto: map, an exact nearest codeword"
	}
	return fmt.Sprintf("auto: the nearest codeword if one is within %d, and otherwise %s", s.exactRadius(), walk)
}

// explain describes the plan, for people.
func (s *strategy) explain() string {
	text := s.String() + "\n"
	for _, phase := range []phase{s.nearest, s.puncturing} {
		if phase.plan != nil {
			text += phase.plan.String()
		}
	}
	if s.effort > 0 {
		text += fmt.Sprintf("search: %.2g field operations a word\n",
			s.planner.Operations(s.searches.WalkWork(s.effort)))
	}
	return text
}
