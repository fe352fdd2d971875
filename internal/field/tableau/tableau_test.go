package tableau

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A suite is the tests of one field on one back end.
type suite[E symbol.Narrow] struct{ lanetest.Suite[E] }

func TestKernels(t *testing.T) {
	lanetest.EachField(t, func(t *testing.T, f *lane.AnyField) { lane.VisitNarrow(f, t, run, run, run, run) })
}

func run[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	s := suite[E]{lanetest.NewSuite(f)}
	t.Run("pivot", s.pivot)
	t.Run("pairs", s.pairs)
	t.Run("panel", s.panel)
	t.Run("replay", s.replay)
	return true
}

func (s suite[E]) pivot(t *testing.T) {
	for width := 1; width < 17*s.Pad(1)+5; width += 1 + s.Pad(1)/6 + width/8 {
		rows, column := 2+s.Rand.IntN(11), s.Rand.IntN(width)
		pivot, points, orders := s.Rand.IntN(rows), s.points(width), s.carries(width)
		columns := NewColumns(s.Field, points, orders, scratch.Make[E])
		var tableau Tableau[E]
		tableau.Reset(&lane.Work[E]{Field: s.Field}, rows, 1, &columns)
		old := make([][]E, rows)
		for j := range old {
			clear(tableau.Row(j))
			s.Fill(tableau.Row(j)[column:width])
			if j == pivot {
				tableau.Row(j)[column] = max(1, s.Symbol())
			}
			old[j] = slices.Clone(tableau.Row(j))
		}
		record := make([]E, rows)
		tableau.Pivot(pivot, column, record)

		scale := s.Minus(0, E(s.Ref.Inv(uint64(old[pivot][column]))))
		lanetest.Expect(t, "record", record, func(j int) E {
			if j == pivot {
				return s.Minus(0, points[column])
			}
			return s.Times(scale, old[j][column])
		})
		for j := range rows {
			lanetest.Expect(t, "Pivot", tableau.Row(j)[:width], func(i int) E {
				if j != pivot {
					return s.Plus(old[j][i], s.Times(record[j], old[pivot][i]))
				}
				x := s.Times(old[pivot][i], s.Minus(points[i], points[column]))
				if i > 0 && orders[i] > 0 {
					x = s.Plus(x, old[pivot][i-1])
				}
				return x
			})
		}
	}
}

func (s suite[E]) replay(t *testing.T) {
	memory := lanetest.Guarded[E](t)
	sizes := [][2]int{{9, 3328}, {40, 768}, {70, 128}} // rows, and their bytes: with strips, and past any Terms
	for blocks := 1; blocks <= 9; blocks++ {
		sizes = append(sizes, [2]int{2 + s.Rand.IntN(3), blocks * s.Pad(1) * scratch.Size[E]()})
	}
	for _, size := range sizes {
		count, length, pivots := size[0], size[1]/scratch.Size[E](), make([]uint32, 1+s.Rand.IntN(6))
		for i := range pivots {
			pivots[i] = uint32(s.Rand.IntN(count))
		}
		u, records := s.Fill(memory[len(memory)-count*length:]), s.Fill(make([]E, len(pivots)*count))
		want := slices.Clone(u)
		for step, p := range slices.Backward(pivots) {
			record, row := records[step*count:], want[int(p)*length:]
			for i := length - 1; i >= 0; i-- {
				var sum E
				if i > 0 {
					sum = row[i-1]
				}
				for j := range count {
					sum = s.Plus(sum, s.Times(record[j], want[j*length+i]))
				}
				row[i] = sum
			}
		}
		Replay(&lane.Work[E]{Field: s.Field}, u, length, length, count, records, pivots)
		lanetest.Expect(t, "Replay", u, func(i int) E { return want[i] })
	}
}

// points are random up to some column, and from there on come in runs: long enough for tables, or just too short.
func (s suite[E]) points(width int) []E {
	points, shortest := s.Fill(scratch.Make[E](width)), 5+s.Rand.IntN(8)
	for rest := points[s.Rand.IntN(width):]; len(rest) > 0; {
		run := rest[:min(len(rest), shortest+s.Rand.IntN(4))]
		for i := range run {
			run[i] = run[0]
		}
		rest = rest[len(run):]
	}
	return points
}

func (s suite[E]) carries(width int) []E {
	carry := scratch.Make[E](width)
	for i := range carry {
		carry[i] = Carry[E]() * E(s.Rand.IntN(2))
	}
	return carry
}

// twins returns two tableaux with the same random cells. The second has no panel.
func (s suite[E]) twins(rows, constraints int, carry []E) (late, prompt *Tableau[E]) {
	columns := NewColumns(s.Field, s.Fill(scratch.Make[E](len(carry))), carry, scratch.Make[E])
	late, prompt = new(Tableau[E]), new(Tableau[E])
	late.Reset(&lane.Work[E]{Field: s.Field}, rows, constraints, &columns)
	prompt.Reset(&lane.Work[E]{Field: s.Field}, rows, 1, &columns)
	for j := range rows {
		copy(late.Row(j), s.Fill(prompt.Row(j)))
	}
	return late, prompt
}

// clearBoth takes one step on each twin, with a random pivot, unless the column is clear.
func (s suite[E]) clearBoth(late, prompt *Tableau[E], column int, got, want []E) {
	for _, pivot := range s.Rand.Perm(prompt.rows) {
		if prompt.Row(pivot)[column] != 0 {
			late.Pivot(pivot, column, got)
			prompt.Pivot(pivot, column, want)
			return
		}
	}
	late.Skip()
}

// pairs holds a tableau that takes two steps at once to one that does not.
func (s suite[E]) pairs(t *testing.T) {
	if s.Kernels == nil || s.Kernels.OpenPair == nil {
		return
	}
	for _, size := range [][2]int{{4, 28}, {7, 15}, {30, 2}} { // rows, and their blocks
		rows, width, end := size[0], size[1]*s.Pad(1), s.Pad(1)+9
		late, prompt := s.twins(rows, 1, s.carries(width))
		got, want, paired := make([]E, end*rows), make([]E, end*rows), false
		late.Expect(end)
		for column := range end {
			if s.Rand.IntN(8) == 0 {
				clearColumn(late, column)
				clearColumn(prompt, column)
			}
			s.clearBoth(late, prompt, column, got[column*rows:], want[column*rows:])
			paired = paired || late.pair.open
		}
		if !paired {
			t.Fatalf("%d rows took no pair of steps", rows)
		}
		lanetest.Expect(t, "records", got, func(i int) E { return want[i] })
		for j := range rows {
			lanetest.Expect(t, "row", late.Row(j), func(i int) E { return prompt.Row(j)[i] })
		}
	}
}

func clearColumn[E symbol.Narrow](t *Tableau[E], column int) {
	for j := range t.rows {
		t.Row(j)[column] = 0
	}
}

// panel holds a tableau that postpones its steps to one that does not.
func (s suite[E]) panel(t *testing.T) {
	const watches = 7
	if s.Kernels == nil || s.Kernels.CatchUp == nil {
		return
	}
	// Two strips and a ragged end, and as many rows as it then takes.
	rows, constraints := 4, max(256, 2*stripBytes/scratch.Size[E]())+s.Pad(1)+5
	for !hasBatches(s.Field, rows, constraints) {
		rows++
	}
	first := FirstWatch(s.Field, rows, constraints)
	width := first + watches
	carry := s.carries(width)
	clear(carry[first:])
	late, prompt := s.twins(rows, constraints, carry)
	got, want := make([]E, rows), make([]E, rows)
	for column := range constraints {
		late.Reach(column)
		s.clearBoth(late, prompt, column, got, want)
		lanetest.Expect(t, "record", got, func(j int) E { return want[j] })
		if s.Rand.IntN(20) == 0 || column == constraints-1 {
			late.Settle()
			for j := range rows {
				lanetest.Expect(t, "watches", late.Row(j)[first:width], func(i int) E { return prompt.Row(j)[first+i] })
			}
		}
	}
}
