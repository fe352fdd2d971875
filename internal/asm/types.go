// Package asm holds the amd64 kernels that tools/avogen writes, and the
// argument blocks that they read.
//
// The kernels check nothing. Package lane, their only caller, checks CPU
// features and lengths, and holds the pure-Go twin of each. Sizes, strides
// and offsets are in bytes. A block is one 32-byte vector, or two in the
// Binary16 kernels. Symbols are reduced on the way in and on the way out.
package asm

// Constants describes one field to the kernels. Each [32]byte repeats one
// value in every lane.
type Constants struct {
	// Modulus is p, or in GF(2^m) the modulus less x^m, moved to the top of the lane.
	Modulus [32]byte
	// Modulus16 is p in 16-bit lanes, where Prime8 forms its products.
	Modulus16 [32]byte
	// Inverse is 1/p modulo the radix of Montgomery's reduction; for Prime32Small, 1/p as a float.
	Inverse [32]byte
	// RadixSquared is 2^64 mod p, for Prime32Wide.
	RadixSquared [32]byte
	// Scale and Centre are the floats p/2^32 and 1.5·2^23 + (p−1)/2, for Prime32Small.
	Scale, Centre [32]byte
	// Tables holds the products of each constant with every nibble.
	Tables *byte
	// Radix is the factor R in the lane-by-lane product a·b/R.
	Radix uint64
	// Reciprocal is ⌊2^(2w)/p⌋ for lanes of w bits; for Binary32, ⌊x^(2m)/modulus⌋.
	Reciprocal uint64
	// BiasUp and BiasDown are what the Small kernels add to a fraction whose constant was rounded up, or down.
	BiasUp, BiasDown uint64
	// Polynomial is the modulus of Binary32.
	Polynomial uint64
	// Degree is m in GF(2^m).
	Degree uint64
}

// Tableau is the matrix that a Pivot kernel updates.
type Tableau struct {
	Cells  *byte // Rows rows, Stride apart
	Nodes  *byte // R·x for each column; in GF(2^m), each vector of x times 2^i for every bit i of a lane
	Carry  *byte // all ones where a column takes in its left neighbour
	Spare  *byte // scratch for two rows
	Rows   int
	Stride int
	Size   int // of a row: whole blocks
}
