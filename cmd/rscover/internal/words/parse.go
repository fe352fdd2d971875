package words

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/rscover/rscover/grs"
)

var (
	errUnclosed = errors.New("a bracket is never closed")
	errMissing  = errors.New("the cell is empty")
)

// A Format says what a row must hold.
type Format struct {
	Q        uint64
	Length   int // 0 allows any
	Erasures bool
	// RawBytes is the size of a symbol in raw input, high byte first, or 0 for text.
	RawBytes int
}

// Next parses the next word of b into dst[:0], and returns it with the number of
// the line on which it starts. At the end of the batch it returns io.EOF.
func (f Format) Next(b *Batch, dst []uint64) (word []uint64, line int64, err error) {
	switch {
	case len(b.text) == 0:
		return dst, 0, io.EOF
	case f.RawBytes > 0:
		word = f.raw(b, dst[:0])
	default:
		var ok bool
		if word, ok = f.plain(b, dst[:0]); !ok {
			r := row{Format: f, Batch: b, cells: word[:0]}
			err = r.parse()
			return r.cells, r.first, err
		}
	}
	b.line++
	return word, b.line - 1, nil
}

func (f Format) raw(b *Batch, word []uint64) []uint64 {
	for range f.Length {
		v := uint64(b.text[0])
		if f.RawBytes == 2 {
			v = v<<8 | uint64(b.text[1])
		}
		word, b.text = append(word, v), b.text[f.RawBytes:]
	}
	return word
}

// A row is the full parser's state.
type row struct {
	Format
	*Batch
	cells      []uint64
	first      int64 // the line of the first cell
	separator  byte  // between the cells so far: a comma, a semicolon, or a space for white space
	tabbed     bool  // a tab stood between two cells
	leadingTab bool
	gap        gap
}

// A gap is what has come since the last cell.
type gap struct {
	marks, tabs int
	mark        byte
}

func (r *row) fail(position int, err error) error {
	return &Error{Line: r.line, Position: position, Err: err}
}

// parse reads on to the end of the next row that has cells.
func (r *row) parse() error {
	for len(r.text) > 0 {
		c, size := utf8.DecodeRune(r.text)
		if !isDelimiter(c) {
			if err := r.cell(); err != nil {
				return err
			}
			continue
		}
		r.text = r.text[size:]
		ends, err := r.delimiter(c)
		if ends && len(r.cells) > 0 {
			err = r.finish()
		}
		if c == '\n' {
			r.line++
		}
		if err != nil || ends && len(r.cells) > 0 {
			return err
		}
		if ends {
			r.gap = gap{}
		}
	}
	switch {
	case len(r.cells) == 0:
		return io.EOF
	case r.open:
		return &Error{Line: r.first, Err: errUnclosed}
	}
	return r.finish()
}

// spreadsheetError matches what follows the # in a cell that a spreadsheet could not compute or show.
var spreadsheetError = regexp.MustCompile(`^(N/A|(DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC|ERROR)!|NAME\?|#{2,}[,;\t] *[0-9#])`)

const byteOrderMark = '\ufeff'

func isDelimiter(c rune) bool {
	switch c {
	case ',', ';', '[', ']', '(', ')', '#', byteOrderMark:
		return true
	}
	return unicode.IsSpace(c)
}

// delimiter acts on a character that is no part of a cell, and reports whether it ends the row.
func (r *row) delimiter(c rune) (ends bool, err error) {
	switch c {
	case '\n':
		return !r.open, nil
	case '#':
		if spreadsheetError.Match(r.text) && (len(r.cells) != r.Length || r.Length == 0) {
			return false, r.fail(len(r.cells)+1, errors.New("a comment starts where a cell should be"))
		}
		r.text = r.text[len(restOfLine(r.text)):]
	case '\t':
		if !r.open {
			r.gap.tabs++
		}
	case ';', ',':
		// In MATLAB's brackets a semicolon ends a row, unless it is all that parts the cells.
		code, _, _ := bytes.Cut(restOfLine(r.text[:min(len(r.text), 256)]), []byte("#"))
		if c == ';' && r.open && (r.separator != 0 && r.separator != ';' || len(bytes.TrimSpace(code)) == 0) {
			return true, nil
		}
		r.gap.marks, r.gap.mark = r.gap.marks+1, byte(c)
	case '[', '(':
		if len(r.cells) > 0 {
			return false, r.fail(len(r.cells)+1, errors.New("a bracket opens inside a row"))
		}
		r.depth, r.open = r.depth+1, true
		return true, nil
	case ']', ')':
		if r.depth == 0 {
			return false, r.fail(len(r.cells)+1, errors.New("a bracket closes that was never opened"))
		}
		r.depth, r.open = r.depth-1, false
		return true, nil
	}
	return false, nil
}

func restOfLine(text []byte) []byte {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	return line
}

// constructors are the names that NumPy, SageMath and galois put before a bracket.
var constructors = []string{"array", "np.array", "vector", "matrix", "GF"}

// token cuts the next cell from the text, less its quotes.
func (r *row) token() (token []byte, err error) {
	end := bytes.IndexFunc(r.text, isDelimiter)
	if quote := r.text[0]; quote == '"' || quote == '\'' {
		if end = bytes.IndexAny(r.text[1:], string(quote)+"\n") + 2; end == 1 || r.text[end-1] != quote {
			return nil, errors.New("a quote is never closed")
		}
		token, r.text = bytes.TrimSpace(r.text[1:end-1]), r.text[end:]
		if next, _ := utf8.DecodeRune(r.text); len(r.text) > 0 && !isDelimiter(next) {
			return nil, errors.New("text follows a closing quote")
		}
		return token, nil
	}
	if end < 0 {
		end = len(r.text)
	}
	token, r.text = r.text[:end], r.text[end:]
	return token, nil
}

func (r *row) cell() error {
	position := len(r.cells) + 1
	token, err := r.token()
	switch {
	case err != nil:
		return r.fail(position, err)
	case len(token) == 0:
		if r.gap.mark == 0 && r.gap.tabs == 0 && position > 1 {
			return r.fail(position, errMissing)
		}
		return nil // like no cell at all, between its separators
	case position > 1:
		err = r.separate()
	case bytes.HasPrefix(r.text, []byte("(")) && slices.Contains(constructors, string(token)),
		r.depth > 0 && !r.open && (bytes.HasPrefix(token, []byte("dtype=")) || bytes.HasPrefix(token, []byte("order="))):
		return nil
	case r.gap.marks > 0:
		err = errMissing
	default:
		r.first, r.leadingTab = r.line, r.gap.tabs > 0
	}
	if err != nil {
		return r.fail(position, err)
	}
	value, err := r.symbol(token)
	if err != nil {
		return r.fail(position, err)
	}
	if position > grs.MaxLength {
		return r.fail(position, fmt.Errorf("%w: a word may have at most %d symbols", grs.ErrLimit, grs.MaxLength))
	}
	r.cells, r.gap = append(r.cells, value), gap{}
	return nil
}

// separate checks the gap between two cells. One row has one kind of separator, or
// else a decimal comma or a thousands mark could be read as one.
func (r *row) separate() error {
	separator := byte(' ')
	switch {
	case r.gap.marks > 1 || r.gap.marks == 0 && r.gap.tabs > 1:
		return errMissing
	case r.gap.marks == 1:
		separator = r.gap.mark
	case r.gap.tabs == 1:
		r.tabbed = true
	}
	if r.separator != 0 && r.separator != separator {
		return fmt.Errorf("the row mixes the separators %q and %q; write numbers without decimal commas or thousands marks", r.separator, separator)
	}
	r.separator = separator
	return nil
}

func (r *row) finish() error {
	count := len(r.cells)
	switch trailing := r.gap.marks > 0 || r.tabbed && r.gap.tabs > 0; {
	case count == r.Length:
		return nil
	case r.tabbed && r.leadingTab:
		return r.fail(1, errMissing)
	case trailing && r.Length == 0:
		return r.fail(count+1, fmt.Errorf("%w; if the row just ends in a separator, give the length with -n", errMissing))
	case trailing && count < r.Length:
		return r.fail(count+1, errMissing)
	case r.Length == 0:
		return nil
	}
	return r.fail(min(count, r.Length)+1, fmt.Errorf("the row has %d symbols, and needs %d", count, r.Length))
}
