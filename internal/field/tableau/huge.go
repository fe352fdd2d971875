package tableau

import (
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the steps in a huge field: one whose symbols have several limbs. A product costs so much there that
// the calls do not count. So there is no Pivot or CatchUp kernel, and these functions call the field's sums instead.

// timesLinearHuge multiplies the pivot row by x+shift, from a column on.
func (t *Tableau[E]) timesLinearHuge(pivot, column int, shift E) {
	row := t.Row(pivot)[column : t.args.Size/scratch.Size[E]()]
	old := t.spare[:len(row)+2] // a left neighbour of 0, the row, and the shift
	old[0], old[len(row)+1] = symbol.Zero[E](), shift
	copy(old[1:], row)
	if t.columns.atOrigin && symbol.IsZero(shift) { // so the product by x only moves each term to the right
		t.f.Mask(row, old, t.columns.carry[column:])
		return
	}
	t.f.Fused.TimesX(row, old, 1, 0, old[len(row)+1:], t.columns.nodes[column:], t.columns.carry[column:])
}

// applyHuge does what a CatchUp kernel does: all updates of the batch, on one strip of the columns after another.
func (t *Tableau[E]) applyHuge(from, to int) {
	b, line := &t.batch, scratch.Line[E]()
	for at := from; at < to; at += b.strip {
		width := min(b.strip, to-at)
		for i := range b.updates {
			t.update(&b.updates[i], at, width)
		}
		for i := range t.panel.steps { // each copy's last cell is the next strip's left neighbour
			edge := b.copies[i*b.pitch+line-1:]
			edge[0] = edge[width]
		}
	}
}

// update carries out one update, on a strip that starts at a column.
func (t *Tableau[E]) update(u *kernel.Update, at, width int) {
	b, size, line := &t.batch, scratch.Size[E](), scratch.Line[E]()
	row, multipliers := t.Cells[u.Row/size+at:][:width], t.panel.multipliers[u.Entry/size:][:u.Count]
	dst, first, done := row, line+u.First/size, 0
	if u.ToCopy {
		dst = b.copies[line+u.Copy/size:][:width]
	}
	switch {
	case u.TimesX:
		// This takes in as many terms of the sum as its one reduction allows.
		nodes, carry := t.columns.batchNodes[at:], t.columns.carry[at:]
		done = t.f.Fused.TimesX(dst, b.copies, first, b.pitch, multipliers, nodes, carry)
	case u.ToCopy:
		copy(dst, row)
	}
	t.f.Combine(dst, b.copies, first+done*b.pitch, b.pitch, multipliers[done:])
}

// fractions is the divisions that a tableau of two rows has put off. There an inversion costs more than all the rest of
// a step. So in place of Q ← Q − (Δ_Q/Δ_P)·P, a step takes
//
//	Q ← Δ_P·Q − Δ_Q·P,
//
// which leaves Q too large by a known factor. The true multipliers are kept as fractions, and Montgomery's trick then
// inverts all their denominators, and the rows' factors, with one inversion.
type fractions[E lane.Symbol] struct {
	scales                   [2]E // each row is so many times its true value
	multipliers              []*E // the places in the records that wait for these quotients
	numerators, denominators []E
}

func (d *fractions[E]) reset(f *lane.Field[E]) {
	d.scales = [2]E{f.One, f.One}
	d.multipliers, d.numerators, d.denominators = d.multipliers[:0], d.numerators[:0], d.denominators[:0]
}

// pivotWithoutDivision is [Tableau.Pivot] that way.
func (t *Tableau[E]) pivotWithoutDivision(pivot, column int, record []E) {
	f, d, other := t.f, &t.fractions, 1-pivot
	var factors [2]E
	factors[pivot] = f.Neg(t.Row(other)[column])
	factors[other] = t.Row(pivot)[column]
	record[pivot] = t.columns.minusPoints[column]
	record[other] = f.Mul(factors[pivot], d.scales[pivot])
	if !symbol.IsZero(record[other]) {
		f.Fused.Mix(t.Row(other)[column:], t.Cells[column:], t.Stride, factors[0], factors[1])
		d.scales[other] = f.Mul(d.scales[other], factors[other])
		d.multipliers = append(d.multipliers, &record[other])
		d.numerators = append(d.numerators, record[other])
		d.denominators = append(d.denominators, d.scales[other])
	}
	t.timesLinearHuge(pivot, column, record[pivot])
}

// Factor returns how many times its true value a row is, until the next [Tableau.Divide].
func (t *Tableau[E]) Factor(row int) E {
	if t.rows != 2 {
		return t.f.One
	}
	return t.fractions.scales[row]
}

// Divide makes the divisions that the steps so far have put off. The records and the rows are then final.
func (t *Tableau[E]) Divide(w *lane.Work[E]) {
	d := &t.fractions
	if len(d.multipliers) == 0 {
		return
	}
	defer w.Release(w.Mark())
	d.denominators = append(d.denominators, d.scales[:]...)
	inverses := w.Take(len(d.denominators))
	w.Invert(inverses, d.denominators)
	w.Product(d.numerators, d.numerators, inverses)
	for i, multiplier := range d.multipliers {
		*multiplier = d.numerators[i]
	}
	for j, inverse := range inverses[len(d.multipliers):] {
		w.Scale(t.Row(j), t.Row(j), inverse)
	}
	d.reset(w.Field)
}
