package tableau

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file takes steps in pairs, on the back ends where a store costs more than a product, in a tableau that is too
// small for batches. One step loads and stores every row. Two steps, with the pivot rows P and P′, can share that pass:
//
//	row += c·P + c′·P′
//
// But c′ depends on the first step. So that step, which opens the pair, is applied at once only to its own pivot row,
// and to the one block that holds both steps' columns. A block is the columns that a kernel takes at once. The old P
// stays in the spare row, and the rest of each other row waits for the step that closes the pair. The twin of a pair is
// two plain steps.

type pair[E lane.Symbol] struct {
	worthUntil int // from this column on, too little is left of the rows for a pair to pay
	until      int // the first column that may not open a pair

	// These describe the first step while the pair is open. Its record then has 0 in the pivot's place, as that row
	// waits for nothing.
	open          bool
	record        []E
	pivot, column int
	minusPoint    E // what belongs in that place
}

func (t *Tableau[E]) restartPair() {
	const fewRows, fewBlocks = 3, 24 // a pair pays if (rows − fewRows)·(blocks left in a row) > fewBlocks
	t.pair = pair[E]{}
	if k := t.f.Kernels; k != nil && k.OpenPair != nil && t.rows > fewRows && !t.panel.batches {
		t.pair.worthUntil = len(t.spare) - fewBlocks*t.f.Pad(1)/(t.rows-fewRows)
	}
}

// Expect allows pairs. It promises that each column before end gets a [Tableau.Pivot] or a [Tableau.Skip], in turn.
// Until then, only the column that is next may be read, and the records must stay as they are.
func (t *Tableau[E]) Expect(end int) { t.pair.until = min(end-1, t.pair.worthUntil) }

// Skip passes over a column that is clear already. If a pair is open, it finishes the first step alone.
func (t *Tableau[E]) Skip() {
	p := &t.pair
	if !p.open {
		return
	}
	waiting := t.f.Pad(p.column + 1) // the first column that lacks the step
	for j, c := range p.record {
		t.f.MulAdd(t.Row(j)[waiting:], t.spare[waiting:], c)
	}
	p.finish()
}

// opensPair reports whether the step at a column opens a pair: the next column must be expected, and in the same block.
func (t *Tableau[E]) opensPair(column int) bool {
	return column < t.pair.until && t.backlog.from == 0 &&
		(column+1)*scratch.Size[E]()&(t.f.Kernels.Block-1) != 0
}

func (t *Tableau[E]) openPair(pivot, column int, shift E, record []E) {
	f, p := t.f, &t.pair
	p.open, p.record, p.pivot, p.column = true, record, pivot, column
	p.minusPoint, record[pivot] = record[pivot], symbol.Zero[E]()
	t.args.Former = scratch.Pointer(record)
	f.Kernels.OpenPair(f.Constants, &t.args, pivot, column*scratch.Size[E](), symbol.Low(shift), t.args.Former)
}

func (t *Tableau[E]) closePair(pivot, column int, shift E, record []E) {
	f := t.f
	f.Kernels.ClosePair(f.Constants, &t.args, pivot, column*scratch.Size[E](), symbol.Low(shift),
		scratch.Pointer(record))
	t.pair.finish()
}

func (p *pair[E]) finish() { p.open, p.record[p.pivot] = false, p.minusPoint }
