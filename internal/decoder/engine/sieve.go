package engine

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// sieve tries every set of r = n−t positions as the errors, a vector of sets at
// a time. On short problems that is cheaper than any interpolation.
//
// With the syndromes S_j = Σ y_i·α_i^j/G′(α_i), where G vanishes on all n points,
// a codeword agrees with y outside a set exactly when the set's locator Λ has
// Σ Λ_j·S_(j+e) = 0 for every e < t−k.
type sieve[E lane.Symbol] struct {
	frame  *poly.Frame[E]
	slopes []E // G′(α_i)
	parity []E // row i: α_i^j/G′(α_i) for j < n−k
	subsets[E]
	vectorChecks int // the values of e that all sets get; the few sets that pass get the rest one by one
}

// subsets lists sets of one size in colexicographic order, so that those within
// the first m positions come first.
type subsets[E lane.Symbol] struct {
	count, size int
	members     []uint8 // size for each set, rising
	locators    []E     // row j holds coefficient j of each set's locator
	stride      int
}

// newSubsets grows all sets of r points from the empty one, a member at a time. A new greatest member α multiplies the
// locators of all smaller sets below it by x−α.
func newSubsets[E lane.Symbol](f *lane.Field[E], points []E, r int) subsets[E] {
	s := subsets[E]{count: 1, locators: []E{f.One}}
	for size := 1; size <= r; size++ {
		last := len(points) - r + size - 1 // leaves room for the members to come
		next := subsets[E]{count: int(plan.Binomial(last+1, size)), size: size}
		next.stride = scratch.Stride[E](next.count)
		next.locators, next.members = scratch.Make[E]((size+1)*next.stride), make([]uint8, 0, size*next.count)
		for top, at := size-1, 0; top <= last; top++ {
			below := int(plan.Binomial(top, size-1))
			for j := range size {
				old := s.locators[j*s.stride:][:below]
				f.MulAdd(next.locators[j*next.stride+at:][:below], old, f.Neg(points[top]))
				copy(next.locators[(j+1)*next.stride+at:], old)
			}
			for i := range below {
				next.members = append(append(next.members, s.members[i*s.size:][:s.size]...), uint8(top))
			}
			at += below
		}
		s = next
	}
	return s
}

func (c *compiler[E]) Sieve(node *plan.Node) { c.solvers[node] = newSieve(c.work, c.geometry, node) }

func newSieve[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node) *sieve[E] {
	defer w.Release(w.Mark())
	n, points, stride := node.N, g.points[:node.N], w.Pad(node.N-node.K)
	s := &sieve[E]{
		frame:        g.frame(w, node.K),
		slopes:       scratch.Make[E](n),
		parity:       scratch.Make[E](n * stride),
		subsets:      newSubsets(w.Field, points, n-node.T),
		vectorChecks: node.Probes,
	}
	vanishing := w.Take(n + 1)
	poly.FromRoots(w, vanishing, points)
	s.frame.Evaluate(w, s.slopes, 0, poly.Derivative(w, vanishing))
	for i, alpha := range points {
		for j, term := 0, w.Inv(s.slopes[i]); j < n-node.K; j, term = j+1, w.Mul(term, alpha) {
			s.parity[i*stride+j] = term
		}
	}
	return s
}

func (s *sieve[E]) solve(j *job[E], y []E) int {
	w := &j.work
	mark, width := w.Mark(), w.Pad(s.count)
	syndromes, sums := w.Zeros(len(y)-s.frame.K), w.Zeros(s.vectorChecks*width)
	w.Combine(w.Padded(syndromes), s.parity, 0, w.Pad(len(syndromes)), y)
	if len(poly.Trim(syndromes)) == 0 {
		// A codeword would pass for every set, and no other is near enough to pass for any.
		j.reportValues(s.frame, w.Copy(y), nil)
		w.Release(mark)
		return len(y)
	}
	for e := range s.vectorChecks {
		w.Combine(sums[e*width:][:width], s.locators, 0, s.stride, syndromes[e:][:s.size+1])
	}
	for at := 0; at < s.count; at += 64 {
		mask := ^uint64(0) >> max(0, at+64-s.count)
		for e := 0; e < s.vectorChecks && mask != 0; e++ {
			mask &= w.ZeroMask(sums[e*width:][at:min(at+64, width)])
		}
		for ; mask != 0 && j.refusal == nil; mask &= mask - 1 {
			s.examine(j, y, syndromes, at+bits.TrailingZeros64(mask))
		}
	}
	w.Release(mark)
	return len(y)
}

// examine finishes the checks on one set, and reports its codeword. A codeword with fewer than r errors passes for
// every set that holds them. It is reported for the one whose other members are the first positions that are right.
func (s *sieve[E]) examine(j *job[E], y, syndromes []E, set int) {
	w, r := &j.work, s.size
	for e := s.vectorChecks; e+r < len(syndromes); e++ {
		var sum E
		for i, syndrome := range syndromes[e:][:r+1] {
			sum = w.Add(sum, w.Mul(syndrome, s.locators[i*s.stride+set]))
		}
		if !symbol.IsZero(sum) {
			return
		}
	}
	defer w.Release(w.Mark())
	// Forney's formula: the error at a root α is Ω(α)·G′(α)/Λ′(α), where Ω is the
	// polynomial part of Λ(x)·Σ S_j/x^(j+1).
	omega, codeword := w.Take(r), w.Copy(y)
	for a := range omega {
		omega[a] = syndromes[r-a-1]
		for i := a + 1; i < r; i++ {
			omega[a] = w.Add(omega[a], w.Mul(s.locators[i*s.stride+set], syndromes[i-a-1]))
		}
	}
	members := s.members[set*r:][:r]
	for rank, i := range slices.Backward(members) {
		alpha, slope := s.frame.Points[i], w.One
		value := w.Horner(omega, alpha)
		if symbol.IsZero(value) && int(i) != rank {
			return
		}
		for _, other := range members {
			if other != i {
				slope = w.Mul(slope, w.Sub(alpha, s.frame.Points[other]))
			}
		}
		codeword[i] = w.Sub(codeword[i], w.MulDiv(value, s.slopes[i], slope))
	}
	j.reportValues(s.frame, codeword, nil)
}
