package codec

import (
	"math/big"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// This file computes the points and the multipliers of codes that are defined in other ways.
// All lists are []uint64, as callers pass them.

// Powers returns first·ratio^i for i < n.
func Powers[E lane.Symbol](f *lane.Field[E], first, ratio *big.Int, n int) []uint64 {
	all := scratch.Make[E](n)
	f.Powers(all, f.FromBig(first), f.FromBig(ratio))
	return f.Widen(nil, all)
}

// Shorten sets the multipliers of a code that was shortened at some deleted points. Its polynomials are V·g, where V
// vanishes at those, so each v_i becomes v_i·V(α_i).
func Shorten[E lane.Symbol](f *lane.Field[E], d *Definition, deleted []uint64) {
	roots, points := f.Pack(deleted), poly.NewEvaluator(f.Pack(d.Points))
	w := lane.Work[E]{Field: f}
	product, values := w.Take(len(roots)+1), scratch.Make[E](len(points.Points))
	poly.FromRoots(&w, product, roots)
	if len(product) > len(values) {
		poly.Divide(&w, product, points.Vanishing(&w))
		product = product[:len(values)]
	}
	points.Evaluate(&w, values, 0, product)
	f.Product(values, values, f.Pack(d.Multipliers))
	d.Multipliers = f.Widen(nil, values)
}

// A Cyclic is the code of length N whose generator polynomial has the roots Beta^(FirstRoot+i).
type Cyclic struct {
	Beta      *big.Int
	FirstRoot uint64
	N         int
	LowFirst  bool
}

// DefineCyclic sets a definition's points and multipliers. If the order of Beta is below N, it returns that instead.
//
// The coefficient of x^e gets the point β^e. The checks Σ c_e·β^(e·(first+j)) = 0 make this the dual of
// the code with the multipliers β^(e·first), so its own are 1/(β^(e·first)·∏_{l≠e}(β^e−β^l)). Taking β^e out of each
// factor leaves ∏_{d≤e}(1−β^−d)·∏_{d≤n−1−e}(1−β^d).
func DefineCyclic[E lane.Symbol](f *lane.Field[E], d *Definition, c Cyclic) (order int) {
	n, beta := c.N, f.FromBig(c.Beta)
	points, inverses := scratch.Make[E](n), scratch.Make[E](n)
	f.Powers(points, f.One, beta)
	if i := slices.Index(points[1:], f.One); i >= 0 {
		return i + 1
	}
	f.Powers(inverses, f.One, f.Inv(beta))
	divisors := scratch.Make[E](n)
	f.Powers(divisors, f.One, f.Mul(f.Pow(beta, c.FirstRoot), points[n-1]))
	below, above := f.One, f.One
	for i := 1; i < n; i++ {
		below = f.Mul(below, f.Sub(f.One, inverses[i]))
		above = f.Mul(above, f.Sub(f.One, points[i]))
		divisors[i] = f.Mul(divisors[i], below)
		divisors[n-1-i] = f.Mul(divisors[n-1-i], above)
	}
	multipliers := inverses
	f.Invert(multipliers, divisors)
	if !c.LowFirst {
		slices.Reverse(points)
		slices.Reverse(multipliers)
	}
	d.Points, d.Multipliers = f.Widen(nil, points), f.Widen(nil, multipliers)
	return 0
}
