// Avogen writes all of rscover's assembly into gf/asm, with the table that ties each kernel to a back end and a kind of
// field. Run it through "make generate". Package internal/field/kernel says what each kernel computes.
//
// # The problem
//
// A dozen kinds of field need some twenty kernels each, on three instruction sets. To write those by hand would repeat
// the same few loops hundreds of times. So each kernel is written once, as a Go function that emits instructions
// through avo, against two interfaces:
//
//   - A machine is a width of register, with the instructions that load, store and shuffle its lanes: ymm (AVX2), zmm
//     (AVX-512), neon, and general (the 64-bit integer registers).
//   - An arithmetic emits the sums and products of one kind of field on such registers.
//
// A kind pairs the two, and says how far to unroll. The kernel for dst[i] += c·src[i], for example, is in every field
//
//	times := arithmetic.times(c)         // emits the set-up for c: its tables, or Shoup's quotient
//	for each block:                      // emits one loop
//		x := arithmetic.expand(src[i])   // emits the part of the product that does not depend on c
//		dst[i] += times(x)
//
// Everything here runs when the code is generated. A Go loop unrolls, a Go "if" selects code, and a Go value of type
// vector or scalar is a virtual register. Only labels, jumps and the helpers in emit.go make loops and branches in the
// kernel. A function that returns a function emits its set-up at once, and the returned one emits the body of a loop. A
// comment that says "uses x up" means that the emitted code overwrites the register x.
//
// # The data
//
//	row       |------------------- size bytes -------------------|
//	loop      |------ unroll blocks ------|------ unroll blocks ------| … then shorter loops for the rest
//	block     |-- one or two vectors --|                            the unit that a constant multiplies
//	vector    | lane | lane | … | lane |                            one symbol in each lane
//
// Sizes, strides and offsets are in bytes. R, S and T are the powers of two by which Montgomery's reduction divides a
// single product, a sum of products, and a product in a batch; see kernel.Set.
//
// In the larger fields a reduction costs more than a product. There a kind has lazy sums too, which add up unreduced
// products and reduce once. From those follow a faster sum of rows, and the batches of Kötter's algorithm.
//
// # Registers
//
// avo allocates registers and never spills, so a kernel that needs too many fails to generate: lower its kind's unroll
// or chains. Go aligns a kernel's stack to only 8 bytes. A vector on the stack may therefore straddle two pages, which
// is very slow, so keep spills out of inner loops.
//
// avo knows only x86. For NEON, loops and addresses are still written in avo's scalar instructions, and package arm64
// translates them.
//
// # Reading order
//
//   - The vocabulary: emit.go, machine.go, operation.go, block.go, and kind.go with the interface arithmetic.
//   - One simple arithmetic and its kernels: prime.go, then slices.go and rows.go.
//   - What is generated: backends.go lists the kinds, main.go runs them, and table.go writes the Go side.
//   - The other kernels: pivot.go, eliminate.go and heldpivot.go (a step of Kötter's algorithm); sums.go, terms.go,
//     lazy.go, dot.go and batch.go (lazy sums); transform.go, planes.go and reverse.go (transforms); matrix.go and
//     narrowmatrix.go (erasure coding); lanewise.go (comparisons); extension*.go and columns.go (GF(p^m) past 2^16);
//     huge.go (symbols of several limbs).
//   - The other arithmetics: binary*.go, affine.go, carryless.go and planar.go for GF(2^m); prime*.go and
//     shortlimbs.go; power.go and ternary.go for small odd prime powers; huge*.go and quadpairs.go; neon*.go.
//   - The machines: ymm.go, zmm.go and neon.go.
package main
