package poly_test

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/poly"
)

// Modulo 7, x² + 4x + 2 is (x−1)(x−2). Coefficients stand with the lowest degree first.
func Example() {
	ctx := context.Background()
	field, _ := gf.New(7)
	f, _ := poly.Mul(ctx, field, []uint64{6, 1}, []uint64{5, 1})
	roots, _ := poly.Roots(ctx, field, f)
	common, _ := poly.GCD(ctx, field, f, []uint64{6, 0, 1}) // with x² − 1
	quotient, remainder, _ := poly.DivMod(ctx, field, f, common)
	fmt.Println(f, roots, common, quotient, remainder)
	// Output: [2 4 1] [1 2] [6 1] [5 1] []
}

// Any three of Shamir's shares give the polynomial back, and its constant term is the secret.
func ExampleInterpolate() {
	ctx := context.Background()
	field, _ := gf.New(1613)
	points := []uint64{2, 4, 5}
	shares, _ := poly.Evaluate(ctx, field, []uint64{1234, 166, 94}, points)
	f, _ := poly.Interpolate(ctx, field, points, shares)
	fmt.Println(shares, f)
	// Output: [329 176 1188] [1234 166 94]
}

// From the first terms of a series, Euclid's algorithm finds the fraction r/t that it is. Here those are
// Fibonacci's numbers, whose series is x/(1 − x − x²).
func ExamplePartialGCD() {
	field, _ := gf.New(101)
	xToTheSixth, series := []uint64{0, 0, 0, 0, 0, 0, 1}, []uint64{0, 1, 1, 2, 3, 5}
	r, _, t, _ := poly.PartialGCD(context.Background(), field, xToTheSixth, series, 3)
	unit := field.Inv(t[0])
	for _, p := range [][]uint64{r, t} {
		for i := range p {
			p[i] = field.Mul(p[i], unit)
		}
	}
	fmt.Println(r, t)
	// Output: [0 1] [1 100 100]
}

// A loop over many polynomials keeps the points' tables, and its own storage.
func ExamplePoints() {
	ctx := context.Background()
	field, _ := gf.New(256)
	points, _ := poly.NewPoints(field, []uint64{1, 2, 4, 8})
	var values, back []uint64
	for _, f := range [][]uint64{{0, 1}, {7, 0, 1}} {
		values, _ = points.AppendEvaluate(ctx, values[:0], f)
		back, _ = points.AppendInterpolate(ctx, back[:0], values)
		fmt.Println(values, back)
	}
	// Output:
	// [1 2 4 8] [0 1]
	// [6 3 23 71] [7 0 1]
}
