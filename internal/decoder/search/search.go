// Package search improves on a codeword that the engine has found, by methods that are not exact and
// stop after so many steps. Each search has a file: two walks seek a nearer codeword, and three
// searches seek a cheaper one by a table of costs.
//
// The invariant: a search's steps depend only on the word and the seed. So every machine gives the
// same answer, and more effort never gives a worse one.
package search

import (
	"sync"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/lazy"
)

// A Searcher works on the Jobs of one code, whose goal is a single codeword. It is safe for concurrent use.
type Searcher interface {
	// Walk looks for a codeword nearer than the job's best, if it has one.
	Walk(job engine.Job, seed uint64, effort int64)
	// Exchange does the same, by a faster walk.
	Exchange(job engine.Job, seed uint64, shape plan.Exchange)
	// Weigh replaces the job's best by the cheapest codeword that it finds. The word must be the cheapest symbols.
	Weigh(job engine.Job, costs *Costs, seed uint64, p plan.Soft)
}

// New returns a searcher for one code over a field.
func New(field *lane.AnyField) Searcher {
	return lane.Visit(field, struct{}{}, newSearcher, newSearcher, newSearcher, newSearcher)
}

type searcher[E lane.Symbol] struct {
	logs lazy.Value[votes.Logs[E]]
	runs sync.Pool
}

// A run is the search on one word, and its scratch.
type run[E lane.Symbol] struct {
	engine.View[E]
	logs *lazy.Value[votes.Logs[E]]

	tally     votes.Tally[E]
	walk      walk[E]
	exchange  exchange[E]
	costTable costTable[E]
	patterns  patterns[E]
}

func newSearcher[E lane.Symbol](*lane.Field[E], struct{}) Searcher {
	s := new(searcher[E])
	s.runs.New = func() any { return &run[E]{logs: &s.logs} }
	return s
}

func (s *searcher[E]) start(job engine.Job) *run[E] {
	r := s.runs.Get().(*run[E])
	r.View = engine.ViewOf[E](job)
	return r
}

func (s *searcher[E]) Walk(job engine.Job, seed uint64, effort int64) {
	if effort == 0 {
		return
	}
	r := s.start(job)
	r.plainWalk(seed, effort)
	s.runs.Put(r)
}

func (s *searcher[E]) Exchange(job engine.Job, seed uint64, shape plan.Exchange) {
	r := s.start(job)
	r.exchangeWalk(seed, shape)
	s.runs.Put(r)
}

func (s *searcher[E]) Weigh(job engine.Job, costs *Costs, seed uint64, p plan.Soft) {
	r := s.start(job)
	r.weigh(costs, seed, p)
	s.runs.Put(r)
}
