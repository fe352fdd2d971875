// Package tableau is the working matrix of Kötter's algorithm: the step that clears one column, and the replay of
// recorded steps. Package koetter says what the columns ask for, and which row is the pivot.
//
// # The matrix
//
// Kötter's algorithm keeps a few polynomials Q_j(x, y), and makes them meet linear constraints, one at a time. A
// polynomial's value under a constraint is its discrepancy. A step takes the constraint at a point with x = α, and a
// pivot P whose discrepancy Δ_P is not 0:
//
//	Q_j ← Q_j + c_j·P,  with c_j = −Δ_j/Δ_P,    for every other row
//	P   ← (x−α)·P
//
// We store no coefficients. A tableau has a row for each polynomial, and a column for each constraint, and a cell is a
// discrepancy. Constraints are linear, so the first line is a row operation. The second needs only the row too. A
// constraint is a Hasse derivative g^[a] in x at some point x = β, the column's node, and by the product rule
//
//	((x−α)·g)^[a](β) = (β−α)·g^[a](β) + g^[a−1](β).
//
// The column of g^[a−1] is the left neighbour, which a column with a > 0 takes in: it has a carry. So a whole step is
// one call of a vector kernel, on the columns that are not yet clear. r rows and C columns take about r·C²/2 products.
//
// After the constraints there may be watches: columns that are carried along and never cleared.
//
// # An example
//
// Here is the word 1 1 1 4 at the points 1 to 4 of GF(7), with k = 2 and multiplicity 1. A column is a point, and a
// cell is a polynomial's value there. Each pivot is the row of least degree that is not 0 in the column, and is in
// brackets. At a tie, A is the lesser.
//
//	                          row     degree   (1,1)  (2,1)  (3,1)  (4,4)     record (A, B)
//	start                     A = 1     0       [1]     1      1      1
//	                          B = y     1        1      1      1      4
//	1. B −= A;   A ×= x−1     A         1        0     [1]     2      3       (−1, −1)
//	                          B         1        0      0      0      3
//	2.           A ×= x−2     A         2        0      0     [2]     6       (−2,  0)
//	                          B         1        0      0      0      3
//	3.           A ×= x−3     A         3        0      0      0      6       (−3,  0)
//	                          B         1        0      0      0     [3]
//	4. A −= 2B;  B ×= x−4     A         3        0      0      0      0       (−2, −4)
//	                          B         2        0      0      0      0
//
// B ends as the least row. To learn which polynomial it is, we need the steps' records. A record has each c_j, and −α
// in the pivot's place.
//
// # The replay
//
// Write the wanted polynomial as Σ u_j·Q_j, in the rows after some step. In the rows before that step it has the same
// u_j, except for the pivot's:
//
//	u_P ← (x−α)·u_P + Σ c_j·u_j.
//
// So we start from a unit vector, and take the records from the last to the first. In the example, (u_A, u_B) starts as
// (0, 1). Step 4 makes it (0, x−4), steps 3 and 2 leave it, and step 1 makes it (−(x−4), x−4). The polynomial is
// (x−4)·(y−1): the message is f = 1, and the error is at the point 4. One row costs at most C²/2 products that way,
// where to carry the coefficients of all rows through all steps would cost r times as much.
//
// # Ways to take the steps
//
// All give the same cells and records, and each kernel has a pure-Go twin.
//
//   - One by one, as above.
//   - In batches, where a reduction or a store costs more than a product. Steps are taken at once only on a panel of
//     32 or 64 columns. The other columns get them later, and each row then gains many pivots in one sum.
//   - In pairs, where stores are dear but the tableau is too small for batches. A row gains two pivots in one pass.
//   - Without division, on two rows of a huge field. The inversions of many steps are made as one.
//
// # Files
//
//	columns.go   the nodes and carries, in the forms that the kernels read; runs.go has one of those forms
//	tableau.go   the matrix, and one step
//	replay.go    the replay
//	panel.go     which columns are up to date; batch.go brings the others there
//	pair.go      pairs
//	huge.go      steps and batches in the fields past 64 bits
//	divide.go    sharing the columns among threads
package tableau
