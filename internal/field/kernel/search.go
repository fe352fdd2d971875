package kernel

// CandidateGroup is the number of candidates that a VoteMatrix kernel counts at once.
const CandidateGroup = 4

// A VoteMatrix is many votes side by side, as logarithms of 8 or 16 bits. In lane i, voter j votes
// Rows[j][i] − InverseLogs[Slopes[j]], modulo Order. The first voters are candidates too. Each counts the
// votes like its own, from the start of its group on.
//
// Both tables have their top bit flipped, so that a signed comparison finds the borrow.
type VoteMatrix struct {
	Rows        *byte   // Size bytes for each position
	InverseLogs *uint32 // for each element, repeated in all four bytes
	Slopes      *byte   // SlopeBytes for each position, which SlopeMask covers; four bytes are read
	Voters      *uint32 // Count positions
	Votes       *byte   // scratch: Size bytes for each voter
	Counts      *byte   // Size bytes for each candidate

	// Once the votes are cast, four times Quads entries of Column go to the rows, from Lane on.
	Column *uint16
	Lane   *byte
	Quads  int

	SlopeBytes, SlopeMask uint64
	Order                 uint64
	Size                  int    // whole vectors
	Count                 int    // within a lane's range, and no fewer than the candidates
	Groups                int    // of candidates, at least 1
	Bar                   uint64 // within a lane's range
}

// PencilTile is the number of sums that a Pencil kernel forms at once.
const PencilTile = 64

// A Pencil is a table of byte costs. Sum i is that of Table[j·Pitch + symbols[j]·Size + i] over
// j < Count, and must fit 16 bits.
type Pencil struct {
	Table *byte
	Pitch int
	Size  int // sums: whole tiles
	Count int // at least 1
}

// Quotients is the tables that divide without a branch, and a count for each element. a/b is
// Values[Above[a]+Below[b]], and 0 if b is.
type Quotients struct {
	Above, Below *uint32
	Values       *byte      // symbols: at least 256, and at first the powers of a primitive element
	Logs         *[256]byte // in a lane of one byte: Above again
	Order        uint64     // q−1
	Votes        *byte      // scratch: a symbol for each
	Counts       *byte      // in lanes; all 0 at first
	Size         int        // of the counts: whole vectors
}
