package kernel

import "github.com/klauspost/cpuid/v2"

// A Set is the kernels of one kind on one back end. The package comment defines R, S and T.
type Set struct {
	Backend        string
	Kind           Kind
	Needs          []cpuid.FeatureID // the CPU features of all its instructions
	Tables         Layout
	Planes         int    // if not 0, the greatest m that a set of GF(p^m) serves
	Characteristic uint64 // if not 0, the only p that the set serves
	Degree         int    // if not 0, the only m that the set serves
	MostBits       int    // if not 0, the most bits of a q that the set serves

	Block int // the bytes in a block
	Least int // the least size that the lane-by-lane kernels take
	// Matches and Zeros take sizes that are multiples of Step. Narrow and Widen take counts that are multiples of
	// min(Step, 8).
	Step        int
	NodeBits    int  // vectors in Tableau.Nodes for each vector of a row: the nodes times 1, 2, 4, …
	ProductBits int  // log₂ R
	SumBits     int  // log₂ S
	BatchBits   int  // log₂ T
	ReadsRuns   bool // Pivot reads Tableau.RunsFrom
	Terms       int  // the most rows in a Combine that reduces once; 0 if it reduces each term, and takes any number

	// These work lane by lane, on any size from Least on. dst may be a source.
	MulAdd   func(k *Constants, dst, src *byte, size int, c uint64) // dst[i] += c·src[i]
	Scale    func(k *Constants, dst, src *byte, size int, c uint64) // dst[i] = c·src[i]
	AddConst func(k *Constants, dst, src *byte, size int, c uint64) // dst[i] = src[i] + c
	Add      func(k *Constants, dst, a, b *byte, size int)          // dst[i] = a[i] + b[i]
	Product  func(k *Constants, dst, a, b *byte, size int)          // dst[i] = a[i]·b[i]

	Mix func(k *Constants, dst, a, b *byte, size int, c, d uint64) // dst[i] = c·a[i] + d·b[i]

	// These work on rows of whole blocks, and count is at least 1. With j < count:
	//
	//	Combine   dst[i] += Σ_j coefficients[j]·rows[j·stride+i]
	//	Spread    rows[j·stride+i] += coefficients[j]·src[i]
	//	Dot       dst[i] = Σ_j a[j·aStride+i]·b[j·bStride+i]/S
	//
	// Pivot takes one step of Kötter's algorithm; see [Tableau]. Replay takes recorded steps, the last first, on rows
	// of polynomial coefficients. Step t has count coefficients c in records, and the pivot p = pivots[t]:
	//
	//	row p ← x·(row p) + Σ_j c[j]·(row j)
	Combine func(k *Constants, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int)
	Spread  func(k *Constants, rows *byte, size, stride int, src *byte, coefficients *uint64, count int)
	Dot     func(k *Constants, dst *byte, size int, a *byte, aStride int, b *byte, bStride, count int)
	Pivot   func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)
	Replay  func(k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int)

	// OpenPair and ClosePair take two steps of Pivot with one pass over the rows. The first leaves most of its
	// additions to the second. They are nil where that is no faster.
	OpenPair, ClosePair func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)

	// LazyReplay is Replay with one reduction for each step, on a strip of columns of up to Terms rows. It is nil if
	// Terms is 0. The product by x moves a symbol across the strip's borders: edges[t] has the one that enters from the
	// left in step t, and gets the one that leaves on the right.
	LazyReplay func(
		k *Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int, edges *byte,
	)

	// CatchUp applies a [Batch] to the columns between two offsets, and is nil where a batch is never faster. Prepare
	// first converts the batch's multipliers to entries, the form in which CatchUp reads them: count in each of so many
	// rows, which are pitch places apart in both arrays.
	Prepare     func(k *Constants, entries, multipliers *byte, count, pitch, rows int)
	CatchUp     func(k *Constants, b *Batch, from, to int)
	BatchFrom   int  // the cells in the smallest tableau that a batch speeds up
	EntryBytes  int  // the size of an entry
	ZippedStrip int  // if not 0, the only Batch.Strip; CatchUp then needs two more strips of room after each copy
	HalvedNodes bool // CatchUp reads Batch.HighNodes

	// These are an erasure coder's products of a matrix and rows, for 1 to 4 outputs. They take multiples of
	// MultiplyStep bytes, which is 0 in a set without them.
	Multiply1, Multiply2, Multiply3, Multiply4 Multiply
	MultiplyStep                               int

	// These are the butterflies of the transforms, or nil in a kind that has none; package lane gives their formulas.
	// Forward and Inverse take one level: so many groups of two halves, each of whole blocks, with a twiddle for each
	// group. The tails take all levels whose groups fit in two vectors, with the twiddles of each level, the largest
	// groups first. Twiddles come multiplied by R.
	Forward, Inverse         func(k *Constants, data *byte, half, groups int, twiddles *byte)
	ForwardTail, InverseTail func(k *Constants, data *byte, size int, twiddles *[MaxTailLevels]*byte)

	// These work on GF(2^16) in byte planes, where each two vectors are one of low bytes and one of high bytes. That
	// saves a product the shuffles that separate and join them. The kernels named Twice take two levels in one pass: a
	// level with the outer twiddles, and the level of its halves with the inner ones. Binary8 is one plane, and has the
	// last four.
	Part, Join                             Conversion
	PlanarMulAdd                           func(k *Constants, dst, src *byte, size int, c uint64)
	PlanarForward, PlanarInverse           func(k *Constants, data *byte, half, groups int, twiddles *byte)
	PlanarForwardTwice, PlanarInverseTwice func(k *Constants, data *byte, quarter, groups int, outer, inner *byte)

	// These serve the extensions of this prime field. Only Prime32, Prime32Wide and Prime64 have them.
	Extension128, Extension256 ExtensionSet
	// Binary64 is empty but in Binary32.
	Binary64 Binary64Set
	// ThreeTerms sets a[i] = (c·a[i] + d·b[i] + e·b[i−1])/R for count ≥ 1 symbols, with 0 for b[−1]. spareBits is the
	// leading zeros of p. Only Prime64 has it, and only where its other kernels run in the general registers.
	ThreeTerms func(k *Constants, a, b *byte, count int, c, d, e uint64, spareBits int)

	// These serve the searches. CountQuotients is nil in lanes past 16 bits.
	// dst[i] += c·(dst[i]+shift)·src[i]/R
	Exchange                  func(k *Constants, dst, src *byte, size int, shift, c uint64)
	VoteMatrix8, VoteMatrix16 func(b *VoteMatrix) bool
	AddBits, AddBitsXor       func(r *RowSums)
	AddBytes, AddBytesXor     func(r *RowSums, bar uint64) bool
	CountQuotients            func(q *Quotients, a, b *byte, size int, bar uint64) bool

	// These depend only on the size of the lane. Matches counts the lanes in which a and b agree. Zeros returns a bit
	// for each of up to 64 lanes, set where it is 0. Narrow converts uint64s to lanes, and returns their maximum if
	// that is below 2^32, and otherwise some larger number. Widen converts back. Those two are nil in 64-bit lanes.
	Matches func(a, b *byte, size int) int
	Zeros   func(a *byte, size int) uint64
	And     func(dst, a, b *byte, size int)
	Narrow  func(dst *byte, src *uint64, count int) uint64
	Widen   func(dst *uint64, src *byte, count int)
	// SwapBytes exchanges the two bytes of each symbol, on whole vectors. Only 16-bit lanes have it.
	SwapBytes func(dst, src *byte, size int)
	// Reverse is the bit-reversal permutation. It moves count squares of symbols, whose rows are ReverseRowBytes long
	// and stride apart, each from the first of its two offsets to the second. Entry (i, j) goes to (j, i), with the
	// bits of both indices reversed. It is nil in lanes below 32 bits.
	Reverse func(dst, src *byte, stride int, squares *[2]uint32, count int)
	// Vector is the bytes in a register.
	Vector int
}

// A Multiply sets dst[o][i] = Σ matrix[j·pitch+o]·src[j][i], over count sources, for from ≤ i < to.
// With onto, it adds that to dst.
type Multiply = func(k *Constants, dst, src *[]byte, count int, matrix *byte, pitch, from, to int, onto bool)

// A Conversion goes from plain symbols to byte planes or back, and multiplies by c. With swapped, a plain symbol has
// its high byte first.
type Conversion = func(k *Constants, dst, src *byte, size int, c uint64, swapped bool)

// Multiply returns the kernel for so many outputs, at most MaxSums.
func (s *Set) Multiply(sums int) Multiply {
	return [MaxSums]Multiply{s.Multiply1, s.Multiply2, s.Multiply3, s.Multiply4}[sums-1]
}

// ReverseRowBytes is the size of a row of the squares that Reverse moves: a cache line.
const ReverseRowBytes = 64

// MaxSums is the most rows that one Multiply writes.
const MaxSums = 4

// MaxTailLevels bounds the levels of a transform that stay inside two registers.
const MaxTailLevels = 6
