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
	"github.com/rscover/rscover/internal/testkit"
)

// A large interpolation has panels in its stages, and several strips. Its rows
// must have the degrees that a single tableau finds, and the multiplicity at the last point.
func TestLargeStages(t *testing.T) {
	for _, q := range []uint64{127, 256, 257, 929, 2187, 1 << 16, 65537, testkit.BabyBear, 1 << 32, 1<<64 - 59} {
		for _, backend := range testkit.Backends() {
			lane.VisitNarrow(lane.Of(testkit.Field(q, backend)), t, checkStages, checkStages, checkStages, checkStages)
		}
	}
}

func checkStages[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	const n, k, points = 90, 12, 20
	shape := koetter.Shape{S: 4, Ell: 7, M: 1}
	ref, random := reference.Field{P: f.P, M: f.M, Modulus: f.Spec.Modulus}, rand.New(rand.NewPCG(f.Q, 1))
	w, y := new(lane.Work[E]{Field: f}), append(make([]uint64, k), ref.Random(random, n-k)...)
	frame := poly.NewFrame(w, poly.NewElements[E](n), k)
	watches := []koetter.Watch[E]{{X: n, Coefficient: 1}}
	var single, staged koetter.Basis[E]
	single.Start(w, koetter.NewStagedLayout(w, frame, n, n, shape, watches, 0, 0), frame.Reduce(w, f.Pack(y)), 0)
	staged.Start(w, koetter.NewStagedLayout(w, frame, k, n, shape, watches, points, 50), frame.Reduce(w, f.Pack(y)), 0)
	single.Advance(w, n)
	for m := k; m <= n; m += 6 {
		staged.Advance(w, m)
		staged.Watched(0)
	}
	for i := range shape.Rows() {
		if got, want := staged.Row(i).Degree, single.Row(i).Degree; got != want {
			t.Fatalf("GF(%d) on %s: row %d has degree %d, want %d", f.Q, f.Backend.Name, i, got, want)
		}
	}
	least := staged.Row(0)
	packed, q := staged.Polynomial(w, least, least.Degree+1), make([]reference.Bivariate, shape.M+1)
	for j := range packed.Rows {
		q[j/(shape.Ell+1)] = append(q[j/(shape.Ell+1)], f.Widen(nil, packed.Row(j)))
	}
	if got, want := uint64(staged.Watched(0)[0]), ref.Evaluate(q[0][1], n); got != want {
		t.Errorf("GF(%d) on %s: the watch is %d, want %d", f.Q, f.Backend.Name, got, want)
	}
	curve := append([]uint64{y[n-1]}, ref.Random(random, shape.S)...)
	if along := ref.AlongCurve(q, n-1, curve, shape.S); slices.Max(along) != 0 {
		t.Errorf("GF(%d) on %s: at the last point, the least row starts with %v", f.Q, f.Backend.Name, along)
	}
	return true
}
