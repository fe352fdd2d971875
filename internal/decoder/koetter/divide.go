package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file shares the long loops of one interpolation among the idle threads of a Work's team. Package tableau does
// so for the elimination itself.

// seedRows fills in the seeds of the starting rows, a row in each task.
func (l *Layout[E]) seedRows(w *lane.Work[E], triangle pascal[E], points int) {
	w.Divide(len(l.rows), func(w *lane.Work[E], tasks *parallel.Worker) {
		for tasks.Next() {
			row := &l.rows[tasks.Task]
			row.seeds = w.Padded(scratch.Make[E](l.width))
			if !w.Cancelled() {
				l.seedRow(w, triangle, row, points)
			}
		}
	})
}

// matrixGroups returns the number of groups into which to part the rows of the matrix of so many steps.
func (s *elimination[E]) matrixGroups(w *lane.Work[E], steps, rows, terms int) int {
	const leastBytes = 512 // of a group's coordinates, so that they fill the widest kernel
	idle := w.Team.Idle()
	if idle == 0 {
		return 1
	}
	bytes := rows * terms * scratch.Size[E]()
	work := float64(steps) * float64(len(s.leads)) * float64(bytes) / 2
	return int(min(work/(2*parallel.Grain), float64(min(rows, idle+1, bytes/leastBytes))))
}

// replayInGroups takes the steps from one to another back on u, which holds the coordinates of some rows side by side,
// with so many terms for each. A task copies one group of those out, so that its vectors are aligned.
func (s *elimination[E]) replayInGroups(w *lane.Work[E], u poly.Bivariate[E], from, to, terms, groups int) {
	w.Divide(groups, func(w *lane.Work[E], tasks *parallel.Worker) {
		for tasks.Next() {
			first, end := parallel.Share(u.Width/terms, tasks.Task, groups)
			mark, own := w.Mark(), poly.NewBivariate(w, u.Rows, (end-first)*terms)
			for j := range u.Rows {
				copy(own.Row(j), u.Row(j)[first*terms:])
			}
			tableau.Replay(w, own.Cells, own.Width, own.Stride, u.Rows, s.records[from*u.Rows:], s.pivots[from:to])
			for j := range u.Rows {
				copy(u.Row(j)[first*terms:], own.Row(j))
			}
			w.Release(mark)
		}
	})
}

// updateInParallel is [Basis.update] from a point on, with a strip of points in each task.
func (b *Basis[E]) updateInParallel(w *lane.Work[E], m poly.Matrix[E], from int) {
	strip := b.waiting.strip
	w.Divide((len(b.layout.tail)-from+strip-1)/strip, func(w *lane.Work[E], tasks *parallel.Worker) {
		u := newUpdater(w, b.layout.shape, m, strip)
		for !w.Cancelled() && tasks.Next() {
			b.updateStrip(&u, from+tasks.Task*strip)
		}
	})
}
