package bounds

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

// The largest sizes that [New] takes: n, and n times the bits in q−1.
const (
	MaxLength = 1024
	MaxBits   = 16384
)

// A Code stands for every MDS code of some q, n and k. It is immutable, and the
// numbers that it returns are the caller's. Only [New] makes one.
type Code struct {
	q    uint64
	n, k int
}

// New checks the sizes: q is any prime power, and 1 ≤ k ≤ n ≤ q.
func New(q uint64, n, k int) (*Code, error) {
	if _, err := galois.NewSpec(q); errors.Is(err, gf.ErrOrder) {
		return nil, err
	}
	if longest := min(MaxLength, MaxBits/bits.Len64(q-1)); n > longest {
		return nil, fmt.Errorf("%w: exact bounds at q = %d go up to n = %d, not %d", grs.ErrLimit, q, longest, n)
	}
	if err := limit.CheckSize(n, k); err != nil {
		return nil, err
	}
	if uint64(n) > q {
		return nil, fmt.Errorf("%w: n = %d is more than q = %d", grs.ErrParameter, n, q)
	}
	return &Code{q, n, k}, nil
}

// Volume returns the number of words within radius of a word.
func (c *Code) Volume(radius int) *big.Int { return at(volumes(c.q, c.n), radius) }

// Weight returns A_w, the number of codewords of weight w.
func (c *Code) Weight(w int) *big.Int {
	if w < 0 || w > c.n {
		return new(big.Int)
	}
	return c.weights()[w]
}

// Intersection returns I(w,τ), the number of words within τ of both of two words that
// are w apart. It is 0 for a w outside 0..n.
func (c *Code) Intersection(w, tau int) *big.Int {
	if w < 0 || w > c.n {
		return new(big.Int)
	}
	counts, _ := c.overlaps(context.Background(), func(distance int) *big.Int {
		if distance == w {
			return big.NewInt(1)
		}
		return new(big.Int)
	})
	return at(counts, tau)
}

// Coverage bounds the fraction of all words that lie within Tau of a codeword.
type Coverage struct {
	Tau   int
	Lower *big.Rat // Theorem 2
	// Corollary is the lower side of Corollary 1, with A_w ≤ C(n,w)·q^(w−d+1). The
	// paper prints the exponent w−d, with which it is no bound.
	Corollary *big.Rat
	Upper     *big.Rat // the total volume of the balls
}

// Coverage returns the bounds for τ = 0..n−k.
func (c *Code) Coverage(ctx context.Context) ([]Coverage, error) {
	if c.q == 0 {
		return nil, limit.Unmade("code")
	}
	weights := c.weights()
	weights[0].SetInt64(0)
	pairs, err := c.overlaps(ctx, func(w int) *big.Int { return weights[w] })
	if err != nil {
		return nil, err
	}
	q := powers(c.q, c.n)
	cosets, loose, volume := q[c.n-c.k], c.looseOverlaps(), volumes(c.q, c.n)
	rows := make([]Coverage, c.n-c.k+1)
	for tau := range rows {
		less := func(overlap *big.Int) *big.Rat {
			twice := new(big.Int).Lsh(volume[tau], 1)
			return new(big.Rat).SetFrac(twice.Sub(twice, overlap), new(big.Int).Lsh(cosets, 1))
		}
		// Each term C(n,w)·q^(w−d+1)·q^(n−w)·[…] of the corollary has the factor q^k.
		rows[tau] = Coverage{tau, less(pairs[tau]), less(mul(loose[tau], q[c.k])), less(new(big.Int))}
	}
	return rows, ctx.Err()
}

// TauGS returns the Johnson radius, n − 1 − ⌊√((k−1)·n)⌋.
func (c *Code) TauGS() int { return plan.JohnsonRadius(c.n, c.k) }

// TauMax returns the least τ with the best Lower for d/2 < τ < d, given all of
// [Code.Coverage]'s rows. There is none for d ≤ 2.
func TauMax(rows []Coverage) (tau int, ok bool) {
	for t := len(rows)/2 + 1; t < len(rows); t++ {
		if rows[t].Lower == nil {
			continue
		}
		if !ok || rows[t].Lower.Cmp(rows[tau].Lower) > 0 {
			tau, ok = t, true
		}
	}
	return tau, ok
}

// SphereMean returns Σ_j max(0, 1 − q^(k−n)·Vol(j)). No code of q^k words has a
// smaller mean distance from a uniformly random word.
func (c *Code) SphereMean() *big.Rat {
	cosets, uncovered := powers(c.q, c.n)[c.n-c.k], new(big.Int)
	for _, volume := range volumes(c.q, c.n) {
		if volume.Cmp(cosets) < 0 {
			uncovered.Add(uncovered, cosets).Sub(uncovered, volume)
		}
	}
	return new(big.Rat).SetFrac(uncovered, cosets)
}

// RandomCodeMean returns Σ_j (1 − Vol(j)/q^n)^(q^k), the mean distance to a code of
// q^k independent random words. Its exact value has too many digits to hold.
func (c *Code) RandomCodeMean() (mean float64) {
	q := powers(c.q, c.n)
	for _, volume := range volumes(c.q, c.n)[:c.n] {
		x, _ := new(big.Rat).SetFrac(volume, q[c.n]).Float64()
		expected, _ := new(big.Rat).SetFrac(volume, q[c.n-c.k]).Float64()
		mean += missed(x, expected)
	}
	return mean
}
