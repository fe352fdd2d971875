package tableau

import (
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the steps in a huge field.

// raiseHuge multiplies the pivot row by x+shift, from a column on.
func (t *Tableau[E]) raiseHuge(pivot, column int, shift E) {
	row := t.Row(pivot)[column : t.args.Size/scratch.Size[E]()]
	old := t.spare[:len(row)+2]
	old[0], old[len(row)+1] = symbol.Zero[E](), shift
	copy(old[1:], row)
	if t.columns.atOrigin && symbol.IsZero(shift) { // so x only moves the terms
		t.f.Mask(row, old, t.columns.carry[column:])
		return
	}
	t.f.Fused.TimesX(row, old, 1, 0, old[len(row)+1:], t.columns.nodes[column:], t.columns.carry[column:])
}

// payHuge is the twin of the CatchUp kernels.
func (t *Tableau[E]) payHuge(from, to int) {
	b, line := &t.batch, scratch.Line[E]()
	for at := from; at < to; at += b.strip {
		width := min(b.strip, to-at)
		for i := range b.payments {
			t.pay(&b.payments[i], at, width)
		}
		for i := range t.panel.steps {
			edge := b.copies[i*b.pitch+line-1:]
			edge[0] = edge[width]
		}
	}
}

// pay makes a payment on the strip at a column.
func (t *Tableau[E]) pay(p *kernel.Update, at, width int) {
	b, size, line := &t.batch, scratch.Size[E](), scratch.Line[E]()
	row, owed := t.Cells[p.Row/size+at:][:width], t.panel.owed[p.Entry/size:][:p.Count]
	dst, first, paid := row, line+p.First/size, 0
	if p.ToCopy {
		dst = b.copies[line+p.Copy/size:][:width]
	}
	switch {
	case p.TimesX:
		paid = t.f.Fused.TimesX(dst, b.copies, first, b.pitch, owed, t.columns.raising[at:], t.columns.carry[at:])
	case p.ToCopy:
		copy(dst, row)
	}
	t.f.Combine(dst, b.copies, first+paid*b.pitch, b.pitch, owed[paid:])
}

// On two rows, an inversion costs more than all the rest of a step. So the other row is multiplied by the
// pivot instead, and one inversion makes up for many steps.
type fractions[E lane.Symbol] struct {
	scales                   [2]E // each row is so many times what it should be
	multipliers              []*E // the places in the records that wait for these quotients
	numerators, denominators []E
}

func (d *fractions[E]) reset(f *lane.Field[E]) {
	d.scales = [2]E{f.One, f.One}
	d.multipliers, d.numerators, d.denominators = d.multipliers[:0], d.numerators[:0], d.denominators[:0]
}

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
	t.raiseHuge(pivot, column, record[pivot])
}

// Factor returns how many times its true value a row is, until the next [Tableau.Divide].
func (t *Tableau[E]) Factor(row int) E {
	if t.rows != 2 {
		return t.f.One
	}
	return t.fractions.scales[row]
}

// Divide makes the divisions that the steps so far have put off.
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
