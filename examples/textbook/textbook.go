// Package textbook shows two decoders written on packages poly and gf. Both are a [cover.Decoder], for codes whose
// messages are coefficients, over fields of up to 64 bits.
package textbook

import (
	"context"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/poly"
)

// values divides the multipliers out of a word.
func values(code *grs.Code, word []uint64) []uint64 {
	field, quotients := code.Field(), code.Multipliers()
	for i, multiplier := range quotients {
		quotients[i] = field.Mul(word[i], field.Inv(multiplier))
	}
	return quotients
}

// exactQuotient returns the list that holds product/locator, if that is a message; and otherwise an empty one.
func exactQuotient(ctx context.Context, code *grs.Code, product, locator []uint64) ([][]uint64, error) {
	f, remainder, err := poly.DivMod(ctx, code.Field(), product, locator)
	if err != nil || len(remainder) > 0 || len(f) > code.K() {
		return nil, err
	}
	return [][]uint64{append(f, make([]uint64, code.K()-len(f))...)}, nil
}
