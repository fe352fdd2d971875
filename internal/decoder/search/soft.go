package search

import (
	"cmp"
	"context"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/searchplan"
)

// This file is the frame of the search by cost. It starts from the bw cover of the cheapest symbols, and runs three
// searches from there, none of which sees another's record. Each goes through a sequence that does not depend on the
// effort, so more effort never gives a worse answer.

// A Soft is a search by cost in one code.
type Soft struct {
	Code *Code
	Plan searchplan.Soft
	Seed uint64
	// Start returns a first codeword, for the word of the cheapest symbols.
	Start func(ctx context.Context, cheapest []uint64) ([]uint64, error)
}

// Search returns the cheapest codeword that it finds.
func (s *Soft) Search(ctx context.Context, costs *Costs) ([]uint64, error) {
	costs.load(int(s.Code.Field.Order()), s.Code.K)
	first, err := s.Start(ctx, costs.cheapest)
	if err != nil {
		return nil, err
	}
	best := &record{costs: costs}
	best.offer(first)
	if !best.proven {
		run := softRun{Soft: s, start: best.branch(), best: best}
		run.chasePieces = countPieces(s.Plan.Trials, s.Plan.PieceTrials)
		run.walkPieces = countPieces(s.Plan.Exchange.Steps, s.Plan.PieceSteps)
		runPieces(ctx, run.chasePieces+run.walkPieces+1, run.open)
		err = run.err
	}
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	for _, codeword := range best.history {
		costs.Improved(codeword)
	}
	return best.codeword, nil
}

// A softRun is the work on one word. Its pieces are those of the chase, then those of the walk, and last the search
// through patterns, which divides itself further.
type softRun struct {
	*Soft
	chasePieces, walkPieces int
	start                   *record // from which each piece branches
	best                    *record // of the pieces that are merged
	err                     error
}

// A softRunner runs any of them.
type softRunner struct {
	*softRun
	ctx context.Context
	job engine.Job // on the cheapest symbols; nil until a piece needs it
}

func (s *softRun) open(ctx context.Context) pieceRunner { return &softRunner{softRun: s, ctx: ctx} }

func (s *softRunner) close() {
	if s.job != nil {
		s.job.Close()
	}
}

func (s *softRunner) run(piece int) (merge func() bool) {
	own, err := s.search(piece)
	return func() bool {
		s.err = err
		return err != nil || s.best.merge(own)
	}
}

func (s *softRunner) search(piece int) (own *record, err error) {
	own = s.start.branch()
	if piece == s.chasePieces+s.walkPieces {
		s.searchPatterns(s.ctx, own)
		return own, nil
	}
	if s.job == nil {
		if s.job, err = s.Code.Engine.Start(s.ctx, own.costs.cheapest, engine.Best); err != nil {
			return nil, err
		}
	}
	if piece < s.chasePieces {
		s.chase(own, piece)
		return own, nil
	}
	piece -= s.chasePieces
	shape := s.Plan.Exchange
	shape.Steps = stepsOf(piece, shape.Steps, s.Plan.PieceSteps)
	s.Code.Searcher.walkByCost(s.job, own, pieceDice(s.Seed, piece), shape)
	return own, nil
}
