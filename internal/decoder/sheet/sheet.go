// Package sheet encodes, checks and mends many words at once, with a word in each lane.
//
// A sheet is a row of bytes for each position of a code: symbol j of each row makes word j. Shards and
// interleaved blocks lie that way already. Every step is then a constant matrix times the rows, as in an
// erasure coder. A symbol takes as many bytes as q−1 needs, by default the high one first.
package sheet

import (
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Code holds the matrices of one code, and builds each at first use. It is safe for concurrent use.
type Code interface {
	// ByteFormat returns that of a symbol.
	ByteFormat() symbol.ByteFormat
	// LittleEndian returns the same code, for rows in which each symbol has its low byte first.
	LittleEndian() Code
	// Pays reports whether sheets beat the decoder's own way with a single word, which long codes do by transforms.
	Pays() bool
	// Words returns how many suit one sheet: enough to fill the vectors, and few enough for the cache.
	Words() int
	// ShardWords is the same for rows that lie far apart, and that are only encoded, checked or rebuilt.
	ShardWords() int
	// CheckEncoding refuses a code whose matrix would be too large to encode or check a sheet.
	CheckEncoding() error
	// CheckMending refuses one that is too large to mend a sheet of so many words.
	CheckMending(words int) error
	// InPlace reports whether Encode, and Rebuild without a check, work on the bytes themselves. Any length suits
	// those.
	InPlace() bool
	// CheckRebuilding refuses a code that is too long for Rebuild on so many words.
	CheckRebuilding(words int) error
	// NewSheet returns scratch for one goroutine.
	NewSheet() Sheet
}

// A Sheet works on rows of one length. Positions are given in rising order.
type Sheet interface {
	// Encode sets the rows of a codeword that are not its message: all n, or in a systematic code the n−k
	// others. It reports whether all symbols of the k messages are in the field.
	Encode(dst, messages [][]byte) bool
	// Messages sets the k rows of coefficients, from the rows of codewords. It reports the same.
	Messages(dst, rows [][]byte) bool

	// Rebuild sets the absent ones of n rows, from the first k others. It reports whether the symbols that it read are
	// in the field; and with check, whether all words are now codewords. It gives up once done is closed.
	Rebuild(done <-chan struct{}, rows [][]byte, absent []int, check bool) bool

	// Check takes in n rows, and reports whether all symbols are in the field. If so, the words that are no
	// codewords are pending, and the methods below take the same rows.
	Check(rows [][]byte) bool
	// Next returns the first pending word from one on, or the number of words if there is none.
	Next(from int) int
	// Drop takes a word off those that are pending.
	Drop(word int)
	// Mend mends the pending words whose errors lie within at most n−k positions, and counts them.
	Mend(rows [][]byte, positions []int) int
	// Correct mends the pending words that have a codeword within a radius of at most (n−k)/2, all at once.
	// It does nothing if they are too few to fill the lanes, or if every element of the field is a point.
	Correct(rows [][]byte, radius int)
	// MendJointly mends all words, or none and reports false. It does if e positions are erased, t others
	// explain all syndromes, those have the rank ρ, and 2t + e ≤ n−k+ρ−1. Also t must be within the radius.
	// No other set of that size explains them then.
	MendJointly(rows [][]byte, erased []int, radius int) bool
}
