package textbook

import (
	"context"
	"errors"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// BerlekampWelch solves N(α) = y·E(α) at all points, for a monic E whose degree is the radius. The message is N/E.
type BerlekampWelch struct{}

// Decode returns the message within half the distance, if there is one.
func (BerlekampWelch) Decode(ctx context.Context, code *grs.Code, word []uint64) ([][]uint64, error) {
	radius := (code.N() - code.K()) / 2
	rows, side := Equations(code, word, radius)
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
func Equations(code *grs.Code, word []uint64, radius int) (rows [][]uint64, side []uint64) {
	field, y := code.Field(), values(code, word)
	for i, alpha := range code.Points() {
		row := make([]uint64, code.K()+radius, code.K()+2*radius)
		row[0] = 1
		for j := 1; j < len(row); j++ {
			row[j] = field.Mul(row[j-1], alpha)
		}
		minusY := field.Sub(0, y[i])
		for _, power := range row[:radius] {
			row = append(row, field.Mul(minusY, power))
		}
		rows = append(rows, row)
		side = append(side, field.Mul(y[i], row[radius]))
	}
	return rows, side
}
