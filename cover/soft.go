package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
)

// ErrValue marks costs or a vector that have no answer. A cost may be +Inf, and all else must be finite. A vector
// must not be zero.
var ErrValue = errors.New("bad value")

// A SoftResult is a codeword and what it costs.
type SoftResult struct {
	Codeword []uint64
	Message  []uint64
	Cost     float64
}

// A SoftDecoder takes a cost for every symbol at every position, and finds a codeword of low total
// cost. It is safe for concurrent use. Only [NewSoftDecoder] makes one.
//
// An effort of q^(k−1) steps covers the code, and gives a cheapest codeword. No answer costs more than [BW]'s
// cover of the cheapest symbols, or than that of a smaller effort. Answers depend only on the costs, the
// seed and the effort, on every machine, and may improve between releases.
type SoftDecoder struct {
	start  *route
	plan   searchplan.Soft
	q      int
	tables sync.Pool // of *softScratch
}

type softScratch struct {
	costs    search.Costs
	cheapest []uint64
}

// softTicks sets the default effort.
const softTicks = 1e8

// NewSoftDecoder plans a decoder, for n·q up to 2^22. Of the options, [WithEffort], [WithSeed]
// and [WithMaxWork] apply. The default effort takes under a tenth of a second on a short code.
func NewSoftDecoder(code *grs.Code, options ...Option) (*SoftDecoder, error) {
	d, effort, err := newSoftDecoder(code, options, softTicks, true)
	if err != nil {
		return nil, err
	}
	d.plan = d.start.searches.Soft(effort, true)
	return d, nil
}

// newSoftDecoder leaves the plan to its caller, and returns the effort.
func newSoftDecoder(code *grs.Code, options []Option, defaultTicks float64, walk bool) (*SoftDecoder, int64, error) {
	var s settings
	option.Apply(&s, options)
	if err := s.check(Search); err != nil {
		return nil, 0, err
	}
	if !s.shared().none() {
		return nil, 0, fmt.Errorf("%w: constraints are for covers; an infinite cost forbids a symbol", grs.ErrParameter)
	}
	d, effort, err := planSoft(code, s, defaultTicks, walk)
	return d, effort, plan.Confirm(err, func(maxWork float64) bool {
		s.maxWork = &maxWork
		_, _, err := planSoft(code, s, defaultTicks, walk)
		return err == nil
	})
}

func planSoft(code *grs.Code, s settings, defaultTicks float64, walk bool) (*SoftDecoder, int64, error) {
	bw, err := New(code, BW, func(bw *settings) { bw.seed, bw.maxWork = s.seed, s.maxWork })
	if err != nil {
		return nil, 0, err
	}
	start := bw.route
	if err := start.searches.CheckCosts(); err != nil {
		return nil, 0, err
	}
	effort := valueOr(s.effort, start.searches.SoftEffort(defaultTicks, walk))
	return &SoftDecoder{start: start, q: int(code.Field().Order())}, effort, start.searches.CheckSoft(effort, walk)
}

// Decode takes costs[i][s], the cost of symbol s at position i. A cost of +Inf forbids the symbol. If the search
// finds no codeword without such a symbol, the error wraps [ErrValue]; more effort may find one.
func (d *SoftDecoder) Decode(ctx context.Context, costs [][]float64) (SoftResult, error) {
	if d.start == nil {
		return SoftResult{}, limit.Unmade("decoder")
	}
	if n := d.start.planner.N; len(costs) != n {
		return SoftResult{}, fmt.Errorf("%w: the costs have %d positions, and n is %d", grs.ErrLength, len(costs), n)
	}
	s := d.scratch()
	defer d.tables.Put(s)
	for i, row := range costs {
		if len(row) != d.q {
			return SoftResult{}, fmt.Errorf("%w: position %d has %d costs, and q is %d",
				grs.ErrLength, i, len(row), d.q)
		}
		for symbol, cost := range row {
			if math.IsNaN(cost) || math.IsInf(cost, -1) {
				return SoftResult{}, fmt.Errorf("%w: at position %d, the cost of symbol %d is %v; a cost must be "+
					"finite, or +Inf",
					ErrValue, i, symbol, cost)
			}
		}
		if math.IsInf(slices.Min(row), 1) {
			return SoftResult{}, fmt.Errorf("%w: at position %d, every symbol is forbidden", ErrValue, i)
		}
		s.costs.Table = append(s.costs.Table, row...)
	}
	r, err := d.search(ctx, s)
	for i, symbol := range r.Codeword {
		if math.IsInf(costs[i][symbol], 1) {
			return SoftResult{}, fmt.Errorf("%w: the search found no codeword of finite cost; if there is one, "+
				"more effort may find it", ErrValue)
		}
		r.Cost += costs[i][symbol]
	}
	if math.IsInf(r.Cost, 0) || math.IsNaN(r.Cost) {
		return SoftResult{}, fmt.Errorf("%w: the total cost overflows; scale the costs down", ErrValue)
	}
	return r, err
}

func (d *SoftDecoder) scratch() *softScratch {
	s, ok := d.tables.Get().(*softScratch)
	if !ok {
		return new(softScratch)
	}
	s.costs = search.Costs{Table: s.costs.Table[:0]}
	return s
}

func (d *SoftDecoder) search(ctx context.Context, s *softScratch) (SoftResult, error) {
	s.cheapest = s.cheapest[:0]
	for row := range slices.Chunk(s.costs.Table, d.q) {
		s.cheapest = append(s.cheapest, uint64(slices.Index(row, slices.Min(row))))
	}
	s.costs.Fit(d.q)
	job, err := d.start.engine.Start(ctx, s.cheapest, engine.Best)
	if err != nil {
		return SoftResult{}, err
	}
	defer job.Close()
	job.Run(d.start.puncturing.program)
	d.start.searcher.Weigh(job, &s.costs, d.start.seed, d.plan)
	if count, err := job.Finish(); count == 0 {
		return SoftResult{}, cmp.Or(err, d.start.puncturing.plan.Beyond)
	}
	return SoftResult{Codeword: job.AppendCodeword(nil, 0), Message: job.AppendMessage(nil, 0)}, nil
}
