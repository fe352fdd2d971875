// Package lane is a finite field as the algorithms see it: scalars, slices, sums of rows and butterflies.
//
// A lane is the type that holds one symbol, and the part of a vector register that it fills. A field gets the
// narrowest one that its kernels can work in: uint8 to uint64 for the narrow fields, and arrays of limbs for the huge
// ones. Each algorithm is written once, generic in that type, on a [Field].
//
// # What an operation does
//
// Every symbol that enters is reduced, and every symbol that leaves is. An operation checks its lengths, and then runs
// the back end's kernel, or else the field's loops, with the same result:
//
//	narrow field             a kernel of gf/asm, or its twin in package loops
//	huge prime, GF(2^m)      package huge, which has a few kernels of its own
//	odd p^m past 2^16        package extension, on the kernels of GF(p)
//
// In the last of those a lane holds the element's digits side by side, and not its integer. So algorithms make
// elements with [Field.Of], [Field.FromLimbs] and [Field.Narrow].
//
// # Blocks and padding
//
// A kernel takes whole blocks, of one or two vector registers. A slice from package scratch has room after its end, so
// hot callers round it up with [Field.Padded], and need no loop for the rest:
//
//	| s0 s1 s2 s3 | s4 s5 s6 s7 | s8 s9 ·· ·· |      ·· is padding, which may hold anything
//
// # Which operation to use
//
// A product with a constant (MulAdd) is cheaper than one of two vectors (Product), because the kernel prepares the
// constant once. In the wider prime fields a reduction costs more than the product before it, so Combine and Dot,
// which reduce once for many products, are cheaper again.
//
// # Reading order
//
//   - field.go is the Field and its scalars, and work.go a goroutine's scratch memory.
//   - slices.go works symbol by symbol. rows.go and multiply.go sum many rows, and invert.go, compare.go and
//     threeterms.go have one operation each.
//   - butterfly.go, planes.go, reversal.go and convolver.go serve the transforms.
//   - convert.go, extension.go and bytemap.go go between lanes and the symbols that callers write.
//   - span.go and echelon.go are linear algebra.
//   - any.go hides the lane's type. scalars.go, row.go, matrix.go and pool.go serve the public packages through it.
package lane
