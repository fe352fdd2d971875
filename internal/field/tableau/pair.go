package tableau

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Where a store costs more than a product, and the tableau is too small for a batch, steps go in pairs. The
// first raises its pivot, but adds it to the other rows only in the block that holds both columns. The second
// adds both pivots in one pass. The twin is two plain steps.

type pair[E lane.Symbol] struct {
	worthUntil int // the column from which on too little is left of the rows
	until      int // the first column that may not open a pair

	// These describe the first step while the pair is open. Its record then has 0 in the pivot's place.
	open          bool
	record        []E
	pivot, column int
	minusPoint    E
}

func (t *Tableau[E]) restartPair() {
	const fewRows, fewBlocks = 3, 24 // a pair pays if the rows past the first few hold more blocks than that
	t.pair = pair[E]{}
	if k := t.f.Kernels; k != nil && k.OpenPair != nil && t.rows > fewRows && !t.panel.active {
		t.pair.worthUntil = len(t.spare) - fewBlocks*t.f.Pad(1)/(t.rows-fewRows)
	}
}

// Expect promises that each column before end gets a [Tableau.Pivot] or a [Tableau.Skip], in turn. Until then,
// only the column that is next may be read, and the records must stay as they are.
func (t *Tableau[E]) Expect(end int) { t.pair.until = min(end-1, t.pair.worthUntil) }

// Skip passes over a column that is clear already.
func (t *Tableau[E]) Skip() {
	p := &t.pair
	if !p.open {
		return
	}
	owed := t.f.Pad(p.column + 1)
	for j, c := range p.record {
		t.f.MulAdd(t.Row(j)[owed:], t.spare[owed:], c)
	}
	p.finish()
}

// opensPair reports whether the next column is expected, and in the same block.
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
