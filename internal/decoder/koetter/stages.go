package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// This file takes a large interpolation in stages. The tableau holds the constraints of only a few points, and the
// other points wait. The steps of a stage amount to a matrix M of polynomials in x:
//
//	new row i = Σ M_ij·(old row j).
//
// So at a waiting point α, each jet of the new row is Σ (the series of M_ij about α)·(that jet of the old row j). A jet
// has at most S terms, so only the first S terms of those series matter. A waiting point thus costs about S products
// for each step and row, where in the tableau it would cost one for each of its S(S+1)/2 or more constraints.

// startStages is [Basis.Start] where there are several stages.
func (b *Basis[E]) startStages(w *lane.Work[E], z []E) {
	l := b.layout
	b.tableau.Reset(w, len(l.rows), l.stageWidth, &l.stages[0])
	b.waiting = newWaiting(w, l)
	mark := w.Mark()
	seeds := poly.NewBivariate(w, len(l.rows), w.Pad(l.width))
	l.seed(w, seeds.Cells, seeds.Stride, z)
	for r := range l.rows {
		b.waiting.put(r, seeds.Row(r)[:l.constraints])
		copy(b.tableau.Row(r)[l.stageWatch:], seeds.Row(r)[l.firstWatch:l.width])
	}
	w.Release(mark)
	b.forget(w, l.constraints)
	b.fillStage()
}

// nextStage applies the stage that has ended to the points that wait, and moves the next few of those into the
// tableau. The watches stay there. A matrix with too many terms is applied as several.
func (b *Basis[E]) nextStage(w *lane.Work[E]) {
	l := b.layout
	b.tableau.Settle()
	b.stage++
	for from := b.stageStep; from < len(b.pivots) && !w.Cancelled(); {
		mark := w.Mark()
		to, terms := b.run(w, from, b.stageDegrees, l.staging.terms)
		b.update(w, b.matrix(w, from, to, terms, everyRow))
		w.Release(mark)
		from = to
	}
	b.tableau.Restart(&l.stages[b.stage])
	b.fillStage()
}

// fillStage copies the discrepancies at the current stage's points into the tableau.
func (b *Basis[E]) fillStage() {
	l := b.layout
	width := min(l.stageWidth, l.constraints-b.stage*l.stageWidth)
	for r := range l.rows {
		row := b.tableau.Row(r)
		b.waiting.get(row[:width], r, b.stage*l.staging.points)
		clear(row[width:l.stageWatch])
	}
	b.stageStep, b.stageDegrees = len(b.pivots), b.degrees(b.stageDegrees)
}

// update multiplies the rows' discrepancies by a matrix, at the points from the current stage on.
func (b *Basis[E]) update(w *lane.Work[E], m poly.Matrix[E]) {
	l, strip := b.layout, b.waiting.strip
	from := b.stage * l.staging.points / strip * strip
	if w.Team.Idle() > 0 {
		b.updateInParallel(w, m, from)
		return
	}
	u := newUpdater(w, l.shape, m, strip)
	for first := from; first < len(l.tail) && !w.Cancelled(); first += strip {
		b.updateStrip(&u, first)
	}
}

// updateStrip is update for one strip of points, which starts at point first of the tail.
func (b *Basis[E]) updateStrip(u *updater[E], first int) {
	tail := b.layout.tail
	u.setPoints(tail[first:min(first+b.waiting.strip, len(tail))])
	u.apply(b.waiting.stripOf(first))
}
