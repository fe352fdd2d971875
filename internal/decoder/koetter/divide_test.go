package koetter_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/testkit"
)

// The sizes are those from which a batch, and the matrix of a stage, are cut into tasks.
func TestThreadsGiveTheSamePolynomial(t *testing.T) {
	orders := []uint64{257, 256, 1 << 16, 65537, testkit.BabyBear, 1<<64 - 59}
	if testing.Short() {
		orders = orders[:1]
	}
	for _, q := range orders {
		field := lane.Of(testkit.Field(q, testkit.Backends()[0]))
		lane.VisitNarrow(field, t, checkThreads, checkThreads, checkThreads, checkThreads)
	}
}

func checkThreads[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	const n, k = 90, 12
	shape := koetter.Shape{S: 7, Ell: 16, M: 1}
	ref, random := reference.Field{P: f.P, M: f.M, Modulus: f.Spec.Modulus}, rand.New(rand.NewPCG(f.Q, 1))
	y := f.Pack(append(make([]uint64, k), ref.Random(random, n-k)...))
	least := func(threads, stagePoints int) []E {
		w := &lane.Work[E]{Field: f, Team: parallel.TeamOf(parallel.Use(threads).ForWord(t.Context(), 1e12))}
		frame := poly.NewFrame(w, poly.NewElements[E](n), k)
		var basis koetter.Basis[E]
		basis.Start(w, koetter.NewStagedLayout(w, frame, n, n, shape, nil, stagePoints, 50), frame.Reduce(w, y), 0)
		basis.Advance(w, n)
		var all []E
		q := basis.Polynomial(w, basis.Row(0), basis.Row(0).Degree+1)
		for j := range q.Rows {
			all = append(all, q.Row(j)...)
		}
		return all
	}
	for _, stagePoints := range []int{0, 20} {
		if !slices.Equal(least(3, stagePoints), least(1, stagePoints)) {
			t.Errorf("GF(%d), stages of %d points: three threads give another polynomial than one", f.Q, stagePoints)
		}
	}
	return true
}
