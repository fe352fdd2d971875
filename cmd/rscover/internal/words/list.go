package words

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/rscover/rscover/grs"
)

// ErrNoNumbers is the error of a list or a matrix that is empty.
var ErrNoNumbers = errors.New("the file has no numbers")

// Items returns the cells of a text as they stand, whatever parts them. It is for lists of more than numbers.
func Items(data []byte) (items []string, err error) {
	text, err := io.ReadAll(Decoded(bytes.NewReader(data)))
	if err != nil {
		return nil, err
	}
	for line := range bytes.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		line, _, _ = bytes.Cut(line, []byte("#"))
		// Parentheses stay, as they belong to a size such as (q-1)/2.
		items = append(items, strings.FieldsFunc(string(line), func(c rune) bool {
			return unicode.IsSpace(c) || c == byteOrderMark || strings.ContainsRune(`,;[]"'`, c)
		})...)
	}
	if len(items) == 0 {
		return nil, ErrNoNumbers
	}
	return items, nil
}

// ReadList reads a list of elements, which is one row or one column.
func ReadList(in io.Reader, f Format) (list []uint64, err error) {
	r := NewReader(in)
	f.list = true
	err = r.Begin(&f)
	if err == io.EOF || errors.Is(err, errEmptyRows) {
		return nil, ErrNoNumbers
	}
	var word []uint64
	var rows column
	for b := new(Batch); err == nil; {
		var line int64
		word, line, err = f.Next(b, word)
		switch {
		case err == io.EOF:
			err = r.Next(b, 1024)
		case err != nil:
		case len(list) > 0 && (f.Length > 1 || len(list) == grs.MaxLength*f.Limbs()):
			err = &Error{
				Line: line,
				Err:  fmt.Errorf("a list is one row or one column, of at most %d numbers", grs.MaxLength),
			}
		default:
			list = append(list, word...)
			rows.add(line, b.commentLines)
		}
	}
	if err != io.EOF {
		return nil, err
	}
	if rows.widest > rows.narrowest {
		f.Notes.at(rows.blank, "skipped a blank line in the column; if it is an empty cell, the list lacks an entry")
	}
	return list, nil
}

// ReadRows reads a matrix, whose rows are as words are.
func ReadRows(in io.Reader, f Format) (rows [][]uint64, err error) {
	const mostLimbs = 1 << 24
	r := NewReader(in)
	if err = r.Begin(&f); err == io.EOF {
		return nil, ErrNoNumbers
	}
	for b := new(Batch); err == nil; {
		var row []uint64
		switch row, _, err = f.Next(b, nil); {
		case err == io.EOF:
			err = r.Next(b, 1024)
		case err == nil && len(rows)*len(row) >= mostLimbs:
			err = fmt.Errorf("%w: a matrix may take 128 MiB at most", grs.ErrLimit)
		case err == nil:
			rows = append(rows, row)
		}
	}
	switch {
	case err != io.EOF:
		return nil, err
	case len(rows) == 0:
		return nil, ErrNoNumbers
	}
	return rows, nil
}

// A column watches the gaps between its entries. A spreadsheet writes an empty cell as
// a blank line, but a file that has one after every entry lacks nothing.
type column struct {
	entries           int
	line, comments    int64 // at the last entry
	narrowest, widest int64
	blank             int64 // a line in the widest gap
}

func (c *column) add(line, comments int64) {
	gap := max(1, line-c.line-(comments-c.comments))
	if c.entries == 1 || gap < c.narrowest {
		c.narrowest = gap
	}
	if c.entries > 0 && gap > c.widest {
		c.widest, c.blank = gap, line-1
	}
	c.entries++
	c.line, c.comments = line, comments
}
