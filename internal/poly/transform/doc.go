// Package transform takes polynomials to their values on a grid, and back, in O(n·log n). It multiplies polynomials
// that way in every field.
//
// # Grids
//
// A grid is a coset of a subgroup of 2^d elements. It parts into two cosets of half the size, and so on down to single
// points. A transform follows that tree: it holds p modulo the polynomial that vanishes on each coset, and one level
// of butterflies takes each such remainder to the two for the coset's halves.
//
//	| p mod (x^8 − 1)                       |
//	| p mod (x^4 − 1)   | p mod (x^4 + 1)   |
//	| x² − 1  | x² + 1  | x² − i  | x² + i  |
//
// Modulo a prime the subgroup is multiplicative, so 2^d must divide p−1. For p = low + x^h·high modulo x^2h − w², the
// two remainders are low + w·high and low − w·high. The values come out in bit-reversed order.
//
// In GF(2^m) the subgroup is a subspace, and the transform is Lin, Chung and Han's additive one. The polynomial W that
// vanishes on a subspace is constant on each of its cosets. So p is first written in a basis of products of such W,
// and then each remainder is again low + w·high. Lanes of 8 bits use it only for rows of many words.
//
// # Products
//
// A lane.Convolver multiplies by transforming both factors, multiplying the values, and transforming back. A field's
// own grids serve as far as it has them. Every odd field can also multiply over the integers, modulo a few auxiliary
// primes of 31 bits that have large grids, and put the result together by the Chinese remainder theorem.
//
// # Reading order
//
//   - network.go is the butterflies, and grid.go a whole transform.
//   - novel.go is the basis of the additive transform, and span.go the subspaces that it is built on.
//   - native.go multiplies on a field's own grids, and lifted.go over the integers. packing.go and extension.go turn
//     elements into integers for that.
//   - cosets.go transforms many words at once, for shards.
package transform
