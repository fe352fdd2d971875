package poly

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file chooses the method for points that are used only once, so that the set-up of an Evaluator counts in full.

// These are numbers of products for each point, measured on AVX2. Up to the first of a pair, the direct
// methods beat even a single transform and its set-up. Up to the second, they beat a subproduct tree.
const (
	directBeatsGrid, directBeatsTree         = 256, 2048
	hugeDirectBeatsGrid, hugeDirectBeatsTree = 96, 512
)

// EvaluatesDirectly reports whether [Values] is the quickest way to evaluate so many terms at the points, once.
func EvaluatesDirectly[E lane.Symbol](f *lane.Field[E], points []E, terms int) bool {
	return directPays(f, points, min(terms, len(points)))
}

// InterpolatesDirectly is the same for [InterpolateDirectly]. Beside the other methods, it counts as 2n terms.
func InterpolatesDirectly[E lane.Symbol](f *lane.Field[E], points []E) bool {
	return directPays(f, points, 2*len(points))
}

func directPays[E lane.Symbol](f *lane.Field[E], points []E, products int) bool {
	beatsGrid, beatsTree := directBeatsGrid, directBeatsTree
	if symbol.IsHuge[E]() {
		beatsGrid, beatsTree = hugeDirectBeatsGrid, hugeDirectBeatsTree
	}
	return products <= beatsGrid || products <= beatsTree && !seemsStructured(f, points)
}

// sampledPoints is how many points seemsStructured looks at. It is above the dimension of any grid that it asks about.
const sampledPoints = 24

// seemsStructured guesses from a few points in the middle whether all lie in a geometric progression
// or on a grid. A wrong guess costs only time.
func seemsStructured[E lane.Symbol](f *lane.Field[E], points []E) bool {
	if scratch.Size[E]() == 1 { // such a field has no grid
		return false
	}
	sample := points[len(points)/2:][:sampledPoints]
	dimension := bits.Len(uint(sparsestGrid*len(points))) - 1
	switch {
	case f.Mul(sample[1], sample[1]) == f.Mul(sample[0], sample[2]):
		return true
	case f.P != 2:
		return f.Pow(sample[0], 1<<dimension) == f.Pow(sample[1], 1<<dimension)
	}
	var byLength [65]uint64 // a basis of the differences, in echelon form
	for _, x := range sample {
		difference := symbol.Low(x) ^ symbol.Low(sample[0])
		for byLength[bits.Len64(difference)] != 0 {
			difference ^= byLength[bits.Len64(difference)]
		}
		if difference != 0 {
			byLength[bits.Len64(difference)] = difference
			dimension--
		}
	}
	return dimension >= 0
}

// mostByNewton is the number of points up to which scalars beat the calls of kernels, where an inverse is a look-up.
const mostByNewton = 7

// Through sets dst to the polynomial with some values at distinct points, and keeps no table.
func Through[E lane.Symbol](w *lane.Work[E], dst, points, values []E) {
	switch {
	case !symbol.IsHuge[E]() && len(points) <= mostByNewton && w.Tables.Inverse != nil:
		byNewton(w.Field, dst, points, values)
	case InterpolatesDirectly(w.Field, points):
		InterpolateDirectly(w, dst, points, values)
	default:
		NewEvaluator(points).Interpolate(w, dst, values)
	}
}

// byNewton finds the divided differences d_i, and multiplies out d_0 + (x−α_0)·(d_1 + (x−α_1)·(d_2 + …)) in place.
func byNewton[E lane.Symbol](f *lane.Field[E], dst, points, values []E) {
	copy(dst, values)
	for i, alpha := range points {
		for j := i + 1; j < len(points); j++ {
			dst[j] = f.Mul(f.Sub(dst[j], dst[i]), f.Inv(f.Sub(points[j], alpha)))
		}
	}
	for i := len(points) - 2; i >= 0; i-- {
		minusAlpha := f.Neg(points[i])
		for j := i; j+1 < len(points); j++ {
			dst[j] = f.Add(dst[j], f.Mul(minusAlpha, dst[j+1]))
		}
	}
}
