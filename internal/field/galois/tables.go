package galois

import (
	"slices"

	"github.com/rscover/rscover/internal/field/symbol"
)

const (
	// maxTabled is the order of the largest field that has logarithm tables.
	maxTabled = 1 << 16
	// maxInverted bounds the larger primes that have a table of inverses.
	maxInverted = 1 << 17
)

// Tables holds what a small field looks up, for its smallest primitive element g. Each table is nil where the field is
// too large for it.
//
//	a·b = Exp[Log[a] + Log[b]]
//	a+b = a·(1 + b/a), where log(1 + g^i) = Zech[i]
type Tables[E symbol.Any] struct {
	// Exp has two periods of the powers of g, and then zeros. Log[0] points to those, so a product needs no branch and
	// no remainder.
	Log     []int32
	Exp     []E
	Inverse []E
	Zech    []int32 // three periods; only odd prime powers have it
}

// NewTables builds the tables of a field.
func NewTables[E symbol.Any](s Spec) (t Tables[E]) {
	if s.Q > maxTabled {
		if s.M == 1 && s.P < maxInverted {
			t.Inverse = primeInverses[E](uint32(s.P))
		}
		return t
	}
	order, g := int(s.Q-1), s.Primitive()
	t = Tables[E]{Log: make([]int32, s.Q), Exp: make([]E, 4*order+1), Inverse: make([]E, s.Q)}
	t.Log[0] = int32(2 * order)
	for i, a := 0, uint64(1); i < order; i, a = i+1, s.Mul(a, g) {
		t.Log[a] = int32(i)
		t.Exp[i], t.Exp[i+order] = symbol.Of[E](a), symbol.Of[E](a)
	}
	for i, a := range t.Exp[:order] {
		t.Inverse[symbol.Low(a)] = t.Exp[order-i]
	}
	if p := s.P; p != 2 && s.M > 1 {
		for _, power := range t.Exp[:order] {
			a := symbol.Low(power)
			t.Zech = append(t.Zech, t.Log[a-a%p+(a+1)%p])
		}
		t.Zech = slices.Repeat(t.Zech, 3)
	}
	return t
}

// primeInverses returns 1/a for all a < p. From p = ⌊p/a⌋·a + (p mod a) follows 1/a = −⌊p/a⌋/(p mod a), which needs
// only the inverse of a smaller number.
func primeInverses[E symbol.Any](p uint32) []E {
	inverse := make([]E, p)
	inverse[1] = symbol.Of[E](1)
	for a := uint32(2); a < p; a++ {
		inverse[a] = symbol.Of[E](uint64(p-p/a) * symbol.Low(inverse[p%a]) % uint64(p))
	}
	return inverse
}
