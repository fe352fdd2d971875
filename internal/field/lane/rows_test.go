package lane

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/scratch"
)

func (s suite[E]) combine(t *testing.T) {
	memory, target := guarded[E](t), guarded[E](t)
	for n := 1; n < 8*s.block+5; n += 1 + s.block/6 {
		for _, stride := range []int{n, n + 3, -1} {
			c := s.fill(make([]E, 1+s.rng.IntN(5)))
			span := (len(c) - 1) * max(stride, -stride)
			rows, first := s.fill(memory[len(memory)-span-n:]), 0
			if stride < 0 {
				first = span
			}
			dst := s.fill(target[len(target)-n:])
			want := slices.Clone(dst)
			for i := range want {
				for j, x := range c {
					want[i] = s.plus(want[i], s.times(x, rows[first+j*stride+i]))
				}
			}
			s.Combine(dst, rows, first, stride, c)
			expect(t, "Combine", dst, func(i int) E { return want[i] })
		}
	}
}

func (s suite[E]) pivot(t *testing.T) {
	for width := 1; width < 6*s.block+5; width += 1 + s.block/6 {
		rows, column := 2+s.rng.IntN(4), s.rng.IntN(width)
		pivot, points, orders := s.rng.IntN(rows), s.fill(scratch.Make[E](width)), s.carries(width)
		columns := s.NewColumns(points, orders, scratch.Make[E])
		var tableau Tableau[E]
		tableau.Reset(&Work[E]{Field: s.Field}, rows, 1, &columns)
		old := make([][]E, rows)
		for j := range old {
			clear(tableau.Row(j))
			s.fill(tableau.Row(j)[column:width])
			if j == pivot {
				tableau.Row(j)[column] = max(1, s.symbol())
			}
			old[j] = slices.Clone(tableau.Row(j))
		}
		record := make([]E, rows)
		tableau.Pivot(pivot, column, record)

		scale := s.minus(0, E(s.ref.Inv(uint64(old[pivot][column]))))
		expect(t, "record", record, func(j int) E {
			if j == pivot {
				return s.minus(0, points[column])
			}
			return s.times(scale, old[j][column])
		})
		for j := range rows {
			expect(t, "Pivot", tableau.Row(j)[:width], func(i int) E {
				if j != pivot {
					return s.plus(old[j][i], s.times(record[j], old[pivot][i]))
				}
				x := s.times(old[pivot][i], s.minus(points[i], points[column]))
				if i > 0 && orders[i] > 0 {
					x = s.plus(x, old[pivot][i-1])
				}
				return x
			})
		}
	}
}

func (s suite[E]) replay(t *testing.T) {
	memory := guarded[E](t)
	for blocks := 1; blocks <= 9; blocks++ {
		length, count, pivots := blocks*s.block, 2+s.rng.IntN(3), make([]uint32, 1+s.rng.IntN(4))
		for i := range pivots {
			pivots[i] = uint32(s.rng.IntN(count))
		}
		u, records := s.fill(memory[len(memory)-count*length:]), s.fill(make([]E, len(pivots)*count))
		want := slices.Clone(u)
		for step, p := range slices.Backward(pivots) {
			record, row := records[step*count:], want[int(p)*length:]
			for i := length - 1; i >= 0; i-- {
				var sum E
				if i > 0 {
					sum = row[i-1]
				}
				for j := range count {
					sum = s.plus(sum, s.times(record[j], want[j*length+i]))
				}
				row[i] = sum
			}
		}
		(&Work[E]{Field: s.Field}).Replay(u, length, length, count, records, pivots)
		expect(t, "Replay", u, func(i int) E { return want[i] })
	}
}

// longSums takes the largest symbols, and more rows than one reduction can hold.
func (s suite[E]) longSums(t *testing.T) {
	for _, count := range []int{3, 4, 5, 6, 7, 16, 17, 63, 64, 65, 130} {
		for _, fill := range []func([]E) []E{s.fill, s.fillLargest} {
			n := 5 * s.block
			rows, c, dst := fill(make([]E, n+count)), fill(make([]E, count)), fill(make([]E, n))
			old := slices.Clone(dst)
			s.Combine(dst, rows, 0, 1, c)
			for _, i := range []int{0, 1, n / 2, n - 1} {
				want := old[i]
				for j, x := range c {
					want = s.plus(want, s.times(x, rows[i+j]))
				}
				if dst[i] != want {
					t.Fatalf("%d rows: index %d is %d, want %d", count, i, dst[i], want)
				}
			}
		}
	}
}

func (s suite[E]) fillLargest(v []E) []E {
	for i := range v {
		v[i] = E(s.Q - 1)
	}
	return v
}

func (s suite[E]) spread(t *testing.T) {
	memory, source := guarded[E](t), guarded[E](t)
	for blocks := 1; blocks <= 9; blocks++ {
		n, c := blocks*s.block, s.Widen(nil, s.fill(make([]E, 1+s.rng.IntN(4))))
		rows, src := s.fill(memory[len(memory)-len(c)*n:]), s.fill(source[len(source)-n:])
		old := slices.Clone(rows)
		s.Spread(rows, n, src, c)
		expect(t, "Spread", rows, func(i int) E { return s.plus(old[i], s.times(E(c[i/n]), src[i%n])) })
	}
}

func (s suite[E]) carries(width int) []E {
	carry := scratch.Make[E](width)
	for i := range carry {
		carry[i] = Carry[E]() * E(s.rng.IntN(2))
	}
	return carry
}

// panel holds a tableau that postpones its steps to one that does not.
func (s suite[E]) panel(t *testing.T) {
	const rows, constraints, watches = 4, 8*panelColumns + 5, 7
	if !s.defers(rows, constraints) {
		return
	}
	first := s.FirstWatch(rows, constraints)
	width := first + watches
	carry := s.carries(width)
	clear(carry[first:])
	columns := s.NewColumns(s.fill(scratch.Make[E](width)), carry, scratch.Make[E])
	var late, prompt Tableau[E]
	late.Reset(&Work[E]{Field: s.Field}, rows, constraints, &columns)
	prompt.Reset(&Work[E]{Field: s.Field}, rows, 1, &columns)
	for j := range rows {
		copy(late.Row(j), s.fill(prompt.Row(j)))
	}
	got, want := make([]E, rows), make([]E, rows)
	for column := range constraints {
		late.Reach(column)
		pivot := s.rng.IntN(rows)
		for prompt.Row(pivot)[column] == 0 && pivot > 0 {
			pivot--
		}
		for prompt.Row(pivot)[column] == 0 && pivot < rows-1 {
			pivot++
		}
		if prompt.Row(pivot)[column] == 0 {
			continue
		}
		late.Pivot(pivot, column, got)
		prompt.Pivot(pivot, column, want)
		expect(t, "record", got, func(j int) E { return want[j] })
		if s.rng.IntN(20) == 0 || column == constraints-1 {
			late.Settle()
			expect(t, "watches", late.Row(pivot)[first:width], func(i int) E { return prompt.Row(pivot)[first+i] })
		}
	}
}
