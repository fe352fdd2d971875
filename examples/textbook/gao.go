package textbook

import (
	"context"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/poly"
)

// Gao runs Euclid's algorithm on the product of all x−α and the polynomial through the word. It stops below the
// degree (n+k)/2, and divides that remainder by its cofactor.
type Gao struct{}

// Decode returns the message within half the distance, if there is one.
func (Gao) Decode(ctx context.Context, code *grs.Code, word []uint64) ([][]uint64, error) {
	field, points := code.Field(), code.Points()
	vanishing, err := fromRoots(ctx, field, points)
	if err != nil {
		return nil, err
	}
	through, err := poly.Interpolate(ctx, field, points, values(code, word))
	if err != nil {
		return nil, err
	}
	product, _, locator, err := poly.PartialGCD(ctx, field, vanishing, through, (code.N()+code.K()+1)/2)
	if err != nil {
		return nil, err
	}
	return exactQuotient(ctx, code, product, locator)
}

func fromRoots(ctx context.Context, field *gf.Field, roots []uint64) ([]uint64, error) {
	if len(roots) == 1 {
		return []uint64{field.Sub(0, roots[0]), 1}, nil
	}
	left, err := fromRoots(ctx, field, roots[:len(roots)/2])
	if err != nil {
		return nil, err
	}
	right, err := fromRoots(ctx, field, roots[len(roots)/2:])
	if err != nil {
		return nil, err
	}
	return poly.Mul(ctx, field, left, right)
}
