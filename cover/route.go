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

// A route is the way to cover the words of one code, which may be a derived one.
type route struct {
	kind     Kind
	planner  plan.Planner
	searches searchplan.Planner
	engine   engine.Runner
	searcher search.Searcher

	// A word goes through up to three stages. If the first finds a codeword, it is a nearest one.
	nearest    stage
	puncturing stage
	effort     int64
	// For auto, one of these walks may take the plain one's place.
	windows  int64
	exchange searchplan.Exchange
	seed     uint64
}

// A stage without a plan is skipped.
type stage struct {
	plan    *plan.Plan
	program engine.Program
}

// newRoute plans for a size. The route is still to be bound to a code.
func newRoute(kind Kind, planner plan.Planner, s settings) (*route, error) {
	r := &route{kind: kind, planner: planner, seed: s.seed}
	if err := r.plan(s); err != nil {
		return nil, plan.Confirm(err, func(maxWork float64) bool {
			retry := route{kind: kind, planner: planner.Allowing(maxWork)}
			return retry.plan(s) == nil
		})
	}
	return r, nil
}

// boundTo returns a copy that runs on a code of its size.
func (r route) boundTo(code engine.Runner, field *lane.AnyField) *route {
	r.engine, r.searcher = code, instance.NewSearcher(field)
	for _, stage := range []*stage{&r.nearest, &r.puncturing} {
		if stage.plan != nil {
			stage.program = code.Compile(stage.plan)
		}
	}
	return &r
}

// onlyPunctures reports whether all is done by one pass of unique decoding.
func (r *route) onlyPunctures() bool {
	p := r.puncturing.plan
	return r.kind != Search && r.kind != Auto && p != nil && p.Beyond == nil &&
		len(p.Steps) == 1 && p.Steps[0].Method == plan.Unique
}

func (r *route) plan(s settings) (err error) {
	p := r.planner
	r.searches = searchplan.For(p)
	switch r.kind {
	case BW:
		r.puncturing.plan, err = p.BW()
	case GS:
		r.puncturing.plan, err = p.GS(valueOr(s.multiplicity, 0))
	case Baseline:
		r.puncturing.plan, err = p.Baseline()
	case MAP:
		r.nearest.plan, err = p.Nearest()
	case Search:
		err = r.planSearch(valueOr(s.effort, DefaultEffort), r.searches.CheckSearch)
	case Auto:
		err = r.planAuto(valueOr(s.effort, DefaultEffort))
	default:
		err = fmt.Errorf("%w: %q is not one of the decoders auto, bw, gs, baseline, map and search",
			grs.ErrParameter, r.kind)
	}
	return err
}

func (r *route) planAuto(effort int64) error {
	auto, err := r.searches.Auto(effort)
	r.nearest.plan, r.windows, r.exchange = auto.Exact, auto.Windows, auto.Exchange
	if err != nil || r.exactRadius() == r.planner.N-r.planner.K {
		return err
	}
	return r.planSearch(auto.Effort, r.searches.CheckAuto)
}

func (r *route) planSearch(effort int64, check func(planned float64, effort int64) error) (err error) {
	r.puncturing.plan, err = r.planner.BW()
	if err == nil {
		err = check(r.work(), effort)
	}
	r.effort = effort
	return err
}

// exactRadius returns the radius of the first stage, or −1.
func (r *route) exactRadius() int {
	if r.nearest.plan == nil {
		return -1
	}
	return r.nearest.plan.Radius()
}

func (r *route) cover(ctx context.Context, result *Result, word []uint64) error {
	job, err := r.engine.Start(ctx, word, engine.Best)
	if err != nil {
		return err
	}
	defer job.Close()
	punctures, err := r.run(job)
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

func (r *route) run(job engine.Job) (punctures int, err error) {
	length, last := 0, r.nearest.plan
	if r.nearest.plan != nil {
		length = job.Run(r.nearest.program)
	}
	if length == 0 && r.puncturing.plan != nil {
		length, last = job.Run(r.puncturing.program), r.puncturing.plan
		r.search(job)
	}
	count, err := job.Finish()
	if count == 0 {
		return 0, cmp.Or(err, last.Beyond)
	}
	return r.planner.N - length, nil
}

func (r *route) search(job engine.Job) {
	switch {
	case r.windows > 0:
		r.searcher.Windows(job, r.seed, r.windows)
	case r.exchange.Lanes > 0:
		r.searcher.Exchange(job, r.seed, r.exchange)
	default:
		r.searcher.Walk(job, r.seed, r.effort)
	}
}

// work returns the estimated field operations for a word that goes through every stage.
func (r *route) work() (work float64) {
	for _, stage := range []stage{r.nearest, r.puncturing} {
		if stage.plan != nil {
			work += stage.plan.Work
		}
	}
	if r.effort > 0 {
		work += r.searches.WalkWork(r.effort)
	}
	return work
}

// String says in one line what it does.
func (r *route) String() string {
	walk := fmt.Sprintf("bw and %d steps of search", r.effort)
	if r.windows > 0 {
		walk = fmt.Sprintf("bw and ballots in %d windows", r.windows)
	} else if r.exchange.Lanes > 0 {
		walk = fmt.Sprintf("bw and %d steps of search, with %d ballots in each", r.exchange.Steps, r.exchange.Lanes)
	}
	switch {
	case r.kind == Search:
		return "search: " + walk
	case r.kind != Auto:
		return string(r.kind)
	case r.nearest.plan == nil:
		return "auto: " + walk
	case r.puncturing.plan == nil:
		return "auto: map, an exact nearest codeword"
	}
	return fmt.Sprintf("auto: the nearest codeword if one is within %d, and otherwise %s", r.exactRadius(), walk)
}

// explain describes the plan, for people.
func (r *route) explain() string {
	text := r.String() + "\n"
	for _, stage := range []stage{r.nearest, r.puncturing} {
		if stage.plan != nil {
			text += stage.plan.String()
		}
	}
	if r.effort > 0 {
		text += fmt.Sprintf("search: %.2g field operations a word\n",
			r.planner.Operations(r.searches.WalkWork(r.effort)))
	}
	return text
}
