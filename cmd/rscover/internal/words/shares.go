package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file reads shares: one word, with the point of each position written before its symbols.

// Shares is such a word.
type Shares struct {
	Points  []uint64
	Depth   int      // symbols at each point
	Symbols []uint64 // point by point
	Erased  []int    // among the symbols
}

// maxShareBytes bounds the whole input.
const maxShareBytes = 8 * MaxLineBytes

// ReadShares reads a share from each line, pair of brackets or
// entry of a dictionary. One that is given twice counts once.
func ReadShares(in io.Reader, f Format) (*Shares, error) {
	r := NewReader(in)
	f.Length = grs.MaxLength + 1 // so no row is measured, and no heading is taken for one
	switch err := r.beginText(&f, nil); {
	case err == io.EOF:
		return nil, errors.New("there are no shares")
	case err != nil:
		return nil, err
	}
	for r.err == nil && len(r.buffer) <= maxShareBytes {
		r.fill()
	}
	switch {
	case r.err == nil:
		return nil, fmt.Errorf("%w: the shares may have at most 256 MiB", grs.ErrLimit)
	case r.err != io.EOF:
		return nil, r.err
	}
	p := shareParser{format: &f, line: r.line, seen: map[string]seenShare{}}
	if err := p.parse(r.buffer[r.start:]); err != nil {
		return nil, err
	}
	if len(p.Points) == 0 {
		return nil, errors.New("there are no shares")
	}
	return &p.Shares, nil
}

type seenShare struct {
	line   int64
	values string
}

type shareParser struct {
	Shares
	format *Format
	seen   map[string]seenShare // by point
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
	for len(text) > 0 {
		var t token
		t, text = cutToken(text)
		if t.quoted && bytes.HasPrefix(text, []byte(":")) {
			t.fault = nil // a key in JSON
		}
		if err := p.step(t); err != nil {
			return err
		}
	}
	if p.depth > 0 {
		return p.fail(errUnclosed)
	}
	return p.finish()
}

func (p *shareParser) step(t token) (err error) {
	switch t.kind {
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
	_, point := p.format.extend(nil)
	if err := p.format.symbol(point, cells[0].text, line); err != nil {
		return fmt.Errorf("the point %w", err)
	}
	r := row{Format: p.format, Batch: &Batch{line: line}}
	for _, c := range cells[1:] {
		if err := r.appendSymbols(c.text); err != nil {
			return err
		}
	}
	p.Depth = cmp.Or(p.Depth, r.count())
	name, values := symbol.Big(point).String(), fmt.Sprint(r.cells, r.Erased)
	before, repeated := p.seen[name]
	switch {
	case r.count() != p.Depth:
		return fmt.Errorf("the share has %d symbols, and the first has %d", r.count(), p.Depth)
	case repeated && before.values != values:
		return fmt.Errorf("the point %s has another value on line %d", name, before.line)
	case repeated:
		return nil
	case (len(p.seen)+1)*p.Depth > grs.MaxLength:
		return fmt.Errorf("%w: the shares may have at most %d symbols", grs.ErrLimit, grs.MaxLength)
	}
	for _, i := range r.Erased {
		p.Erased = append(p.Erased, len(p.seen)*p.Depth+i)
	}
	p.seen[name] = seenShare{line: line, values: values}
	p.Points = append(p.Points, point...)
	p.Symbols = append(p.Symbols, r.cells...)
	return nil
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
