package reference

import "slices"

// A Place is where a polynomial must vanish, and to what order.
type Place struct {
	X, Y         uint64
	Multiplicity int
}

// Least returns the least non-zero polynomial of y-degree at most ell that vanishes at each place to its order, with
// the leading coefficient 1. Monomials are ordered by i + (k−1)·j, and then by j. It takes them in turn, until the
// Hasse derivatives of one are a linear combination of those of the earlier ones.
func (f Field) Least(places []Place, k, ell int) Bivariate {
	var monomials [][2]int
	var equations [][]uint64
	for degree := 0; ; degree++ {
		for j := 0; j <= ell && j*(k-1) <= degree; j++ {
			i := degree - j*(k-1)
			column := f.derivatives(places, i, j)
			if equations == nil {
				equations = make([][]uint64, len(column))
			}
			system := make([][]uint64, len(column))
			for row, d := range column {
				equations[row] = append(equations[row], d)
				system[row] = slices.Clone(equations[row])
			}
			if !slices.ContainsFunc(column, func(d uint64) bool { return d != 0 }) {
				return f.minus(i, j, ell, nil, nil)
			}
			if solution := f.solve(system); solution != nil {
				return f.minus(i, j, ell, monomials, solution)
			}
			monomials = append(monomials, [2]int{i, j})
		}
	}
}

// derivatives lists the Hasse derivatives of x^i·y^j that the places constrain.
func (f Field) derivatives(places []Place, i, j int) (column []uint64) {
	monomial := make(Bivariate, j+1)
	monomial[j] = append(make([]uint64, i), 1)
	for _, p := range places {
		for a, row := range f.Hasse(monomial, p.X, p.Y, p.Multiplicity) {
			column = append(column, row[:p.Multiplicity-a]...)
		}
	}
	return column
}

// minus returns x^i·y^j less a combination of monomials, in rows of the least common length.
func (f Field) minus(i, j, ell int, monomials [][2]int, factors []uint64) Bivariate {
	width := i + 1
	for m, factor := range factors {
		if factor != 0 {
			width = max(width, monomials[m][0]+1)
		}
	}
	q := make(Bivariate, ell+1)
	for row := range q {
		q[row] = make([]uint64, width)
	}
	q[j][i] = 1
	for m, factor := range factors {
		if factor != 0 {
			q[monomials[m][1]][monomials[m][0]] = f.Sub(0, factor)
		}
	}
	return q
}

// TimesFactor returns q·(y − root). The rows of q must have one length, and so do those of the result.
func (f Field) TimesFactor(q Bivariate, root []uint64) Bivariate {
	product := make(Bivariate, len(q)+1)
	for j := range product {
		product[j] = make([]uint64, len(q[0])+len(root)-1)
	}
	for j, row := range q {
		for a, c := range row {
			product[j+1][a] = f.Add(product[j+1][a], c)
			for b, r := range root {
				product[j][a+b] = f.Sub(product[j][a+b], f.Mul(c, r))
			}
		}
	}
	return product
}

// Roots returns the y-roots of a non-zero q that have k coefficients, in order. It tries all polynomials.
func (f Field) Roots(q Bivariate, k int) (roots [][]uint64) {
	for candidate := make([]uint64, k); candidate != nil; candidate = f.next(candidate) {
		var value []uint64
		for _, row := range slices.Backward(q) {
			product := slices.Clone(row)
			for i, c := range candidate {
				product = f.addScaled(product, c, append(make([]uint64, i), value...))
			}
			value = product
		}
		if slices.Max(value) == 0 {
			roots = append(roots, slices.Clone(candidate))
		}
	}
	return roots
}

// next counts up in lexicographic order, and returns nil at the end.
func (f Field) next(digits []uint64) []uint64 {
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i] = (digits[i] + 1) % f.Order()
		if digits[i] != 0 {
			return digits
		}
	}
	return nil
}
