package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// This file takes a large interpolation in stages. The tableau holds the constraints of only a few points, and the
// others wait. The steps of a stage amount to a matrix of polynomials, and to apply that at a point takes only
// the first S terms of its series there. So a waiting point costs about S products for each one of the tableau's
// columns, however many constraints it has.

// startStages is Start where there are several.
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

// nextStage applies the stage that has ended to the points that wait, and takes the next few of those.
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

// update multiplies the rows by a matrix, at the points from the current stage on.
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

// updateStrip does that for the strip that starts at a point of the tail.
func (b *Basis[E]) updateStrip(u *updater[E], first int) {
	tail := b.layout.tail
	u.setPoints(tail[first:min(first+b.waiting.strip, len(tail))])
	u.apply(b.waiting.stripOf(first))
}
