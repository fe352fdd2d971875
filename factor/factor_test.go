package factor_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/factor"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleRoots() {
	field, _ := gf.New(7)
	q := [][]uint64{{6, 0, 0}, {0, 0, 0}, {1, 0, 0}} // y² − 1
	q[0][1], q[0][2] = 5, 6                          // − 2x − x²
	fmt.Println(factor.Roots(context.Background(), field, q, 2))
	// Output: [[1 1] [6 6]] <nil>
}

func TestRootsAreThoseOfEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{2, 3, 4, 5, 7, 8, 9}, 3)
		var q reference.Bivariate
		width := 1 + c.Rand.IntN(4)
		for range 1 + c.Rand.IntN(3) {
			q = append(q, c.Plain.Random(c.Rand, width))
		}
		q[c.Rand.IntN(len(q))][c.Rand.IntN(width)] = 1
		for range c.Rand.IntN(5) {
			q = c.Plain.TimesFactor(q, c.Plain.Random(c.Rand, 1+c.Rand.IntN(c.K()+1)))
		}
		got, want := testkit.Must(factor.Roots(t.Context(), c.Field(), q, c.K())), c.Plain.Roots(q, c.K())
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%v, Q = %v: got %v, want %v", c, q, got, want)
		}
	})
}

// planted returns a Q and its roots, which repeat and share their first terms. Another factor is one term too long.
func planted(c testkit.Case, k int) (q reference.Bivariate, want [][]uint64) {
	root := c.Plain.Random(c.Rand, k)
	q = c.Plain.TimesFactor(reference.Bivariate{{0, 0, 1, 1}}, append(slices.Clone(root), 1))
	for range 1 + c.Rand.IntN(3) {
		shared := min(k, c.Rand.IntN(k+k/2+1))
		root = slices.Concat(root[:shared], c.Plain.Random(c.Rand, k-shared))
		q, want = c.Plain.TimesFactor(q, root), append(want, root)
	}
	slices.SortFunc(want, slices.Compare)
	return q, slices.CompactFunc(want, slices.Equal)
}

func TestPlantedRootsInEveryField(t *testing.T) {
	for i, order := range testkit.Orders {
		for _, backend := range testkit.Backends() {
			c := testkit.New(order, 2, 1, backend)
			for _, k := range []int{1, 2, 33, roots.LongFrom - 1 + i%3} {
				if testing.Short() && k > 33 && c.Field().Degree() > 1 {
					continue
				}
				q, want := planted(c, k)
				got := testkit.Must(factor.Roots(t.Context(), c.Field(), q, k))
				if !slices.EqualFunc(got, want, slices.Equal) {
					t.Errorf("%v on %s, k = %d: %d roots, want %d others", c.Field(), backend, k, len(got), len(want))
				}
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	field := testkit.Field(7, gf.Auto)
	for name, test := range map[string]struct {
		field *gf.Field
		q     [][]uint64
		k     int
		want  error
	}{
		"no field":   {nil, [][]uint64{{1}}, 1, factor.ErrParameter},
		"k = 0":      {field, [][]uint64{{1}}, 0, factor.ErrParameter},
		"no rows":    {field, nil, 1, factor.ErrParameter},
		"empty rows": {field, [][]uint64{{}, {}}, 1, factor.ErrParameter},
		"zero":       {field, [][]uint64{{0, 0}, {0, 0}}, 1, factor.ErrParameter},
		"ragged":     {field, [][]uint64{{1, 2}, {1}}, 1, factor.ErrParameter},
		"outside":    {field, [][]uint64{{1}, {7}}, 1, gf.ErrSymbol},
		"huge k":     {field, [][]uint64{{1}, {1}}, math.MaxInt, factor.ErrLimit},
		"huge Q":     {field, slices.Repeat([][]uint64{{1}}, 1e5), 2, factor.ErrLimit},
	} {
		if _, err := factor.Roots(t.Context(), test.field, test.q, test.k); !errors.Is(err, test.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	c := testkit.New(65537, 2, 1, gf.Auto)
	for _, k := range []int{roots.LongFrom / 2, 3 * roots.LongFrom} {
		q, _ := planted(c, k)
		testkit.CancelAtEveryStage(t, func() func(context.Context) ([][]uint64, error) {
			return func(ctx context.Context) ([][]uint64, error) { return factor.Roots(ctx, c.Field(), q, k) }
		})
	}
}
