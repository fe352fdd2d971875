package bounds

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file counts as count.go does, in floating point. It only adds and multiplies numbers that are not negative,
// so errors stay relative. The one subtraction comes last, and is rounded down.

// MaxEstimatedLength is the largest n that [Estimate] takes.
const MaxEstimatedLength = 4096

// Estimates are a code's bounds, each rounded outward by about 10^−10 of its terms. So they still hold.
type Estimates struct {
	// These are as in [Coverage], for τ = 0..n−k.
	Lower, Corollary, Upper []*big.Float
	// These are as the methods of [Code] give them, and are not rounded outward.
	SphereMean, RandomCodeMean float64
}

// CheckEstimate returns the error that [Estimate] would for these sizes, at once.
func CheckEstimate(q *big.Int, n, k int) error { return checkSizes(q, n, k, MaxEstimatedLength) }

func checkSizes(q *big.Int, n, k, longest int) error {
	if q == nil {
		return fmt.Errorf("a nil q is %w", gf.ErrOrder)
	}
	switch _, m := galois.PrimePower(q); {
	case m == 0:
		return fmt.Errorf("q = %d is %w below 2^%d", q, gf.ErrOrder, galois.MaxPrimeBits)
	case n > longest:
		return fmt.Errorf("%w: bounds go up to n = %d, not %d", grs.ErrLimit, longest, n)
	case q.Cmp(big.NewInt(int64(n))) < 0:
		return fmt.Errorf("%w: n = %d is more than q = %d", grs.ErrParameter, n, q)
	}
	return limit.CheckSize(n, k)
}

// Estimate serves the codes that are too large for [New]: q is any prime power below 2^576.
func Estimate(ctx context.Context, q *big.Int, n, k int) (Estimates, error) {
	if err := CheckEstimate(q, n, k); err != nil {
		return Estimates{}, err
	}
	c := estimator{ctx: ctx, order: q, n: n, k: k, checks: n - k}
	c.nonzero, c.third = magnitudeOf(minus(q, 1)), magnitudeOf(minus(q, 2))
	volume, pairs, loose := sums(terms(c.nonzero, n, n)), c.overlaps(), c.looseOverlaps()
	cosets, messages := power(magnitudeOf(q), n-k), power(magnitudeOf(q), k)
	var e Estimates
	for tau := range c.checks + 1 {
		share := volume[tau].over(cosets)
		less := func(overlap magnitude) *big.Float {
			half := overlap.over(cosets).over(small(2))
			return new(big.Float).SetMode(big.ToNegativeInf).Sub(share.below(), half.above())
		}
		e.Lower = append(e.Lower, less(pairs[tau]))
		e.Corollary = append(e.Corollary, less(loose[tau].times(messages)))
		e.Upper = append(e.Upper, share.above())
	}
	e.SphereMean, e.RandomCodeMean = yardsticks(volume, cosets, messages)
	if err := ctx.Err(); err != nil {
		return Estimates{}, err
	}
	return e, nil
}

// RandomCodeMean is [Code.RandomCodeMean] in time linear in n, for any prime power q below 2^576 and n up to
// [grs.MaxLength].
func RandomCodeMean(ctx context.Context, q *big.Int, n, k int) (float64, error) {
	if err := cmp.Or(checkSizes(q, n, k, grs.MaxLength), ctx.Err()); err != nil {
		return 0, err
	}
	volume := sums(terms(magnitudeOf(minus(q, 1)), n, n))
	_, mean := yardsticks(volume, power(magnitudeOf(q), n-k), power(magnitudeOf(q), k))
	return mean, nil
}

// yardsticks returns [Code.SphereMean] and [Code.RandomCodeMean], given Vol(0) to Vol(n), q^(n−k) and q^k.
func yardsticks(volume []magnitude, cosets, messages magnitude) (sphere, random float64) {
	for _, v := range volume[:len(volume)-1] {
		expected := v.over(cosets) // codewords in the ball
		sphere += max(0, 1-expected.float())
		random += missed(expected.over(messages).float(), expected.float())
	}
	return sphere, random
}

// missed returns (1−x)^N, the chance that N random words all miss a ball that holds the share x of the space, given
// expected = N·x. It is exp(−N·x·s) with s = −ln(1−x)/x, which stays in range where x and N do not.
func missed(x, expected float64) float64 {
	if x > 1e-17 {
		expected *= -math.Log1p(-min(1, x)) / x
	}
	return math.Exp(-expected)
}

type estimator struct {
	ctx            context.Context
	order          *big.Int
	n, k, checks   int
	nonzero, third magnitude // q−1 and q−2
}

func power(base magnitude, e int) magnitude {
	result := small(1)
	for range e {
		result = result.times(base)
	}
	return result
}

// terms returns C(n,j)·others^j for j = 0..last.
func terms(others magnitude, n, last int) []magnitude {
	s := append(make([]magnitude, 0, last+1), small(1))
	for j := range last {
		s = append(s, s[j].times(others).times(small(n-j)).over(small(j+1)))
	}
	return s
}

// sums replaces counts by their running sums.
func sums(counts []magnitude) []magnitude {
	for i := 1; i < len(counts); i++ {
		counts[i] = counts[i].plus(counts[i-1])
	}
	return counts
}

// overlaps is [Code.overlaps] for the weights of the code, up to τ = n−k.
func (c *estimator) overlaps() []magnitude {
	d, total := c.checks+1, make([]magnitude, c.checks+1)
	ways := make([][]magnitude, d) // by r and j: with up to j other symbols in r positions
	for r := (d + 1) / 2; r < d && c.ctx.Err() == nil; r++ {
		ways[r] = sums(terms(c.third, r, 2*r-d))
	}
	choose, supports := terms(small(1), c.n, c.n), newSupports(c.order, d)
	for w := d; w <= c.n && c.ctx.Err() == nil; w++ {
		for r := c.checks; r > 0; r-- {
			total[r] = total[r].plus(total[r-1].times(c.nonzero))
		}
		if w > 2*c.checks {
			continue
		}
		a, positions := choose[w].times(magnitudeOf(supports.next())), terms(small(1), w, c.checks)
		for r := (w + 1) / 2; r < d; r++ {
			either := ways[r][2*r-w]
			if 2*r > w {
				either = either.plus(ways[r][2*r-w-1])
			}
			total[r] = total[r].plus(either.times(positions[r]).times(a))
		}
	}
	return sums(total)
}

// looseOverlaps is [Code.looseOverlaps]. The shells from w−τ to τ grow at both ends.
func (c *estimator) looseOverlaps() []magnitude {
	total, choose := make([]magnitude, c.checks+1), terms(small(1), c.n, c.n)
	for w := c.checks + 1; w <= min(c.n, 2*c.checks) && c.ctx.Err() == nil; w++ {
		shell, between := terms(c.nonzero, w, c.checks), magnitude{}
		for tau := (w + 1) / 2; tau <= c.checks; tau++ {
			if between = between.plus(shell[tau]); 2*tau > w {
				between = between.plus(shell[w-tau])
			}
			total[tau] = total[tau].plus(between.times(choose[w]))
		}
	}
	return total
}
