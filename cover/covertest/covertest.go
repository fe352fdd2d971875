// Package covertest checks an implementation of [cover.Decoder] against brute force.
package covertest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/reference"
)

// Check holds a decoder to a plain reference that shares no arithmetic with the
// library, and returns the first difference. radius gives the decoder's radius for
// an [n,k] code, from 0 to n−k; [decode.UniqueRadius] is one such function.
//
// It tries each of the codes, and every prefix that Algorithm 1 would, on
// codewords with any number of errors. The words are the same in every run. The
// reference takes time like C(n,k), so keep n to about a dozen. With no codes given, it uses
// some small ones over prime and binary fields, with multipliers and the point 0.
func Check(ctx context.Context, decoder cover.Decoder, radius func(n, k int) (int, error), codes ...*grs.Code) error {
	if decoder == nil || radius == nil {
		return fmt.Errorf("%w: the decoder or the radius is nil", grs.ErrParameter)
	}
	random := rand.New(rand.NewPCG(1, 2))
	if len(codes) == 0 {
		var err error
		codes, err = smallCodes(random)
		if err != nil {
			return err
		}
	}
	for _, code := range codes {
		if err := codec.Check(code); err != nil {
			return err
		}
		if codec.Of(code).Alphabet != nil || lane.Of(code.Field()).Spec().Huge != nil {
			return fmt.Errorf("%w: the brute force knows neither huge fields nor a dual basis, and so not %v",
				grs.ErrParameter, code)
		}
		for {
			if err := checkCode(ctx, decoder, radius, code, random); err != nil {
				return fmt.Errorf("%v, points %v, multipliers %v: %w", code, code.Points(), code.Multipliers(), err)
			}
			shorter, err := code.Puncture(code.N() - 1)
			if err != nil {
				break // length k was the last
			}
			code = shorter
		}
	}
	return nil
}

func smallCodes(random *rand.Rand) (codes []*grs.Code, err error) {
	for _, size := range []struct{ q, n, k int }{
		{2, 2, 1}, {7, 6, 1}, {7, 7, 2}, {8, 8, 3}, {11, 10, 5}, {16, 9, 8}, {256, 9, 3}, {257, 9, 2},
	} {
		field, err := gf.New(uint64(size.q))
		if err != nil {
			return nil, err
		}
		var points, multipliers []uint64
		for _, alpha := range random.Perm(size.q)[:size.n] {
			points, multipliers = append(points, uint64(alpha)), append(multipliers, 1+random.Uint64N(field.Order()-1))
		}
		code, err := grs.New(field, size.n, size.k, grs.WithPoints(points), grs.WithMultipliers(multipliers))
		if err != nil {
			return nil, err
		}
		codes = append(codes, code)
	}
	return codes, nil
}

func checkCode(
	ctx context.Context, decoder cover.Decoder, radius func(n, k int) (int, error), code *grs.Code, random *rand.Rand,
) error {
	n, k, plain := code.N(), code.K(), reference.CodeOf(code.Field(), code)
	tau, err := radius(n, k)
	if err != nil {
		return err
	}
	if tau < 0 || tau > n-k {
		return fmt.Errorf("%w: the radius %d is outside 0..n−k", grs.ErrParameter, tau)
	}
	for trial := range 3 * (n - k + 2) {
		word := plain.Noisy(random, min(n, trial/3))
		var want [][]uint64
		for _, match := range plain.Matches(plain.BruteForce(word, tau), word) {
			want = append(want, match.Message)
		}
		given := slices.Clone(word)
		got, err := decoder.Decode(ctx, code, given)
		got = slices.SortedFunc(slices.Values(got), slices.Compare)
		slices.SortFunc(want, slices.Compare)
		switch {
		case err != nil:
			return fmt.Errorf("word %v: %w", word, err)
		case !slices.Equal(given, word):
			return fmt.Errorf("%w: it changed the word %v", cover.ErrDecoder, word)
		case !slices.EqualFunc(got, want, slices.Equal):
			return fmt.Errorf("%w: word %v at radius %d gave the messages %v, not %v",
				cover.ErrDecoder, word, tau, got, want)
		}
	}
	return nil
}
