package engine

import (
	"context"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/poly"
)

// This file holds the state of one word, and the ways in which a solver reports a solution to it.

// A job is the work on one word, by one goroutine. Jobs are pooled, and keep their scratch from word to word.
type job[E lane.Symbol] struct {
	work  lane.Work[E]
	code  *code[E]
	codec *codec.Code[E] // the code's
	ctx   context.Context
	goal  Goal

	word   []E   // values, without the multipliers; 0 where erased
	erased []int // positions, rising
	origin origin[E]
	path   []decision[E] // the splits above the solver that is running

	// Scratch for the solvers.
	sweep     sweep[E]
	halving   koetter.Halving[E]
	squaring  koetter.Squaring[E]
	guessing  guessing[E]
	fractions fractionSearch[E]
	ratios    votes.Ratios[E]
	tally     votes.Tally[E]
	positions []uint32
	unknown   []int
	punctured punctured[E]

	refusal error     // of this word; it ends the work
	found   int       // codewords reported, kept or not
	counts  histogram // if that is the goal
	list    list[E]
}

// take returns a job from the pool, without a word.
func (c *code[E]) take(ctx context.Context, goal Goal) *job[E] {
	j := c.jobs.Get().(*job[E])
	j.code, j.codec, j.origin = c, c.codec, origin[E]{}
	j.ctx, j.work.Done, j.goal = ctx, ctx.Done(), goal
	j.found, j.refusal, j.erased, j.counts = 0, nil, j.erased[:0], j.counts[:0]
	j.path, j.list.n, j.list.k = j.path[:0], c.N, c.K
	j.list.clear()
	return j
}

// open takes a job, and narrows symbols into its word. Those at some rising positions are erased.
func (c *code[E]) open(ctx context.Context, symbols []uint64, goal Goal, erased []int) (*job[E], error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	j := c.take(ctx, goal)
	j.word = j.work.Take(len(symbols) / j.work.Spec.Limbs())
	if j.work.Narrow(j.word, symbols) {
		for _, i := range erased {
			j.word[i] = symbol.Zero[E]()
		}
		j.erased = append(j.erased, erased...)
		return j, nil
	}
	if err := j.takeErasures(symbols, erased); err != nil {
		j.Close()
		return nil, err
	}
	return j, nil
}

// takeErasures narrows a word that has a symbol outside the field: a mark of an erasure, one that is listed as erased,
// or a fault.
func (j *job[E]) takeErasures(symbols []uint64, listed []int) error {
	limbs := j.work.Spec.Limbs()
	for i := range j.word {
		own := symbols[i*limbs:][:limbs]
		switch {
		case len(listed) > 0 && listed[0] == i:
			listed = listed[1:]
		case j.work.Spec.Holds(own):
			j.word[i] = j.work.FromLimbs(own)
			continue
		case slices.Min(own) != Erased || !j.goal.lists():
			return j.work.Spec.Outside(i, own)
		}
		j.word[i] = symbol.Zero[E]()
		j.erased = append(j.erased, i)
	}
	return nil
}

func (j *job[E]) Close() {
	if j.origin.whole != nil {
		j.origin.whole.Close()
	}
	j.work.Release(0)
	j.ctx, j.work.Done, j.work.Team = nil, nil, nil
	j.code.jobs.Put(j)
}

func (j *job[E]) Erasures() int { return len(j.erased) }

// stopped reports whether further work would be wasted.
func (j *job[E]) stopped() bool { return j.refusal != nil || j.work.Cancelled() }

// report takes the coefficients of a solution of the problem at the end of the current path.
func (j *job[E]) report(solution []E) {
	c, w := j.code, &j.work
	mark := w.Mark()
	f, ok := j.lift(append(w.Take(c.K)[:0], solution...))
	if ok {
		codeword := w.Take(c.N)
		c.codec.Evaluate(w, codeword, 0, f)
		j.keep(codeword, f)
	}
	w.Release(mark)
}

// reportValues is report for a solution whose values on a prefix of the frame's points are known. It may overwrite
// them. The coefficients f may be nil, and are then computed only if they are needed.
func (j *job[E]) reportValues(frame *poly.Frame[E], values, f []E) {
	c, w := j.code, &j.work
	mark := w.Mark()
	whole := len(values) == c.N // so nothing was split off or punctured
	if f == nil && (!whole || c.codec.Message == codec.Coefficients && j.goal != Count) {
		f = w.Take(frame.K)
		frame.Interpolate(w, f, values)
	}
	if whole {
		j.keep(values, f)
	} else {
		j.report(f)
	}
	w.Release(mark)
}

// distance counts the positions at which values and y differ, but for the erased ones, where y must be 0.
func (j *job[E]) distance(values, y []E, erased []int) int {
	distance := j.work.Field.Distance(values, y)
	for _, i := range erased {
		if !symbol.IsZero(values[i]) {
			distance--
		}
	}
	return distance
}

// reportThrough reports the codeword that agrees with the word in k positions.
func (j *job[E]) reportThrough(positions []uint32) {
	w := &j.work
	defer w.Release(w.Mark())
	f, points, values := w.Take(len(positions)), w.Take(len(positions)), w.Take(len(positions))
	for i, position := range positions {
		points[i], values[i] = j.codec.Points[position], j.word[position]
	}
	poly.Through(w, f, points, values)
	j.report(f)
}
