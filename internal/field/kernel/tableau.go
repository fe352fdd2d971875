package kernel

// This file holds the argument blocks of Kötter's algorithm.

// Tableau is the matrix that a Pivot kernel updates.
type Tableau struct {
	Cells  *byte // Rows rows, Stride apart
	Nodes  *byte // R·x for each column, laid out as Set.NodeBits says
	Carry  *byte // all ones where a column takes in its left neighbour
	Spare  *byte // scratch for two rows
	Others *byte // scratch of 16 bytes for each row
	Rows   int
	Stride int
	Size   int // of a row: whole blocks

	RunsFrom int   // the offset in a row from which on Nodes has a Runs for each vector
	Former   *byte // the record of the step that opened a pair
}

// Runs stands for the nodes of a vector of bytes, where each half of it has at most three different ones.
type Runs struct {
	First  HalfTables // of the first node
	Others [2]struct {
		Difference HalfTables  // from the first
		Lanes      [2][16]byte // all ones where the node stands
	}
}

// HalfTables is the [Nibbles] of two constants: by the low and the high nibble, and then by the half of a vector.
type HalfTables [2][2][16]byte

// A Batch is some steps that a tableau has postponed, as the sums that bring its rows up to date.
//
// Those are taken on a strip of columns at a time. Each step has a copy of its pivot row's strip, as that was
// before the step. The symbol before a copy is its left neighbour, which CatchUp moves on from strip to strip.
// With a Set.ZippedStrip, CatchUp also keeps each copy lane by lane beside the one before it, in the room after it.
type Batch struct {
	Cells, Carry  *byte   // as in a Tableau
	Nodes         *byte   // T·x for each column
	Copies        *byte   // one for each step, Pitch apart
	Entries       *byte   // the multipliers, prepared
	Updates, Last *Update // the first and the last of a list
	HighNodes     int     // the offset in Nodes of 2^32 times those
	Steps         int
	Pitch         int
	Strip         int // whole blocks
}

// An Update adds multiples of some copies in a row to one row of the tableau.
type Update struct {
	Row   int // its offset in Cells
	First int // that of the first term, in Copies
	Entry int // that of its multiplier, in Entries
	Count int // of terms: at most Set.Terms, unless that is 0
	Copy  int // an offset in Copies

	// TimesX starts from x times the first term, and not from the row.
	TimesX bool
	// ToCopy puts the result at Copy, and not in the row.
	ToCopy bool
}
