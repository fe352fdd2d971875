package poly_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/poly"
)

// distinct returns so many different elements, or all that the field has.
func (k kit) distinct(count int) (points []uint64) {
	count = int(min(uint64(count), k.field.Order()))
	for seen := map[string]bool{}; len(seen) < count; {
		x := testkit.Symbols(k.field, k.random, 1)
		if key := symbol.Big(x).String(); !seen[key] {
			seen[key], points = true, append(points, x...)
		}
	}
	return points
}

// The sizes lie on both sides of those at which a call begins to build tables.
func TestPointsUsedOnceAndKept(t *testing.T) {
	long := []uint64{256, 1 << 16, testkit.BabyBear, 1<<64 - 59}
	eachField(t, func(k kit) {
		ctx, f := k.Context(), k.field
		for _, count := range []int{0, 1, 2, 7, 33, 70, 300, 2100} {
			if count > 7 && f.Limbs() > 4 || count > 70 && (testing.Short() || !slices.Contains(long, f.Order())) {
				continue
			}
			points := k.distinct(count)
			kept, n := testkit.Must(poly.NewPoints(f, points)), k.terms(points)
			for _, terms := range []int{1, n/2 + 1, n, n + 30} {
				p := k.monic(max(0, terms-1))
				values := testkit.Must(poly.Evaluate(ctx, f, p, points))
				if !slices.Equal(values, testkit.Must(kept.AppendEvaluate(ctx, nil, p))) {
					k.Fatalf("%d terms at %d points: kept tables give other values", terms, n)
				}
				xs, ys := testkit.Must(f.Elements(points)), testkit.Must(f.Elements(values))
				if n > 0 && (ys[0].Cmp(k.at(p, xs[0])) != 0 || ys[n-1].Cmp(k.at(p, xs[n-1])) != 0) {
					k.Fatalf("%d terms at %d points have the wrong values", terms, n)
				}
				once := testkit.Must(poly.Interpolate(ctx, f, points, values))
				if k.terms(p) <= n && !slices.Equal(once, p) ||
					!slices.Equal(once, testkit.Must(kept.AppendInterpolate(ctx, nil, values))) {
					k.Fatalf("%d terms at %d points do not come back", terms, n)
				}
			}
			if n > 0 {
				k.checkRepeats(points)
			}
		}
	})
}

func (k kit) checkRepeats(points []uint64) {
	ctx, f, p := k.Context(), k.field, k.monic(k.terms(points))
	first := points[:f.Limbs()]
	again, values := slices.Concat(first, points), testkit.Must(poly.Evaluate(ctx, f, p, points))
	if got := testkit.Must(poly.Evaluate(ctx, f, p, again)); !slices.Equal(got,
		slices.Concat(values[:f.Limbs()], values)) {
		k.Error("a repeated point changes the values")
	}
	_, unmade := poly.NewPoints(f, again)
	_, err := poly.Interpolate(ctx, f, again, again)
	if !errors.Is(unmade, poly.ErrParameter) || !errors.Is(err, poly.ErrParameter) {
		k.Errorf("a repeated point gives %v and %v", unmade, err)
	}
}

// A call is one of the Append functions, on the arguments a and b.
type call func(dst, a, b []uint64) ([]uint64, error)

func (k kit) calls(points []uint64) map[string]call {
	ctx, f, kept := k.Context(), k.field, testkit.Must(poly.NewPoints(k.field, points))
	var second, third []uint64
	return map[string]call{
		"Mul":         func(dst, a, b []uint64) ([]uint64, error) { return poly.AppendMul(ctx, dst, f, a, b) },
		"GCD":         func(dst, a, _ []uint64) ([]uint64, error) { return poly.AppendGCD(ctx, dst, f, a, points) },
		"Evaluate":    func(dst, a, b []uint64) ([]uint64, error) { return poly.AppendEvaluate(ctx, dst, f, a, b) },
		"Interpolate": func(dst, a, b []uint64) ([]uint64, error) { return poly.AppendInterpolate(ctx, dst, f, b, a) },
		"Roots":       func(dst, a, _ []uint64) ([]uint64, error) { return poly.AppendRoots(ctx, dst, f, a) },
		"at Points":   func(dst, a, _ []uint64) ([]uint64, error) { return kept.AppendEvaluate(ctx, dst, a) },
		"from Points": func(dst, a, _ []uint64) ([]uint64, error) { return kept.AppendInterpolate(ctx, dst, a) },
		"DivMod": func(dst, a, b []uint64) (_ []uint64, err error) {
			second, dst, err = poly.AppendDivMod(ctx, second[:0], dst, f, a, b)
			return dst, err
		},
		"PartialGCD": func(dst, a, b []uint64) (_ []uint64, err error) {
			second, third, dst, err = poly.AppendPartialGCD(ctx, second[:0], third[:0], dst, f, a, b, 3)
			return dst, err
		},
	}
}

func TestAppending(t *testing.T) {
	for _, sample := range testkit.Samples() {
		k := kit{T: t, field: sample.On(gf.Auto), random: rand.New(rand.NewPCG(1, 2))}
		a, b := k.mul(k.monic(1), k.monic(4)), k.distinct(6)
		outside := slices.Repeat([]uint64{math.MaxUint64}, len(a)) // in all fields but GF(2^64) and GF(2^128)
		_, isBad := k.field.Elements(outside)
		for name, call := range k.calls(b) {
			want := testkit.Must(call(nil, a, b))
			if got := testkit.Must(call([]uint64{9}, a, b)); got[0] != 9 || !slices.Equal(got[1:], want) {
				t.Errorf("%s in %v does not append", name, k.field)
			}
			own := slices.Grow(slices.Clone(a), len(want))
			if got := testkit.Must(call(own[:0], own, b)); !slices.Equal(got, want) {
				t.Errorf("%s in %v cannot write over its argument", name, k.field)
			}
			if got, err := call([]uint64{9}, outside, b); isBad != nil && (err == nil || len(got) != 1) {
				t.Errorf("%s in %v returns %v and %v", name, k.field, got, err)
			}
			allocations := testing.AllocsPerRun(5, func() { own = testkit.Must(call(own[:0], a, b)) })
			if allocations > 0 && !testkit.Racing() {
				t.Errorf("%s in %v allocates %v times", name, k.field, allocations)
			}
		}
	}
}

func TestPointsAreSafeToShare(t *testing.T) {
	k := kit{T: t, field: testkit.Field(testkit.BabyBear, gf.Auto), random: rand.New(rand.NewPCG(1, 2))}
	points, p := testkit.Must(poly.NewPoints(k.field, k.distinct(200))), k.monic(150)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			values := testkit.Must(points.AppendEvaluate(t.Context(), nil, p))
			if !slices.Equal(testkit.Must(points.AppendInterpolate(t.Context(), values[:0], values)), p) {
				t.Error("the polynomial does not come back")
			}
		})
	}
	group.Wait()
}

// Each field and degree takes another way: all elements, traces, factoring, and factoring down to traces.
func TestRootsAmongOtherFactors(t *testing.T) {
	for _, c := range []struct{ q, degree uint64 }{
		{1 << 12, 40}, {1 << 16, 40}, {1 << 16, 300}, {1 << 20, 1400}, {65537, 20}, {65537, 100}, {1<<60 - 93, 100},
	} {
		if c.degree > 300 && testing.Short() {
			continue
		}
		k := kit{T: t, field: testkit.Field(c.q, gf.Auto), random: rand.New(rand.NewPCG(1, 2))}
		planted, other := k.distinct(int(c.degree)), k.monic(2)
		for len(testkit.Must(poly.Roots(t.Context(), k.field, other))) > 0 {
			other = k.monic(2)
		}
		p := other
		for _, x := range append(planted, planted[0]) {
			p = k.mul(p, []uint64{k.field.Sub(0, x), 1})
		}
		if slices.Sort(planted); !slices.Equal(testkit.Must(poly.Roots(t.Context(), k.field, p)), planted) {
			t.Errorf("GF(%d), degree %d: wrong roots", c.q, c.degree)
		}
	}
}
