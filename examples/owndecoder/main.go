// Owndecoder plugs a decoder of its own into rscover's Algorithm 1, after holding
// it to the reference.
package main

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/cover/covertest"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// exhaustive tries every message, and keeps the one within half the distance.
type exhaustive struct{}

func (exhaustive) Decode(ctx context.Context, code *grs.Code, word []uint64) ([][]uint64, error) {
	for message, more := make([]uint64, code.K()), true; more; more = increment(message, code.Field().Order()) {
		codeword, err := code.AppendCodeword(ctx, nil, message)
		if err != nil {
			return nil, err
		}
		errors := 0
		for i := range word {
			if codeword[i] != word[i] {
				errors++
			}
		}
		if 2*errors <= code.N()-code.K() {
			return [][]uint64{slices.Clone(message)}, nil
		}
	}
	return nil, nil
}

// increment counts in base q, and is false when it wraps round.
func increment(digits []uint64, q uint64) bool {
	for i := range digits {
		digits[i] = (digits[i] + 1) % q
		if digits[i] != 0 {
			return true
		}
	}
	return false
}

func main() {
	ctx := context.Background()
	field, err := gf.New(7)
	if err != nil {
		log.Fatal(err)
	}
	code, err := grs.New(field, 6, 2)
	if err != nil {
		log.Fatal(err)
	}
	if err := covertest.Check(ctx, exhaustive{}, decode.UniqueRadius, code); err != nil {
		log.Fatal(err)
	}
	result, err := cover.Algorithm1(ctx, code, []uint64{1, 1, 1, 4, 5, 2}, exhaustive{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", result)
}
