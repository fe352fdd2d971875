// Package sheet encodes, checks, rebuilds and mends many words of one code at once.
//
// One short word does not fill a vector, and its steps depend on each other. So we lay the words side by side. A sheet
// has a row of bytes for each position of the code, and symbol j of each row makes word j:
//
//	             word 0   word 1   word 2  …
//	position 0     a₀       b₀       c₀          a shard, or one position of a few interleaved blocks
//	position 1     a₁       b₁       c₁
//	…
//
// Each lane of a vector then holds another word, and every linear map of a word is a constant matrix times the rows,
// as in an erasure coder. A symbol takes as many bytes as q−1 needs, by default the high one first.
//
// # Encoding and rebuilding
//
// Both go from the symbols at k source positions to those at some target positions. Let V be the product of x−α over
// the sources' points, and v the code's multipliers. By Lagrange's formula, the symbol at a target β is
//
//	c_β = v_β·V(β) · Σ c_α / (v_α·V′(α)·(β−α)).
//
// A [linearMap] computes that in one of these ways, which are chosen by counts:
//
//   - A matrix takes k products for each target. Those of the last few patterns of absent rows are kept.
//   - In GF(2^m), where the points fill the cosets of a subspace well, additive transforms take about n·log₂(n−k)/2
//     products in all. See [cosetMap], and [stripMap] for the fields of one byte.
//   - Where no transform serves and a matrix would be too large, each word is interpolated alone.
//
// # Checking and mending
//
// A word's residuals are what its last n−k symbols should be, by its first k, less what they are. They are its
// syndromes in another basis, so they depend on the errors alone. A word whose residuals are not 0 is pending until it
// is mended, in one of three ways. Package mend decides which to try, and in what order.
//
//   - Mend takes some positions, and finds the words whose errors lie within those, by one more matrix.
//   - MendJointly finds positions that explain all words at once, by solving their stacked key equations.
//   - Correct runs Berlekamp and Massey's decoder with a word in each lane.
//
// # Files
//
//	sheet.go       the two interfaces, which are all that other packages see
//	rows.go        from rows of bytes to rows of elements, and back
//	code.go        a code's sizes and limits, and its maps for encoding
//	apply.go       linear maps, and how a sheet goes through one
//	check.go       encoding, the residuals, and the pending words
//	rebuild.go     the maps for absent rows
//	addressing.go  the subspaces whose cosets the points may fill
//	partition.go   the best size for those cosets
//	cosets.go      Lagrange's formula by transforms
//	strips.go      the same on bytes, a cached strip at a time
//	pattern.go, joint.go, correct.go    the three ways to mend
package sheet
