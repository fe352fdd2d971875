// Package wordwise answers a block of interleaved words, a word at a time. A block may be a short last one, and may be
// past mending. Package blocks and the command share it, so that both cut a block alike.
package wordwise

import (
	"fmt"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

// A Shape says how blocks are cut, and what stands for each in the output.
type Shape struct {
	Depth    int   // words in a block
	Joint    bool  // those are answered as one
	Erasures []int // positions of the code, in rising order

	Encodes   bool // the input holds messages
	DataOnly  bool // the output does
	KeepGoing bool // a hopeless word is passed on as it is
}

// OutputLength returns the symbols that stand for a block of so many symbols and words.
func (s Shape) OutputLength(code *grs.Code, symbols, depth int) int {
	switch checks := depth * (code.N() - code.K()); {
	case s.Encodes:
		return symbols + checks
	case s.DataOnly:
		return symbols - checks
	}
	return symbols
}

// WordLength returns the symbols in a whole word of the input.
func (s Shape) WordLength(code *grs.Code) int {
	if s.Encodes {
		return code.K()
	}
	return code.N()
}

// Together returns the words that a worker takes at once, in a whole block.
func (s Shape) Together() int {
	if s.Joint {
		return s.Depth
	}
	return 1
}

// A Word is symbols, and the positions that are erased, in rising order.
type Word struct {
	Symbols []uint64
	Erased  []int
	Own     cover.Constraints // for a cover; all words of a block share them
}

// MaxJointSymbols bounds a block of joint words. It may be longer than others, as its decoder weighs its own memory.
const MaxJointSymbols = 8 * grs.MaxLength

// MaxSymbols bounds a block.
func (s Shape) MaxSymbols() int {
	if s.Joint {
		return MaxJointSymbols
	}
	return grs.MaxLength
}

// CheckSize refuses a block that is too long.
func (s Shape) CheckSize(n int) error {
	if most := s.MaxSymbols(); s.Depth > most/max(1, n) {
		return fmt.Errorf("%w: %d words of %d symbols are more than the %d that a row may hold",
			grs.ErrLimit, s.Depth, n, most)
	}
	return nil
}

// EndShort keeps the length of a stream odd, where its last block had so many bytes of a symbol to spare.
func (s Shape) EndShort(output []byte, symbolSize, spare int) []byte {
	if s.DataOnly && spare > 0 {
		return output[:len(output)-symbolSize+spare]
	}
	return append(output, make([]byte, spare)...)
}
