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

// drawHead returns a head of up to k points, and others. Those often share an X with each other or with the head,
// and sometimes are a point of the head again.
func drawHead(field *gf.Field, random *rand.Rand, k int) (head, others []koetter.LimbPoint) {
	const abscissas, mostMultiplicity = 9, 5
	draw := func(x int) koetter.LimbPoint {
		point := koetter.LimbPoint{X: make([]uint64, field.Limbs()), Y: testkit.Symbols(field, random, 1)}
		point.X[0], point.Multiplicity = uint64(x), 1+random.IntN(mostMultiplicity)
		return point
	}
	for _, x := range random.Perm(abscissas)[:1+random.IntN(k)] {
		head = append(head, draw(x))
	}
	for range random.IntN(2 * abscissas) {
		others = append(others, draw(random.IntN(abscissas)))
	}
	if random.IntN(2) == 0 {
		others = append(others, koetter.LimbPoint{X: head[0].X, Y: head[0].Y, Multiplicity: head[0].Multiplicity + 1})
	}
	return head, others
}

func falling(points []koetter.LimbPoint) []koetter.LimbPoint {
	return slices.SortedFunc(slices.Values(points), func(a, b koetter.LimbPoint) int {
		return b.Multiplicity - a.Multiplicity
	})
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
	head, others := drawHead(field, random, k)
	plain, reencoded := instance.Of(lane.Of(field)).NewInterpolator(), instance.Of(lane.Of(field)).NewInterpolator()
	plain.Reset(k, ell+1)
	plain.Add(ctx, nil, falling(slices.Concat(head, others)))
	reencoded.Reset(k, ell+1)
	first := random.IntN(len(others) + 1)
	reencoded.Add(ctx, falling(head), falling(others[:first]))
	reencoded.Add(ctx, nil, falling(others[first:]))
	if got, want := reencoded.Least(ctx, ell), plain.Least(ctx, ell); !reflect.DeepEqual(got, want) {
		t.Fatalf("%v, k = %d, ell = %d, head %v, others %v:\ngot  %v\nwant %v", field, k, ell, head, others, got, want)
	}
}
