package words

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
)

// This file parses the text of one word whose symbols are digits. digitword.go finds that text.

// A digitRow reads one word. A symbol's digits are in brackets of their own, or in a row.
type digitRow struct {
	*row
	pending row // the digits of the next symbol
	depth   int
	start   int  // the symbols before the innermost open bracket, or −1 if that holds another
	whole   bool // brackets have closed round several symbols
	nested  bool // a bracket has opened inside the word, and so round a symbol

	breaks      int  // line ends and semicolons, since the first cell
	brokenEarly bool // one of those stands between two cells

	erasures, mostErasures int // that stand side by side: up to here, and anywhere
}

// parseDigits reads the word of a field. If that is the first row of a MATLAB matrix, it returns the other rows.
func (r *row) parseDigits(f field) (rest []byte, err error) {
	d := digitRow{row: r, start: -1}
	if f.inMatrix {
		d.depth = 1
	}
	d.pending = row{Batch: &Batch{line: r.line}}
	d.pending.Format = &Format{Alphabet: r.digits.Alphabet, Hex: f.hex, Notes: r.Notes}
	r.first = r.line
	for text := f.text; len(text) > 0; {
		t, after := cutToken(text)
		if t.kind == cell && d.endsMatrixRow() {
			return text, nil
		}
		if err := d.take(t); err != nil {
			return nil, r.fail(r.count()+1, err)
		}
		text = after
	}
	return nil, d.end()
}

// endsMatrixRow reports whether a whole word has stood on one line in one pair of brackets, and that line has ended.
func (d *digitRow) endsMatrixRow() bool {
	complete := d.count() == d.Length && d.Length > 0 && len(d.pending.cells) == 0
	return complete && d.depth == 1 && !d.nested && d.breaks > 0 && !d.brokenEarly
}

func (d *digitRow) end() error {
	switch {
	case d.depth > 0:
		return &Error{Line: d.first, Err: errUnclosed}
	case len(d.pending.cells) > 0 && d.tabbed && d.leadingTab:
		return d.fail(1, errMissing)
	case len(d.pending.cells) > 0:
		return d.fail(d.count()+1, d.tooFew())
	case d.count() == 0:
		return io.EOF
	case d.mostErasures < d.digits.count || d.nested:
		return d.finish()
	}
	// Someone may have written a ? for each digit of one symbol.
	const rule = "one ? erases a whole symbol, with all its digits"
	if d.Length == 0 {
		d.Notes.at(d.first, fmt.Sprintf("%s; so the %d in a row are as many symbols, and the word has %d in all; "+
			"give -n to check that", rule, d.mostErasures, d.count()))
	}
	err := d.finish()
	if fault, ok := errors.AsType[*Error](err); ok && d.count() > d.Length {
		fault.Err = fmt.Errorf("%w; %s", fault.Err, rule)
	}
	return err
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
	if (t.kind == newline || t.isSemicolon()) && d.count()+len(d.pending.cells) > 0 {
		d.breaks++
	}
	switch {
	case between && len(d.pending.cells) > 0:
		return d.tooFew()
	case d.whole && (t.kind == opening || t.kind == cell):
		return d.tooMany()
	case t.kind == opening:
		d.nested = d.nested || d.depth > 0 || d.count() > 0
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
	case t.kind == newline:
		if !d.nested {
			d.countLine()
		}
		d.line++
		d.pending.line++
	case t.kind == mark:
		d.gap.marks++
		d.gap.mark = t.text[0]
	case t.kind == tab && d.depth == 0:
		d.gap.tabs++
	case t.kind == cell && slices.Contains(ellipses, string(t.text)):
		return errEllipsis
	case t.kind == cell:
		d.brokenEarly = d.breaks > 0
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
		d.erasures++
		d.mostErasures = max(d.mostErasures, d.erasures)
		d.cells, _ = d.extend(d.cells)
		return d.eraseLast(text)
	}
	d.erasures = 0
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
