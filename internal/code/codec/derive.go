package codec

import (
	"math/big"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file computes the points and the multipliers of codes that are defined in other ways. All lists are flat.

// Powers returns first·ratio^i for i < n.
//
//go:noinline
func Powers(field *lane.AnyField, first, ratio *big.Int, n int) []uint64 {
	return lane.Visit(field, progression{
		first: first,
		ratio: ratio,
		n:     n,
	}, powers, powers, powers, powers, powers, powers, powers, powers)
}

type progression struct {
	first, ratio *big.Int
	n            int
}

func powers[E lane.Symbol](f *lane.Field[E], p progression) []uint64 {
	all := scratch.Make[E](p.n)
	f.Powers(all, symbol.FromBig[E](p.first), symbol.FromBig[E](p.ratio))
	return f.Widen(nil, all)
}

// Shorten multiplies a definition's multipliers by the product of all x−root, at their points.
//
//go:noinline
func (d *Definition) Shorten(roots []uint64) {
	d.Multipliers = lane.Visit(d.Field, shortening{Definition: d, roots: roots}, shorten,
		shorten, shorten, shorten, shorten, shorten, shorten, shorten)
}

type shortening struct {
	*Definition
	roots []uint64
}

func shorten[E lane.Symbol](f *lane.Field[E], s shortening) []uint64 {
	roots, points := f.Pack(s.roots), poly.NewEvaluator(f.Pack(s.Points))
	w := (&poly.Ring[E]{Field: f}).NewWork()
	product, values := w.Take(len(roots)+1), scratch.Make[E](len(points.Points))
	poly.FromRoots(&w, product, roots)
	if len(product) > len(values) {
		poly.Divide(&w, product, points.Vanishing(&w))
		product = product[:len(values)]
	}
	points.Evaluate(&w, values, 0, product)
	f.Product(values, values, f.Pack(s.Multipliers))
	return f.Widen(nil, values)
}

// A Cyclic is the code of length N whose generator polynomial has the roots Beta^(FirstRoot+i).
type Cyclic struct {
	Beta      *big.Int
	FirstRoot uint64
	N         int
	LowFirst  bool
}

// Define sets a definition's points and multipliers. If the order of Beta is below N, it returns that instead.
//
//go:noinline
func (c Cyclic) Define(d *Definition) (order int) {
	return lane.Visit(d.Field, cyclicDefinition{Cyclic: c, d: d}, cyclic, cyclic, cyclic,
		cyclic, cyclic, cyclic, cyclic, cyclic)
}

type cyclicDefinition struct {
	Cyclic
	d *Definition
}

// cyclic gives the coefficient of x^e the point β^e. The checks Σ c_e·β^(e·(first+j)) = 0 make this the dual of
// the code with the multipliers β^(e·first), so its own are 1/(β^(e·first)·∏_{l≠e}(β^e−β^l)). Taking β^e out of each
// factor leaves ∏_{d≤e}(1−β^−d)·∏_{d≤n−1−e}(1−β^d).
func cyclic[E lane.Symbol](f *lane.Field[E], c cyclicDefinition) (order int) {
	n, beta := c.N, symbol.FromBig[E](c.Beta)
	points, inverses := scratch.Make[E](n), scratch.Make[E](n)
	f.Powers(points, f.One, beta)
	if i := slices.Index(points[1:], f.One); i >= 0 {
		return i + 1
	}
	f.Powers(inverses, f.One, f.Inv(beta))
	divisors := scratch.Make[E](n)
	f.Powers(divisors, f.One, f.Mul(f.Pow(beta, c.FirstRoot), points[n-1]))
	below, above := f.One, f.One
	for d := 1; d < n; d++ {
		below = f.Mul(below, f.Sub(f.One, inverses[d]))
		above = f.Mul(above, f.Sub(f.One, points[d]))
		divisors[d] = f.Mul(divisors[d], below)
		divisors[n-1-d] = f.Mul(divisors[n-1-d], above)
	}
	multipliers := inverses
	f.Invert(multipliers, divisors)
	if !c.LowFirst {
		slices.Reverse(points)
		slices.Reverse(multipliers)
	}
	c.d.Points, c.d.Multipliers = f.Widen(nil, points), f.Widen(nil, multipliers)
	return 0
}
