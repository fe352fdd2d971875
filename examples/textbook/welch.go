package textbook

import (
	"context"
	"errors"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// BerlekampWelch solves N(α) = y·E(α) at all points, for a monic E whose degree is the radius. The message is N/E.
type BerlekampWelch struct{}

// Decode returns the message within half the distance, if there is one.
func (BerlekampWelch) Decode(ctx context.Context, code *grs.Code, word []uint64) ([][]uint64, error) {
	radius := (code.N() - code.K()) / 2
	rows, side, err := Equations(code, word, radius)
	if err != nil {
		return nil, err
	}
	m, err := code.Field().NewMatrix(rows)
	if err != nil {
		return nil, err
	}
	x, err := m.Solve(ctx, side)
	switch {
	case errors.Is(err, gf.ErrNoSolution):
		return nil, nil
	case err != nil:
		return nil, err
	}
	product, locator := x[:code.K()+radius], append(x[code.K()+radius:], 1)
	return exactQuotient(ctx, code, product, locator)
}

// Equations has one for each point. The unknowns are the terms of N, and then those of E but the last.
func Equations(code *grs.Code, word []uint64, radius int) (rows [][]uint64, side []uint64, err error) {
	field, n, terms := code.Field(), code.N(), code.K()+radius
	alphas, errAlphas := field.NewVector(code.Points())
	powers, errPowers := field.NewVector(slices.Repeat([]uint64{1}, n))
	weighted, errWeighted := field.NewVector(values(code, word))
	if err := errors.Join(errAlphas, errPowers, errWeighted); err != nil {
		return nil, nil, err
	}
	rows = slices.Collect(slices.Chunk(make([]uint64, n*(terms+radius)), terms+radius))
	var column []uint64
	// fill sets some columns to v, v·α, v·α², …, and leaves the next in v.
	fill := func(from, to int, v *gf.Vector) {
		for j := from; j < to; j++ {
			column = v.AppendSymbols(column[:0])
			for i, row := range rows {
				row[j] = column[i]
			}
			err = errors.Join(err, v.Mul(alphas))
		}
	}
	minusOne := field.Sub(0, 1)
	fill(0, terms, powers)
	weighted.Scale(minusOne)
	fill(terms, terms+radius, weighted)
	weighted.Scale(minusOne)
	return rows, weighted.AppendSymbols(nil), err
}
