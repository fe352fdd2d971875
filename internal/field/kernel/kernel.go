// Package kernel is the contract between the Go code and the assembly: the kinds
// of field, the functions that a back end supplies for each, and the argument
// blocks that they read. It holds no arithmetic.
//
// Sizes, strides and offsets are in bytes. Symbols are reduced on the way in and
// on the way out. A kernel passes over padding, whatever it holds, without a fault.
package kernel

import "github.com/klauspost/cpuid/v2"

// A Kind is a family of fields that share a lane and their kernels.
type Kind int

// The kinds.
const (
	Binary8      Kind = iota // GF(2^m), m ≤ 8
	Binary16                 // m ≤ 16
	Binary32                 // m ≤ 32
	Prime8                   // odd p < 2^7
	Prime16Small             // p < 350
	Prime16                  // p < 2^15
	Prime32Small             // p < 90,000
	Prime32                  // p < 2^31
	Prime32Wide              // p < 2^32
	Prime64                  // p < 2^64
	Power                    // GF(p^m) for odd p < 2^7, and m > 1
	PowerWide                // GF(p²) for 2^7 < p < 2^8

	// These are the huge kinds, which a [HugeSet] serves.

	Binary128 // GF(2^m), m ≤ 128
	Prime128  // p < 2^128
	Prime256
	Prime384
	Prime576

	// These are the odd prime powers past 2^16. Their kernels are in the sets of their prime fields.

	Extension128
	Extension256

	// Kinds is their number.
	Kinds
)

// LaneBytes returns the size of a symbol, as the arithmetic and the limits on memory count it. That is its size in
// memory too, except in Prime384, whose 48 bytes are stored in the lane of Prime576.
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

// Weight returns the field operations that one multiply-add counts for: a power of two. In a huge field it
// is about the cost in those of a 64-bit prime field, so that a limit on work keeps its meaning in seconds.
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

// A Layout names what [Constants.Tables] must hold.
type Layout int

// The layouts.
const (
	NoTables      Layout = iota
	Nibbles              // for each constant, its products with the 16 low and the 16 high nibbles
	NibblePlanes         // the same for 16-bit lanes, by the low and the high byte of the constant
	Products             // for each constant, its products with 0..127
	BitMatrices          // for each constant, the 8×8 matrix of its products with each bit
	BitMatrixGrid        // 2×2 of those, by the low and the high byte of the constant
	DigitMatrices        // the m×m matrices over GF(p), by the low and the high digits of the constant
)

// A Set is the kernels of one kind on one back end.
//
// A block is the unit that a kernel works on. R is the radix of the lane-by-lane
// product, 2^ProductBits, or its negative in Prime8; S is that of Dot, 2^SumBits or in Prime8 R; and T is that of
// the nodes in CatchUp, 2^BatchBits.
type Set struct {
	Backend        string
	Kind           Kind
	Needs          []cpuid.FeatureID // every extension that an instruction in the set belongs to
	Tables         Layout
	Planes         int    // the largest m that a Power set serves
	Characteristic uint64 // if not 0, the only one that the set serves
	Degree         int    // if not 0, the only m that the set serves
	MostBits       int    // if not 0, the set serves only the q of its kind that have no more bits

	Block int // bytes
	Least int // the least size that the lane-by-lane kernels take
	// Matches and Zeros take multiples of so many bytes, and Narrow and Widen of so many symbols up to 8
	Step        int
	NodeBits    int // vectors in Tableau.Nodes for each one in a row: the nodes times 1, 2, 4, …
	ProductBits int
	SumBits     int
	BatchBits   int
	ReadsRuns   bool // Pivot reads Tableau.RunsFrom
	Terms       int  // the most rows in a Combine that reduces once; 0 if it reduces each term, and takes any number

	// These work lane by lane. dst may be a source.
	MulAdd   func(k *Constants, dst, src *byte, size int, c uint64) // dst[i] += c·src[i]
	Scale    func(k *Constants, dst, src *byte, size int, c uint64) // dst[i] = c·src[i]
	AddConst func(k *Constants, dst, src *byte, size int, c uint64) // dst[i] = src[i] + c
	Add      func(k *Constants, dst, a, b *byte, size int)          // dst[i] = a[i] + b[i]
	Product  func(k *Constants, dst, a, b *byte, size int)          // dst[i] = a[i]·b[i]

	Mix func(k *Constants, dst, a, b *byte, size int, c, d uint64) // dst[i] = c·a[i] + d·b[i]

	// These work on rows of whole blocks. Counts are at least 1.
	Combine func(k *Constants, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int)
	Spread  func(k *Constants, rows *byte, size, stride int, src *byte, coefficients *uint64, count int)
	Dot     func(k *Constants, dst *byte, size int, a *byte, aStride int, b *byte, bStride, count int)
	Pivot   func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)
	Replay  func(k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int)

	// These take two steps of Pivot with one pass over the rows, and are nil where that does not pay.
	OpenPair, ClosePair func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)

	// LazyReplay is Replay on a strip of up to Terms rows, and is nil if that is 0. For each step, edges has the
	// symbol that enters the pivot row from the left, and gets the one that leaves it.
	LazyReplay func(
		k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int, edges *byte,
	)

	// CatchUp takes a batch of steps, and is nil where that never pays. Prepare writes its multipliers out.
	Prepare     func(k *Constants, entries, multipliers *byte, count, pitch, rows int)
	CatchUp     func(k *Constants, b *Batch, from, to int)
	BatchFrom   int  // the cells of the least tableau that gains by a batch
	EntryBytes  int  // of a prepared multiplier
	ZippedStrip int  // if not 0, the only Batch.Strip; CatchUp then needs two more strips of room after each copy
	HalvedNodes bool // CatchUp reads Batch.HighNodes

	// These compute so many sums in one pass. They take multiples of MultiplyTile bytes, which is 0 in a set
	// without them.
	Multiply1, Multiply2, Multiply3, Multiply4 Multiply
	MultiplyTile                               int

	// These are the transforms, or nil in a kind that has none.
	Forward, Inverse         func(k *Constants, data *byte, half, groups int, twiddles *byte)
	ForwardTail, InverseTail func(k *Constants, data *byte, size int, twiddles *[MaxTailLevels]*byte)

	// These work in byte planes, and only Binary16 has them. Each two vectors are one of low bytes and one of high
	// bytes.
	Part, Join                             Conversion
	PlanarMulAdd                           func(k *Constants, dst, src *byte, size int, c uint64)
	PlanarForward, PlanarInverse           func(k *Constants, data *byte, half, groups int, twiddles *byte)
	PlanarForwardTwice, PlanarInverseTwice func(k *Constants, data *byte, quarter, groups int, outer, inner *byte)

	// These are empty but in Prime32, Prime32Wide and Prime64.
	Extension128, Extension256 ExtensionSet
	// Binary64 is empty but in Binary32.
	Binary64 Binary64Set

	// These serve the searches. Pencil and CountQuotients are nil in lanes past 16 bits.
	// dst[i] += c·(dst[i]+shift)·src[i]/R
	Exchange                  func(k *Constants, dst, src *byte, size int, shift, c uint64)
	VoteMatrix8, VoteMatrix16 func(b *VoteMatrix) bool
	Pencil                    func(p *Pencil, symbols *byte, bar uint64) bool
	CountQuotients            func(q *Quotients, a, b *byte, size int, bar uint64) bool

	// These depend on the lane alone. Narrow and Widen are nil in 64-bit lanes.
	Matches func(a, b *byte, size int) int
	Zeros   func(a *byte, size int) uint64
	And     func(dst, a, b *byte, size int)
	Narrow  func(dst *byte, src *uint64, count int) uint64
	Widen   func(dst *uint64, src *byte, count int)
	// SwapBytes turns each symbol round, on whole vectors. Only 16-bit lanes have it.
	SwapBytes func(dst, src *byte, size int)
	// Reverse moves square tiles, whose rows are ReverseTileBytes long and stride
	// apart. It takes each from the first of its offsets to the second, and entry (i,
	// j) to (j, i) with the bits of both reversed. It is nil in lanes below 32 bits.
	Reverse func(dst, src *byte, stride int, tiles *[2]uint32, count int)
	// Vector is the bytes in a register. A tail takes the levels whose groups fit in two.
	Vector int
}

// A Multiply sets dst[o][i] = Σ matrix[j·pitch+o]·src[j][i], over count sources, for from ≤ i < to.
// With onto, it adds that to dst.
type Multiply = func(k *Constants, dst, src *[]byte, count int, matrix *byte, pitch, from, to int, onto bool)

// A Conversion goes to byte planes or back, and multiplies by c. With swapped, a plain symbol has its high byte first.
type Conversion = func(k *Constants, dst, src *byte, size int, c uint64, swapped bool)

// Multiply returns the kernel for up to MaxSums sums.
func (s *Set) Multiply(sums int) Multiply {
	return [MaxSums]Multiply{s.Multiply1, s.Multiply2, s.Multiply3, s.Multiply4}[sums-1]
}

// ReverseTileBytes is a line of the cache.
const ReverseTileBytes = 64

// MaxSums is the most rows that one Multiply writes.
const MaxSums = 4

// MaxTailLevels bounds the levels of a transform that stay inside two registers.
const MaxTailLevels = 6

// A Vector repeats one value in every lane.
type Vector [64]byte

// Constants describes one field to the kernels. At 512 bytes or less, the
// allocator starts it on a cache line.
type Constants struct {
	// Modulus is p; in Binary8, the modulus less x^m, moved to the top of the lane; in
	// Power, p in the lanes of a matrix's entries.
	Modulus Vector
	// Modulus16 is p in 16-bit lanes, for Prime8 and Power.
	Modulus16 Vector
	// Inverse is 1/p modulo 2^16, 2^32 or 2^64, as Montgomery's reduction needs it.
	Inverse Vector
	// Ratio stands for 1/p: a float in Prime32Small, and a multiplier in Power.
	Ratio Vector
	// Scale is the float p/2^32, for Prime32Small.
	Scale Vector
	// Offset is the float p/2 in Prime32Small. In Power, ⌊x/p⌋ is high((x+Offset)·Ratio) >> Shift.
	Offset Vector
	// Shift is the count of a vector shift: m in Binary32, the free bits of the other binary lanes, or Power's.
	Shift [2]uint64

	// Tables is laid out as the Set says.
	Tables *byte
	// Logs and Exps are Power's logarithms of all 16-bit values, and the powers that sums of two stand for.
	Logs *int32
	Exps *uint16

	// Radix is R, and RadixSquared is R².
	Radix, RadixSquared uint64
	// SumLift is S·2^w in lanes of w bits, so that one Montgomery product takes a constant c to c·S.
	// In Prime16Small it is ⌈2^32·(S mod p)/p⌉.
	SumLift uint64
	// HalfLifts is T·2^64 and T·2^96, which lift a constant for the low and the high half of a 64-bit symbol.
	HalfLifts [2]uint64
	// Reciprocal is ⌊2^(2w)/p⌋ for lanes of w bits; ⌊x^(2m)/modulus⌋ in Binary32; ⌈2^32/Split⌉ in Power.
	Reciprocal uint64
	// BiasUp and BiasDown are what the Small kernels add to a fraction whose constant was rounded up, or down.
	BiasUp, BiasDown uint64
	// Polynomial is the modulus in Binary32, and x^m reduced in the narrower binary lanes.
	Polynomial uint64
	// Degree is m.
	Degree uint64
	// Split is the power of p that parts a constant's low digits from its high ones.
	Split uint64
}
