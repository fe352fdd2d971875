package tableau

import (
	"math"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file postpones steps. One step loads, reduces and stores every cell, for one product each. Where those cost more
// than the product, a tableau takes its steps at once only on a panel: the next few columns, which are all that the
// choice of the next pivots needs.
//
//	| cleared | panel | constraints that wait | watches |
//
// When the panel is used up, the columns to its right get all its steps in one batch, and the next panel begins. This
// is the blocked form of Gaussian elimination.

// panelColumns returns the width of a panel, which is a multiple of every block. It is narrower in the fields where the
// panel's own steps are much dearer than a batch's.
func panelColumns[E lane.Symbol](f *lane.Field[E], rows int) int {
	if f.ReducesOnce(rows) {
		return 32
	}
	return 64
}

// hasPanels reports whether a tableau is large enough that its steps may be postponed.
func hasPanels(rows, constraints int) bool {
	const fewestRows, fewestConstraints = 3, 256
	return rows >= fewestRows && constraints >= fewestConstraints
}

// hasBatches reports whether a tableau gains by batches.
func hasBatches[E lane.Symbol](f *lane.Field[E], rows, constraints int) bool {
	if !hasPanels(rows, constraints) {
		return false
	}
	k := f.Kernels
	return symbol.IsHuge[E]() || k != nil && k.CatchUp != nil && rows >= k.BatchFrom/constraints
}

// A panel is the columns that are up to date, and the steps that the columns to their right have not had yet.
type panel[E lane.Symbol] struct {
	batches     bool // the tableau has batches
	backlogs    bool // it has no batches, but may postpone steps so that threads can share them; see divide.go
	width       int  // columns
	end         int  // the column after the panel
	constraints int  // the number of those, rounded up to whole blocks
	steps       []postponed[E]
	watchedAt   int // the number of those steps that the watches have had
	multipliers []E // the records of those steps: that of row j in step i is at j·width + i
}

// A postponed step has been taken on the panel alone.
type postponed[E lane.Symbol] struct {
	pivot int
	edge  E // the pivot row's last cell in the panel, before the step; the next column may have a carry from it
}

func (t *Tableau[E]) resetPanel(w *lane.Work[E], constraints int) {
	p := &t.panel
	if p.batches = hasBatches(w.Field, t.rows, constraints); p.batches {
		p.width, p.constraints = panelColumns(w.Field, t.rows), w.Pad(constraints)
		p.multipliers = w.Take(t.rows * p.width)
		t.resetBatch(w)
	}
	if p.backlogs = w.Team != nil && !p.batches && hasPanels(t.rows, constraints); p.backlogs {
		p.width = panelColumns(w.Field, t.rows)
		t.backlog.records = w.Take(t.rows * p.width)
	}
}

func (t *Tableau[E]) restartPanel() {
	p := &t.panel
	p.end, p.steps, p.watchedAt = math.MaxInt, p.steps[:0], 0
	t.backlog.from, t.backlog.pivots = 0, t.backlog.pivots[:0]
	if p.batches || p.backlogs {
		p.end = 0
	}
	if p.batches {
		t.batch.args.Nodes, t.batch.args.Carry = scratch.Pointer(t.columns.batchNodes), t.args.Carry
	}
}

// Reach brings a constraint's column up to date. Constraints must be reached one by one.
func (t *Tableau[E]) Reach(column int) {
	if column >= t.panel.end {
		t.nextPanel()
	}
}

// nextPanel gives the postponed steps to all columns that lack them, and moves the panel on.
func (t *Tableau[E]) nextPanel() {
	p := &t.panel
	if p.backlogs {
		t.nextBacklog()
		return
	}
	if p.watchedAt == 0 {
		t.catchUp(p.end, len(t.spare), 0)
	} else {
		t.Settle()
		t.catchUp(p.end, p.constraints, 0)
	}
	p.steps, p.watchedAt = p.steps[:0], 0
	t.batch.prepared = 0
	p.end = min(p.end+p.width, p.constraints)
	t.stepUpTo(p.end)
}

// Settle brings the watches up to date.
func (t *Tableau[E]) Settle() {
	if p := &t.panel; p.batches {
		t.catchUp(p.constraints, len(t.spare), p.watchedAt)
		p.watchedAt = len(p.steps)
	} else if p.backlogs {
		t.clearBacklog()
	}
}

// postpone notes a step that is about to be taken on the panel.
func (t *Tableau[E]) postpone(pivot int, record []E) {
	p := &t.panel
	multipliers := p.multipliers[len(p.steps):]
	for j, c := range record {
		multipliers[j*p.width] = c
	}
	p.steps = append(p.steps, postponed[E]{pivot: pivot, edge: t.Cells[pivot*t.Stride+p.end-1]})
}
