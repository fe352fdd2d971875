package reference

import "slices"

// AlongCurve returns the first terms of Q(x, g, g′) as a series in
// x−α, where Q = Σ q[c](x, y)·y′^c, and g is such a series too.
func (f Field) AlongCurve(q []Bivariate, alpha uint64, g []uint64, terms int) []uint64 {
	times := func(a, b []uint64) []uint64 {
		product := make([]uint64, terms)
		for i, x := range a[:min(len(a), terms)] {
			for j, y := range b[:min(len(b), terms-i)] {
				product[i+j] = f.Add(product[i+j], f.Mul(x, y))
			}
		}
		return product
	}
	var slope []uint64
	for i, c := range g[1:] {
		slope = append(slope, f.times(c, uint64(i+1)))
	}
	sum := make([]uint64, terms)
	for _, part := range slices.Backward(q) {
		inner := make([]uint64, terms)
		for _, coefficient := range slices.Backward(part) {
			inner = f.addScaled(times(inner, g), 1, f.taylor(coefficient, alpha, terms))
		}
		sum = f.addScaled(times(sum, slope), 1, inner)
	}
	return append(sum, 0)
}
