package kernel

// A Binary64Set is the kernels of GF(2^m) for any m ≤ 64, with a symbol in each 64 bits. They need the same
// instructions as those of Binary32, so they are a part of its sets. Sizes are whole vectors.
//
// The kernels multiply one factor and the modulus by x^(64−m), so that the modulus M has degree 64 in every field.
// They read three [Constants]: Shift is 64−m, Polynomial is M − x^64, and Reciprocal is ⌊x^128/M⌋ − x^64.
type Binary64Set struct {
	Times  func(k *Constants, a, b uint64) uint64                     // a·b
	Square func(k *Constants, dst, src *byte, size int)               // dst[i] = src[i]²
	Mix    func(k *Constants, dst, a, b *byte, size int, c, d uint64) // dst[i] = c·a[i] + d·b[i]
	// Combine sets dst[i] += Σ coefficients[j]·rows[j·stride+i], over count ≥ 1 rows, and reduces once.
	Combine func(k *Constants, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int)
}
