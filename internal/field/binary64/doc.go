// Package binary64 is GF(2^m) for any m from 2 to 64, with a symbol in a uint64.
//
// Package lane keeps the fields above 2^32 in 128 bits, where a product is three carry-less multiplications. Here it
// is one. This is no lane: it has only the four operations that single symbols and package trace need.
//
// A product of two symbols has up to 127 bits. Such products are added as they are, and their sum is
// reduced once. binary64.go has the operations, and plain.go the Go twin of their kernels.
package binary64
