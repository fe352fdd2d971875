package interp_test

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/rscover/rscover/factor"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/interp"
)

// TestHugeInterpolationHasItsRoots plants two polynomials, and has package factor find them.
func TestHugeInterpolationHasItsRoots(t *testing.T) {
	const k, each = 3, 6
	testkit.EachHuge(t, func(t *testing.T, h testkit.Huge, field *gf.Field) {
		random := rand.New(rand.NewPCG(1, 1))
		var points []interp.BigPoint
		var want [][]uint64
		for first := range int64(2) {
			f := append([]*big.Int{big.NewInt(first)}, h.Random(random, k-1)...)
			want = append(want, h.Flat(f...))
			for _, x := range h.Random(random, each) {
				points = append(points, interp.BigPoint{X: x, Y: h.Evaluate(f, x), Multiplicity: 2})
			}
		}
		q := testkit.Must(interp.LeastBig(t.Context(), field, k, 5, points))
		if got := testkit.Must(factor.Roots(t.Context(), field, q, k)); !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		line := testkit.Must(interp.LeastBig(t.Context(), field, k, 1, points[:each]))
		if got := testkit.Must(factor.Roots(t.Context(), field, line, k)); !reflect.DeepEqual(got, want[:1]) {
			t.Errorf("with a y-degree of 1: got %v, want %v", got, want[:1])
		}
	})
}

func TestAddBigIsLeastAfterEveryPoint(t *testing.T) {
	const k, ell, n = 3, 2, 6
	testkit.EachHuge(t, func(t *testing.T, h testkit.Huge, field *gf.Field) {
		random, ctx := rand.New(rand.NewPCG(1, 1)), t.Context()
		incremental := testkit.Must(interp.NewIncremental(field, k, ell))
		var points []interp.BigPoint
		for _, x := range h.Random(random, n) {
			point := interp.BigPoint{X: x, Y: h.Random(random, 1)[0], Multiplicity: 2}
			outside := interp.BigPoint{X: h.Order, Y: point.Y, Multiplicity: 1}
			if err := incremental.AddBig(ctx, point, outside); err == nil {
				t.Fatal("q is taken for a coordinate")
			}
			if err := incremental.AddBig(ctx, point); err != nil {
				t.Fatal(err)
			}
			points = append(points, point)
			want := testkit.Must(interp.LeastBig(ctx, field, k, ell, points))
			if got := testkit.Must(incremental.Least(ctx)); !reflect.DeepEqual(got, want) {
				t.Fatalf("after %d points: got %v, want %v", len(points), got, want)
			}
		}
	})
}
