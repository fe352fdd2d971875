package tableau

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file shares the steps of a panel among threads, by ranges of columns. A step reads no other column than the one
// that it changes, and its left neighbour if the column has a carry. So ranges that start without a carry are
// independent. Where the tableau has batches, each range gets the batch. Elsewhere it gets the steps one by one.

// rangesPerThread leaves the last ranges small enough to even out the threads, and the first ones long.
const rangesPerThread = 4

// ranges returns the number of ranges into which to cut a batch of so many steps on so many columns. Both 0 and 1 mean
// that it is not worth cutting.
func (t *Tableau[E]) ranges(steps, columns int) int {
	idle := t.work.Team.Idle()
	if idle == 0 {
		return 1
	}
	// A parallel.Grain is taken as multiply-adds in lanes of two bytes, and other lanes count by their size.
	work := float64(steps) * float64(t.rows) * float64(columns) * float64(scratch.Size[E]()) / 2
	return int(min(work/(2*parallel.Grain), float64(rangesPerThread*(idle+1))))
}

// withoutCarry returns the first column without a carry among from, from + a panel's width, and so on; or else to.
func (t *Tableau[E]) withoutCarry(from, to int) int {
	for from < to && !symbol.IsZero(t.columns.carry[from]) {
		from += t.panel.width
	}
	return min(from, to)
}

// inRanges applies the postponed steps to some columns, on the idle threads too.
func (t *Tableau[E]) inRanges(from, to, ranges int) {
	// If a thread takes several ranges, they shrink evenly: the last r of them have (r/ranges)² of the columns.
	shrink := ranges > t.work.Team.Idle()+1
	start := func(i int) int {
		left := float64(ranges-i) / float64(ranges)
		if shrink {
			left *= left
		}
		skipped := int(float64(to-from)*(1-left)) / t.panel.width * t.panel.width
		switch {
		case i == ranges:
			return to
		case skipped == 0:
			return from
		}
		return t.withoutCarry(from+skipped, to)
	}
	t.work.Divide(ranges, func(w *lane.Work[E], tasks *parallel.Worker) {
		own := *t // the same cells and steps, with scratch of its own
		if own.panel.batches {
			own.batch.copies = w.Take(len(t.batch.copies))
			own.batch.args.Copies = scratch.Pointer(own.batch.copies[scratch.Line[E]():])
		} else {
			own.takeScratch(w, len(t.spare))
		}
		for tasks.Next() {
			switch first, end := start(tasks.Task), start(tasks.Task+1); {
			case first == end:
			case own.panel.batches:
				own.apply(first, end)
			default:
				own.repeatBacklog(first, end)
			}
		}
	})
}

// A backlog is the steps that a tableau without batches has taken on a panel alone. It keeps one only while threads
// are idle. Such a panel ends before a column without a carry, so the other columns need nothing from it but the steps.
type backlog[E lane.Symbol] struct {
	from    int // the first column that lacks the steps, or 0 if steps are taken on all columns
	pivots  []int
	records []E // with room for a panel's width of steps
}

// plainSteps is about the number of steps in a batch that take as long as one step outside it.
const plainSteps = 3

// nextBacklog ends a panel without a batch, and starts another there if threads are idle.
func (t *Tableau[E]) nextBacklog() {
	p, b, width := &t.panel, &t.backlog, len(t.spare)
	t.clearBacklog()
	p.end, b.from = p.end+p.width, 0
	t.stepUpTo(width)
	if t.ranges(plainSteps*p.width, width-p.end) < 2 {
		return
	}
	if end := t.withoutCarry(p.end, width); end < width {
		p.end, b.from = end, end
		t.stepUpTo(end)
	}
}

// addToBacklog notes a step that is about to be taken on the panel.
func (t *Tableau[E]) addToBacklog(pivot int, record []E) {
	b := &t.backlog
	if len(b.pivots) == t.panel.width {
		t.clearBacklog()
	}
	copy(b.records[len(b.pivots)*t.rows:], record)
	b.pivots = append(b.pivots, pivot)
}

// clearBacklog applies its steps to the columns that lack them.
func (t *Tableau[E]) clearBacklog() {
	if b, width := &t.backlog, len(t.spare); len(b.pivots) > 0 {
		t.inRanges(b.from, width, max(1, t.ranges(plainSteps*len(b.pivots), width-b.from)))
		b.pivots = b.pivots[:0]
	}
}

// repeatBacklog applies those steps to one range of columns.
func (t *Tableau[E]) repeatBacklog(from, to int) {
	t.stepUpTo(to)
	for i, pivot := range t.backlog.pivots {
		t.repeatFrom(from, pivot, t.backlog.records[i*t.rows:])
	}
}
