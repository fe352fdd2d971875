package poly_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/poly"
)

// A kit checks identities at a random point, by Horner's rule on big integers.
type kit struct {
	*testing.T
	field  *gf.Field
	random *rand.Rand
}

func eachField(t *testing.T, test func(k kit)) {
	for _, sample := range testkit.Samples() {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			test(kit{T: t, field: sample.On(gf.Auto), random: rand.New(rand.NewPCG(1, 2))})
		})
	}
}

func (k kit) monic(degree int) []uint64 {
	return testkit.Must(k.field.AppendSymbols(testkit.Symbols(k.field, k.random, degree), big.NewInt(1)))
}

func (k kit) terms(p []uint64) int       { return len(p) / k.field.Limbs() }
func (k kit) mul(a, b []uint64) []uint64 { return testkit.Must(poly.Mul(k.Context(), k.field, a, b)) }

func (k kit) at(p []uint64, x *big.Int) *big.Int {
	sum := new(big.Int)
	for _, c := range slices.Backward(testkit.Must(k.field.Elements(p))) {
		sum = k.field.BigAdd(k.field.BigMul(sum, x), c)
	}
	return sum
}

// sums reports whether r = s·a + t·b.
func (k kit) sums(r, s, a, t, b []uint64) bool {
	f, x := k.field, testkit.Must(k.field.Elements(testkit.Symbols(k.field, k.random, 1)))[0]
	return k.at(r, x).Cmp(f.BigAdd(f.BigMul(k.at(s, x), k.at(a, x)), f.BigMul(k.at(t, x), k.at(b, x)))) == 0
}

func TestProductsAndQuotients(t *testing.T) {
	eachField(t, func(k kit) {
		for _, degrees := range [][2]int{{0, 0}, {3, 9}, {40, 1}, {700, 300}} {
			a, b := k.monic(degrees[0]), k.mul(k.monic(degrees[1]), testkit.Symbols(k.field, k.random, 1))
			if len(b) == 0 {
				continue
			}
			q, r, err := poly.DivMod(k.Context(), k.field, a, b)
			if err != nil || !k.sums(k.mul(a, b), a, b, nil, nil) || !k.sums(a, q, b, r, k.monic(0)) ||
				len(r) >= len(b) {
				k.Errorf("degrees %v: %v", degrees, err)
			}
		}
	})
}

func TestEuclid(t *testing.T) {
	eachField(t, func(k kit) {
		for _, degree := range []int{5, 200, 6000} {
			if degree > 200 && (testing.Short() || k.field.Limbs() > 2) {
				continue
			}
			// Consecutive terms of this recurrence have no common factor, and quotients of all sizes.
			a, b, common := k.monic(0), []uint64{}, k.monic(degree/5)
			for k.terms(a) < degree {
				next := k.mul(a, k.monic(1+k.random.IntN(2)*k.random.IntN(degree/3+1)))
				a, b = k.add(next, b), a
			}
			got := testkit.Must(poly.GCD(k.Context(), k.field, k.mul(b, common), k.mul(a, common)))
			if !slices.Equal(got, common) {
				k.Errorf("degree %d: a wrong divisor", degree)
			}
			k.checkPartial(a, b, degree/3)
			k.checkPartial(k.monic(degree), k.monic(degree+k.random.IntN(3)-1), degree/2)
		}
	})
}

func (k kit) add(longer, b []uint64) []uint64 {
	sum := testkit.Must(k.field.Elements(longer))
	for i, c := range testkit.Must(k.field.Elements(b)) {
		sum[i] = k.field.BigAdd(sum[i], c)
	}
	return testkit.Must(k.field.AppendSymbols(nil, sum...))
}

func (k kit) checkPartial(a, b []uint64, degree int) {
	r, s, t, err := poly.PartialGCD(k.Context(), k.field, a, b, degree)
	if err != nil || !k.sums(r, s, a, t, b) || k.terms(r) > degree || k.terms(t)-1 > k.terms(a)-1-degree {
		k.Fatalf("degree %d: wrong cofactors: %v", degree, err)
	}
	for want, next := a, b; degree <= 100; {
		if k.terms(want) <= degree {
			if !slices.Equal(r, want) {
				k.Errorf("degree %d: that is not Euclid's remainder", degree)
			}
			return
		}
		_, remainder, _ := poly.DivMod(k.Context(), k.field, want, next) // nil once next is zero
		want, next = next, remainder
	}
}

func TestValuesAndRoots(t *testing.T) {
	limbs := 160 // of all the points
	if testing.Short() {
		limbs = 24
	}
	eachField(t, func(k kit) {
		f, count := k.field, int(min(k.field.Order(), uint64(limbs/k.field.Limbs())))
		var points []uint64
		p, vanishing := k.monic(count-1), k.monic(0)
		for i := range count {
			x := big.NewInt(int64(i))
			points = testkit.Must(f.AppendSymbols(points, x))
			vanishing = k.mul(vanishing, testkit.Must(f.AppendSymbols(nil, f.BigSub(nil, x), big.NewInt(1))))
		}
		values := testkit.Must(poly.Evaluate(k.Context(), f, k.add(k.mul(vanishing, p), p),
			slices.Concat(points, points)))
		last := testkit.Must(f.Elements(values))[2*count-1]
		through := testkit.Must(poly.Interpolate(k.Context(), f, points, values[:len(points)]))
		if !slices.Equal(through, p) || last.Cmp(k.at(p, big.NewInt(int64(count-1)))) != 0 {
			k.Error("wrong values, or a wrong polynomial through them")
		}
		if roots := testkit.Must(poly.Roots(k.Context(), f, k.mul(vanishing, vanishing))); !slices.Equal(roots,
			points) {
			k.Errorf("the roots are %v", roots)
		}
	})
}

func TestFaults(t *testing.T) {
	ctx, f, one := t.Context(), testkit.Field(7, gf.Auto), []uint64{1}
	second := func(_ []uint64, err error) error { return err }
	_, _, byZero := poly.DivMod(ctx, f, one, []uint64{0})
	for i, c := range []struct{ got, want error }{
		{byZero, poly.ErrParameter},
		{second(poly.Mul(ctx, f, one, []uint64{7})), gf.ErrSymbol},
		{second(poly.Mul(ctx, f, one, make([]uint64, poly.MaxTerms+1))), poly.ErrLimit},
		{second(poly.Interpolate(ctx, f, []uint64{1, 1}, []uint64{2, 2})), poly.ErrParameter},
		{second(poly.Roots(ctx, f, nil)), poly.ErrParameter},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v", i, c.got)
		}
	}
}

func TestCancellingAtAnyTime(t *testing.T) {
	k := kit{T: t, field: testkit.Field(testkit.BabyBear, gf.Auto), random: rand.New(rand.NewPCG(1, 2))}
	a, b := k.monic(1<<17), k.monic(1<<17-1)
	for delay := time.Millisecond; delay < 40*time.Millisecond; delay += delay / 2 {
		for _, call := range []func(context.Context, *gf.Field, []uint64, []uint64) ([]uint64, error){poly.GCD,
			poly.Evaluate} {
			ctx, cancel := context.WithTimeout(t.Context(), delay)
			if got, err := call(ctx, k.field, a, b); (got == nil) != errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("got %d terms and %v", len(got), err)
			}
			cancel()
		}
	}
}
