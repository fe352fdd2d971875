package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode"
)

// This file holds the rules for the lines above the data.

// maxHeadings is the number of titles and headers that may stand above the data.
const maxHeadings = 10

// plainlyData is a number of cells. A line that starts with so many numbers is data, and is surveyed no further.
const plainlyData = 256

var (
	// numeric matches a cell that was meant as data, even if it is wrong.
	numeric     = pattern(`^([+-]?\.?\p{Nd}|\?$|(?i:-?(nan|na|n/a|null|none|inf))$)`)
	hexDigits   = pattern(`^[0-9a-fA-F?:-]+$`)
	columnNames = pattern(`^[^ ,;\t]+([,;\t][^ ,;\t]+)+[,;\t]*$`)
	prose       = pattern(`\pL{3}`)
	variable    = pattern(`\pL[\pL0-9_]*`)
	operation   = pattern(`[\pL0-9)] ?[+*^] ?[\pL0-9]`)
)

// A heading is a line above the data.
type heading struct {
	line           int64
	raw, text      []byte // as it stands; and without its comment and the space around it
	cells, numbers int
	bracketed      bool

	name string // if all its cells are numbers, or polynomials in this name
	uses int    // the cells that are that name, and twice those that are a power of it
}

func (f *Format) survey(raw []byte, line int64) heading {
	h := heading{line: line, raw: bytes.Clone(bytes.TrimPrefix(raw, []byte(string(byteOrderMark))))}
	text, _, _ := bytes.Cut(h.raw, []byte("#"))
	h.text = bytes.TrimSpace(text)
	h.name, h.uses = f.soleName(h.text)
	for t := range tokens(raw) {
		switch {
		case h.numbers == plainlyData && h.cells == plainlyData:
			return h
		case t.kind == opening || t.kind == closing:
			h.bracketed = true
		case t.kind == comment && spreadsheetError().Match(t.text), t.kind == cell && f.meantAsData(t.text):
			h.cells++
			h.numbers++
		case t.kind == cell && (len(t.text) > 0 || t.fault != nil):
			h.cells++
		}
	}
	return h
}

func (f *Format) meantAsData(cell []byte) bool {
	return numeric().Match(cell) || f.Hex && hexDigits().Match(cell) && len(cell) >= f.HexWidth()
}

// isData is true for a row with a typo too: a heading has no numbers, or is mostly words.
func (f *Format) isData(h heading) bool {
	switch {
	case h.cells == 0:
		return h.bracketed || f.list && string(h.text) == `""`
	case isObject(bytes.TrimLeft(h.text, "[ ")) || isSymbolic(h.text):
		return true
	case h.uses > 1 || h.uses == 1 && bytes.ContainsAny(h.text[:1], brackets):
		return true
	case isNumberedHeader(h):
		return false
	}
	return h.numbers > 0 && (2*h.numbers > h.cells || !prose().Match(h.text) || bytes.ContainsRune(h.text, '['))
}

// isSymbolic is true for polynomials in one variable, as SageMath and GAP print a field's elements.
func isSymbolic(text []byte) bool {
	mayBeLetter := func(c byte) bool { return c >= 'A' }
	if !slices.ContainsFunc(text, mayBeLetter) || !bytes.ContainsFunc(text, unicode.IsLetter) {
		return false // a long row of numbers would take the pattern long
	}
	names := variable().FindAll(text, plainlyData)
	if len(names) == 0 || len(slices.CompactFunc(slices.Clone(names), bytes.Equal)) > 1 {
		return false
	}
	first, _ := classify(text)
	inBrackets := first == opening && len(names) > 1
	return inBrackets || operation().Match(text)
}

var blankCorner = pattern(`^(""|"?(Unnamed: 0|index)"?)?[,;\t]`)

func hasBlankCorner(h heading) bool { return blankCorner().Match(h.raw) }

// isNumberedHeader is true for what pandas writes by default.
func isNumberedHeader(h heading) bool { return hasBlankCorner(h) && countsFromZero(columns(h.raw)[1:]) }

// showsIndex reports whether a header says that the first column labels the rows: by
// a blank above it, or by being one name short, in quotes or set in, above a row labelled 0 or 1.
func showsIndex(header, first heading) bool {
	if len(first.text) == 0 {
		return false
	}
	names, cells := columns(header.raw), columns(first.raw)
	named := !slices.ContainsFunc(names[1:], func(t token) bool { return len(t.text) == 0 })
	if start, _ := cutToken(first.text); !named || start.kind == opening || len(cells) < 2 {
		return false
	}
	if hasBlankCorner(header) {
		return len(names) == len(cells)
	}
	counted := string(cells[0].text) == "0" || string(cells[0].text) == "1"
	return len(names) == len(cells)-1 && (names[0].quoted && cells[0].quoted ||
		header.raw[0] == ' ' && counted && len(names) > 1 && !prose().Match(header.text))
}

// headings moves up to the first line of data, which it returns too.
func (r *Reader) headings(f *Format) (all []heading, first heading, err error) {
	for {
		end, err := r.lineEnd(0, true)
		switch {
		case err == io.EOF && len(all) > 0 && all[len(all)-1].uses > 0:
			return r.unskip(all, all[len(all)-1])
		case err == io.EOF && len(all) > 0 && f.ownColumn(columns(all[0].raw)) == 0:
			cause := fmt.Errorf("%s is not a word, and no word follows%s", quote(all[0].text), advice(all[0].text))
			return nil, first, &Error{Line: all[0].line, Position: 1, Err: cause}
		case err != nil:
			return nil, first, err
		case end > MaxLineBytes:
			return all, first, nil
		}
		h := f.survey(r.buffer[r.start:][:end], r.line)
		if f.isData(h) || h.cells > 0 && len(all) == maxHeadings {
			return r.unskip(all, h)
		}
		if h.cells > 0 {
			all = append(all, h)
		}
		r.start += end
		r.line++
	}
}

// unskip puts back the last headings, if they are polynomials in the name of a later line, and so are data as that is.
// It returns the other headings, and the first line of data.
func (r *Reader) unskip(all []heading, first heading) ([]heading, heading, error) {
	for name := first.name; name != "" && len(all) > 0 && all[len(all)-1].name == name; {
		first, all = all[len(all)-1], all[:len(all)-1]
		lineEnds := bytes.Repeat([]byte("\n"), int(r.line-first.line))
		r.buffer = slices.Concat(first.text, lineEnds, r.buffer[r.start:])
		r.start, r.line, r.plain = 0, first.line, false
	}
	return all, first, nil
}

// beginText moves past titles and headers, with a note for each, and learns from the last. If the
// format has no length, measure reads that off the first row of a batch.
func (r *Reader) beginText(f *Format, measure func(*Batch) (int, error)) error {
	if f.field != nil && !f.Hex {
		f.naming = new(naming)
	}
	headings, first, err := r.headings(f)
	if err != nil {
		return err
	}
	if f.naming != nil {
		f.naming.skipped = headings
	}
	var named int // columns of symbols, by the header
	if len(headings) == 0 {
		f.doubtColumnNumbers(first.text, first.line)
	} else {
		headings, named = f.readHeader(headings, first)
	}
	if _, cells := f.Cell(); named%cells == 0 {
		named /= cells
	}
	// With no index below it, a header of numbers was a row that lacks its first cell.
	if i := slices.IndexFunc(headings, isNumberedHeader); i >= 0 {
		return &Error{Line: headings[i].line, Position: 1, Err: errMissing}
	}
	if f.Length == 0 {
		// A header's columns tell a short first row, or one that ends in a separator, from a whole one.
		f.Length, err = r.firstLength(measure)
		if named > 0 && f.Length <= named {
			f.Length, err = named, nil
		}
	}
	if err != nil {
		return err
	}
	for _, h := range headings {
		if h.numbers > 0 && h.cells == f.Length {
			_, err := measure(&Batch{text: h.text, line: h.line, nesting: r.nesting})
			return fmt.Errorf("%w; if this line is a title, start it with #",
				cmp.Or(err, errors.New("a heading looks like a word")))
		}
		f.Notes.at(h.line, "skipped the heading "+quote(h.text))
	}
	return nil
}

// readHeader acts on the last heading. It returns those that are left to skip, and the number of symbols that it names.
func (f *Format) readHeader(headings []heading, first heading) (rest []heading, named int) {
	rest, header := headings[:len(headings)-1], headings[len(headings)-1]
	f.column = f.ownColumn(columns(header.raw))
	switch {
	case f.column > 0:
		return rest, 0
	case showsIndex(header, first):
		f.indexed = true
		f.Notes.at(header.line, "skipped the header "+quote(header.text)+", and the index column that it shows")
		return rest, len(columns(first.raw)) - 1
	case columnNames().Match(header.text):
		return headings, header.cells
	}
	return headings, 0
}

// firstLength measures the first row, and leaves it unread.
func (r *Reader) firstLength(measure func(*Batch) (int, error)) (int, error) {
	for b := new(Batch); ; {
		opened := r.opened
		if err := r.Next(b, 1); err != nil {
			return 0, err
		}
		line, state := b.line, b.nesting
		length, err := measure(b)
		if err != io.EOF {
			r.start -= len(b.storage)
			r.line, r.nesting, r.opened = line, state, opened
			return length, err
		}
	}
}
