package kernel

// An ExtensionSet is the kernels of the extensions of a prime field, whose symbols have one size. Each digit fills a
// lane of that field, and the lanes that are left over are 0. Sizes are any number of symbols, and dst may be a source.
type ExtensionSet struct {
	// Combine sets dst[i] = dst[i]&keep + Σ coefficients[j]·rows[j·stride+i]. keep has all its bits or none, and
	// the coefficients have at most MaxColumns digits in all.
	Combine func(
		k *Constants, x *Extension, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int,
		keep uint64,
	)
	// Dot is that of a [Set]. It reads only so many of the digits of a.
	Dot func(
		k *Constants, x *Extension, dst *byte, size int, a *byte, aStride int, b *byte, bStride, count, digits int,
	)
	// These are levels of a multiple of two vectors. Their twiddles are symbols, but lie in the prime field.
	Forward, Inverse func(k *Constants, data *byte, half, groups int, twiddles *byte)
}

// MaxColumns bounds the terms of one sum in a prime field.
const MaxColumns = 64

// Extension describes one to the kernels.
type Extension struct {
	// Spreads has a shuffle for each digit, which repeats it over its symbol. It moves
	// bytes if a symbol has 16 of them, and otherwise 32-bit words.
	Spreads [8]Vector
	// Overflow is S·x^m in each symbol.
	Overflow Vector
	// Moved has all bits set in the digits from 1 to m−1.
	Moved Vector
	// Matrices has one for each x^d with d < m, Pitch apart. Its column e is S·T·x^(d+e), as a
	// symbol. In 64 bits each column is followed by 2^32 times itself; in 32 bits T stands for S.
	Matrices    *byte
	MatrixBytes int
	Pitch       int // whole vectors
	Degree      int
}
