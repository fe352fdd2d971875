package bounds

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/support/variant"
)

// Punctures describes the mean number of punctures that Algorithm 1 takes on a uniformly random word.
//
// The algorithm decodes the first m symbols at a radius τ(m), for m = n, n−1, …, k, until it finds a codeword. Let
// E(m) be the mean number of codewords that are within τ(m′) of the first m′ symbols for some m′ ≥ m. The algorithm
// punctures position m unless there is such a codeword, and the chance of that is at most E(m). Both sums below run
// over k < m ≤ n.
type Punctures struct {
	// Lower is Σ max(0, 1 − E(m)). It is rounded down, so the true mean is never less.
	Lower float64
	// Estimate is Σ exp(−E(m)), which treats the codewords as independent. It may lie on either side of the mean.
	Estimate float64
}

// MeanPunctures bounds the punctures for every code of these sizes, in time linear in n. The order q is any prime
// power below 2^576, and 1 ≤ k ≤ n ≤ min(q, [grs.MaxLength]). The decoder is [cover.BW], [cover.GS] at the Johnson
// radius, or "gs:2" and so on for the radius of a multiplicity.
func MeanPunctures(ctx context.Context, q *big.Int, n, k int, decoder cover.Kind) (Punctures, error) {
	if err := checkSizes(q, n, k, grs.MaxLength); err != nil {
		return Punctures{}, err
	}
	radius, err := radiusOf(decoder)
	if err != nil {
		return Punctures{}, err
	}
	var expected, spared, estimate float64 // E(m), Σ min(1, E(m)) and Σ exp(−E(m))
	codewords := newAgreements(q, n, k)
	for m := n; m > k; m-- {
		if err := ctx.Err(); err != nil {
			return Punctures{}, err
		}
		expected += codewords.take(m - radius(m, k))
		spared += min(1, expected)
		estimate += math.Exp(-expected)
		codewords.puncture()
	}
	// Each position adds fewer than 32 roundings, of 2^−53 each, on the way to spared.
	spared *= 1 + float64(n)*0x1p-48
	lower := math.Nextafter(float64(n-k)-spared, math.Inf(-1))
	return Punctures{Lower: max(0, lower), Estimate: estimate}, ctx.Err()
}

// radiusOf returns a decoder's τ, as a function of the length and the dimension.
func radiusOf(decoder cover.Kind) (func(m, k int) int, error) {
	switch {
	case decoder == cover.BW:
		return plan.UniqueRadius, nil
	case decoder == cover.GS:
		return plan.JohnsonRadius, nil
	case variant.Base(decoder) != cover.GS:
		return nil, fmt.Errorf("%w: the bound on punctures is for the decoders bw, gs and gs:S, not for %q",
			grs.ErrParameter, decoder)
	}
	s, err := variant.Number(decoder)
	if err != nil {
		return nil, err
	}
	return func(m, k int) int { return plan.MultiplicityRadius(m, k, *s) }, plan.CheckMultiplicity(*s)
}

// An agreements counts, on average, the codewords by their agreements with a random word's first m symbols, while m
// falls. It counts each codeword once: at the greatest length at which it is taken.
//
// A random word agrees with a given codeword at each position with the chance 1/q, independently. So on average
//
//	W(m, a) = q^k · C(m, a) · (1/q)^a · (1 − 1/q)^(m−a)
//
// codewords have a agreements. Whether one of them was taken at a greater length depends only on a and on the
// positions past m, so it is not taken with some chance S(m, a). Then S(n, a) = 1; taking sets S to 0; and
//
//	S(m−1, a) = (1 − 1/q)·S(m, a) + (1/q)·S(m, a+1).
type agreements struct {
	m       int
	most    int       // the greatest a for which S(m, a) is not 0
	count   magnitude // W(m, most)
	untaken []float64 // S(m, a), by a

	order, nonzero magnitude // q and q−1
	agree          float64   // 1/q
}

// followed is how far below the greatest number of agreements S is kept up. Farther down it stays 1, which can only
// lower the bound. It errs by the chance of more than so many agreements among at most q positions, which is under
// 1/21! and so under a float64's precision.
const followed = 20

func newAgreements(q *big.Int, n, k int) *agreements {
	order := magnitudeOf(q)
	return &agreements{
		m:       n,
		most:    n,
		count:   small(1).over(power(order, n-k)),
		untaken: slices.Repeat([]float64{1}, n+1),
		order:   order,
		nonzero: magnitudeOf(minus(q, 1)),
		agree:   small(1).over(order).float(),
	}
}

// take returns the mean number of codewords that have at least so many agreements, and were not taken before.
// It needs least ≥ 1.
func (c *agreements) take(least int) (taken float64) {
	for ; c.most >= least; c.most-- {
		a := c.most
		taken += c.count.float() * c.untaken[a]
		c.untaken[a] = 0
		// W(m, a−1) = W(m, a) · (q−1) · a/(m−a+1)
		c.count = c.count.times(c.nonzero).times(small(a)).over(small(c.m - a + 1))
	}
	return taken
}

// puncture lowers m. The codewords with m agreements must have been taken.
func (c *agreements) puncture() {
	for a := max(0, c.most-followed); a <= c.most; a++ {
		c.untaken[a] = (1-c.agree)*c.untaken[a] + c.agree*c.untaken[a+1]
	}
	// W(m−1, a) = W(m, a) · q/(q−1) · (m−a)/m
	c.count = c.count.times(c.order).over(c.nonzero).times(small(c.m - c.most)).over(small(c.m))
	c.m--
}
