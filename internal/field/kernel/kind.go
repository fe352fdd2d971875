package kernel

// A Kind is a family of fields that share a size of lane, and their kernels. The borders between the primes are where a
// cheaper product stops being exact.
type Kind int

// The kinds.
const (
	Binary8      Kind = iota // GF(2^m), m ≤ 8
	Binary16                 // m ≤ 16
	Binary32                 // m ≤ 32
	Prime8                   // odd p < 2^7
	Prime16Small             // p < 350, where a product by a constant needs no correction
	Prime16                  // p < 2^15, which leaves the lane's top bit free
	Prime32Small             // p < 90,000, likewise
	Prime32                  // p < 2^31, likewise
	Prime32Wide              // p < 2^32
	Prime64                  // p < 2^64
	Power                    // GF(p^m) for odd p < 2^7, and m > 1
	PowerWide                // GF(p²) for 2^7 < p < 2^8

	// These are the huge kinds, whose symbols have several limbs. A [HugeSet] serves each.

	Binary128 // GF(2^m), m ≤ 128
	Prime128  // p < 2^128
	Prime256
	Prime384
	Prime576

	// These are the odd prime powers past 2^16, by the bits of their lane. Their kernels are an [ExtensionSet] in the
	// Set of their prime field.

	Extension128
	Extension256

	// Kinds is the number of kinds.
	Kinds
)

// LaneBytes returns the size of a symbol.
func (k Kind) LaneBytes() int {
	switch k {
	case Binary8, Prime8:
		return 1
	case Binary16, Prime16Small, Prime16, Power, PowerWide:
		return 2
	case Prime64:
		return 8
	case Binary128, Prime128, Extension128:
		return 16
	case Prime256, Extension256:
		return 32
	case Prime384:
		return 48
	case Prime576:
		return 72
	}
	return 4
}

// Weight returns how many field operations one multiply-add counts for, in the limit on work. It is a power of two. In
// a huge field it is about the time of a multiply-add there over that of one modulo a 64-bit prime, so that the limit
// keeps its meaning in seconds.
func (k Kind) Weight() float64 {
	switch k {
	case Binary128, Prime128:
		return 4
	case Prime256:
		return 16
	case Prime384:
		return 32
	case Prime576:
		return 64
	}
	return 1
}
