package kernel

// A Vector holds one value in every lane of the widest register.
type Vector [64]byte

// Constants describes one field to the kernels, and each kind reads only some of it. It must stay within 512 bytes, as
// the allocator then starts it on a cache line.
type Constants struct {
	// Modulus is p. In Binary8 it is the modulus less x^m, shifted to the top of the lane. In Power it is p in each
	// byte, as the entries of a matrix are bytes.
	Modulus Vector
	// Modulus16 is p in 16-bit lanes, for Prime8 and Power.
	Modulus16 Vector
	// Inverse is 1/p modulo 2^16, 2^32 or 2^64, as Montgomery's reduction needs it.
	Inverse Vector
	// Ratio stands for 1/p: as a float in Prime32Small, and in Power as an integer near 2^(16+Shift)/p.
	Ratio Vector
	// Scale is the float p/2^32, for Prime32Small.
	Scale Vector
	// Offset is the float p/2 in Prime32Small. In Power it is 0 or 1, so that ⌊x/p⌋ = (x+Offset)·Ratio >> (16+Shift).
	Offset Vector
	// Shift is the count of a vector shift: m in Binary32, the lane's bits less m in the other binary kinds, and ⌊log₂
	// p⌋ in Power.
	Shift [2]uint64

	// Tables points to the tables that Set.Tables names.
	Tables *byte
	// Logs and Exps multiply in Power: a·b = Exps[Logs[a]+Logs[b]]. Logs has an entry for every 16-bit value, as
	// padding is looked up too.
	Logs *int32
	Exps *uint16

	// Radix is R, and RadixSquared is R².
	Radix, RadixSquared uint64
	// SumLift is S·2^w mod p in lanes of w bits, so that one Montgomery product takes a constant c to c·S. In
	// Prime16Small it is ⌈2^32·(S mod p)/p⌉.
	SumLift uint64
	// HalfLifts is T·2^64 and T·2^96 modulo p. One Montgomery product with each takes a constant c to c·T and c·T·2^32,
	// which multiply the low and the high half of a 64-bit symbol.
	HalfLifts [2]uint64
	// Reciprocal is ⌊2^(2w)/p⌋ for lanes of w bits; ⌊x^(2m)/modulus⌋ in Binary32; ⌈2^32/Split⌉ in Power.
	Reciprocal uint64
	// BiasUp and BiasDown serve the Small kinds, which find x·c mod p from the fractional part of x·c/p. One of them is
	// added to that fraction, as c/p was rounded up or down, so that its error is never negative.
	BiasUp, BiasDown uint64
	// Polynomial is the modulus in Binary32, and x^m reduced in the narrower binary lanes.
	Polynomial uint64
	// Degree is m.
	Degree uint64
	// Split is p^⌈m/2⌉ in Power. It cuts a constant into the two halves whose matrices Tables holds.
	Split uint64
}

// A Layout names the tables that a set's kernels expect at [Constants.Tables]. Package backend builds them.
type Layout int

// The layouts.
const (
	NoTables      Layout = iota
	Nibbles              // for each constant, its products with the 16 low and the 16 high nibbles
	NibblePlanes         // eight such tables, for each low byte and each high byte of a 16-bit constant
	Products             // for each constant, its products with 0..127
	BitMatrices          // for each constant, the 8×8 matrix of its products with each bit
	BitMatrixGrid        // 2×2 such matrices, for each low byte and each high byte of a 16-bit constant
	DigitMatrices        // an m×m matrix over GF(p), for each low half and each high half of a constant's digits
)
