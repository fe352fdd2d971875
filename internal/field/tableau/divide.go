package tableau

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file shares one batch among threads, by ranges of columns. A step reads no other column than the one that it
// changes, and its left neighbour if the column has a carry. So ranges that start without a carry are independent.

// rangesPerThread leaves the last ranges small enough to even out the threads, and the first ones long.
const rangesPerThread = 4

// ranges returns the number of ranges into which to cut a batch of so many steps on so many columns.
func (t *Tableau[E]) ranges(steps, columns int) int {
	idle := t.batch.work.Team.Idle()
	if idle == 0 {
		return 1
	}
	// A grain is counted in lanes of two bytes.
	work := float64(steps) * float64(t.rows) * float64(columns) * float64(scratch.Size[E]()) / 2
	return int(min(work/(2*parallel.Grain), float64(rangesPerThread*(idle+1))))
}

// applyInRanges is [Tableau.apply] on the idle threads too.
func (t *Tableau[E]) applyInRanges(from, to, ranges int) {
	// The ranges shrink evenly: the last r of them have (r/ranges)² of the columns.
	start := func(i int) int {
		left := float64(ranges-i) / float64(ranges)
		column := from + int(float64(to-from)*(1-left*left))/t.panel.width*t.panel.width
		for column > from && column < to && !symbol.IsZero(t.columns.carry[column]) {
			column += t.panel.width
		}
		if i == ranges || column > to {
			return to
		}
		return column
	}
	t.batch.work.Divide(ranges, func(w *lane.Work[E], tasks *parallel.Worker) {
		own := *t // the same cells and schedule, with copies of the pivot rows of its own
		own.batch.copies = w.Take(len(t.batch.copies))
		own.batch.args.Copies = scratch.Pointer(own.batch.copies[scratch.Line[E]():])
		for tasks.Next() {
			if first, end := start(tasks.Task), start(tasks.Task+1); first < end {
				own.apply(first, end)
			}
		}
	})
}
