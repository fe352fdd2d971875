package votes

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A suite is the tests of one field on one back end.
type suite[E symbol.Narrow] struct{ lanetest.Suite[E] }

func TestKernels(t *testing.T) {
	lanetest.EachField(t, func(t *testing.T, f *lane.AnyField) { lane.VisitNarrow(f, t, run, run, run, run) })
}

func run[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	s := suite[E]{lanetest.NewSuite(f)}
	if f.Q <= MaxMatrixOrder {
		t.Run("matrix", s.matrix)
	}
	t.Run("ratios", s.ratios)
	return true
}

func (s suite[E]) matrix(t *testing.T) {
	w, memory := &lane.Work[E]{Field: s.Field}, lanetest.Guarded[uint32](t)
	for _, size := range [][3]int{{1, 4, 1}, {5, 9, 2}, {33, 13, 3}, {70, 20, 1}, {200, 57, 1}} {
		columns, n := size[0], size[0]+size[1]
		if uint64(n) > s.Q {
			continue
		}
		points := make([]E, n)
		for i := range points {
			points[i] = E((uint64(i) * (s.Q / uint64(n))) % s.Q)
		}
		voters := memory[len(memory)-size[1]:]
		for j, position := range s.Rand.Perm(len(voters)) {
			voters[j] = uint32(columns + position)
		}
		var b Matrix[E]
		b.Reset(w, NewLogs(s.Field, points), columns, voters, size[2])
		for column := range columns - 1 {
			b.SetColumn(s.Field, column, column)
		}
		b.Count(s.Field, 1, columns-1, columns-1)
		// Many voters agree in the last column, so that some counts are high even in a large field.
		s.Fill(b.Slopes)
		for _, voter := range voters[len(voters)/4 : len(voters)/2] {
			b.Slopes[voter] = s.Inv(s.Minus(points[voter], points[columns-1]))
		}
		votes := make([][]E, columns)
		for column := range votes {
			for _, voter := range voters {
				votes[column] = append(votes[column],
					s.Times(max(1, b.Slopes[voter]), s.Minus(points[voter], points[column])))
			}
		}
		b.Count(s.Field, 1, columns, 0)
		most := 0
		for candidate := range b.candidates {
			for column, all := range votes {
				counted := all[candidate&^(kernel.CandidateGroup-1):]
				want := len(counted) - len(slices.DeleteFunc(slices.Clone(counted), func(v E) bool {
					return v == all[candidate]
				}))
				if got := max(1, b.count(candidate, column)); got != want {
					t.Fatalf("%v: candidate %d has %d votes in column %d, want %d", size, candidate, got, column, want)
				}
				most = max(most, want)
			}
		}
		if most > 1 && !b.Count(s.Field, most-1, columns, 0) || b.Count(s.Field, len(voters), columns, 0) {
			t.Fatalf("%v: the highest count is %d, and Count disagrees", size, most)
		}
	}
}

func (s suite[E]) ratios(t *testing.T) {
	w, r := &lane.Work[E]{Field: s.Field}, new(Ratios[E])
	for n := 1; n <= int(min(s.Q, 300)); n += 1 + n/8 {
		a, b, counts := s.Fill(w.Take(n)), s.Fill(w.Take(n)), map[E]int{}
		for i, x := range a {
			counts[s.Times(x, E(s.Ref.Inv(uint64(b[i]))))*min(1, b[i])]++
		}
		for _, least := range []int{1, 2, 3, 6, 1 + n/4, n + 1} {
			var want []E
			for value, count := range counts {
				if count >= least {
					want = append(want, value)
				}
			}
			got := slices.Sorted(slices.Values(r.Popular(w, a, b, least)))
			if slices.Sort(want); !slices.Equal(got, want) {
				t.Fatalf("%d votes, at least %d: got %v, want %v", n, least, got, want)
			}
		}
	}
}
