// Package votes scores many codewords at once, for the searches.
//
// The codewords through k−1 fixed symbols, the pins, form a pencil c + λ·d, where d vanishes on the pins. At any other
// position j, exactly one of them has a given symbol y: the one with λ = (y − c_j)/d_j. So the position is said to vote
// for that λ, and the codeword with the most votes is the nearest of the pencil. This package finds such a λ in four
// ways:
//
//	type        each position has         it takes, for one pencil
//	Tally       a few symbols             a scalar step for each symbol
//	Ratios      one symbol                the same, with the division, in a small field
//	Matrix      one symbol                a comparison for each voter and candidate, for up to 64 pencils at once
//	Hits        a set of many symbols     an adder for each position, for up to 512 λ at once
//
// [Prices] is Hits with a cost for each symbol, and so with bytes in place of bits.
//
// A Matrix belongs to k pins, and has a column for each pencil that drops one of them. With the divided differences
// s_j = y[pins, j], the vote of position j without pin i is s_j·(α_j − α_i), up to a constant:
//
//	            pin 0          pin 1          …
//	voter j     s_j·(α_j−α_0)  s_j·(α_j−α_1)  …   one vector
//
// Hits and Prices divide all symbols of position j by d_j once, and keep the results as a row of q entries. With the
// offset o_j = c_j/d_j, the score of λ is
//
//	Σ_j row_j[o_j + λ],
//
// so the scores of all λ are a sum of rows, each read from its own offset on:
//
//	row 0   . . . ┌───────┐ . .
//	row 1   ┌───────┐ . . . . .
//	row 2   . . . . . ┌───────┐
//	sum     λ = 0 1 2 3 4
//
// Each operation runs the back end's kernel or else its pure-Go twin, with the same result.
//
// Read tally.go first, and then ratios.go. matrix.go has the Matrix, and logs.go its tables; crossings.go and pairs.go
// are its twin. layout.go arranges the rows, which costs.go and hits.go add up.
package votes
