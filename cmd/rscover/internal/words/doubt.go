package words

import (
	"bytes"
	"fmt"
	"slices"
)

// This file holds the rules for rows that can be read, but that someone may have meant otherwise. Each gets a note.

// doubts is what a row has shown so far.
type doubts struct {
	previous []byte // the last cell
	spaced   []byte // the first pair of cells such as "1 234"

	lines   int // that held cells
	perLine int // the cells on each of those lines, or −1 if their numbers differ
	counted int // the cells on all of them
}

const thousandsNote = "%s is read as two symbols; if that is a thousands mark, save the numbers without"

func allDigits(text []byte) bool {
	return !slices.ContainsFunc(text, func(c byte) bool { return c < '0' || c > '9' })
}

// doubtGrouping looks for one number with a thousands mark in the last cell, the gap and this one.
func (r *row) doubtGrouping(t token) {
	left, right, between := r.previous, t.text, r.gap.last
	r.previous = t.text
	if r.Hex || len(right) != 3 || len(left) == 0 || len(left) > 3 || left[0] == '0' || r.gap.tokens != 1 || t.quoted {
		return
	}
	if between.kind == tab || between.kind == newline || between.isSemicolon() || !allDigits(left) ||
		!allDigits(right) {
		return
	}
	wideSpace, unevenPadding := len(between.text) > 1, right[0] == '0' && len(left) < 3
	switch {
	case wideSpace || unevenPadding:
		r.Notes.once("thousands", r.line, thousandsNote, slices.Concat(left, between.text, right))
	case between.kind == space && r.spaced == nil:
		r.spaced = slices.Concat(left, between.text, right)
	}
}

// countLine is called at the end of each line.
func (r *row) countLine() {
	count := r.count() - r.counted
	switch {
	case count == 0:
		return
	case r.lines == 0:
		r.perLine = count
	case count != r.perLine:
		r.perLine = -1
	}
	r.lines++
	r.counted = r.count()
}

// voiceDoubts is called at the end of a row.
func (r *row) voiceDoubts() {
	if r.tabbed && r.spaced != nil {
		r.Notes.once("thousands", r.line, thousandsNote, r.spaced)
	}
	r.countLine()
	if r.Length == 0 && r.lines > 1 && r.perLine > 1 {
		advice := fmt.Sprintf("; if each is a word, give -n %d", r.perLine)
		if r.list {
			advice = ""
		}
		r.Notes.at(r.first, fmt.Sprintf("%d equal lines in one pair of brackets are read as one row of %d%s",
			r.lines, r.count(), advice))
	}
}

// doubtColumnNumbers looks at the first row, where pandas by default writes 0,1,2,….
func (f *Format) doubtColumnNumbers(line []byte, number int64) {
	if bytes.HasPrefix(line, []byte("0,1,2")) && countsFromZero(columns(line)) {
		f.Notes.at(number, "this is read as a word; if it is pandas's header, save with header=False")
	}
}

func countsFromZero(names []token) bool {
	for i, name := range names {
		if string(name.text) != fmt.Sprint(i) {
			return false
		}
	}
	return true
}
