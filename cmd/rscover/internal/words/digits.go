package words

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file spells a symbol of GF(p^m) as its m digits, the lowest first.

// A Notation is the flags that say how symbols are spelt.
type Notation struct{ Hex, Digits, LittleEndian bool }

// WithoutDigits is for the lists that flags name, which are always integers.
func (n Notation) WithoutDigits() Notation {
	n.Digits = false
	return n
}

// Alphabet returns the symbols of a field. In a prime field a symbol is its one digit.
func (n Notation) Alphabet(field *gf.Field) Alphabet {
	a := NewAlphabet(field.BigOrder())
	a.littleEndian = n.LittleEndian
	if n.Digits && field.Degree() > 1 {
		a.digits = &digits{base: field.Characteristic(), count: field.Degree()}
		a.digits.Alphabet = NewAlphabet(new(big.Int).SetUint64(a.digits.base))
		a.digits.littleEndian = n.LittleEndian
	}
	return a
}

type digits struct {
	Alphabet
	base  uint64
	count int
}

// Cell returns the alphabet of what stands in a cell, and the cells in a symbol.
func (a Alphabet) Cell() (cell Alphabet, count int) {
	if a.digits == nil {
		return a, 1
	}
	return a.digits.Alphabet, a.digits.count
}

// Cells returns those of some symbols.
func (a Alphabet) Cells(symbols []uint64) []uint64 {
	if a.digits == nil {
		return symbols
	}
	cells := make([]uint64, len(symbols)/a.Limbs()*a.digits.count)
	for i := range len(symbols) / a.Limbs() {
		symbol.SplitDigits(cells[i*a.digits.count:][:a.digits.count], symbols[i*a.Limbs():][:a.Limbs()], a.digits.base)
	}
	return cells
}

// appendJoined appends the symbols of some digits.
func (a Alphabet) appendJoined(word, digits []uint64) []uint64 {
	for own := range slices.Chunk(digits, a.digits.count) {
		var limbs []uint64
		word, limbs = a.extend(word)
		symbol.JoinDigits(limbs, own, a.digits.base)
	}
	return word
}

// A digitRow reads one word, which is on one line. A symbol's digits are in brackets of their own, or in a row.
type digitRow struct {
	*row
	pending row // the digits of the next symbol
	depth   int
	start   int  // the symbols before the innermost open bracket, or −1 if that holds another
	whole   bool // brackets have closed round several symbols
}

func (r *row) parseDigits(text []byte, hex bool) error {
	d := digitRow{row: r, start: -1}
	d.pending = row{Format: &Format{Alphabet: r.digits.Alphabet, Hex: hex, Notes: r.Notes}, Batch: &Batch{line: r.line}}
	for t := range tokens(text) {
		if err := d.take(t); err != nil {
			return r.fail(r.count()+1, err)
		}
	}
	switch {
	case d.depth > 0:
		return r.fail(0, fmt.Errorf("%w; with --digits, a word is one line", errUnclosed))
	case len(d.pending.cells) > 0 && r.tabbed && r.leadingTab:
		return r.fail(1, errMissing)
	case len(d.pending.cells) > 0:
		return r.fail(r.count()+1, d.tooFew())
	case r.count() == 0:
		return io.EOF
	}
	return r.finish()
}

func (d *digitRow) tooFew() error {
	return fmt.Errorf("the symbol has %d digits, and needs %d", len(d.pending.cells), d.digits.count)
}

func (d *digitRow) tooMany() error {
	return fmt.Errorf("a pair of brackets holds none or more than the %d digits of a symbol", d.digits.count)
}

func (d *digitRow) take(t token) error {
	between := t.kind == opening || t.kind == closing || t.kind == cell && isErasure(t.text)
	d.gap.last = t
	switch {
	case between && len(d.pending.cells) > 0:
		return d.tooFew()
	case d.whole && (t.kind == opening || t.kind == cell):
		return d.tooMany()
	case t.kind == opening:
		d.depth, d.start = d.depth+1, d.count()
	case t.kind == closing && d.depth == 0:
		return errors.New("a bracket closes that was never opened")
	case t.kind == closing && d.start > 0 && d.count() != d.start+1:
		return d.tooMany()
	case t.kind == closing:
		d.whole = d.whole || d.start < 0 || d.count() != d.start+1
		d.depth, d.start = d.depth-1, -1
	case t.kind == comment && hasContent(t) && (d.count() != d.Length || d.Length == 0):
		return errors.New("a comment starts where a cell should be")
	case t.kind == mark:
		d.gap.marks++
		d.gap.mark = t.text[0]
	case t.kind == tab && d.depth == 0:
		d.gap.tabs++
	case t.kind == cell:
		if err := cmp.Or(t.fault, d.closeGap()); err != nil {
			return err
		}
		return d.takeCell(t.text)
	}
	return nil
}

// closeGap checks what stands before a cell. Symbols may have another separator than their digits.
func (d *digitRow) closeGap() (err error) {
	switch {
	case len(d.pending.cells) > 0:
		err = d.separate()
	case d.count() > 0:
		_, err = d.lastSeparator()
	case d.gap.marks > 0:
		err = errMissing
	default:
		d.leadingTab = d.gap.tabs > 0
	}
	d.gap = gap{}
	return err
}

func (d *digitRow) takeCell(text []byte) error {
	if isErasure(text) {
		d.cells, _ = d.extend(d.cells)
		return d.eraseLast(text)
	}
	if err := d.pending.appendSymbols(text); err != nil {
		return fmt.Errorf("digit %d: %w", (len(d.pending.cells)-1)%d.digits.count, err)
	}
	whole := len(d.pending.cells) / d.digits.count * d.digits.count
	d.cells = d.appendJoined(d.cells, d.pending.cells[:whole])
	d.pending.cells = slices.Delete(d.pending.cells, 0, whole)
	if d.count() > d.maxLength() {
		return d.tooLong()
	}
	return nil
}

// digitBlock reads a row of an array whose last axis is the digits.
func (f *Format) digitBlock(b *Batch, word []uint64) (_ []uint64, line int64, err error) {
	inner := Format{Alphabet: f.digits.Alphabet, Length: f.Length * f.digits.count, Binary: f.Binary}
	cells, line, err := inner.block(b, nil)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Position = (fault.Position-1)/f.digits.count + 1
		return word, line, err
	}
	return f.appendJoined(word, cells), line, err
}
