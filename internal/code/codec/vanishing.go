package codec

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// VanishingValues returns the product of all x−root, at each of some distinct points.
func VanishingValues(field *lane.AnyField, roots, points []uint64) []uint64 {
	return lane.Visit(field, [2][]uint64{roots, points}, vanishingValues, vanishingValues, vanishingValues, vanishingValues)
}

func vanishingValues[E lane.Symbol](f *lane.Field[E], lists [2][]uint64) []uint64 {
	roots, points := f.Pack(lists[0]), poly.NewEvaluator(f.Pack(lists[1]))
	w := (&poly.Ring[E]{Field: f}).NewWork()
	product, values := w.Take(len(roots)+1), scratch.Make[E](len(points.Points))
	poly.FromRoots(&w, product, roots)
	if len(product) > len(values) {
		poly.Divide(&w, product, points.Vanishing(&w))
		product = product[:len(values)]
	}
	points.Evaluate(&w, values, 0, product)
	return f.Widen(nil, values)
}
