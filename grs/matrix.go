package grs

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
)

// NewFromMatrix returns the code that a generator matrix spans, given as k rows of n or as n rows of k. The code is
// systematic, whatever the matrix. One that spans no generalised Reed–Solomon code with n ≤ q is refused with
// [ErrParameter].
//
// The method is Roth and Seroussi's. In the form [I | P] of such a code, P is a Cauchy matrix with scaled rows and
// columns, so two rows and two columns give all the points.
func NewFromMatrix(ctx context.Context, field *gf.Field, rows [][]uint64) (*Code, error) {
	if _, err := field.NewMatrix(rows); err != nil { // which checks the field, the lengths and the symbols
		return nil, err
	}
	if len(rows)*field.Limbs() > len(rows[0]) {
		rows = transposed(rows, field.Limbs())
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%w: the matrix has empty rows", ErrParameter)
	}
	n, k := len(rows[0])/field.Limbs(), len(rows)
	if err := checkSize(field, n, k); err != nil {
		return nil, fmt.Errorf("the matrix is of no Reed–Solomon code within the limits: %w", err)
	}
	work := lane.Of(field).Spec().Weight() * float64(n) * float64(k) * float64(k)
	if err := limit.Check("the matrix", work, 0); err != nil {
		return nil, err
	}
	var echelon lane.Echelon
	lane.Of(field).NewMatrix(rows).Eliminate(ctx.Done(), &echelon, nil, lane.ReducedForm)
	pivots := echelon.Pivots
	var code *Code
	if len(pivots) == k && slices.Max(pivots) == k-1 {
		rowOf := make([]int, k)
		for row, pivot := range pivots {
			rowOf[pivot] = row
		}
		code = fromParity(ctx, field, n, k, func(i, j int) *big.Int {
			entry, _ := field.Elements(echelon.Negated.AppendCells(nil, rowOf[i], k+j, k+j+1)) // they are elements
			return field.BigSub(nil, entry[0])
		})
	}
	spans := code != nil && !slices.ContainsFunc(rows, func(row []uint64) bool {
		_, err := code.AppendMessage(ctx, nil, row)
		return err != nil
	})
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case len(pivots) < k:
		return nil, fmt.Errorf("%w: the matrix has the rank %d, and a Reed–Solomon code's would have %d",
			ErrParameter, len(pivots), k)
	case !spans:
		return nil, fmt.Errorf("%w: the matrix spans no generalised Reed–Solomon code", ErrParameter)
	}
	return code, nil
}

func transposed(rows [][]uint64, limbs int) [][]uint64 {
	columns := make([][]uint64, len(rows[0])/limbs)
	for j := range columns {
		for _, row := range rows {
			columns[j] = append(columns[j], row[j*limbs:][:limbs]...)
		}
	}
	return columns
}

// A parity is the entries of P: what symbol i of the message adds to check j.
type parity func(i, j int) *big.Int

// fromParity returns the one code that can have P, which is still to be checked; or nil.
func fromParity(ctx context.Context, f *gf.Field, n, k int, p parity) *Code {
	options := []Option{WithSystematic()}
	if k > 1 && n-k > 1 { // otherwise any points will do
		options = append(options, WithPoints(finitePoints(f, projectivePoints(f, n, k, p))))
	}
	plain, err := New(f, n, k, options...)
	if err != nil || n == k {
		return plain
	}
	// P_ij is the plain code's, times v_(k+j)/v_i. Take v_0 = 1.
	limbs, multipliers := f.Limbs(), make([]*big.Int, n)
	for i := range k {
		unit := make([]uint64, k*limbs)
		unit[i*limbs] = 1
		row, err := plain.AppendCodeword(ctx, nil, unit)
		if err != nil {
			return nil
		}
		if i > 0 {
			row = row[:(k+1)*limbs]
		}
		checks, _ := f.Elements(row[k*limbs:]) // they are elements
		for j := 0; i == 0 && j < n-k; j++ {
			multipliers[k+j] = over(f, p(0, j), checks[j])
		}
		multipliers[i] = over(f, f.BigMul(multipliers[k], checks[0]), p(i, 0))
	}
	list, _ := f.AppendSymbols(nil, multipliers...)                    // likewise
	code, _ := New(f, n, k, append(options, WithMultipliers(list))...) // nil if one is 0
	return code
}

func over(f *gf.Field, a, b *big.Int) *big.Int { return f.BigMul(a, f.BigInv(b)) }

// projectivePoints returns each point as a pair (s, t) that stands for s/t. The matrix R of the inverses of P has the
// rank 2. A row of it is a pair, by its first two columns; a column is a linear form on those, with one zero.
func projectivePoints(f *gf.Field, n, k int, p parity) (points [][2]*big.Int) {
	r := func(i, j int) *big.Int { return f.BigInv(p(i, j)) }
	for i := range k {
		points = append(points, [2]*big.Int{r(i, 0), r(i, 1)})
	}
	for j := range n - k {
		first, second := r(0, j), r(1, j)
		var zero [2]*big.Int
		for c := range zero {
			zero[c] = f.BigSub(f.BigMul(first, points[1][c]), f.BigMul(second, points[0][c]))
		}
		points = append(points, zero)
	}
	return points
}

// finitePoints applies the map z → 1/(z−w), for a w that is none of the points.
func finitePoints(f *gf.Field, points [][2]*big.Int) (finite []uint64) {
	taken := map[string]bool{}
	for _, z := range points {
		if z[1].Sign() != 0 {
			taken[over(f, z[0], z[1]).String()] = true
		}
	}
	w := new(big.Int)
	for taken[w.String()] {
		w.Add(w, big.NewInt(1))
	}
	for _, z := range points {
		finite, _ = f.AppendSymbols(finite, over(f, z[1], f.BigSub(z[0], f.BigMul(w, z[1])))) // it is an element
	}
	return finite
}
