package interp_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/interp"
)

// drawPoints returns distinct points, which often share an X or a Y, or lie on a codeword.
func drawPoints(c testkit.Case, count, most int) (points []interp.Point) {
	xs, f := c.Points(), c.Plain.Random(c.Rand, c.K())
	for range count {
		p := interp.Point{X: xs[c.Rand.IntN(len(xs))], Multiplicity: c.Rand.IntN(most + 1)}
		p.Y = []uint64{0, c.Plain.Evaluate(f, p.X), c.Rand.Uint64N(c.Field().Order())}[c.Rand.IntN(3)]
		if !slices.ContainsFunc(points, func(old interp.Point) bool { return old.X == p.X && old.Y == p.Y }) {
			points = append(points, p)
		}
	}
	return points
}

func TestLeastIsThatOfLinearAlgebra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 6)
		points, ell := drawPoints(c, c.Rand.IntN(9), 3), c.Rand.IntN(6)
		var places []reference.Place
		for _, p := range points {
			places = append(places, reference.Place(p))
		}
		got := testkit.Must(interp.Least(t.Context(), c.Field(), c.K(), ell, points))
		want := c.Plain.Least(places, c.K(), ell)
		if !reflect.DeepEqual(reference.Bivariate(got), want) {
			t.Fatalf("%v, ell = %d, %v:\ngot  %v\nwant %v", c, ell, points, got, want)
		}
	})
}

// These problems are long enough for the kernels' blocks and panels.
func TestIncrementalIsLeastAfterEveryBatch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 40)
		points, ell := drawPoints(c, 60, 4), c.Rand.IntN(10)
		incremental := testkit.Must(interp.NewIncremental(c.Field(), c.K(), ell))
		var got [][]uint64
		for taken := 0; taken < len(points); {
			batch := points[taken:min(len(points), taken+c.Rand.IntN(1+c.Rand.IntN(40)))]
			if err := incremental.Add(t.Context(), batch...); err != nil {
				t.Fatal(err)
			}
			taken += len(batch)
			got = testkit.Must(incremental.Least(t.Context()))
			want := testkit.Must(interp.Least(t.Context(), c.Field(), c.K(), ell, points[:taken]))
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%v, ell = %d: the polynomials differ after %d points", c, ell, taken)
			}
		}
		for _, p := range points[:min(len(points), 5)] {
			for a, row := range c.Plain.Hasse(got, p.X, p.Y, p.Multiplicity) {
				if slices.Max(row[:p.Multiplicity-a]) != 0 {
					t.Fatalf("%v, ell = %d: Q does not vanish enough at %v", c, ell, p)
				}
			}
		}
	})
}

func TestBadInput(t *testing.T) {
	field := testkit.Field(7, gf.Auto)
	point := func(x, y uint64, multiplicity int) interp.Point {
		return interp.Point{X: x, Y: y, Multiplicity: multiplicity}
	}
	for name, test := range map[string]struct {
		field  *gf.Field
		k, ell int
		points []interp.Point
		want   error
	}{
		"no field":              {nil, 1, 1, nil, interp.ErrParameter},
		"k = 0":                 {field, 0, 1, nil, interp.ErrParameter},
		"ell < 0":               {field, 1, -1, nil, interp.ErrParameter},
		"huge k":                {field, math.MaxInt, 1, nil, interp.ErrLimit},
		"huge ell":              {field, 2, math.MaxInt, nil, interp.ErrLimit},
		"X outside":             {field, 2, 2, []interp.Point{point(7, 0, 1)}, gf.ErrSymbol},
		"Y outside":             {field, 2, 2, []interp.Point{point(0, 256, 1)}, gf.ErrSymbol},
		"repeated":              {field, 2, 2, []interp.Point{point(1, 2, 1), point(1, 2, 2)}, interp.ErrParameter},
		"negative multiplicity": {field, 2, 2, []interp.Point{point(1, 2, -1)}, interp.ErrParameter},
		"huge multiplicity":     {field, 2, 2, []interp.Point{point(1, 2, math.MaxInt)}, interp.ErrLimit},
	} {
		if _, err := interp.Least(t.Context(), test.field, test.k, test.ell, test.points); !errors.Is(err, test.want) {
			t.Errorf("%s: Least gave %v", name, err)
		}
		incremental, err := interp.NewIncremental(test.field, test.k, test.ell)
		if err == nil {
			err = incremental.Add(t.Context(), test.points...)
		}
		if !errors.Is(err, test.want) {
			t.Errorf("%s: Incremental gave %v", name, err)
		}
	}
	incremental := testkit.Must(interp.NewIncremental(field, 2, 2))
	first, second := incremental.Add(t.Context(), point(1, 2, 1)), incremental.Add(t.Context(), point(1, 2, 1))
	if first != nil || second == nil {
		t.Errorf("one point twice: %v, and then %v", first, second)
	}
}

func TestCancellationLosesNothing(t *testing.T) {
	c := testkit.New(65537, 100, 20, gf.Auto)
	points := drawPoints(c, 200, 5)
	testkit.CancelAtEveryStage(t, func() func(context.Context) ([][]uint64, error) {
		return func(ctx context.Context) ([][]uint64, error) { return interp.Least(ctx, c.Field(), c.K(), 8, points) }
	})
	testkit.CancelAtEveryStage(t, func() func(context.Context) ([][]uint64, error) {
		incremental, left := testkit.Must(interp.NewIncremental(c.Field(), c.K(), 8)), points
		return func(ctx context.Context) ([][]uint64, error) {
			for batch := range slices.Chunk(left, 50) {
				if err := incremental.Add(ctx, batch...); err != nil {
					return nil, err
				}
				left = left[len(batch):]
			}
			return incremental.Least(ctx)
		}
	})
}
