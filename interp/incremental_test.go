package interp_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/interp"
)

// A branch is an Incremental, and the points that it should have.
type branch struct {
	in     *interp.Incremental
	points []interp.Point
}

// add gives the branch points that are new to it, or whose multiplicity rises.
func (b *branch) add(ctx context.Context, drawn []interp.Point) error {
	b.points = slices.Clone(b.points)
	for i, p := range drawn {
		old := slices.IndexFunc(b.points, func(old interp.Point) bool { return old.X == p.X && old.Y == p.Y })
		if old < 0 {
			b.points = append(b.points, p)
			continue
		}
		b.points[old].Multiplicity += 1 + p.Multiplicity/2
		drawn[i] = b.points[old]
	}
	return b.in.Add(ctx, drawn...)
}

func TestClonesAndCopiesGoTheirOwnWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, ctx := testkit.Draw(t, testkit.Orders, 8), t.Context()
		ell := c.Rand.IntN(6)
		branches := []branch{{in: testkit.Must(interp.NewIncremental(c.Field(), c.K(), ell))}}
		for range 16 {
			b := &branches[c.Rand.IntN(len(branches))]
			switch c.Rand.IntN(4) {
			case 0:
				branches = append(branches, branch{b.in.Clone(), b.points})
			case 1:
				branches = append(branches, branch{new(*b.in), b.points})
			default:
				if err := b.add(ctx, drawPoints(c, c.Rand.IntN(6), 3)); err != nil {
					t.Fatal(err)
				}
			}
		}
		for _, b := range branches {
			want := testkit.Must(interp.Least(ctx, c.Field(), c.K(), ell, b.points))
			if got := testkit.Must(b.in.Least(ctx)); !reflect.DeepEqual(got, want) {
				t.Fatalf("%v, ell = %d, %v:\ngot  %v\nwant %v", c, ell, b.points, got, want)
			}
		}
	})
}

func TestOnlyAHigherMultiplicityReplacesAnOldOne(t *testing.T) {
	in := testkit.Must(interp.NewIncremental(testkit.Field(7, gf.Auto), 2, 2))
	for _, test := range []struct {
		multiplicity int
		want         error
	}{{0, nil}, {0, interp.ErrParameter}, {2, nil}, {2, interp.ErrParameter}, {1, interp.ErrParameter}, {3, nil}} {
		err := in.Add(t.Context(), interp.Point{X: 1, Y: 2, Multiplicity: test.multiplicity})
		if !errors.Is(err, test.want) {
			t.Errorf("multiplicity %d: got %v, want %v", test.multiplicity, err, test.want)
		}
	}
}

// softPoints are Kötter and Vardy's for a noisy word: two guesses at a few positions, and one at the others.
func softPoints(c testkit.Case) (points []interp.Point) {
	word := c.Noisy((c.N() - c.K()) / 2)
	for i, x := range c.Points() {
		if i%9 != 0 {
			points = append(points, interp.Point{X: x, Y: word[i], Multiplicity: 3 + i%2})
			continue
		}
		points = append(points, interp.Point{X: x, Y: word[i], Multiplicity: 2},
			interp.Point{X: x, Y: c.Field().Add(word[i], 1), Multiplicity: 1})
	}
	return points
}

// A first call with one point is too small to be re-encoded, and no later call is.
func TestReencodedPointsGiveTheSamePolynomial(t *testing.T) {
	const ell = 4
	for _, q := range []uint64{256, 243, 257, 1 << 16, testkit.BabyBear, testkit.Goldilocks} {
		c, ctx := testkit.New(q, 100, 85, gf.Auto), t.Context()
		points := softPoints(c)
		plain := branch{in: testkit.Must(interp.NewIncremental(c.Field(), c.K(), ell))}
		empty, reencoded := branch{in: new(*plain.in)}, branch{in: plain.in.Clone()}
		stale := branch{in: new(*reencoded.in)}
		err := errors.Join(plain.add(ctx, points[:1]), plain.add(ctx, points[1:]), reencoded.add(ctx, points))
		want := testkit.Must(plain.in.Least(ctx))
		if got := testkit.Must(interp.Least(ctx, c.Field(), c.K(), ell, points)); !reflect.DeepEqual(got, want) {
			t.Errorf("%v: Least differs from the plain interpolation", c)
		}
		reencoded.in = reencoded.in.Clone()
		for _, b := range []*branch{&plain, &reencoded, &empty, &stale} {
			err = errors.Join(err, b.add(ctx, slices.Clone(points[:12])))
		}
		for _, pair := range [][2]branch{{plain, reencoded}, {empty, stale}} {
			if !reflect.DeepEqual(testkit.Must(pair[0].in.Least(ctx)), testkit.Must(pair[1].in.Least(ctx))) {
				t.Errorf("%v: the polynomials of %d points differ", c, len(pair[0].points))
			}
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestCancelledReencodingLosesNothing(t *testing.T) {
	c := testkit.New(65537, 100, 85, gf.Auto)
	points := softPoints(c)
	testkit.CancelAtEveryStage(t, func() func(context.Context) ([][]uint64, error) {
		in := testkit.Must(interp.NewIncremental(c.Field(), c.K(), 4))
		batches := [][]interp.Point{points[5:], points[:5]}
		return func(ctx context.Context) ([][]uint64, error) {
			for ; len(batches) > 0; batches = batches[1:] {
				if err := in.Add(ctx, batches[0]...); err != nil {
					return nil, err
				}
			}
			return in.Least(ctx)
		}
	})
}

func TestClonesAndCopiesMayRunAtOnce(t *testing.T) {
	c, ctx := testkit.New(257, 30, 20, gf.Auto), t.Context()
	points := softPoints(c)
	root := testkit.Must(interp.NewIncremental(c.Field(), c.K(), 3))
	if err := root.Add(ctx, points...); err != nil {
		t.Fatal(err)
	}
	var all sync.WaitGroup
	for guess := range uint64(8) {
		all.Go(func() {
			in, point := new(*root), interp.Point{X: 0, Y: guess, Multiplicity: 2}
			if guess%2 == 0 {
				in = root.Clone()
			}
			want := testkit.Must(interp.Least(ctx, c.Field(), c.K(), 3, append(slices.Clone(points), point)))
			if err := in.Add(ctx, point); err != nil || !reflect.DeepEqual(testkit.Must(in.Least(ctx)), want) {
				t.Errorf("guess %d: a wrong polynomial, or %v", guess, err)
			}
		})
	}
	all.Wait()
}
