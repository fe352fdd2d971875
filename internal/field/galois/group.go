package galois

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file holds the multiplicative group: primitive elements, roots of unity, and the orders of its subgroups.

// Pow returns a^e in a narrow field.
func (s Spec) Pow(a, e uint64) uint64 { return Power(a, e, s.Mul) }

// Primitive returns the smallest element that generates the multiplicative group of a narrow field.
func (s Spec) Primitive() uint64 {
	primes := primeFactors(s.Q - 1)
	for g := uint64(1); ; g++ {
		if !slices.ContainsFunc(primes, func(r uint64) bool { return s.Pow(g, (s.Q-1)/r) == 1 }) {
			return g
		}
	}
}

// ErrUnfactored marks a field whose primitive elements cannot be told from the others. It wraps [limit.ErrLimit].
var ErrUnfactored = fmt.Errorf("%w: q−1 cannot be factored within the limits, so no primitive element is known",
	limit.ErrLimit)

// BigPrimitive is Primitive for every field. It needs the prime factors of q−1, and fails if a counted amount of work,
// about a second's, does not find them.
func (s Spec) BigPrimitive() (*big.Int, error) {
	if s.Huge == nil {
		return new(big.Int).SetUint64(s.Primitive()), nil
	}
	g, err := s.Huge.primitive()
	if err != nil {
		return nil, err
	}
	return new(big.Int).Set(g), nil
}

func (s Spec) findPrimitive() (*big.Int, error) {
	if g := knownPrimitive(s.Huge.Order); g != 0 {
		return big.NewInt(g), nil
	}
	most := s.BigMost()
	primes, ok := bigPrimeFactors(most)
	if !ok {
		return nil, ErrUnfactored
	}
	for g := s.firstCandidate(); ; g.Add(g, one) {
		if s.misses(g, most, primes) {
			return g, nil
		}
	}
}

// firstCandidate returns where a search for an element of large order starts. That is 1, but in an extension x: the p
// elements before it lie in GF(p), and may be too many to try.
func (s Spec) firstCandidate() *big.Int {
	if s.IsExtension() {
		return new(big.Int).SetUint64(s.P)
	}
	return big.NewInt(1)
}

// Home returns the field in which to look for the subgroup of order n. For an extension that is GF(p), if n divides
// p−1.
func (s Spec) Home(n uint64) Spec {
	if s.IsExtension() && (s.P-1)%n == 0 {
		return s.Prime()
	}
	return s
}

// misses reports whether a^(n/r) ≠ 1 for each of n's primes r. If a^n = 1, that says that the order of a is n.
func (s Spec) misses(a, n *big.Int, primes []*big.Int) bool {
	return !slices.ContainsFunc(primes, func(r *big.Int) bool {
		return s.BigPow(a, new(big.Int).Quo(n, r)).Cmp(one) == 0
	})
}

// HasOrder reports whether the order of an element is n.
func (s Spec) HasOrder(a *big.Int, n uint64) bool {
	var primes []*big.Int
	for _, r := range primeFactors(n) {
		primes = append(primes, new(big.Int).SetUint64(r))
	}
	order := new(big.Int).SetUint64(n)
	return s.BigPow(a, order).Cmp(one) == 0 && s.misses(a, order, primes)
}

// Cofactor returns ⌊(q−1)/n⌋, and whether n divides q−1.
func (s Spec) Cofactor(n uint64) (cofactor *big.Int, whole bool) {
	cofactor, rest := new(big.Int).QuoRem(s.BigMost(), new(big.Int).SetUint64(n), new(big.Int))
	return cofactor, rest.Sign() == 0
}

// RootOfUnity returns some element of order n, which must divide q−1. It does not factor q−1.
func (s Spec) RootOfUnity(n uint64) *big.Int {
	s = s.Home(n)
	cofactor, _ := s.Cofactor(n)
	for g := s.firstCandidate(); ; g.Add(g, one) {
		if root := s.BigPow(g, cofactor); s.HasOrder(root, n) {
			return root
		}
	}
}

// Twos returns the exponent of 2 in q−1; or in an extension, in p−1.
func (s Spec) Twos() int {
	if s.IsExtension() {
		s = s.Prime()
	}
	if s.Huge == nil {
		return bits.TrailingZeros64(s.Q - 1)
	}
	return int(s.BigMost().TrailingZeroBits())
}

// SubgroupOrders returns the divisors of q−1 up to most, in rising order. In a huge field it
// leaves out those with a prime factor past 2^16.
func (s Spec) SubgroupOrders(most uint64) []uint64 {
	var primes []uint64
	if s.Huge == nil {
		primes = primeFactors(s.Q - 1)
	} else {
		primes, _ = smallPrimeFactors(s.BigMost(), most)
	}
	divides := func(order uint64) bool {
		_, whole := s.Cofactor(order)
		return whole
	}
	orders := []uint64{1}
	for _, prime := range primes {
		for _, order := range orders {
			for order <= most/prime && divides(order*prime) {
				order *= prime
				orders = append(orders, order)
			}
		}
	}
	slices.Sort(orders)
	return orders
}
