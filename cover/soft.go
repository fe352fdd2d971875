package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
	"github.com/rscover/rscover/internal/support/parallel"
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
	code     *grs.Code
	q        int
	searches searchplan.Planner
	soft     search.Soft
	threads  parallel.Threads
	tables   sync.Pool // of *search.Costs
}

// softCycles sets the default effort.
const softCycles = 1e8

// NewSoftDecoder plans a decoder, for n·q up to 2^24. Of the options, [WithEffort], [WithSeed], [WithThreads]
// and [WithMaxWork] apply. The default effort takes under a tenth of a second on a short code.
func NewSoftDecoder(code *grs.Code, options ...Option) (*SoftDecoder, error) {
	d, effort, err := newSoftDecoder(code, options, softCycles, true)
	if err != nil {
		return nil, err
	}
	d.soft.Plan = d.searches.Soft(effort, true)
	return d, nil
}

// newSoftDecoder leaves the plan to its caller, and returns the effort.
func newSoftDecoder(code *grs.Code, options []Option, defaultCycles float64, walk bool) (*SoftDecoder, int64, error) {
	var s settings
	option.Apply(&s, options)
	if err := s.check(Search); err != nil {
		return nil, 0, err
	}
	if !s.shared().none() {
		return nil, 0, fmt.Errorf("%w: constraints are for covers; an infinite cost forbids a symbol", grs.ErrParameter)
	}
	d, effort, err := planSoft(code, s, defaultCycles, walk)
	return d, effort, plan.Confirm(err, func(maxWork float64) bool {
		s.maxWork = &maxWork
		_, _, err := planSoft(code, s, defaultCycles, walk)
		return err == nil
	})
}

func planSoft(code *grs.Code, s settings, defaultCycles float64, walk bool) (*SoftDecoder, int64, error) {
	bw, err := New(code, BW, func(bw *settings) { bw.maxWork, bw.threads = s.maxWork, s.threads })
	if err != nil {
		return nil, 0, err
	}
	d := &SoftDecoder{code: code, q: int(code.Field().Order()), searches: bw.strategy.searches, threads: s.threads}
	if err := d.searches.CheckCosts(); err != nil {
		return nil, 0, err
	}
	d.soft = search.Soft{Code: instance.NewSearchCode(codec.Of(code)), Seed: s.seed}
	d.soft.Code.Engine, d.soft.Code.Searcher = bw.strategy.engine, bw.strategy.searcher
	d.soft.Start = func(ctx context.Context, cheapest []uint64) ([]uint64, error) {
		r, err := bw.Cover(ctx, cheapest)
		return r.Codeword, err
	}
	effort := valueOr(s.effort, d.searches.SoftEffort(defaultCycles, walk))
	return d, effort, d.searches.CheckSoft(effort, walk)
}

// Decode takes costs[i][s], the cost of symbol s at position i. A cost of +Inf forbids the symbol. If the search
// finds no codeword without such a symbol, the error wraps [ErrValue]; more effort may find one.
func (d *SoftDecoder) Decode(ctx context.Context, costs [][]float64) (SoftResult, error) {
	if d.code == nil {
		return SoftResult{}, limit.Unmade("decoder")
	}
	if n := d.code.N(); len(costs) != n {
		return SoftResult{}, fmt.Errorf("%w: the costs have %d positions, and n is %d", grs.ErrLength, len(costs), n)
	}
	table := d.emptyTable()
	defer d.tables.Put(table)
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
		table.Table = append(table.Table, row...)
	}
	codeword, err := d.soft.Search(d.threads.ForWord(ctx, d.soft.Plan.Work), table)
	if err != nil {
		return SoftResult{}, err
	}
	return d.describe(ctx, costs, codeword)
}

// describe prices a codeword by the caller's own costs.
func (d *SoftDecoder) describe(ctx context.Context, costs [][]float64, codeword []uint64) (SoftResult, error) {
	message, err := d.code.AppendMessage(ctx, nil, codeword)
	if err != nil {
		return SoftResult{}, err
	}
	r := SoftResult{Codeword: codeword, Message: message}
	for i, symbol := range codeword {
		if math.IsInf(costs[i][symbol], 1) {
			return SoftResult{}, fmt.Errorf("%w: the search found no codeword of finite cost; if there is one, "+
				"more effort may find it", ErrValue)
		}
		r.Cost += costs[i][symbol]
	}
	if math.IsInf(r.Cost, 0) || math.IsNaN(r.Cost) {
		return SoftResult{}, fmt.Errorf("%w: the total cost overflows; scale the costs down", ErrValue)
	}
	return r, nil
}

// emptyTable returns a table with room for all costs, which goes back to the pool.
func (d *SoftDecoder) emptyTable() *search.Costs {
	table, ok := d.tables.Get().(*search.Costs)
	if !ok {
		return &search.Costs{Table: make([]float64, 0, d.code.N()*d.q)}
	}
	table.Table, table.Improved = table.Table[:0], nil
	return table
}
