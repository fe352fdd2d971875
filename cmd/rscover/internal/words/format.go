package words

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/rscover/rscover/grs"
)

// A Format says what a row must hold. [Reader.Begin] adds what the start of the input shows.
type Format struct {
	Alphabet
	Length        int // 0 allows any
	MaxLength     int // of any row; 0 for that of the longest code
	Depth         int // the words that a row interleaves; 0 for 1
	Erasures      bool
	Constraints   bool // a row may come with its own order, locked positions and erasures
	Locks         bool // a row may come with its own locked positions, and no other constraint
	OutsideErases bool // in a block, a value outside the field is an erasure
	Messages      bool // rows are messages, so that is the field to take from our own output
	Hex           bool
	Binary        Binary // the zero value is for text
	Notes         *Notes

	naming    *naming // nil unless a symbol may be a polynomial
	list      bool    // a list of points, where an empty cell alone on its line is no blank row
	indexed   bool    // the first cell of each row is its label
	digitAxis bool    // the input is an array of digits
	column    int     // of our own CSV, from 1; or 0
}

func (f *Format) maxLength() int { return cmp.Or(f.MaxLength, grs.MaxLength) }

func (f *Format) tooLong() error {
	return fmt.Errorf("%w: a word may have at most %d symbols", grs.ErrLimit, f.maxLength())
}

// Next parses the next word of b into dst[:0], and returns it with the number of
// the line on which it starts. It sets b.Erased. At the end of the batch it returns io.EOF.
func (f *Format) Next(b *Batch, dst []uint64) (word []uint64, line int64, err error) {
	word, line, err = f.next(b, dst)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.depth = f.Depth
	}
	return word, line, err
}

func (f *Format) next(b *Batch, dst []uint64) (word []uint64, line int64, err error) {
	b.Erased = b.Erased[:0]
	b.Own.Order, b.Own.Locked, b.Own.Erased = b.Own.Order[:0], b.Own.Locked[:0], b.Own.Erased[:0]
	switch {
	case len(b.text) == 0 && len(b.fields) == 0:
		return dst, 0, io.EOF
	case f.digitAxis:
		return f.digitBlock(b, dst[:0])
	case f.Binary.Size > 0:
		return f.block(b, dst[:0])
	}
	if len(b.fields) == 0 {
		var ok bool
		if dst, ok = f.readFast(b, dst[:0]); ok {
			b.line++
			return dst, b.line - 1, nil
		}
	}
	r := row{Format: f, Batch: b, cells: dst[:0]}
	err = r.parse()
	return r.cells, r.first, err
}

// Notes tells people what was read in a way that they may not expect. It is safe for concurrent use.
type Notes struct {
	print func(string)

	// A sync.Map would be compiled again in every package that can reach this type.
	said atomic.Value // the topics so far, as a []string
	mu   sync.Mutex   // for adding one
}

// NewNotes passes notes to a function.
func NewNotes(print func(string)) *Notes { return &Notes{print: print} }

// once notes the first of a topic.
func (n *Notes) once(topic string, line int64, format string, quoted []byte) {
	if n == nil || slices.Contains(n.topics(), topic) {
		return
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	if said := n.topics(); !slices.Contains(said, topic) {
		n.said.Store(append(said, topic))
		n.at(line, fmt.Sprintf(format, quote(quoted)))
	}
}

func (n *Notes) topics() []string {
	said, _ := n.said.Load().([]string)
	return said
}

func (n *Notes) at(line int64, text string) {
	if n != nil {
		n.print(fmt.Sprintf("line %d: %s", line, text))
	}
}
