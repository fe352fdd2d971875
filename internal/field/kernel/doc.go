// Package kernel is the contract between the Go code and the assembly. It declares the kinds of field, the functions
// that a back end supplies for each, and the argument blocks that those read. It holds no arithmetic: tools/avogen
// writes the kernels into gf/asm, package backend picks a [Set] for a field and fills in its [Constants], and package
// lane checks lengths and makes the calls.
//
// # Symbols and rows
//
// A kernel works on rows of symbols. Each symbol lies in a lane of 1, 2, 4 or 8 bytes, and a vector register holds many
// lanes. A block is the one or two vectors that a kernel takes at once.
//
//	row 0   | s0 s1 s2 s3 | s4 s5 s6 s7 | s8 s9 ·· ·· |        blocks of four lanes; ·· is padding
//	        |------------------ size -----------------|
//	        |--------------------- stride ---------------------|
//	row 1   | …
//
// Sizes, strides and offsets are in bytes. Symbols are reduced on the way in and on the way out. Padding may hold
// anything: a kernel computes on it without a fault, and its result there means nothing. Kernels check neither lengths
// nor CPU features.
//
// # The radices R, S and T
//
// Symbols are stored in plain form. But modulo a prime, the cheap product of two vectors is Montgomery's, which gives
// a·b over a power of two. The caller makes up for that, by multiplying one factor by that power in advance. It pays
// where that factor is used many times, as a twiddle is. There are three such radices, each 1 in a kind that needs
// none:
//
//	R = 2^Set.ProductBits   a single product: the butterflies, Pivot, Exchange. In Prime8, R is −2^ProductBits
//	S = 2^Set.SumBits       the sums of products of Dot. In Prime8, S is R
//	T = 2^Set.BatchBits     the products with the nodes in CatchUp
//
// A product by a constant needs no such care, as the kernel converts the constant itself.
//
// # Reading order
//
// kind.go has the families of fields. kernel.go has [Set], the kernels of a field whose symbols fit 64 bits, and
// constants.go what describes the field to them. tableau.go has the argument blocks of Kötter's algorithm, and
// search.go those of the searches. huge.go and extension.go serve the symbols of several limbs.
package kernel
