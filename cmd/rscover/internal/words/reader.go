// Package words reads words from files as people and programs save them.
//
// A [Reader] cuts its input into batches, cheaply and in order; a [Format] parses
// a batch, on any goroutine. Nothing is guessed: a row that is ambiguous or wrong
// is an [Error] that names its line, position and cause.
package words

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"

	"github.com/rscover/rscover/grs"
)

// MaxLineBytes bounds a line, and a bracketed row that runs over several lines.
const MaxLineBytes = 32 << 20

const readBytes = 64 << 10

// An Error is a fault at one place in the input.
type Error struct {
	Line     int64 // from 1; in raw input, the block
	Position int   // of the cell, from 1; 0 for the whole row
	Raw      bool
	Err      error
}

func (e *Error) Error() string {
	place := "line"
	if e.Raw {
		place = "block"
	}
	if e.Position > 0 {
		return fmt.Sprintf("%s %d, position %d: %v", place, e.Line, e.Position, e.Err)
	}
	return fmt.Sprintf("%s %d: %v", place, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// A Batch is whole rows of input. Parsing uses it up.
type Batch struct {
	storage []byte
	text    []byte // what is left to parse
	line    int64  // the number of its first line
	nesting
}

// nesting is the state of the brackets.
type nesting struct {
	depth int
	open  bool // the last bracket opened, so a row goes on past the end of a line
}

// A Reader reads batches. It waits for input only when it holds no whole row.
type Reader struct {
	in      io.Reader
	err     error  // what in returned last
	buffer  []byte // the text, with every line end as \n
	start   int    // of what is unread
	started bool
	afterCR bool
	plain   bool // no bracket is in the buffer

	line int64 // the number of the next line
	nesting
	opened int64 // the line on which the outermost open bracket stands

	blockBytes int // of a raw word, or 0 for text
}

// NewReader reads text in UTF-8 or UTF-16.
func NewReader(in io.Reader) *Reader { return &Reader{in: in, line: 1} }

// NewRawReader reads blocks of a fixed size.
func NewRawReader(in io.Reader, blockBytes int) *Reader {
	return &Reader{in: in, line: 1, started: true, blockBytes: blockBytes}
}

// detectEncoding puts a decoder in front of UTF-16, which starts with a byte-order
// mark or has a zero in its first character. Even the shortest line has two bytes.
func (r *Reader) detectEncoding() {
	head := make([]byte, 2)
	n, err := io.ReadFull(r.in, head)
	if err == nil {
		r.in = io.MultiReader(bytes.NewReader(head), r.in)
	} else if r.buffer, r.err = head[:n], err; err == io.ErrUnexpectedEOF {
		r.err = io.EOF
	}
	switch r.started = true; {
	case err != nil:
		r.normalise(0)
	case head[0] == 0xff && head[1] == 0xfe || head[0] != 0 && head[1] == 0:
		r.in = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r.in)
	case head[0] == 0xfe && head[1] == 0xff || head[0] == 0 && head[1] != 0:
		r.in = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r.in)
	}
}

// fill reads once more.
func (r *Reader) fill() {
	if !r.started {
		r.detectEncoding()
		return
	}
	if r.start > 0 {
		r.buffer, r.start = r.buffer[:copy(r.buffer, r.buffer[r.start:])], 0
	}
	old := len(r.buffer)
	r.buffer = slices.Grow(r.buffer, readBytes)
	var n int
	n, r.err = r.in.Read(r.buffer[old : old+readBytes])
	if r.buffer = r.buffer[:old+n]; r.blockBytes == 0 {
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
	r.plain = !slices.ContainsFunc([]byte("[]()"), func(c byte) bool { return bytes.IndexByte(searched, c) >= 0 })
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

// scan follows the brackets through a line, and reports whether a batch may end after it.
func (n *nesting) scan(line []byte) (boundary bool) {
	line, _, _ = bytes.Cut(line, []byte("#"))
	for _, c := range line {
		switch c {
		case '[', '(':
			n.depth, n.open = n.depth+1, true
		case ']', ')':
			n.depth, n.open = max(0, n.depth-1), false
		}
	}
	return !n.open || bytes.HasSuffix(bytes.TrimSpace(line), []byte(";"))
}

// Next fills b with at least one and at most most lines, or blocks, with the lines
// of a wrapped row counted as one. At the end of the input it returns io.EOF.
func (r *Reader) Next(b *Batch, most int) error {
	b.line, b.nesting = r.line, r.nesting
	measure := r.measureLines
	if r.blockBytes > 0 {
		measure = r.measureBlocks
	}
	size, err := measure(most)
	b.storage = append(b.storage[:0], r.buffer[r.start:r.start+size]...)
	b.text, r.start = b.storage, r.start+size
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
		case end-size > MaxLineBytes && len(bytes.TrimSuffix(r.buffer[r.start:][size:end], []byte("\n"))) > MaxLineBytes:
			if size > 0 {
				return size, nil
			}
			return 0, &Error{Line: r.line, Err: fmt.Errorf("%w: a line, or a row in brackets, may have at most 32 MiB", grs.ErrLimit)}
		}
		if state.depth == 0 {
			opened = line
		}
		if line++; r.plain && !state.open || state.scan(r.buffer[r.start:][from:end]) {
			size, most, r.nesting, r.line, r.opened = end, most-1, state, line, opened
		}
	}
	return size, nil
}

// measureBlocks passes over raw blocks, and returns their size.
func (r *Reader) measureBlocks(most int) (size int, err error) {
	for ; len(r.buffer)-r.start < r.blockBytes; r.fill() {
		if left := len(r.buffer) - r.start; r.err == io.EOF && left > 0 {
			return 0, &Error{Line: r.line, Raw: true, Err: fmt.Errorf("the input ends after %d of this block's %d bytes", left, r.blockBytes)}
		} else if r.err != nil {
			return 0, r.err
		}
	}
	blocks := min(most, (len(r.buffer)-r.start)/r.blockBytes)
	r.line += int64(blocks)
	return blocks * r.blockBytes, nil
}
