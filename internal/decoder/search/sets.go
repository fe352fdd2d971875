package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/decoder/sets"
	"github.com/rscover/rscover/internal/field/votes"
)

// This file covers a word that has a set of symbols at each position. A step pins k−1 positions to symbols of their
// sets, and finds the codeword of that pencil which hits the most other sets.
//
// A piece draws its pins, and counts through the choices of their symbols, each of which is one row operation. Only
// when the choices run out does it move the pins. An exhaustive search has the same pins in all pieces, and gives them
// all q symbols. No codeword can hit an empty set or miss a full one, so only the other sets count. They are
// called open.

// CoverSets returns the codeword with the most hits that a plan finds. That hits at least k open sets, or all of them.
func (c *Code) CoverSets(ctx context.Context, word *sets.Word, plan searchplan.Sets, seed uint64) ([]uint64, error) {
	run := setRun{code: c, word: word, plan: plan, seed: seed, best: setRecord{hits: -1}}
	runPieces(ctx, countPieces(plan.Steps, plan.PieceSteps), run.open)
	return run.best.codeword, ctx.Err()
}

// A setRun is the work on one word.
type setRun struct {
	code *Code
	word *sets.Word
	plan searchplan.Sets
	seed uint64
	best setRecord // of the pieces that are merged
}

type setRecord struct {
	codeword []uint64
	hits     int // of open sets
}

// A setRunner runs one piece after another.
type setRunner struct {
	*setRun
	ctx    context.Context
	pencil pencil.Pencil
	random dice
	record setRecord // of this piece

	order   []uint32 // the pins, the other open positions, and the rest
	keys    []uint64 // by position: the lowest are pinned
	choices odometer

	rows             votes.Hits
	symbols, lambdas []uint64
	slots            []uint32
}

func (s *setRun) open(ctx context.Context) pieceRunner {
	r, ok := s.code.setRunners.Get().(*setRunner)
	if !ok {
		r = new(setRunner)
	}
	r.setRun, r.ctx, r.pencil = s, ctx, s.code.Pencils.Open(ctx)
	return r
}

func (r *setRunner) close() {
	pool := &r.code.setRunners
	r.pencil.Close()
	r.setRun, r.ctx, r.choices.word = nil, nil, nil
	pool.Put(r)
}

func (r *setRunner) run(piece int) (merge func() bool) {
	r.record = setRecord{hits: -1}
	steps := stepsOf(piece, r.plan.Steps, r.plan.PieceSteps)
	if r.plan.Exhaustive {
		r.random = pieceDice(r.seed, 0)
		r.pin()
		r.choices.startAll(r.pencil, r.word, r.order[:r.plan.Pins], r.code.Field.Order())
		r.score(int64(piece)*r.plan.PieceSteps, steps)
	} else {
		r.random = pieceDice(r.seed, piece)
		r.pin()
		r.wander(steps)
	}
	run, own := r.setRun, r.record
	return func() bool {
		if own.hits > run.best.hits {
			run.best = own
		}
		return run.best.hits == run.plan.Open
	}
}

func (r *setRunner) finished() bool { return r.record.hits == r.plan.Open || r.ctx.Err() != nil }

// wander takes so many steps, and moves the pins whenever their choices run out.
func (r *setRunner) wander(steps int64) {
	// One exchange of pins takes about as long as so many steps.
	const stepsPerExchange = 4
	for {
		choices := r.choices.startAllowed(r.pencil, r.word, r.order[:r.plan.Pins], r.plan.PieceSteps, &r.random)
		count := min(steps, choices)
		r.score(0, count)
		if steps -= count; steps == 0 || r.finished() {
			return
		}
		for range min(int64(r.plan.Pins), 1+count/stepsPerExchange) {
			r.exchange()
		}
	}
}

// key draws a number for a position, by which the lowest become pins. A free position is hit with a chance of its size
// over q, so a pin gains the most on the smallest set. The noise mixes the sets that differ too little for that to
// matter, so that no wrong set is pinned for ever.
func (r *setRunner) key(position uint32) uint64 {
	const fraction = 1 << 8
	size, q := uint64(r.word.Size(int(position))), r.code.Field.Order()
	if size == 0 || size == q {
		return 1<<64 - 1
	}
	noise := min(2+q/64, 8*size)
	return size*fraction*fraction + noise*uint64(r.random.below(fraction*fraction))
}

// pin draws the pins, and a symbol of its set for each.
func (r *setRunner) pin() {
	r.order, r.keys = appendPositions(r.order[:0], r.code.N), r.keys[:0]
	for _, position := range r.order {
		r.keys = append(r.keys, r.key(position))
	}
	slices.SortFunc(r.order, func(a, b uint32) int {
		return cmp.Or(cmp.Compare(r.keys[a], r.keys[b]), cmp.Compare(a, b))
	})
	r.symbols = r.symbols[:0]
	for _, position := range r.order[:r.plan.Pins] {
		r.symbols = append(r.symbols, r.drawSymbol(position)...)
	}
	r.pencil.Pin(r.order, r.symbols)
}

func (r *setRunner) drawSymbol(position uint32) []uint64 {
	return r.word.Symbol(int(position), r.random.below(r.word.Size(int(position))))
}

// exchange frees a random pin. Of a few random open positions, the first whose key is no higher than the pin's takes
// its place, or else the last of them. Both keys are drawn anew for each try.
func (r *setRunner) exchange() {
	const tries = 8
	pins := r.plan.Pins
	pin, slot := r.random.below(pins), 0
	for range tries {
		slot = pins + r.random.below(r.plan.Open-pins)
		if r.key(r.order[slot]) <= r.key(r.order[pin]) {
			break
		}
	}
	r.pencil.Exchange(pin, slot, r.drawSymbol(r.order[slot]))
}

// score looks for a record in so many choices of symbols, from the given one on.
func (r *setRunner) score(first, count int64) {
	if r.plan.ByRows {
		r.scoreByRows(first, count)
	} else {
		r.scoreByVotes(first, count)
	}
}

// keep makes the codeword λ of the current choice the record.
func (r *setRunner) keep(lambda []uint64, hits int) {
	r.record = setRecord{codeword: r.pencil.AppendCodeword(nil, r.choices.level(), lambda), hits: hits}
}

// scoreByRows adds up a row of bits for each free set. An item is one part of the pencil of one choice.
func (r *setRunner) scoreByRows(first, count int64) {
	layout, pins := r.code.hitLayout(), r.plan.Pins
	r.rows.Reset(layout, r.plan.Open-pins)
	for slot := pins; slot < r.plan.Open && !r.finished(); slot++ {
		r.symbols = r.pencil.AppendWeighted(r.symbols[:0], slot, r.word.Set(int(r.order[slot])))
		r.rows.Fill(slot-pins, r.symbols)
	}

	type item struct {
		choice           int64
		part, pinnedHits int
	}
	queue := make([]item, 0, r.rows.Queue())
	for next := (item{choice: first}); next.choice < first+count && !r.finished(); queue = queue[:0] {
		for len(queue) < cap(queue) && next.choice < first+count {
			next.pinnedHits = r.choices.moveTo(next.choice)
			starts := r.rows.Enter(len(queue), r.record.hits+1-next.pinnedHits)
			r.pencil.Locate(starts, r.choices.level(), layout, next.part)
			queue = append(queue, next)
			if next.part++; next.part == layout.Parts {
				next = item{choice: next.choice + 1}
			}
		}
		r.rows.Count(len(queue))
		for place, counted := range queue {
			lambda, hits, found := r.rows.Best(place, counted.part)
			if found && counted.pinnedHits+hits > r.record.hits {
				r.choices.moveTo(counted.choice)
				r.keep([]uint64{lambda}, counted.pinnedHits+hits)
			}
		}
	}
}

// scoreByVotes lets each symbol of each free set vote for its λ.
func (r *setRunner) scoreByVotes(first, count int64) {
	limbs, free := r.word.Limbs, r.plan.Open-r.plan.Pins
	if free == 0 { // no set is open, so any codeword will do
		r.keep(make([]uint64, limbs), 0)
		return
	}
	r.symbols, r.slots = r.word.AppendVoters(r.symbols[:0], r.slots[:0], r.order, r.plan.Pins, r.plan.Open)
	r.pencil.SetVoters(r.symbols, r.slots)
	reached := func(votes int) bool {
		r.lambdas = r.pencil.AppendPopular(r.lambdas[:0], votes)
		return len(r.lambdas) > 0
	}
	for choice := first; choice < first+count && !r.finished(); choice++ {
		pinnedHits := r.choices.moveTo(choice)
		most := max(1, r.record.hits+1-pinnedHits)
		if most > free {
			continue
		}
		r.pencil.Vote(r.choices.level())
		if !reached(most) {
			continue
		}
		// Gallop to the highest count: nearly always it is this one, but a planted codeword's is far above.
		for stride := 1; stride > 0; {
			if reached(most + stride) {
				most, stride = most+stride, 2*stride
			} else {
				stride /= 2
			}
		}
		reached(most)
		r.keep(r.lambdas[:limbs], pinnedHits+most)
	}
}
