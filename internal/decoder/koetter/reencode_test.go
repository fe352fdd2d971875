package koetter_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

// drawHead returns some points, of which the first few, up to k, are a head. The others often share an X with each
// other or with the head, and sometimes are a point of the head again.
func drawHead(field *gf.Field, random *rand.Rand, k int) (points koetter.LimbPoints, head int) {
	const abscissas, mostMultiplicity = 9, 5
	points.Limbs, head = field.Limbs(), 1+random.IntN(k)
	xs := random.Perm(abscissas)[:head]
	for range random.IntN(2 * abscissas) {
		xs = append(xs, random.IntN(abscissas))
	}
	for _, x := range xs {
		high, y := make([]uint64, points.Limbs-1), testkit.Symbols(field, random, 1)
		points.Coordinates = slices.Concat(points.Coordinates, []uint64{uint64(x)}, high, y)
		points.Multiplicities = append(points.Multiplicities, 1+random.IntN(mostMultiplicity))
	}
	if random.IntN(2) == 0 {
		points.Coordinates = append(points.Coordinates, points.Coordinates[:2*points.Limbs]...)
		points.Multiplicities = append(points.Multiplicities, points.Multiplicities[0]+1)
	}
	return points, head
}

// falling lists the indices of a range of points, the highest multiplicity first.
func falling(points koetter.LimbPoints, from, to int) (indices []int) {
	for i := from; i < to; i++ {
		indices = append(indices, i)
	}
	slices.SortFunc(indices, func(i, j int) int { return points.Multiplicities[j] - points.Multiplicities[i] })
	return indices
}

// Package interp holds the plain interpolation to linear algebra.
func TestReencodingKeepsTheLeastPolynomial(t *testing.T) {
	for _, sample := range testkit.Samples() {
		for _, backend := range testkit.Backends() {
			field, random := sample.On(backend), rand.New(rand.NewPCG(1, 2))
			for range 6 {
				compareReencoded(t, field, random)
			}
		}
	}
}

func compareReencoded(t *testing.T, field *gf.Field, random *rand.Rand) {
	ctx, k, ell := t.Context(), 1+random.IntN(8), random.IntN(7)
	points, head := drawHead(field, random, k)
	all := len(points.Multiplicities)
	plain, reencoded := instance.Of(lane.Of(field)).NewInterpolator(), instance.Of(lane.Of(field)).NewInterpolator()
	plain.Reset(k, ell+1)
	plain.Add(ctx, points, nil, falling(points, 0, all))
	reencoded.Reset(k, ell+1)
	first := head + random.IntN(all-head+1)
	reencoded.Add(ctx, points, falling(points, 0, head), falling(points, head, first))
	reencoded.Add(ctx, points, nil, falling(points, first, all))
	if got, want := reencoded.Least(ctx, ell), plain.Least(ctx, ell); !reflect.DeepEqual(got, want) {
		t.Fatalf("%v, k = %d, ell = %d, a head of %d in %v:\ngot  %v\nwant %v", field, k, ell, head, points, got, want)
	}
}
