package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
)

var (
	errUnclosed = errors.New("a bracket is never closed")
	errMissing  = errors.New("the cell is empty")
	errEllipsis = errors.New(`the array is cut short with "..."; print it in full, or save it with numpy.save`)
)

var ellipses = []string{"...", "…", "⋯", "⋮"}

// This file is the one parser of brackets, separators and rows. It reads a run at a time, and leaves the
// meaning of a cell to the dialect.

// A placed is a cell with the number of its line.
type placed struct {
	token
	line int64
}

// A row is the parser's state.
type row struct {
	*Format
	*Batch
	cells      []uint64 // the run so far, in a file of words
	reals      []placed // the run so far, among real numbers
	ending     kind     // of the token that ended the run
	first      int64    // the line of the first cell
	labelled   bool     // its index has been passed
	justOpened bool     // nothing has come since a bracket opened
	separator  byte     // between the cells so far: a comma, a semicolon, or a space for white space
	tabbed     bool     // a tab stood between two cells
	leadingTab bool     // a tab stood before the first cell
	spacedOut  bool     // the last separator had white space in it
	bySpaces   bool     // nothing but spaces stood between two cells
	hasSum     bool     // a cell was a polynomial of several terms
	gap        gap
	doubts
}

// A gap is what has come since the last cell.
type gap struct {
	tokens, marks, tabs int
	mark                byte
	last                token
}

// count returns the cells of the run so far.
func (r *row) count() int { return len(r.cells)/r.Limbs() + len(r.reals) }

func (r *row) fail(position int, err error) error {
	return &Error{Line: r.line, Position: position, Err: err}
}

// parse reads on to the end of the next row that has cells.
func (r *row) parse() error {
	for len(r.fields) > 0 || len(r.text) > 0 {
		if len(r.fields) > 0 {
			return r.parseField()
		}
		if r.count() == 0 && r.dialect == ofSymbols && r.atRecord() {
			if err := r.takeRecord(); err != nil {
				return err
			}
			continue
		}
		done, err := r.step()
		if done || err != nil {
			return err
		}
	}
	switch {
	case r.count() == 0:
		return io.EOF
	case r.open:
		return &Error{Line: r.first, Err: errUnclosed}
	}
	return r.finish()
}

// step takes one token, and reports whether that completes a row.
func (r *row) step() (done bool, err error) {
	t, rest := r.cut(r.text)
	if t.kind == cell {
		t, r.text = r.joinTerms(t, r.text, rest)
		return false, r.cell(t)
	}
	r.text = rest
	r.gap.tokens++
	r.gap.last = t
	ends, err := r.delimiter(t)
	done = ends && r.count() > 0
	if done {
		r.ending = t.kind
		err = r.finish()
	}
	if ends {
		r.gap = gap{}
	}
	if t.kind == newline {
		r.line++
		r.labelled = false
	}
	return done, err
}

// spreadsheetError matches a cell that a spreadsheet could not compute or show.
var spreadsheetError = pattern(`^#(N/A|(DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC|ERROR)!|NAME\?|#{2,}[,;\t] *[0-9#])`)

// delimiter acts on a token that is no cell, and reports whether it ends the row.
func (r *row) delimiter(t token) (ends bool, err error) {
	position := r.count() + 1
	switch t.kind {
	case newline:
		if r.labelled && r.count() == 0 {
			return false, r.fail(position, errMissing)
		}
		r.countLine()
		// In MATLAB's brackets a line is a row. Elsewhere a row may wrap.
		return !r.open || r.count() == r.Length && r.first == r.line && r.Length > 0, nil
	case comment:
		if spreadsheetError().Match(t.text) && (r.count() != r.Length || r.Length == 0) {
			return false, r.fail(position, errors.New("a comment starts where a cell should be"))
		}
		if r.count() == 0 {
			r.commentLines++
		}
	case tab:
		if !r.open {
			r.gap.tabs++
		}
	case mark:
		if t.isSemicolon() && r.open && r.semicolonEndsRow() {
			r.justOpened = false
			return true, nil
		}
		r.gap.marks++
		r.gap.mark = t.text[0]
	case opening:
		if r.count() > 0 {
			return false, r.fail(position, errors.New("a bracket opens inside a row"))
		}
		r.enter()
		r.justOpened = true
		return true, nil
	case closing:
		switch {
		case r.depth == 0:
			return false, r.fail(position, errors.New("a bracket closes that was never opened"))
		case r.justOpened:
			return false, r.fail(position, errors.New("the word is empty"))
		}
		r.leave()
		return true, r.failIf(0, r.checkOrder(r.text))
	}
	return false, nil
}

// In MATLAB's brackets a semicolon ends a row, unless it is all that parts the cells.
func (r *row) semicolonEndsRow() bool {
	code, _, _ := bytes.Cut(restOfLine(r.text[:min(len(r.text), 256)]), []byte("#"))
	return r.separator != 0 && r.separator != ';' || len(bytes.TrimSpace(code)) == 0
}

func (r *row) cell(t token) error {
	position := r.count() + 1
	isSymbol, err := r.place(t)
	if err != nil || !isSymbol {
		return r.failIf(position, err)
	}
	switch {
	case slices.Contains(ellipses, string(t.text)):
		err = errEllipsis
	case r.dialect == ofSymbols:
		r.doubtGrouping(t)
		err = r.appendSymbols(t.text)
	default:
		r.reals = append(r.reals, placed{token: t, line: r.line})
	}
	if err == nil && len(r.cells) > r.maxLength()*r.Limbs() {
		err = r.tooLong()
	}
	if err == nil && r.hasSum && r.bySpaces {
		err = errSumAmongSpaces
	}
	r.gap, r.justOpened = gap{}, false
	return r.failIf(max(position, r.count()), err)
}

func (r *row) failIf(position int, err error) error {
	if err == nil {
		return nil
	}
	return r.fail(position, err)
}

// place checks that a cell may stand where it does, and reports whether it holds symbols.
func (r *row) place(t token) (isSymbol bool, err error) {
	switch {
	case t.fault != nil:
		return false, t.fault
	case len(t.text) == 0:
		if r.list && r.count() == 0 && r.Length <= 1 || r.gap.mark == 0 && r.gap.tabs == 0 && r.count() > 0 {
			return false, errMissing
		}
		return false, nil // like no cell at all, between its separators
	case r.count() > 0:
		return true, r.separate()
	case r.depth > 0 && !r.open && keyword().Match(t.text):
		return false, r.checkOrder(slices.Concat([]byte(","), t.text))
	case r.labelled:
		r.first = r.line
		return true, r.separate()
	case r.gap.marks > 0:
		return false, errMissing
	}
	r.first, r.leadingTab, r.labelled = r.line, r.gap.tabs > 0, r.indexed
	r.gap = gap{}
	return !r.indexed, nil
}

// lastSeparator returns the kind of the gap between two cells, which must hide no empty one.
func (r *row) lastSeparator() (byte, error) {
	switch {
	case r.gap.marks > 1 || r.gap.marks == 0 && r.gap.tabs > 1:
		return 0, errMissing
	case r.gap.marks == 1:
		return r.gap.mark, nil
	case r.gap.tabs == 1:
		r.tabbed = true
	default:
		r.bySpaces = true
	}
	return ' ', nil
}

// separate checks the gap between two cells. One row has one kind of separator, or
// else a decimal comma or a thousands mark could be read as one.
func (r *row) separate() error {
	separator, err := r.lastSeparator()
	if err != nil {
		return err
	}
	if r.dialect != ofSymbols && r.gap.tokens > r.gap.marks && r.separator != 0 && r.spacedOut {
		separator = r.separator // no decimal comma has a space after it
	}
	r.spacedOut = r.gap.tokens > r.gap.marks
	if r.separator != 0 && r.separator != separator {
		return mixedSeparators(r.separator, separator)
	}
	r.separator = separator
	return nil
}

func mixedSeparators(a, b byte) error {
	return fmt.Errorf("the row mixes the separators %q and %q; write numbers without decimal commas or thousands marks",
		a, b)
}

const trailingNote = "the row ends in %s, which is not read as an empty cell"

func (r *row) finish() error {
	r.voiceDoubts()
	count := r.count()
	trailing := r.gap.marks > 0 || r.tabbed && r.gap.tabs > 0
	switch {
	case r.dialect == ofVectors && trailing && r.Length == 0 && r.ending == newline:
		r.Notes.once("trailing", r.line, trailingNote, []byte{cmp.Or(r.gap.mark, '\t')})
		return nil
	case r.dialect != ofSymbols:
		return nil // only [Reals.Next] knows what a run stands for
	case count == r.Length:
		return nil
	case r.tabbed && r.leadingTab:
		return r.fail(1, errMissing)
	case trailing && r.list && r.Length == 0 && string(r.gap.last.text) != "}":
		r.Notes.once("trailing", r.line, trailingNote, []byte{cmp.Or(r.gap.mark, '\t')})
		return nil
	case trailing && r.Length == 0 && string(r.gap.last.text) != "}":
		// C allows a last comma before its brace.
		return r.fail(count+1, fmt.Errorf("%w; if the row just ends in a separator, give the length with -n",
			errMissing))
	case trailing && count < r.Length:
		return r.fail(count+1, errMissing)
	case r.Length == 0:
		return nil
	}
	return r.fail(min(count, r.Length)+1, fmt.Errorf("the row has %d symbols, and needs %d", count, r.Length))
}

var (
	// keyword matches what NumPy and galois print after an array.
	keyword     = pattern(`^(dtype|order|shape)=`)
	galoisOrder = pattern(`^[\]\s]*,\s*order=(([0-9]{1,200})(?:\^([0-9]{1,3}))?)`)
)

// checkOrder looks at the text after an array, where galois names its field.
func (r *row) checkOrder(text []byte) error {
	if r.dialect != ofSymbols || r.depth == 0 {
		return nil
	}
	m := galoisOrder().FindSubmatch(text)
	if m == nil {
		return nil
	}
	// The pattern has checked the digits.
	order, _ := new(big.Int).SetString(string(m[2]), 10)
	exponent, _ := strconv.Atoi(cmp.Or(string(m[3]), "1"))
	if order.Exp(order, big.NewInt(int64(exponent)), nil); order.Cmp(r.order()) == 0 {
		return nil
	}
	return fmt.Errorf("the array is over GF(%s), and the code is over GF(%d)", m[1], r.order())
}
