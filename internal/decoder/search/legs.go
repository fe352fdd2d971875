package search

import (
	"math"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/searchplan"
)

// This file shares one walk among threads, without changing its answer.
//
// The positions that a walk visits follow from its random draws (its dice) and its least distance so far (its record)
// alone, and a draw costs a small part of a step. So the walk is cut into legs, which are runs of consecutive steps. A
// thread skips to the start of a leg by making only the draws, computes the walk's vectors there anew, and takes the
// leg's steps. That assumes that no earlier leg beats the record. When one does, the legs after it are dropped, and
// start again from its end. A record falls only a few times, and mostly in the first leg.

// A place is the state of a walk between two steps, without the vectors that follow from it.
type place struct {
	step   int64 // the steps taken
	random dice
	order  []uint32            // all positions; the first are the pins, or the window
	size   int                 // of those first ones
	k      int                 // the code's dimension
	shape  searchplan.Exchange // of an exchange walk
	record int                 // the least distance so far
	over   bool                // the walk was cancelled, or no codeword can be nearer

	// ambiguous reports that a leg has stopped at a tie which only the walk's whole history can break.
	ambiguous bool
}

var places = sync.Pool{New: func() any { return new(place) }}

// start puts p before the first step of a walk in an [n,k] code, with the first so many positions pinned.
func (p *place) start(n, k, size, record int, seed uint64) {
	*p = place{random: newDice(seed), order: p.order[:0], size: size, k: k, record: record}
	for position := range n {
		p.order = append(p.order, uint32(position))
	}
}

func (p *place) clone() *place {
	clone := *p
	clone.order = slices.Clone(p.order)
	return &clone
}

// rowsInAStep is about the number of row operations that take as long as a step. A restart has one for each pin.
const rowsInAStep = 8

// movesFromStart bounds the swaps that take the first k positions to any other k.
func (p *place) movesFromStart() int { return min(p.k, len(p.order)-p.k) }

// drawSwap draws a pin, and then the free position that takes its place, which is order[size+slot].
func (p *place) drawSwap() (pin, slot int) {
	pin = p.random.below(p.size)
	return pin, p.random.below(len(p.order) - p.size)
}

// skipSwaps takes p to a later step of a walk that swaps a pin in each.
func (p *place) skipSwaps(until int64) {
	for ; p.step < until; p.step++ {
		pin, slot := p.drawSwap()
		p.order[pin], p.order[p.size+slot] = p.order[p.size+slot], p.order[pin]
	}
}

// A walker is one kind of walk.
type walker struct {
	// leg takes the steps from a place up to a later one, and moves the place there. It offers the job each record.
	leg func(job engine.Job, at *place, until int64)
	// skip moves a place likewise, as if no step beat the record.
	skip func(at *place, until int64)
}

const (
	// shortestLeg keeps a leg far longer than it takes to start a task, even at 100 ns a step.
	shortestLeg = 512
	// fewestLegs is where sharing begins to pay, as the first leg runs alone.
	fewestLegs = 4
	// legsAlone is the legs that one thread takes at once, before it looks for idle threads again.
	legsAlone = 32
)

// walk takes so many steps from the first place. To compute the vectors at a place costs as much as restart steps.
func (w walker) walk(job engine.Job, at *place, steps int64, restart int) {
	cover := job.(engine.CoverJob)
	if steps < fewestLegs*legSteps(steps, restart, 2) || cover.Team() == nil {
		w.leg(job, at, steps)
		return
	}
	first := at.clone()
	for at.step < steps && !at.over {
		idle := cover.Team().Idle()
		leg := legSteps(steps, restart, 1+max(1, idle))
		switch {
		case idle == 0:
			w.leg(job, at, min(steps, at.step+legsAlone*leg))
		case at.step == 0:
			w.leg(job, at, shortestLeg)
		default:
			w.share(cover, at, steps, leg)
		}
	}
	if at.ambiguous {
		w.leg(job, first, steps)
	}
}

// legSteps returns the length L of a leg. The restarts add restart/L to the time, and each wait for a last leg adds
// about threads·L/steps. The sum of those is least where they are equal.
func legSteps(steps int64, restart, threads int) int64 {
	return max(shortestLeg, int64(math.Sqrt(float64(steps)*float64(restart)/float64(threads))))
}

// share takes legs side by side, and moves the place to the end of the first that beats the record or ends the walk.
// If none does, it moves the place to the end of the last.
func (w walker) share(job engine.CoverJob, at *place, steps, leg int64) {
	const mostLegs = 1 << 14 // at once, which bounds the memory of their places
	count := int(min(mostLegs, (steps-at.step+leg-1)/leg))
	end := func(task int) int64 { return min(steps, at.step+int64(task+1)*leg) }
	var (
		mu      sync.Mutex
		scout   = at.clone() // at the start of leg number scouted
		scouted int
		legs    = make([]*place, count) // each from its start until its end is no longer wanted
	)
	last := job.First(count, func(fork engine.Job, task int) bool {
		mu.Lock()
		for ; scouted <= task; scouted++ {
			legs[scouted] = scout.clone()
			w.skip(scout, end(scouted))
		}
		mu.Unlock()
		w.leg(fork, legs[task], end(task))
		if legs[task].over || legs[task].record < at.record {
			return true
		}
		legs[task] = nil
		return false
	})
	switch {
	case last == count:
		*at = *scout
	case legs[last] == nil: // it was cancelled
		at.over = true
	default:
		*at = *legs[last]
	}
}
