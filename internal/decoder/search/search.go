package search

import (
	"sync"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/lazy"
)

// A Searcher walks on the Jobs of one code, whose goal must be a single codeword. It is safe for concurrent use. Each
// walk offers the job any codeword that it finds nearer than the job's own, and does nothing if the job has none.
//
// The exchange walk needs the logarithms of the whole field, so the planner asks for it only in a small one.
type Searcher interface {
	// Walk takes so many steps of the plain walk.
	Walk(job engine.Job, seed uint64, effort int64)
	// Exchange takes the exchange walk.
	Exchange(job engine.Job, seed uint64, shape searchplan.Exchange)
	// Windows takes so many steps of the walk through windows.
	Windows(job engine.Job, seed uint64, steps int64)

	// walkByCost offers a record the codewords that an exchange walk finds. The job's word is the cheapest symbols.
	walkByCost(job engine.Job, best *record, random dice, shape searchplan.Exchange)
	// correct replaces a word by the codeword within half the distance of it, and reports whether there is one. The
	// word is 0 at the erased positions, which rise. The job forgets its own codeword.
	correct(job engine.Job, word []uint64, erased []int) bool
}

// A run is one goroutine's view of a word, with the scratch of the plain walk and of the walk through windows.
type run[E lane.Symbol] struct {
	engine.View[E]
	tally   votes.Tally[E]
	walk    walk[E]
	windows windows[E]
}

// plain is the Searcher of a huge field. It has the two walks that need no table of logarithms.
type plain[E lane.Symbol] struct {
	runs           sync.Pool
	swaps, windows walker
}

// NewPlain returns a searcher for one code, without the exchange walk.
func NewPlain[E lane.Symbol]() Searcher {
	s := new(plain[E])
	s.init()
	return s
}

func (s *plain[E]) init() {
	s.swaps = walker{skip: (*place).skipSwaps, leg: func(job engine.Job, at *place, until int64) {
		r := s.start(job)
		r.plainLeg(at, until)
		s.runs.Put(r)
	}}
	s.windows = walker{skip: (*place).skipWindows, leg: func(job engine.Job, at *place, until int64) {
		r := s.start(job)
		r.windowLeg(at, until)
		s.runs.Put(r)
	}}
}

func (s *plain[E]) start(job engine.Job) *run[E] {
	r, ok := s.runs.Get().(*run[E])
	if !ok {
		r = new(run[E])
	}
	r.View = engine.ViewOf[E](job)
	return r
}

func (s *plain[E]) Walk(job engine.Job, seed uint64, effort int64) {
	if effort == 0 {
		return
	}
	if at := firstPlace[E](job, seed, 1); at != nil {
		if at.size == 0 {
			effort = 0 // without pins the first count is the only one
		}
		s.swaps.walk(job, at, effort, at.movesFromStart()+at.k/rowsInAStep)
		places.Put(at)
	}
}

func (s *plain[E]) Windows(job engine.Job, seed uint64, steps int64) {
	if at := firstPlace[E](job, seed, 0); at != nil {
		s.windows.walk(job, at, steps, at.movesFromStart())
		places.Put(at)
	}
}

func (*plain[E]) Exchange(engine.Job, uint64, searchplan.Exchange) {
	panic("search: no exchange walk in a huge field")
}

// A tabledRun is a run with the scratch of the exchange walk too.
type tabledRun[E symbol.Narrow] struct {
	run[E]
	logs     *lazy.Value[*votes.Logs[E]]
	exchange exchange[E]
}

// tabled is the Searcher of a narrow field.
type tabled[E symbol.Narrow] struct {
	plain[E]
	logs       lazy.Value[*votes.Logs[E]]
	tabledRuns sync.Pool
	exchanges  walker
}

// NewTabled returns a searcher for one code, with all walks.
func NewTabled[E symbol.Narrow]() Searcher {
	s := new(tabled[E])
	s.init()
	s.exchanges = walker{skip: (*place).skipSwaps, leg: func(job engine.Job, at *place, until int64) {
		r := s.start(job)
		r.exchangeLeg(at, until)
		s.tabledRuns.Put(r)
	}}
	return s
}

func (s *tabled[E]) start(job engine.Job) *tabledRun[E] {
	r, ok := s.tabledRuns.Get().(*tabledRun[E])
	if !ok {
		r = &tabledRun[E]{logs: &s.logs}
	}
	r.View = engine.ViewOf[E](job)
	return r
}

func (s *tabled[E]) Exchange(job engine.Job, seed uint64, shape searchplan.Exchange) {
	if shape.Steps == 0 {
		return
	}
	if at := firstPlace[E](job, seed, 0); at != nil {
		at.shape = shape
		s.exchanges.walk(job, at, shape.Steps, 1+at.k/rowsInAStep)
		places.Put(at)
	}
}
