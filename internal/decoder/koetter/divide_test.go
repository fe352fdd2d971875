package koetter_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/testkit"
)

// The size is one from which panels, with a batch or without, and the matrix of a stage are cut into tasks.
func TestThreadsGiveTheSamePolynomial(t *testing.T) {
	orders := []uint64{256, 257, 127, 1 << 16, 65537, testkit.BabyBear, 1<<64 - 59}
	if testing.Short() {
		orders = orders[:2]
	}
	for _, q := range orders {
		field := lane.Of(testkit.Field(q, testkit.Backends()[0]))
		lane.VisitNarrow(field, t, checkThreads, checkThreads, checkThreads, checkThreads)
	}
	if !testing.Short() {
		lane.VisitNarrow(lane.Of(testkit.Field(257, gf.Go)), t, checkThreads, checkThreads, checkThreads, checkThreads)
	}
}

func checkThreads[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	const n, k = 110, 12
	shape, watches := koetter.Shape{S: 7, Ell: 16, M: 1}, []koetter.Watch[E]{{X: n, Coefficient: 1}}
	ref, random := reference.Field{P: f.P, M: f.M, Modulus: f.Spec.Modulus}, rand.New(rand.NewPCG(f.Q, 1))
	y := f.Pack(append(make([]uint64, k), ref.Random(random, n-k)...))
	for _, stagePoints := range []int{0, 20} {
		// More tasks than the starting rows have. The answer is the watch at some prefixes, and the least row.
		testkit.Must(testkit.SameOnAllThreads(t, shape.Rows()+1, func(ctx context.Context) (all []E, _ error) {
			w := &lane.Work[E]{Field: f, Team: parallel.TeamOf(ctx)}
			frame := poly.NewFrame(w, poly.NewElements[E](n), k)
			layout := koetter.NewStagedLayout(w, frame, k, n, shape, watches, stagePoints, 50)
			var basis koetter.Basis[E]
			basis.Start(w, layout, frame.Reduce(w, y), 0)
			for m := k + 7; m <= n; m += 7 {
				basis.Advance(w, m)
				all = append(all, basis.Watched(0)...)
			}
			q := basis.Polynomial(w, basis.Row(0), basis.Row(0).Degree+1)
			for j := range q.Rows {
				all = append(all, q.Row(j)...)
			}
			return all, nil
		}))
	}
	return true
}
