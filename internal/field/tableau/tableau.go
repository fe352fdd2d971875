package tableau

import (
	"unsafe"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Tableau is the matrix of discrepancies. Its columns are constraints, which are cleared from the left, and then
// watches, which are only carried along.
//
// A caller fills in the rows after Reset. Then, for each constraint in turn, it calls Reach, reads the column, and
// calls Pivot or Skip.
type Tableau[E lane.Symbol] struct {
	// Row j starts at Cells[j·Stride]. Steps may be postponed on most columns. So a constraint's column is up to date
	// only after its Reach, and the watches only after Settle.
	Cells  []E
	Stride int

	f         *lane.Field[E]
	work      *lane.Work[E] // whose team may help
	rows      int
	columns   Columns[E]
	spare     []E            // scratch for a step; its length is that of a row
	args      kernel.Tableau // its Size ends the columns on which steps are taken at once
	pair      pair[E]
	panel     panel[E]
	batch     batch[E]
	backlog   backlog[E]
	fractions fractions[E]
}

// FirstWatch returns the column at which the watches must start, after so many constraints. A batch updates the two
// at different times, so there they must not share a block.
func FirstWatch[E lane.Symbol](f *lane.Field[E], rows, constraints int) int {
	if hasBatches(f, rows, constraints) {
		return f.Pad(constraints)
	}
	return constraints
}

// Reset makes t a matrix in w's memory, whose first columns are so many constraints. Its cells may hold anything.
func (t *Tableau[E]) Reset(w *lane.Work[E], rows, constraints int, columns *Columns[E]) {
	width := len(columns.nodes)
	t.f, t.work, t.rows = w.Field, w, rows
	t.Stride = scratch.Stride[E](width)
	t.Cells = w.Take(rows * t.Stride)
	t.args = kernel.Tableau{Cells: scratch.Pointer(t.Cells), Rows: rows, Stride: t.Stride * scratch.Size[E]()}
	t.takeScratch(w, width)
	t.resetPanel(w, constraints)
	t.Restart(columns)
}

// takeScratch takes what a step needs, for rows of so many columns.
func (t *Tableau[E]) takeScratch(w *lane.Work[E], width int) {
	const otherBytes = 16 // for each row, as kernel.Tableau.Others asks
	t.spare = w.Take(2*width + 2)[:width]
	t.args.Spare, t.args.Others = scratch.Pointer(t.spare), scratch.Pointer(w.TakeBytes(t.rows*otherBytes))
}

// Restart gives the tableau other columns, as many as before, and starts again from the first. It keeps the cells.
func (t *Tableau[E]) Restart(columns *Columns[E]) {
	t.columns = *columns
	t.args.Nodes, t.args.Carry = scratch.Pointer(columns.pivotNodes), scratch.Pointer(columns.carry)
	t.stepUpTo(len(t.spare))
	t.restartPanel()
	t.restartPair()
	t.fractions.reset(t.f)
}

// stepUpTo has the steps from now on taken on the columns before end. The kernel that reads runs first goes up to
// RunsFrom, whatever Size says, so that must not lie past the end.
func (t *Tableau[E]) stepUpTo(end int) {
	t.args.Size = end * scratch.Size[E]()
	t.args.RunsFrom = min(end, t.columns.runsFrom) * scratch.Size[E]()
}

// Row returns row j, with its padding.
func (t *Tableau[E]) Row(j int) []E { return t.Cells[j*t.Stride:][:len(t.spare)] }

// Pivot takes the step that clears a column, whose node is α. All columns to its left must be clear, and the pivot row
// must not be 0 in it. Each other row j gains c_j times the pivot row, which is then multiplied by x−α.
//
// The step is noted in record, as [Replay] reads it: each c_j, and −α in the pivot's place. In a huge field, the
// records and the rows are final only after [Tableau.Divide]. Until then a row may be off by a factor.
func (t *Tableau[E]) Pivot(pivot, column int, record []E) {
	f, cells, stride := t.f, t.Cells[column:], t.Stride
	record = record[:t.rows]
	if symbol.IsHuge[E]() && t.rows == 2 {
		t.pivotWithoutDivision(pivot, column, record)
		return
	}
	if f.Tables.Log != nil {
		t.divideByTables(record, cells, pivot)
	} else {
		scale := f.Neg(f.Inv(cells[pivot*stride]))
		for j := range record {
			record[j] = cells[j*stride]
		}
		f.Loops.Scale(record, record, scale)
	}
	record[pivot] = t.columns.minusPoints[column]
	shift := t.columns.minusNodes[column]
	if t.panel.batches {
		t.postpone(pivot, record)
	} else if t.backlog.from > 0 {
		t.addToBacklog(pivot, record)
	}
	switch {
	case f.Kernels == nil:
		t.pivot(pivot, column, shift, record)
	case t.pair.open:
		t.closePair(pivot, column, shift, record)
	case t.opensPair(column):
		t.openPair(pivot, column, shift, record)
	default:
		f.Kernels.Pivot(f.Constants, &t.args, pivot, column*scratch.Size[E](), symbol.Low(shift),
			scratch.Pointer(record))
	}
}

// Repeat takes a step that another tableau has recorded, on all columns. That carries an elimination over to new
// constraints. It must come before any Reach.
func (t *Tableau[E]) Repeat(pivot int, record []E) { t.repeatFrom(0, pivot, record) }

// repeatFrom takes a recorded step from a column on, which starts a block and has no carry.
func (t *Tableau[E]) repeatFrom(column, pivot int, record []E) {
	f := t.f
	record = record[:t.rows]
	shift := f.Mul(record[pivot], f.Radix())
	if f.Kernels == nil {
		t.pivot(pivot, column, shift, record)
		return
	}
	f.Kernels.Pivot(f.Constants, &t.args, pivot, column*scratch.Size[E](), symbol.Low(shift), scratch.Pointer(record))
}

// pivot is the twin of the Pivot kernels. shift is −R·α.
func (t *Tableau[E]) pivot(pivot, column int, shift E, record []E) {
	f, end := t.f, t.args.Size/scratch.Size[E]()
	row, old := t.Row(pivot)[column:end], t.spare[column:end]
	for j, c := range record {
		if j != pivot && !symbol.IsZero(c) {
			f.Loops.MulAdd(t.Row(j)[column:end], row, c)
		}
	}
	if symbol.IsHuge[E]() {
		t.timesLinearHuge(pivot, column, record[pivot])
		return
	}
	// row[i] = (R·node[i] − R·α)·old[i]/R + (old[i−1] & carry[i])
	copy(old, row)
	f.AddConst(row, t.columns.nodes[column:], shift)
	f.Rows.Dot(row, row, 0, old, 0, 1)
	lower := old[:len(old)-1]
	f.Mask(lower, lower, t.columns.carry[column+1:])
	f.Sum(row[1:], row[1:], lower)
}

// divideByTables sets each record[j] = −Δ_j/Δ_P by logarithms, where the Δ are a column's cells. It checks no index,
// as that would double its time, and the table of powers has room for the sum of any two logarithms.
func (t *Tableau[E]) divideByTables(record, column []E, pivot int) {
	f, size := t.f, scratch.Size[E]()
	// scale is log(−1/Δ_P). Where it comes out negative, the next line adds q−1.
	scale := f.Tables.Log[f.P-1] - f.Tables.Log[symbol.Low(column[pivot*t.Stride])]
	exps := unsafe.Pointer(&f.Tables.Exp[scale+int32(f.Q-1)&(scale>>31)])
	logs, cells, stride := unsafe.Pointer(&f.Tables.Log[0]), unsafe.Pointer(&column[0]), t.args.Stride
	for j, at := 0, 0; j < len(record); j, at = j+1, at+stride {
		log := *(*int32)(unsafe.Add(logs, 4*symbol.Low(*(*E)(unsafe.Add(cells, at)))))
		record[j] = *(*E)(unsafe.Add(exps, int(log)*size))
	}
}
