package tableau

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Where a reduction costs more than a product, a tableau takes its steps at once only
// on a narrow panel of columns, and applies them to the others in a batch. There a row is
// left as it is until it is next the pivot, and then gains all that it is owed in one sum.

const (
	// panelColumns is a multiple of every block.
	panelColumns = 32
	// stripBytes keeps the rows that a batch is working on in the first-level cache.
	stripBytes = 2048
)

// defers reports whether a tableau is large enough to gain by that.
func defers[E lane.Symbol](f *lane.Field[E], rows, constraints int) bool {
	return f.ReducesOnce(rows) && constraints >= 8*panelColumns
}

// A panel is the columns that are up to date, and the steps that the others are owed.
type panel[E lane.Symbol] struct {
	active      bool
	end         int // the column after the panel
	constraints int // in whole blocks
	steps       []postponed[E]
	watchedAt   int // steps that the watches have had

	owed   []E   // the multiplier of row j in step i is at j·panelColumns + i
	copies []E   // a strip of each step's pivot row, after a line for its left neighbour
	since  []int // by row: its last step as the pivot, or −1
}

type postponed[E lane.Symbol] struct {
	pivot int
	edge  E // the pivot row's last symbol before the columns that are owed
}

func (t *Tableau[E]) resetPanel(w *lane.Work[E], constraints int) {
	p := &t.panel
	p.active = defers(w.Field, t.rows, constraints)
	if !p.active {
		p.end = math.MaxInt
		return
	}
	p.end, p.constraints = 0, w.Pad(constraints)
	p.steps, p.watchedAt = p.steps[:0], 0
	p.owed = w.Take(t.rows * panelColumns)
	p.copies = w.Take(panelColumns * copyPitch[E]())
	p.since = slices.Grow(p.since[:0], t.rows)[:t.rows]
}

func copyPitch[E lane.Symbol]() int { return stripLength[E]() + scratch.Line[E]() }

// Reach brings a constraint up to date. Constraints must be reached one by one.
func (t *Tableau[E]) Reach(column int) {
	if column >= t.panel.end {
		t.nextPanel()
	}
}

func (t *Tableau[E]) nextPanel() {
	p := &t.panel
	t.Settle()
	t.catchUp(p.end, p.constraints, 0)
	p.steps, p.watchedAt = p.steps[:0], 0
	p.end = min(p.end+panelColumns, p.constraints)
	t.args.Size = p.end * scratch.Size[E]()
}

// Settle brings the watches up to date.
func (t *Tableau[E]) Settle() {
	if p := &t.panel; p.active {
		t.catchUp(p.constraints, len(t.spare), p.watchedAt)
		p.watchedAt = len(p.steps)
	}
}

// postpone notes a step that is about to be taken on the panel.
func (t *Tableau[E]) postpone(pivot int, record []E) {
	p := &t.panel
	step := len(p.steps)
	for j, c := range record {
		p.owed[j*panelColumns+step] = c
	}
	p.steps = append(p.steps, postponed[E]{pivot: pivot, edge: t.Cells[pivot*t.Stride+p.end-1]})
}

// catchUp applies the steps from first on to a range of columns.
func (t *Tableau[E]) catchUp(from, to, first int) {
	strip := stripLength[E]()
	for at := from; at < to && first < len(t.panel.steps); at += strip {
		t.catchUpStrip(at, min(strip, to-at), first)
	}
}

func (t *Tableau[E]) catchUpStrip(at, width, first int) {
	f, p := t.f, &t.panel
	pitch, line := copyPitch[E](), scratch.Line[E]()
	row := func(j int) []E { return t.Cells[j*t.Stride+at:][:width] }
	// pay sets dst to row j as it is before a step.
	pay := func(dst []E, j, until int) {
		owed, from := p.owed[j*panelColumns:][:until], p.since[j]
		if from >= 0 {
			// The row's own step left −α among what it is owed, so only x is missing from x−α.
			from += t.raise(dst, at, from*pitch+line, owed[from:])
		} else {
			copy(dst, row(j))
			from = first
		}
		for from < until && symbol.IsZero(owed[from]) {
			from++
		}
		f.Combine(dst, p.copies, from*pitch+line, pitch, owed[from:])
	}
	for j := range p.since {
		p.since[j] = -1
	}
	for i := first; i < len(p.steps); i++ {
		step, old := &p.steps[i], p.copies[i*pitch+line:][:width]
		pay(old, step.pivot, i)
		p.since[step.pivot] = i
		p.copies[i*pitch+line-1] = step.edge
		if at < p.constraints {
			step.edge = old[width-1]
		}
	}
	for j := range p.since {
		pay(row(j), j, len(p.steps))
	}
}

// stripLength is no shorter in a huge lane than in a word, as each strip prepares its coefficients anew.
func stripLength[E lane.Symbol]() int { return stripBytes / min(8, scratch.Size[E]()) }

// raise sets dst, which stands for the columns from at on, to x times the copy at first. It adds as many of
// the copies from that one on, times what is owed of them, as it can in the same pass, and counts those.
func (t *Tableau[E]) raise(dst []E, at, first int, owed []E) (count int) {
	f, copies := t.f, t.panel.copies
	raising, carry := t.columns.raising[at:], t.columns.carry[at:]
	if symbol.IsHuge[E]() {
		return f.Fused.Raise(dst, copies, first, copyPitch[E](), owed, raising, carry)
	}
	if f.Kernels == nil {
		lower := t.spare[:len(dst)]
		f.Rows.Dot(dst, copies[first:], 0, raising, 0, 1)
		f.Mask(lower, copies[first-1:], carry)
		f.Sum(dst, dst, lower)
		return 0
	}
	count = min(len(owed), f.Kernels.Terms)
	f.Kernels.Raise(f.Constants, scratch.Pointer(dst), scratch.Bytes(dst),
		scratch.Pointer(copies[first:]), copyPitch[E]()*scratch.Size[E](), scratch.Pointer(owed), count,
		scratch.Pointer(raising), scratch.Pointer(carry))
	return count
}
