package sheet

import "github.com/rscover/rscover/internal/field/symbol"

// A Code holds the linear maps of one code, and builds each at first use. It is safe for concurrent use.
type Code interface {
	// ByteFormat returns how a row holds a symbol.
	ByteFormat() symbol.ByteFormat
	// LittleEndian returns the same code, for rows in which each symbol has its low byte first.
	LittleEndian() Code
	// Pays reports whether a sheet's matrices beat taking the words one by one. On a long code they do not, as a
	// single word is then encoded and decoded by transforms.
	Pays() bool
	// Words returns the number of words that suits one sheet: enough to fill the vectors, and few enough for the cache.
	Words() int
	// ShardWords is Words for rows that lie far apart, and that are only encoded, checked or rebuilt.
	ShardWords() int
	// InPlace reports whether Encode, and Rebuild without a check, need no copy of the whole sheet. Rows of any
	// length suit them then.
	InPlace() bool

	// CheckEncoding refuses a code for which Encode and Check would pass the limit on memory.
	CheckEncoding() error
	// CheckMending does the same for mending a sheet of so many words.
	CheckMending(words int) error
	// CheckRebuilding does the same for Rebuild.
	CheckRebuilding(words int) error

	// NewSheet returns scratch for one goroutine.
	NewSheet() Sheet
}

// A Sheet works on rows of one length. Every list of positions is in rising order.
type Sheet interface {
	// Encode takes the k rows of the messages. It sets all n rows of their codewords, or in a systematic code the n−k
	// rows of parity. It reports whether all symbols of the messages are in the field.
	Encode(dst, messages [][]byte) bool
	// Messages takes the rows of codewords, and sets the k rows of their polynomials' coefficients. It reports whether
	// the symbols that it read are in the field.
	Messages(dst, rows [][]byte) bool

	// Rebuild sets the absent ones of n rows, from the first k others. It reports whether the symbols that it read are
	// in the field; and with check, whether all words are now codewords. It gives up once done is closed.
	Rebuild(done <-chan struct{}, rows [][]byte, absent []int, check bool) bool

	// Check takes in n rows, and reports whether all symbols are in the field. If so, the words that are no
	// codewords are pending, and the methods below must be given the same rows.
	Check(rows [][]byte) bool
	// Next returns the index of the first pending word from an index on, or the number of words if there is none.
	Next(from int) int
	// Drop takes a word off those that are pending.
	Drop(word int)
	// Mend mends the pending words whose errors lie within some positions, at most n−k, and counts those words.
	Mend(rows [][]byte, positions []int) int
	// Correct mends the pending words that have a codeword within a radius of at most (n−k)/2, all at once.
	// It does nothing if they are too few to fill the lanes, or if every element of the field is a point.
	Correct(rows [][]byte, radius int)
	// MendJointly mends all words, or none and reports false. Let e positions be erased, and let the syndromes that
	// those leave have the rank ρ. It succeeds if t other positions explain all syndromes, where t is within the
	// radius and 2t + e ≤ n−k+ρ−1. No other set of that size explains them then.
	MendJointly(rows [][]byte, erased []int, radius int) bool
}
