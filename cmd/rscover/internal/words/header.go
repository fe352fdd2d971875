package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/rscover/rscover/grs"
)

// maxHeadings is the number of titles and headers that may stand above the data.
const maxHeadings = 10

// plainlyData is a run of numbers that no heading starts with.
const plainlyData = 256

var (
	// numeric matches a cell that was meant as data, even if it is wrong.
	numeric     = regexp.MustCompile(`^([+-]?\.?[0-9]|\?$|(?i:-?(nan|na|n/a|null|none|inf))$)`)
	columnNames = regexp.MustCompile(`^[^ ,;\t]+([,;\t][^ ,;\t]+)+[,;\t]*$`)
	prose       = regexp.MustCompile(`\pL{3}`)
)

// A heading is a line above the data.
type heading struct {
	line           int64
	text           []byte
	cells, numbers int
}

func survey(text []byte, line int64) heading {
	text, comment, _ := bytes.Cut(text, []byte("#"))
	h := heading{line: line, text: bytes.Clone(bytes.TrimSpace(bytes.TrimPrefix(text, []byte(string(byteOrderMark)))))}
	if spreadsheetError.Match(comment) {
		h.cells, h.numbers = 1, 1
	}
	for cell := range bytes.FieldsFuncSeq(text, func(c rune) bool { return isDelimiter(c) || c == '"' || c == '\'' }) {
		if h.numbers == plainlyData && h.cells == plainlyData {
			break
		}
		if !slices.Contains(constructors, string(cell)) {
			h.cells++
		}
		if numeric.Match(cell) {
			h.numbers++
		}
	}
	return h
}

// isData is true for a row with a typo too: a heading has no numbers, or is mostly words.
func (h heading) isData() bool {
	if h.cells == 0 {
		return bytes.ContainsAny(h.text, "[]()")
	}
	return h.numbers > 0 && (2*h.numbers > h.cells || !prose.Match(h.text) || bytes.ContainsRune(h.text, '['))
}

// SkipHeadings moves past titles and headers, with a note for each. It returns
// f.Length, or if that is 0 the number of columns or the length of the first word; and io.EOF if the input
// has nothing but blanks and comments.
func (r *Reader) SkipHeadings(f Format, note func(string)) (length int, err error) {
	var headings []heading
	for {
		end, err := r.lineEnd(0, true)
		if err == io.EOF && len(headings) > 0 {
			return 0, &Error{Line: headings[0].line, Position: 1, Err: fmt.Errorf("%s is not a word, and no word follows", quote(headings[0].text))}
		} else if err != nil {
			return 0, err
		} else if end > MaxLineBytes {
			break
		}
		h := survey(r.buffer[r.start:][:end], r.line)
		if h.isData() || h.cells > 0 && len(headings) == maxHeadings {
			break
		}
		if h.cells > 0 {
			headings = append(headings, h)
		}
		r.start, r.line = r.start+end, r.line+1
	}
	if length = f.Length; length == 0 {
		// A header's columns tell a short first row, or one that ends in a separator, from a whole one.
		if last := len(headings) - 1; last >= 0 && columnNames.Match(headings[last].text) {
			f.Length = headings[last].cells
		}
		if length, err = r.firstLength(Format{Q: f.Q, Erasures: f.Erasures}); f.Length > 0 && length <= f.Length {
			length = f.Length
		} else if err != nil {
			return 0, err
		}
	}
	for _, h := range headings {
		if h.numbers > 0 && h.cells == length {
			_, _, err := f.Next(&Batch{text: h.text, line: h.line}, nil)
			return 0, fmt.Errorf("%w; if this line is a title, start it with #", cmp.Or(err, errors.New("a heading looks like a word")))
		}
		note(fmt.Sprintf("line %d: skipped the heading %s", h.line, quote(h.text)))
	}
	return length, nil
}

// firstLength parses the first word, and leaves it unread.
func (r *Reader) firstLength(f Format) (int, error) {
	for b := new(Batch); ; {
		opened := r.opened
		if err := r.Next(b, 1); err != nil {
			return 0, err
		}
		line, state := b.line, b.nesting
		if word, _, err := f.Next(b, nil); err != io.EOF {
			r.start, r.line, r.nesting, r.opened = r.start-len(b.storage), line, state, opened
			return len(word), err
		}
	}
}

// ReadList reads a list of elements of GF(q), which is one row or one column.
func ReadList(in io.Reader, q uint64, note func(string)) (list []uint64, err error) {
	r, f := NewReader(in), Format{Q: q}
	if f.Length, err = r.SkipHeadings(f, note); err == io.EOF {
		return nil, errors.New("the file has no numbers")
	}
	var word []uint64
	for b := new(Batch); err == nil; {
		var line int64
		switch word, line, err = f.Next(b, word); {
		case err == io.EOF:
			err = r.Next(b, 1024)
		case err == nil && len(list) > 0 && (f.Length > 1 || len(list) == grs.MaxLength):
			err = &Error{Line: line, Err: fmt.Errorf("a list is one row or one column, of at most %d numbers", grs.MaxLength)}
		default:
			list = append(list, word...)
		}
	}
	if err != io.EOF {
		return nil, err
	}
	return list, nil
}
