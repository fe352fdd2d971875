// Package backend decides which assembly a field runs on, and computes what that assembly needs to know of the field. A
// back end is an instruction set. No algorithm names one, and all give the same answers.
//
// gf/asm has a table of kernel.Sets, each with its back end, its kind of field, and the CPU features of its
// instructions. [Bind] takes the first set of the field's kind that this CPU can run. A feature counts only if the
// operating system saves its registers, and GODEBUG does not switch it off. If no set is left, the field runs on pure
// Go.
//
// Bind then fills in the field's kernel.Constants. This is how each kind multiplies a vector by a constant, and so what
// it needs:
//
//	field                       lane  AVX2                      AVX-512              NEON
//	GF(2^m), m ≤ 8              8     a table for each nibble   one GFNI matrix      as AVX2
//	GF(2^m), m ≤ 16             16    eight such tables         four matrices        as AVX2
//	GF(2^m), m ≤ 32             32    carry-less, and Barrett   the same             the same
//	p < 2^7                     8     a table for each nibble   one table of 128     as AVX2
//	p < 350                     16    p·frac(x·c/p)             the same             Shoup
//	p < 2^15                    16    Shoup                     the same             the same
//	p < 90,000                  32    p·frac(x·c/p), in floats  the same             Shoup
//	p < 2^31                    32    Shoup                     the same             the same
//	p < 2^32                    32    Montgomery                the same             the same
//	p < 2^64                    64    scalar Montgomery         IFMA                 as AVX2
//	odd p^m ≤ 2^16              16    logarithms; in sums, an m×m matrix on the digits
//
// tools/avogen derives each method. The wider fields are in packages huge and extension, and the twins in pure Go are
// in package loops.
//
// Read backend.go for the choice of a set, features.go for the CPU's features, and then constants.go and tables.go. A
// new instruction set is an entry in [All], and its sets in the generated table.
package backend
