package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/wordwise"
)

// This file reads shares: one word, with the point of each position written before its symbols.

// Shares is one word, with the points of its code.
type Shares struct {
	Points  []uint64
	Depth   int      // symbols at each point
	Symbols []uint64 // point by point
	Erased  []int    // among the symbols
}

// maxShareBytes bounds the whole input.
const maxShareBytes = 8 * MaxLineBytes

// ReadShares reads a share from each line, pair of brackets or entry of a dictionary, or from lines that all
// repeat one label. One that is given twice counts once.
func ReadShares(in io.Reader, f Format) (*Shares, error) {
	text, err := io.ReadAll(io.LimitReader(Decoded(in), maxShareBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(text) > maxShareBytes:
		return nil, fmt.Errorf("%w: the shares may have at most 256 MiB", grs.ErrLimit)
	}
	shares, err := parseShares(text, f)
	if err == nil || errors.Is(err, grs.ErrLimit) {
		return shares, err
	}
	if bare, labelled := withoutLabels(text, f.Hex); labelled {
		return parseShares(bare, f)
	}
	return nil, err
}

// parseShares gives its notes only if it succeeds.
func parseShares(text []byte, f Format) (*Shares, error) {
	var held []string
	notes := f.Notes
	f.Notes = NewNotes(func(note string) { held = append(held, note) })
	f.Length = grs.MaxLength + 1 // so no row is measured, and no heading is taken for one
	r := NewReader(bytes.NewReader(text))
	err := r.beginText(&f, nil)
	for err == nil && r.err == nil {
		r.fill()
	}
	p := shareParser{format: &f, line: r.line, seen: map[uint64]int{}, seed: maphash.MakeSeed()}
	p.values = row{Format: &f, Batch: new(Batch)}
	if err == nil {
		err = p.parse(r.buffer[r.start:])
	}
	switch {
	case err == io.EOF || err == nil && len(p.Points) == 0:
		return nil, errors.New("there are no shares")
	case err != nil:
		return nil, err
	}
	for i := 0; i < len(held) && notes != nil; i++ {
		notes.print(held[i])
	}
	return &p.Shares, nil
}

type shareParser struct {
	Shares
	format *Format
	seen   map[uint64]int // the shares so far, by a hash of the point
	seed   maphash.Seed
	lines  []int64 // on which each share starts
	values row     // scratch
	line   int64
	depth  int // of brackets

	// Of the share that is being read.
	cells     []placed
	mark      byte // since its last cell, or 0
	separator byte // between its cells, but for a label's or a bracket's; 0 if there is none yet
	closed    bool // the last one ended in a bracket
	labelled  bool // a colon, a dash or a bracket has come since its last cell
}

func (p *shareParser) fail(err error) error { return &Error{Line: p.line, Err: err} }

func (p *shareParser) parse(text []byte) error {
	for starts := true; len(text) > 0; {
		if starts && p.depth == 0 {
			text = skipEmptyCells(text)
		}
		if len(text) == 0 {
			break
		}
		t, rest := cutToken(text)
		if t.kind == cell && !bytes.HasPrefix(bytes.TrimLeft(rest, " "), []byte("-")) { // a dash follows a point
			t, rest = p.format.joinTerms(t, text, rest)
		}
		text = rest
		if t.quoted && bytes.HasPrefix(text, []byte(":")) {
			t.fault = nil // a key in JSON
		}
		if err := p.step(t); err != nil {
			return err
		}
		starts = t.kind == newline
	}
	if p.depth > 0 {
		return p.fail(errUnclosed)
	}
	return p.finish()
}

// skipEmptyCells moves to the end of a line that has nothing else, as spreadsheets write below their data.
func skipEmptyCells(text []byte) []byte {
	if rest := bytes.TrimLeft(text, ",;\t\r \""); len(rest) == 0 || rest[0] == '\n' {
		return rest
	}
	return text
}

func (p *shareParser) step(t token) (err error) {
	switch t.kind {
	case comment:
		if spreadsheetError().Match(t.text) && (len(p.cells) < 2 || p.mark != 0) {
			return p.fail(fmt.Errorf("%s is a spreadsheet's error, where a cell should be", quote(t.text)))
		}
	case cell:
		return p.cell(t)
	case newline:
		// In brackets a share may have a line for each cell.
		if p.depth == 0 || len(p.cells) > 1 && p.cells[0].line == p.line {
			err = p.finish()
		}
		p.line++
	case mark:
		switch {
		case t.isSemicolon() && len(p.cells) > 1 && p.separator != ';':
			return p.finish()
		case p.mark != 0 || len(p.cells) == 0 && p.depth == 0 && !p.closed:
			return p.fail(errMissing)
		case len(p.cells) > 0:
			p.mark = t.text[0]
		}
	case opening:
		if len(p.cells) > 1 {
			return p.fail(errors.New("a bracket opens inside a share"))
		}
		p.depth++
		p.labelled = true
	case closing:
		if p.depth == 0 {
			return p.fail(errors.New("a bracket closes that was never opened"))
		}
		p.depth--
		err = p.finish()
		p.closed = true
	}
	return err
}

// cell takes a number, or a point and a symbol that a colon or a dash joins.
func (p *shareParser) cell(t token) error {
	at := bytes.IndexAny(t.text, ":-")
	switch {
	case t.fault != nil:
		return p.fail(t.fault)
	case slices.Contains(ellipses, string(t.text)):
		return p.fail(errEllipsis)
	case len(p.cells) == 0 && p.depth > 0 && keyword().Match(t.text):
		return nil
	case at < 0 || at == 0 && t.text[0] == '-' && len(t.text) > 1 || p.format.Hex && p.labelled && len(p.cells) == 1:
		return p.number(t.text)
	}
	if at > 0 {
		p.labelled = true
		if err := p.number(t.text[:at]); err != nil {
			return err
		}
	}
	if err := p.label(); err != nil || at+1 == len(t.text) {
		return err
	}
	return p.number(t.text[at+1:])
}

// label makes the last cell the point of a share.
func (p *shareParser) label() error {
	if len(p.cells) == 0 {
		return p.fail(errors.New("the share has no point"))
	}
	point := p.cells[len(p.cells)-1]
	p.cells = p.cells[:len(p.cells)-1]
	err := p.finish()
	p.cells, p.labelled = append(p.cells, point), true
	return err
}

func (p *shareParser) number(text []byte) error {
	if len(text) == 0 {
		return p.fail(errMissing)
	}
	if separator := cmp.Or(p.mark, ' '); len(p.cells) > 0 && !p.labelled {
		if p.separator != 0 && p.separator != separator {
			return p.fail(mixedSeparators(p.separator, separator))
		}
		p.separator = separator
	}
	p.cells = append(p.cells, placed{token: token{text: text}, line: p.line})
	p.mark, p.labelled = 0, false
	return nil
}

// finish ends the share, if one has begun.
func (p *shareParser) finish() error {
	cells := p.cells
	p.cells, p.mark, p.separator = p.cells[:0], 0, 0
	p.labelled, p.closed = false, false
	if len(cells) == 0 {
		return nil
	}
	line := cells[0].line
	if p.format.indexed {
		cells = cells[1:]
	}
	if err := p.add(cells, line); err != nil {
		return &Error{Line: line, Err: err}
	}
	return nil
}

func (p *shareParser) add(cells []placed, line int64) error {
	if len(cells) < 2 {
		return errors.New("a share is a point, and then its symbol")
	}
	points, point := p.format.extend(p.Points)
	r := &p.values
	r.line = line
	if err := r.element(point, cells[0].text); err != nil {
		return pointError(cells[0].text, err)
	}
	if err := p.readValues(cells[1:]); err != nil {
		return err
	}
	p.Depth = cmp.Or(p.Depth, r.count())
	key, before, repeated := p.find(point)
	switch {
	case r.count() != p.Depth:
		return fmt.Errorf("the share has %d symbols, and the first has %d", r.count(), p.Depth)
	case repeated && !p.holdsValues(before):
		return fmt.Errorf("the point %d has another value on line %d", symbol.Big(point), p.lines[before])
	case repeated:
		return nil
	case len(p.lines) == grs.MaxLength || (len(p.lines)+1)*p.Depth > wordwise.MaxJointSymbols:
		return fmt.Errorf("%w: there may be at most %d shares, with %d symbols in all",
			grs.ErrLimit, grs.MaxLength, wordwise.MaxJointSymbols)
	}
	for _, i := range r.Erased {
		p.Erased = append(p.Erased, len(p.lines)*p.Depth+i)
	}
	p.seen[key] = len(p.lines)
	p.Points, p.lines, p.Symbols = points, append(p.lines, line), append(p.Symbols, r.cells...)
	return nil
}

func pointError(text []byte, err error) error {
	if hexDigits().Match(text) && !decimal().Match(text) {
		return fmt.Errorf("the point %s is read in decimal, even with --hex; write 0x before a hexadecimal one",
			quote(text))
	}
	return fmt.Errorf("the point %w", err)
}

// readValues sets p.values. In hexadecimal, a lone symbol may lack its leading zeros.
func (p *shareParser) readValues(cells []placed) error {
	r := &p.values
	r.cells, r.Erased = r.cells[:0], r.Erased[:0]
	if lone := cells[0].text; r.Hex && len(cells) == 1 && len(lone) < r.HexWidth() && plainHex().Match(lone) {
		return r.appendSymbols(append([]byte("0x"), lone...))
	}
	for _, c := range cells {
		if err := r.appendSymbols(c.text); err != nil {
			return err
		}
	}
	return nil
}

var plainHex = pattern(`^[0-9a-fA-F]+$`)

// find returns the share that has a point, or else a key that is free for it.
func (p *shareParser) find(point []uint64) (key uint64, share int, found bool) {
	for key = maphash.Bytes(p.seed, scratch.View[uint8](point)); ; key++ {
		share, found = p.seen[key]
		if !found || slices.Equal(p.Points[share*len(point):][:len(point)], point) {
			return key, share, found
		}
	}
}

// holdsValues reports whether an earlier share has p.values, with the same erasures.
func (p *shareParser) holdsValues(share int) bool {
	r, first := &p.values, share*p.Depth
	from, _ := slices.BinarySearch(p.Erased, first)
	to, _ := slices.BinarySearch(p.Erased, first+p.Depth)
	return slices.Equal(p.Symbols[share*len(r.cells):][:len(r.cells)], r.cells) &&
		slices.EqualFunc(p.Erased[from:to], r.Erased, func(all, own int) bool { return all == first+own })
}

// Reader returns the word as the one block of a reader, and completes the format for that.
func (s *Shares) Reader(f *Format) *Reader {
	f.Length, f.Binary = len(s.Symbols)/f.Limbs(), f.Smallest()
	f.Binary.Masked = true
	mask := make([]byte, f.Length)
	for _, i := range s.Erased {
		mask[i] = 1
	}
	return NewBlockReader(bytes.NewReader(append(f.Binary.Append(nil, s.Symbols...), mask...)), *f, false)
}
