package words

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

// MaxLineBytes bounds a line, and a bracketed row that runs over several lines.
const MaxLineBytes = 32 << 20

const readBytes = 64 << 10

// A Batch is whole rows of input. Parsing uses it up.
type Batch struct {
	storage []byte
	text    []byte // what is left to parse
	line    int64  // the number of its first line
	nesting

	fields       []field // words that are cut out of the text, and yet to be parsed
	commentLines int64   // passed in this batch, and in all that it held before

	// AwaitTurn returns once all earlier batches are done. It must be set where batches are parsed at the same time.
	AwaitTurn func() error

	Own cover.Constraints // those that came with the last row that was parsed

	Erased []int // the positions in that row, in rising order
	Short  bool  // it is the partial block that ends the input
	Spare  int   // the bytes that such a block has of a last symbol
}

// A Reader reads batches. It waits for input only when it holds no whole row.
type Reader struct {
	in      io.Reader
	err     error  // what in returned last
	buffer  []byte // the text, with every line end as \n
	start   int    // of what is unread
	afterCR bool
	plain   bool // no bracket is in the buffer

	line int64 // the number of the next line
	nesting
	opened int64 // the line on which the outermost open bracket stands

	blocks blocks // the zero value is for text
}

// NewReader reads text in UTF-8 or UTF-16, or a .npy file. Call Begin or BeginReals first.
func NewReader(in io.Reader) *Reader { return &Reader{in: Decoded(in), line: 1} }

// Begin reads up to the first word, and completes f: with its Length, if that is 0. It returns
// io.EOF if the input has nothing but blanks and comments.
func (r *Reader) Begin(f *Format) error {
	array, err := r.arrayHeader()
	switch {
	case err != nil:
		return err
	case array != nil:
		return r.beginWords(array, f)
	}
	if f.digits != nil {
		r.perSymbol = f.digits.count
	}
	return r.beginText(f, func(b *Batch) (int, error) {
		word, _, err := f.Next(b, nil)
		return len(word) / f.Limbs(), err
	})
}

// fill reads once more.
func (r *Reader) fill() {
	if r.start > 0 {
		r.buffer = r.buffer[:copy(r.buffer, r.buffer[r.start:])]
		r.start = 0
	}
	old := len(r.buffer)
	if cap(r.buffer)-old < readBytes {
		r.buffer = slices.Grow(r.buffer, max(old, readBytes)) // doubled, so that a long line is seldom copied
	}
	var n int
	n, r.err = r.in.Read(r.buffer[old : old+readBytes])
	r.buffer = r.buffer[:old+n]
	if r.blocks.size == 0 {
		r.normalise(old)
	}
}

// normalise turns CR and CRLF into LF in what was just read. A CR ends its line at
// once, so that a conversation need not wait for the byte after it.
func (r *Reader) normalise(from int) {
	if fresh := r.buffer[from:]; r.afterCR || bytes.IndexByte(fresh, '\r') >= 0 {
		r.buffer = r.buffer[:from]
		for _, c := range fresh {
			if c == '\r' {
				r.buffer = append(r.buffer, '\n')
			} else if c != '\n' || !r.afterCR {
				r.buffer = append(r.buffer, c)
			}
			r.afterCR = c == '\r'
		}
	}
	// A long line is searched once, as it arrives.
	searched := r.buffer
	if r.plain {
		searched = r.buffer[from:]
	}
	r.plain = !slices.ContainsFunc([]byte(brackets), func(c byte) bool { return bytes.IndexByte(searched, c) >= 0 })
}

// lineEnd returns the offset, from the first unread byte, just past the line that
// starts at offset from. Without wait it returns −1 rather than read.
func (r *Reader) lineEnd(from int, wait bool) (int, error) {
	for searched := from; ; r.fill() {
		unread := r.buffer[r.start:]
		end := bytes.IndexByte(unread[searched:], '\n')
		switch {
		case end >= 0:
			return searched + end + 1, nil
		case !wait:
			return -1, nil
		case len(unread) > MaxLineBytes || r.err == io.EOF && len(unread) > from:
			return len(unread), nil
		case r.err != nil:
			return -1, r.err
		}
		searched = len(unread)
	}
}

// Next fills b with at least one and at most most lines, or blocks, with the lines
// of a wrapped row counted as one. At the end of the input it returns io.EOF.
func (r *Reader) Next(b *Batch, most int) error {
	b.line, b.nesting = r.line, r.nesting
	measure := r.measureLines
	if r.blocks.size > 0 {
		measure = r.measureBlocks
	}
	size, err := measure(most)
	b.storage = append(b.storage[:0], r.buffer[r.start:r.start+size]...)
	b.text, b.Short = b.storage, r.blocks.size > 0 && size%r.blocks.size != 0
	r.start += size
	return err
}

// measureLines passes over lines, and returns their size.
func (r *Reader) measureLines(most int) (size int, err error) {
	state, line, opened := r.nesting, r.line, r.opened
	for end := 0; most > 0; {
		from := end
		end, err = r.lineEnd(from, size == 0)
		switch {
		case err == io.EOF && from > 0:
			r.nesting, r.line, r.opened = state, line, opened
			return from, nil // the rows before the unclosed one deserve their answers
		case err == io.EOF && state.depth > 0:
			return 0, &Error{Line: opened, Err: errUnclosed}
		case end < 0:
			return size, err
		case end-size > MaxLineBytes &&
			len(bytes.TrimSuffix(r.buffer[r.start:][size:end], []byte("\n"))) > MaxLineBytes:
			if size > 0 {
				return size, nil
			}
			return 0, &Error{
				Line: r.line,
				Err:  fmt.Errorf("%w: a line, or a row in brackets, may have at most 32 MiB", grs.ErrLimit),
			}
		}
		if state.depth == 0 {
			opened = line
		}
		line++
		if r.plain && state.depth == 0 || state.scan(r.buffer[r.start:][from:end]) {
			size = end
			most--
			r.nesting, r.line, r.opened = state, line, opened
		}
	}
	return size, nil
}
