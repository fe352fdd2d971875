package kernel

// This file holds the argument blocks of Kötter's algorithm.

// A Tableau is the matrix of Kötter's algorithm, as a kernel sees it. A row is a polynomial Q(x, y) of the basis, and a
// column is a constraint: a Hasse derivative of Q at a point. The columns of one point and one order in y are
// neighbours, by rising order in x:
//
//	column   Q(α,y)  ∂ₓQ(α,y)  ∂ₓ²Q(α,y)  Q(β,y′)  ∂ₓQ(β,y′) …
//	node     α       α         α          β        β
//	carry    0       ones      ones       0        ones
//
// By the product rule, the row of x·Q is node[i]·s[i] + (s[i−1] & carry[i]), where s is the row of Q. With s the pivot
// row, and shift = −R·α, a step of Pivot is
//
//	row j += record[j]·s                                    for every other row j
//	s[i]   ← s[i]·(Nodes[i]+shift)/R + (s[i−1] & Carry[i])   the product by x−α
//
// It starts at the block that holds the offset column.
type Tableau struct {
	Cells  *byte // Rows rows, Stride apart
	Nodes  *byte // R times each column's node, laid out as Set.NodeBits says
	Carry  *byte // a lane for each column
	Spare  *byte // scratch for two rows
	Others *byte // scratch of 16 bytes for each row
	Rows   int
	Stride int
	Size   int // of a row: whole blocks

	RunsFrom int   // from this offset in a row on, Nodes has a Runs for each vector; at most Size
	Former   *byte // for ClosePair: the record that OpenPair was given
}

// Runs stands for the nodes of one vector of GF(2^8), if each half of the vector has at most three different ones, as
// it has at high multiplicities. It holds their product tables, so that the product by the nodes is a few look-ups.
type Runs struct {
	First  HalfTables // of the first node in each half
	Others [2]struct {
		Difference HalfTables  // of this node less the first
		Lanes      [2][16]byte // all ones in the lanes that have this node
	}
}

// HalfTables is the [Nibbles] of two constants, one for each half of a vector. Its indices are the low or the high
// nibble, the half, and the nibble's value.
type HalfTables [2][2][16]byte

// A Batch is some steps that a [Tableau] has postponed, written as the sums that bring its rows up to date. So each row
// is loaded, reduced and stored once for many steps. Let P_t be the pivot row of step t, as it was before that step.
// The list of updates first builds each P_t from the earlier ones, and then adds their multiples to the rows.
//
// CatchUp goes through the whole list on one strip of columns at a time, so that the copies of the P_t stay in the
// cache:
//
//	Cells    row 0   | done | strip | to do |       Copies   | e | strip of P_0 |
//	         row 1   | done | strip | to do |                | e | strip of P_1 |     Pitch apart
//
// The product by x needs the left neighbour of a strip's first column. That is the symbol e just before each copy,
// which CatchUp fills in at the end of each strip. With a Set.ZippedStrip, each copy is followed by two more strips, in
// which CatchUp interleaves its lanes with those of the copy before.
type Batch struct {
	Cells, Carry  *byte   // as in a Tableau
	Nodes         *byte   // T times each column's node
	Copies        *byte   // the strip of each P_t
	Entries       *byte   // the multipliers, as Prepare wrote them
	Updates, Last *Update // the first and the last of an array
	HighNodes     int     // with Set.HalvedNodes, the offset in Nodes of 2^32 times the same nodes
	Steps         int
	Pitch         int
	Strip         int // the size of a strip: whole blocks
}

// An Update is one sum of a [Batch], over Count neighbouring copies from P_f on:
//
//	row + Σ c_t·P_t         or with TimesX,   x·P_f + Σ c_t·P_t
type Update struct {
	Row   int // the row's offset in Cells
	First int // the offset of P_f in Copies
	Entry int // the offset of c_f in Entries
	Count int // of terms: at most Set.Terms, unless that is 0
	Copy  int // with ToCopy, the offset of the result in Copies

	// TimesX is for a row that was the pivot of step f, and so starts from x·P_f.
	TimesX bool
	// ToCopy stores the result as a new copy, and leaves the row as it is.
	ToCopy bool
}
