package kernel

// This file holds the argument blocks of the searches' kernels. Package votes explains what they compute.

// CandidateGroup is the number of candidates whose votes a VoteMatrix kernel counts in one pass.
const CandidateGroup = 4

// A VoteMatrix has a row for each voter and a column for each pin. Its entries are logarithms of 8 or 16 bits, to a
// primitive element. The voter at position j has, in column i, the vote
//
//	Rows[j][i] − InverseLogs[Slopes[j]]  modulo Order,
//
// which is the logarithm of s_j·(α_j−α_i). The first voters are also the candidates. For each candidate and column,
// the kernel counts the votes that equal the candidate's, among the voters from the first of its group on.
//
// Both tables of logarithms have their top bit flipped, so that a signed comparison finds the subtraction's borrow.
type VoteMatrix struct {
	Rows        *byte   // Size bytes for each position j: log(α_j−α_i) for each column i
	InverseLogs *uint32 // for each element x: log(1/x), repeated to fill the four bytes
	Slopes      *byte   // s_j, in SlopeBytes for each position. The kernel reads four bytes, and applies SlopeMask
	Voters      *uint32 // Count positions
	Votes       *byte   // scratch: Size bytes for each voter
	Counts      *byte   // the result: Size bytes for each candidate

	// Once the votes are cast, the kernel replaces one column of Rows, for the next call. It copies 4·Quads entries
	// from Column to the column whose first entry is at Target.
	Column *uint16
	Target *byte
	Quads  int

	SlopeBytes, SlopeMask uint64
	Order                 uint64 // q−1
	Size                  int    // whole vectors
	Count                 int    // it fits a logarithm's width, and is no less than the number of candidates
	Groups                int    // of candidates, at least 1
	Bar                   uint64 // the kernel reports whether a count is above it; it fits a logarithm's width
}

// The shape of the sums of rows.
const (
	// RowBlock is the bytes of each row that AddBytes takes in one pass over the rows: a line of the cache.
	RowBlock = 64
	// BitRowGroup is the number of rows that one round of AddBits's carry-save adders takes.
	BitRowGroup = 16
	// MaxRowGroup is the most rows whose sum fits the registers: 8 bit planes and a carry, or 16-bit lanes of bytes.
	MaxRowGroup = 256
)

// RowSums describes the sum, place by place, of Count rows of Size bytes. Byte i of row j is
//
//	Table[Starts[j] + i]
//
// for the plain kernels. The Xor kernels serve GF(2^m), where an offset permutes a row. With s = Starts[j], they read
//
//	Table[s ^ 4·(i − i%RowBlock) ^ i%RowBlock].
//
// Bits 4 and 5 of s must be 0 there, so that a shuffle within 16 bytes does the rest.
//
// AddBits counts each of the 8·Size bits apart. It adds onto counters that lie in Sums as Planes rows of Size bytes,
// the lowest bit first. Size is whole vectors, and Count is a multiple of BitRowGroup, up to MaxRowGroup.
//
// AddBytes adds the rows in groups of MaxRowGroup, shifts each group's sums right, and adds those up in 16 bits. It
// stores the sums of the even places in the first Size bytes of Sums, and those of the odd ones in the next. Size is
// a multiple of RowBlock.
type RowSums struct {
	Table    *byte
	Starts   *uint32
	Sums     *byte
	Shuffles *[16][16]byte // for the Xor kernels: entry [x][i] is x ^ i
	Count    int           // at least 1
	Size     int
	Planes   int       // for AddBits: at least 9
	Shift    [2]uint64 // for AddBytes: the count of a vector shift
}

// Quotients holds the tables that divide without a branch, and a count for each element. The quotient a/b is
// Values[Above[a]+Below[b]], which is 0 if b is.
type Quotients struct {
	Above, Below *uint32    // for each element x: log(x) and log(1/x), or 2(q−1) for x = 0
	Values       *byte      // at least 256 symbols: the powers of a primitive element, twice, and then zeros
	Logs         *[256]byte // in a lane of one byte: Above again
	Order        uint64     // q−1
	Votes        *byte      // scratch: a symbol for each quotient
	Counts       *byte      // a symbol for each element; all 0 at first
	Size         int        // of Counts: whole vectors
}
