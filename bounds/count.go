package bounds

import (
	"context"
	"math/big"
)

// This file counts the words in balls and in their intersections, for all radii together, in O(n²) operations on big
// integers.

func mul(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func minus(a *big.Int, b int64) *big.Int { return new(big.Int).Sub(a, big.NewInt(b)) }

func zeros(n int) []*big.Int {
	z := make([]*big.Int, n)
	for i := range z {
		z[i] = new(big.Int)
	}
	return z
}

// powers returns base^0 to base^n.
func powers(base uint64, n int) []*big.Int {
	p := []*big.Int{big.NewInt(1)}
	for i := range n {
		p = append(p, mul(p[i], new(big.Int).SetUint64(base)))
	}
	return p
}

// shells returns C(n,j)·others^j for j = 0..n.
func shells(others uint64, n int) []*big.Int {
	s := []*big.Int{big.NewInt(1)}
	for j := range n {
		next := mul(s[j], mul(new(big.Int).SetUint64(others), big.NewInt(int64(n-j))))
		s = append(s, next.Quo(next, big.NewInt(int64(j+1))))
	}
	return s
}

func binomials(n int) []*big.Int { return shells(1, n) }

// accumulate replaces counts by their running sums.
func accumulate(counts []*big.Int) []*big.Int {
	for i := 1; i < len(counts); i++ {
		counts[i].Add(counts[i], counts[i-1])
	}
	return counts
}

// volumes returns the volume of the ball of each radius in length n.
func volumes(q uint64, n int) []*big.Int { return accumulate(shells(q-1, n)) }

// at reads running sums at any radius.
func at(sums []*big.Int, radius int) *big.Int {
	if radius < 0 {
		return new(big.Int)
	}
	return sums[min(radius, len(sums)-1)]
}

// weights returns A_0 to A_n.
func (c *Code) weights() []*big.Int {
	d, weights, choose := c.n-c.k+1, zeros(c.n+1), binomials(c.n)
	weights[0].SetInt64(1)
	for w, s := d, newSupports(new(big.Int).SetUint64(c.q), d); w <= c.n; w++ {
		weights[w].Mul(choose[w], s.next())
	}
	return weights
}

// supports yields the number B_w of codewords that have one given support, from w = d on. A_w is C(n,w) times
// that, and
//
//	B_w = (q−1)·(B_(w−1) + (−1)^(w−d)·C(w−2, d−2)),  with B_d = q−1.
type supports struct {
	w, d                   int
	count, signed, nonzero *big.Int
}

func newSupports(q *big.Int, d int) *supports {
	return &supports{w: d, d: d, count: new(big.Int), signed: big.NewInt(1), nonzero: minus(q, 1)}
}

// next returns a number that lasts until the next call.
func (s *supports) next() *big.Int {
	s.count.Mul(s.count.Add(s.count, s.signed), s.nonzero)
	s.signed.Quo(s.signed.Mul(s.signed, big.NewInt(int64(1-s.w))), big.NewInt(int64(s.w-s.d+1)))
	s.w++
	return s.count
}

// overlaps returns Σ_w weight(w)·I(w,τ) for τ = 0..n.
//
// Let x mark a word's distance from the farther of two centres that are w apart.
// Each position where they agree is a factor 1 + (q−1)·x, so the sum over w is
// Horner's rule. Where they differ, the word is at distance r from one centre in
// C(w,r) ways; in those r positions it follows the other centre, or in up to 2r−w of
// them takes one of q−2 other symbols. Either centre may be the farther, so
// that counts twice, less the ties.
func (c *Code) overlaps(ctx context.Context, weight func(w int) *big.Int) ([]*big.Int, error) {
	nonzero, third, total := new(big.Int).SetUint64(c.q-1), powers(c.q-2, c.n), zeros(c.n+1)
	// For each r: the ways with up to 2r−w other symbols, and C(r, 2r−w).
	ways, choose := powers(c.q-1, c.n), powers(1, c.n)
	var term, tied big.Int
	for w := 0; w <= c.n; w++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for r := w; r > 0; r-- {
			total[r].Add(total[r], term.Mul(total[r-1], nonzero))
		}
		a, positions := weight(w), binomials(w)
		for r := (w + 1) / 2; r <= w; r++ {
			others := 2*r - w
			tied.Mul(choose[r], third[others])
			term.Sub(term.Lsh(ways[r], 1), &tied)
			total[r].Add(total[r], mul(mul(&term, positions[r]), a))
			ways[r].Sub(ways[r], &tied)
			choose[r].Quo(choose[r].Mul(choose[r], big.NewInt(int64(others))), big.NewInt(int64(r-others+1)))
		}
	}
	return accumulate(total), nil
}

// looseOverlaps returns Σ_(w=d..2τ) C(n,w)·[Vol(τ,w) − Vol(w−τ−1,w)] for τ = 0..n−k.
func (c *Code) looseOverlaps() []*big.Int {
	sums, choose := zeros(c.n-c.k+1), binomials(c.n)
	for w := len(sums); w <= min(c.n, 2*(c.n-c.k)); w++ {
		volume := volumes(c.q, w)
		for tau := (w + 1) / 2; tau < len(sums); tau++ {
			sums[tau].Add(sums[tau], mul(choose[w], new(big.Int).Sub(volume[tau], at(volume, w-tau-1))))
		}
	}
	return sums
}
