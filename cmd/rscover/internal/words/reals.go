package words

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
)

// Reals says what a row of soft or quantize must hold: for each position, Width numbers. In text a
// row is a line, with each position's numbers in brackets.
type Reals struct {
	Width   int
	Complex bool // Width is 2, and a position may be one number such as 1+2j
	Length  int  // positions; 0 allows any
	Binary  Binary
}

// BeginReals is [Reader.Begin] for such rows.
func (r *Reader) BeginReals(f *Reals) error {
	array, err := r.arrayHeader()
	switch {
	case err != nil:
		return err
	case array != nil:
		return r.beginRealArray(array, f)
	}
	r.lineByLine = true
	for b := new(Batch); f.Length == 0; {
		if err := r.Next(b, 1); err != nil {
			return err
		}
		row, line, err := f.Next(b, nil)
		if err == io.EOF {
			continue
		}
		f.Length, r.line = len(row)/f.Width, line
		r.start -= len(b.storage)
		return err
	}
	return nil
}

func (r *Reader) beginRealArray(a *array, f *Reals) error {
	axes, wanted := 2, fmt.Sprintf("(n, %d) or (rows, n, %[1]d)", f.Width)
	if a.Class == Complex {
		axes, wanted = 1, "(n) or (rows, n)"
	}
	if f.Complex && a.Class != Complex {
		wanted += ", or a complex type"
	}
	shape := a.shape
	extents, err := r.beginArray(a, axes, wanted)
	switch {
	case err != nil:
		return err
	case a.Class == Complex && !f.Complex:
		return errors.New("the array is complex, and costs are real")
	case axes == 2 && extents[1] != int64(f.Width):
		return fmt.Errorf("the array has the shape %v, and needs %s", shape, wanted)
	case f.Length != 0 && int64(f.Length) != extents[0]:
		return fmt.Errorf("the array's rows have %d positions, and need %d", extents[0], f.Length)
	case a.Class == Complex:
		a.Class, a.Size = Float, a.Size/2
	}
	f.Length, f.Binary = int(extents[0]), a.Binary
	return nil
}

// Next is [Format.Next] for such rows. It lays a row out position by position.
func (f *Reals) Next(b *Batch, dst []float64) (row []float64, line int64, err error) {
	for row = dst[:0]; len(row) == 0 && err == nil; b.line++ {
		line = b.line
		switch {
		case len(b.text) == 0:
			return row, 0, io.EOF
		case f.Binary.Size > 0:
			for range f.Length * f.Width {
				row = append(row, f.Binary.real(f.Binary.bits(b.text)))
				b.text = b.text[f.Binary.Size:]
			}
		default:
			var text []byte
			text, b.text, _ = bytes.Cut(b.text, []byte("\n"))
			p := realLine{Reals: f, row: row}
			err = p.parse(text)
			row = p.row
			if err != nil {
				err = &Error{Line: line, Position: p.positions + 1, Err: err}
			}
		}
	}
	return row, line, err
}

// A realLine is the parser's state.
type realLine struct {
	*Reals
	row       []float64
	positions int // that are complete
	nesting
	waiting []token // cells whose meaning depends on what follows them
	marks   int     // since the last cell or bracket
	grouped bool    // positions are in brackets of their own
}

func (p *realLine) parse(text []byte) (err error) {
	bracketed := false
	for t := range tokens(text) {
		bracketed = bracketed || t.kind == opening
		if err := p.take(t); err != nil {
			return err
		}
	}
	if p.depth > 0 {
		return errors.New("a bracket is not closed on its line")
	}
	if err := p.takeSingles(); err != nil {
		return err
	}
	switch {
	case p.positions == 0 && bracketed:
		return errors.New("the row is empty")
	case p.positions > 0 && p.Length > 0 && p.positions != p.Length:
		count := p.positions
		p.positions = min(count, p.Length)
		return fmt.Errorf("the row has %d positions, and needs %d", count, p.Length)
	}
	return nil
}

func (p *realLine) take(t token) (err error) {
	switch t.kind {
	case space, tab, comment:
		return nil
	case mark:
		p.marks++
		if p.marks > 1 || p.open && len(p.waiting) == 0 {
			return errMissing
		}
		return nil
	case cell:
		p.waiting, err = append(p.waiting, t), t.fault
	case opening:
		err = p.takeSingles()
		p.enter()
	case closing:
		err = p.closeGroup()
	}
	p.marks = 0
	return err
}

func (p *realLine) closeGroup() error {
	innermost, outermost := p.open, p.depth == 1
	if p.depth == 0 {
		return errors.New("a bracket closes that was never opened")
	}
	p.leave()
	// Python puts a complex number in brackets, and a whole row of them too.
	if !innermost || p.Complex && (len(p.waiting) == 1 || outermost && len(p.waiting) != 2) || p.Complex && isComplex(p.waiting) {
		return p.takeSingles()
	}
	if len(p.waiting) != p.Width {
		return fmt.Errorf("the position has %d numbers, and needs %d", len(p.waiting), p.Width)
	}
	for _, t := range p.waiting {
		x, err := strconv.ParseFloat(string(t.text), 64)
		if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
			return fmt.Errorf("%s is not a finite number", quote(t.text))
		}
		p.row = append(p.row, x)
	}
	p.waiting, p.grouped = p.waiting[:0], true
	p.positions++
	return nil
}

func isComplex(cells []token) bool {
	return slices.ContainsFunc(cells, func(t token) bool {
		return bytes.HasSuffix(t.text, []byte("j")) || bytes.HasSuffix(t.text, []byte("i"))
	})
}

// takeSingles reads the waiting cells as a position each.
func (p *realLine) takeSingles() error {
	for _, t := range p.waiting {
		if !p.Complex || p.grouped {
			return fmt.Errorf("%s stands alone, and a position is a list of %d numbers in brackets", quote(t.text), p.Width)
		}
		z, err := strconv.ParseComplex(strings.Replace(string(t.text), "j", "i", 1), 128)
		if err != nil || cmplx.IsInf(z) || cmplx.IsNaN(z) {
			return fmt.Errorf("%s is not a finite number such as 1+2j, without spaces", quote(t.text))
		}
		p.row = append(p.row, real(z), imag(z))
		p.positions++
	}
	p.waiting = p.waiting[:0]
	return nil
}
