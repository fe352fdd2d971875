package galois

import "slices"

// This file holds the multiplicative group.

// Pow returns a^e.
func (s Spec) Pow(a, e uint64) uint64 { return Power(a, e, s.Mul) }

// Primitive returns the smallest element that generates the multiplicative group.
func (s Spec) Primitive() uint64 { return s.RootOfUnity(s.Q - 1) }

// RootOfUnity returns some element of order n, which must divide q−1. It does not factor q−1.
func (s Spec) RootOfUnity(n uint64) uint64 {
	primes := primeFactors(n)
	for g := uint64(1); ; g++ {
		root := s.Pow(g, (s.Q-1)/n)
		if !slices.ContainsFunc(primes, func(r uint64) bool { return s.Pow(root, n/r) == 1 }) {
			return root
		}
	}
}

// SubgroupOrders returns the divisors of q−1 up to most, in rising order.
func (s Spec) SubgroupOrders(most uint64) []uint64 {
	orders := []uint64{1}
	for _, prime := range primeFactors(s.Q - 1) {
		for _, order := range orders {
			for order <= most/prime && (s.Q-1)%(order*prime) == 0 {
				order *= prime
				orders = append(orders, order)
			}
		}
	}
	slices.Sort(orders)
	return orders
}
