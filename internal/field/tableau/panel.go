package tableau

import (
	"math"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Where a reduction or a store costs more than a product, a tableau takes its steps at once only
// on a narrow panel of columns, and applies them to the others in a batch. There a row is
// left as it is until it is next the pivot, and then gains all that it is owed in one sum.

// panelColumns is a multiple of every block. A panel is narrower where its own steps are dear.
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

// defers reports whether a tableau gains by batches.
func defers[E lane.Symbol](f *lane.Field[E], rows, constraints int) bool {
	if !hasPanels(rows, constraints) {
		return false
	}
	k := f.Kernels
	return symbol.IsHuge[E]() || k != nil && k.CatchUp != nil && rows >= k.BatchFrom/constraints
}

// A panel is the columns that are up to date, and the steps that the others are owed.
type panel[E lane.Symbol] struct {
	active      bool // the tableau has batches
	backlogs    bool // it has none, but may have panels for the sake of threads
	width       int
	end         int // the column after the panel
	constraints int // in whole blocks
	steps       []postponed[E]
	watchedAt   int // steps that the watches have had
	owed        []E // the multiplier of row j in step i is at j·width + i
}

type postponed[E lane.Symbol] struct {
	pivot int
	edge  E // the pivot row's last symbol in the panel
}

func (t *Tableau[E]) resetPanel(w *lane.Work[E], constraints int) {
	p := &t.panel
	if p.active = defers(w.Field, t.rows, constraints); p.active {
		p.width, p.constraints = panelColumns(w.Field, t.rows), w.Pad(constraints)
		p.owed = w.Take(t.rows * p.width)
		t.resetBatch(w)
	}
	if p.backlogs = w.Team != nil && !p.active && hasPanels(t.rows, constraints); p.backlogs {
		p.width = panelColumns(w.Field, t.rows)
		t.backlog.records = w.Take(t.rows * p.width)
	}
}

func (t *Tableau[E]) restartPanel() {
	p := &t.panel
	p.end, p.steps, p.watchedAt = math.MaxInt, p.steps[:0], 0
	t.backlog.from, t.backlog.pivots = 0, t.backlog.pivots[:0]
	if p.active || p.backlogs {
		p.end = 0
	}
	if p.active {
		t.batch.args.Nodes, t.batch.args.Carry = scratch.Pointer(t.columns.raising), t.args.Carry
	}
}

// Reach brings a constraint up to date. Constraints must be reached one by one.
func (t *Tableau[E]) Reach(column int) {
	if column >= t.panel.end {
		t.nextPanel()
	}
}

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
	t.args.Size = p.end * scratch.Size[E]()
}

// Settle brings the watches up to date.
func (t *Tableau[E]) Settle() {
	if p := &t.panel; p.active {
		t.catchUp(p.constraints, len(t.spare), p.watchedAt)
		p.watchedAt = len(p.steps)
	} else if p.backlogs {
		t.clearBacklog()
	}
}

// postpone notes a step that is about to be taken on the panel.
func (t *Tableau[E]) postpone(pivot int, record []E) {
	p := &t.panel
	owed := p.owed[len(p.steps):]
	for j, c := range record {
		owed[j*p.width] = c
	}
	p.steps = append(p.steps, postponed[E]{pivot: pivot, edge: t.Cells[pivot*t.Stride+p.end-1]})
}
