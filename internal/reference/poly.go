package reference

// Polynomials are coefficients, lowest degree first, perhaps with zeros on top.

// Evaluate returns p(x).
func (f Field) Evaluate(p []uint64, x uint64) (r uint64) {
	for i := len(p) - 1; i >= 0; i-- {
		r = f.Add(f.Mul(r, x), p[i])
	}
	return r
}

// addScaled returns a + c·b.
func (f Field) addScaled(a []uint64, c uint64, b []uint64) []uint64 {
	sum := make([]uint64, max(len(a), len(b)))
	copy(sum, a)
	for i, x := range b {
		sum[i] = f.Add(sum[i], f.Mul(c, x))
	}
	return sum
}

// timesLinear returns (x−alpha)·p.
func (f Field) timesLinear(p []uint64, alpha uint64) []uint64 {
	return f.addScaled(append([]uint64{0}, p...), f.Sub(0, alpha), p)
}

// divide returns the quotient and the remainder of a by a monic b.
func (f Field) divide(a, b []uint64) (quotient, remainder []uint64) {
	remainder = append([]uint64{}, a...)
	quotient = make([]uint64, max(0, len(a)-len(b)+1))
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = remainder[i+len(b)-1]
		for j, x := range b {
			remainder[i+j] = f.Sub(remainder[i+j], f.Mul(quotient[i], x))
		}
	}
	return quotient, remainder
}

// taylor returns the first terms of p(x+alpha): the Hasse derivatives at alpha.
func (f Field) taylor(p []uint64, alpha uint64, terms int) []uint64 {
	derivatives := make([]uint64, terms)
	for a := range derivatives {
		derivatives[a] = f.Evaluate(p, alpha)
		p, _ = f.divide(p, []uint64{f.Sub(0, alpha), 1})
	}
	return derivatives
}

// Interpolate returns the polynomial of degree below len(x) through the points, by Newton's method.
func (f Field) Interpolate(x, y []uint64) []uint64 {
	p, basis := []uint64{}, []uint64{1}
	for i := range x {
		p = f.addScaled(p, f.Div(f.Sub(y[i], f.Evaluate(p, x[i])), f.Evaluate(basis, x[i])), basis)
		basis = f.timesLinear(basis, x[i])
	}
	return p
}

// solve returns a solution of a linear system, whose rows end in their
// right-hand sides, by Gauss–Jordan elimination; or nil.
func (f Field) solve(rows [][]uint64) []uint64 {
	unknowns := len(rows[0]) - 1
	var pivots []int
	for column := 0; column <= unknowns; column++ {
		top := len(pivots)
		r := top
		for r < len(rows) && rows[r][column] == 0 {
			r++
		}
		if r == len(rows) {
			continue
		}
		if column == unknowns {
			return nil
		}
		rows[top], rows[r] = rows[r], rows[top]
		rows[top] = f.addScaled(nil, f.Inv(rows[top][column]), rows[top])
		for i := range rows {
			if i != top {
				rows[i] = f.addScaled(rows[i], f.Sub(0, rows[i][column]), rows[top])
			}
		}
		pivots = append(pivots, column)
	}
	solution := make([]uint64, unknowns)
	for i, column := range pivots {
		solution[column] = rows[i][unknowns]
	}
	return solution
}
