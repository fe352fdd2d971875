package wordwise

import (
	"fmt"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

// A Shape says how blocks are cut into words, and what the output holds for each word.
type Shape struct {
	Depth    int   // words in a block
	Joint    bool  // the words of a block are decoded jointly
	Erasures []int // positions of the code, in rising order

	Encodes   bool // the input holds messages, and not received words
	DataOnly  bool // the output holds messages, and not codewords
	KeepGoing bool // a hopeless word is passed on as it is
}

// OutputLength returns the number of output symbols for a block that has so many symbols, in depth words.
func (s Shape) OutputLength(code *grs.Code, symbols, depth int) int {
	switch checks := depth * (code.N() - code.K()); {
	case s.Encodes:
		return symbols + checks
	case s.DataOnly:
		return symbols - checks
	}
	return symbols
}

// WordLength returns the number of symbols in a whole word of the input.
func (s Shape) WordLength(code *grs.Code) int {
	if s.Encodes {
		return code.K()
	}
	return code.N()
}

// Together returns the number of words of a whole block that a worker takes at once.
func (s Shape) Together() int {
	if s.Joint {
		return s.Depth
	}
	return 1
}

// A Word is the symbols of a word or of a block, and the indices of those that are erased, in rising order.
type Word struct {
	Symbols []uint64
	Erased  []int
	Own     cover.Constraints // for a cover; all words of a block share them
}

// MaxJointSymbols bounds the symbols of a block that is decoded jointly. Such a block may be longer than others, as
// the joint decoder checks its own use of memory.
const MaxJointSymbols = 8 * grs.MaxLength

// MaxSymbols returns the most symbols that a block may have.
func (s Shape) MaxSymbols() int {
	if s.Joint {
		return MaxJointSymbols
	}
	return grs.MaxLength
}

// CheckSize refuses a depth at which words of n symbols make too long a block.
func (s Shape) CheckSize(n int) error {
	if most := s.MaxSymbols(); s.Depth > most/max(1, n) {
		return fmt.Errorf("%w: %d words of %d symbols are more than the %d that a row may hold",
			grs.ErrLimit, s.Depth, n, most)
	}
	return nil
}

// EndShort ends the output of a stream whose length is no multiple of a symbol's size, but has spare bytes more. The
// encoder appends so many zeros as a mark, and a decoder that writes only data cuts its last symbol to that length.
func (s Shape) EndShort(output []byte, symbolSize, spare int) []byte {
	if s.DataOnly && spare > 0 {
		return output[:len(output)-symbolSize+spare]
	}
	return append(output, make([]byte, spare)...)
}
