package flags

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
)

// A Size is one combination of a sweep.
type Size struct {
	Q    *big.Int
	N, K int
}

// maxSweep is the most combinations of q, n and k.
const maxSweep = 20000

// Sweep lists the combinations with 1 ≤ k ≤ n ≤ q. If there are none it gives the
// first, so that the code's own error explains why.
func (s *Sizes) Sweep(note func(string)) ([]Size, error) {
	all, err := s.combinations()
	if err != nil {
		return nil, err
	}
	sizes := slices.DeleteFunc(slices.Clone(all), func(s Size) bool {
		return s.K < 1 || s.K > s.N || s.Q.Cmp(big.NewInt(int64(s.N))) < 0
	})
	if len(sizes) == 0 {
		return all[:1], nil
	}
	if left := len(all) - len(sizes); left > 0 {
		note(fmt.Sprintf("left out %d of %d combinations, which do not have k ≤ n ≤ q", left, len(all)))
	}
	return sizes, nil
}

func (s *Sizes) combinations() (all []Size, err error) {
	if count := int64(len(s.Q)) * int64(len(s.N)) * int64(len(s.K)); count > maxSweep {
		return nil, fmt.Errorf("%w: the sweep has %d combinations of q, n and k, and the limit is %d",
			grs.ErrLimit, count, maxSweep)
	}
	for _, q := range s.Q {
		lengths, err := expand(s.lengths, s.N, q, 0)
		if err != nil {
			return nil, err
		}
		for _, n := range lengths {
			dimensions, err := expand(s.dimensions, s.K, q, n)
			if err != nil {
				return nil, err
			}
			for _, k := range dimensions {
				all = append(all, Size{Q: q, N: int(n), K: int(k)})
			}
			if len(all) > maxSweep {
				return nil, fmt.Errorf("%w: the sweep has more than %d combinations of q, n and k", grs.ErrLimit,
					maxSweep)
			}
		}
	}
	return all, nil
}

// SweepCodes builds the code of each combination.
func (c *Code) SweepCodes(ctx context.Context) (codes []*grs.Code, err error) {
	f, err := c.Family(ctx, c.Q[0])
	if err != nil {
		return nil, err
	}
	if len(c.N) == 0 {
		if f.Length == 0 {
			return nil, Usage("give the length with -n")
		}
		c.N = []uint64{uint64(f.Length)}
	}
	if len(c.Q) > maxFields {
		return nil, fmt.Errorf("%w: a sweep may have %d fields, not %d", grs.ErrLimit, maxFields, len(c.Q))
	}
	sizes, err := c.Sweep(c.setting.Console.Note)
	if err != nil {
		return nil, err
	}
	total := 0
	for _, s := range sizes {
		total += s.N * ((s.Q.BitLen() + 63) / 64)
		if total > experiment.MaxTotalLength {
			return nil, fmt.Errorf("%w: the lengths of all codes add up to more than %d; run fewer at a time",
				grs.ErrLimit, experiment.MaxTotalLength)
		}
	}
	for _, s := range sizes {
		if s.Q.Cmp(f.Field.BigOrder()) != 0 {
			f, err = c.Family(ctx, s.Q)
			if err != nil {
				return nil, err
			}
		}
		code, err := f.Code(s.N, s.K)
		if err != nil {
			return nil, err
		}
		codes = append(codes, code)
	}
	return codes, nil
}

// maxFields keeps the tables of a sweep's fields within the memory limit.
const maxFields = 500
