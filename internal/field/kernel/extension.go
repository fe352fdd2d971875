package kernel

// An ExtensionSet is the kernels of the fields GF(p^m) over one kind of prime, for one size of symbol. Each of a
// symbol's m digits fills a lane of GF(p), and the lanes that are left over are 0. A size is in bytes, and may be any
// number of symbols. dst may be a source.
type ExtensionSet struct {
	// Combine sets dst[i] = dst[i]&keep + Σ coefficients[j]·rows[j·stride+i]. keep has all its bits set or none, and
	// count·m is at most MaxColumns.
	Combine func(
		k *Constants, x *Extension, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int,
		keep uint64,
	)
	// Dot sets dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/S. It reads only the lowest digits of a, so many: 1 is enough
	// where a lies in GF(p).
	Dot func(
		k *Constants, x *Extension, dst *byte, size int, a *byte, aStride int, b *byte, bStride, count, digits int,
	)
	// Forward and Inverse are as in a [Set], on data of a multiple of two vectors. Each twiddle takes the room of a
	// symbol, but must lie in GF(p).
	Forward, Inverse func(k *Constants, data *byte, half, groups int, twiddles *byte)
}

// MaxColumns is the most columns, of the matrices of all coefficients, that one Combine takes.
const MaxColumns = 64

// An Extension describes GF(p^m) to those kernels. x is the root of its modulus.
type Extension struct {
	// Spreads[d] is the shuffle that repeats digit d of each symbol in all of that symbol's lanes. It moves bytes if a
	// symbol has 16 of them, and otherwise 32-bit words.
	Spreads [8]Vector
	// Overflow holds S·x^m, reduced by the modulus, in each symbol.
	Overflow Vector
	// Moved has all bits set in the digits from 1 to m−1: those that a product by x fills from the digit below.
	Moved Vector
	// Matrices holds the matrix of the product by x^d, for each d < m, Pitch apart. Column e is the symbol x^(d+e),
	// times the radices of the two reductions that it goes through. Those are S·S with 32-bit digits. With 64-bit
	// digits they are S·T, and each column is followed by 2^32 times itself.
	Matrices    *byte
	MatrixBytes int
	Pitch       int // whole vectors
	Degree      int
}
