package words

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// This file puts runs of real numbers together into rows.

// Reals says what a row of soft or quantize must hold: for each position, Width numbers. A position is
// those in brackets of their own, or a row of a MATLAB matrix, or one complex number.
type Reals struct {
	Width   int
	Complex bool // Width is 2, and a position may be one number such as 1+2j
	Length  int  // positions; 0 allows any
	Binary  Binary
	Notes   *Notes

	runs Format // its Length is that of a run which may end with its line, inside brackets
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
	r.dialect, f.runs = ofCosts, Format{Length: f.Width, Notes: f.Notes}
	if f.Complex {
		r.dialect, f.runs.Length = ofVectors, f.Length
	}
	measure := func(b *Batch) (int, error) {
		row, _, err := f.Next(b, nil)
		return len(row) / f.Width, err
	}
	err = r.beginText(&f.runs, measure)
	switch {
	case f.Complex:
		f.Length = f.runs.Length
	case err == nil && f.Length == 0:
		f.Length, err = r.firstLength(measure)
	}
	return err
}

// Next is [Format.Next] for such rows. It lays a row out position by position.
func (f *Reals) Next(b *Batch, dst []float64) (row []float64, line int64, err error) {
	if f.Binary.Size > 0 {
		return f.block(b, dst[:0])
	}
	t := table{Reals: f, batch: b, numbers: dst[:0]}
	err = t.read()
	if count := t.positions(); err == nil && f.Length > 0 && count != f.Length {
		cause := fmt.Errorf("the row has %d positions, and needs %d", count, f.Length)
		err = &Error{Line: t.line, Position: min(count, f.Length) + 1, Err: cause}
	}
	return t.numbers, t.line, err
}

func (f *Reals) block(b *Batch, row []float64) (_ []float64, line int64, err error) {
	if len(b.text) == 0 {
		return row, 0, io.EOF
	}
	row = slices.Grow(row, f.Length*f.Width)
	isFloat64 := f.Binary == Binary{Size: 8, Class: Float}
	for number := range slices.Chunk(b.take(f.Length*f.Width*f.Binary.Size), f.Binary.Size) {
		if isFloat64 {
			row = append(row, math.Float64frombits(binary.LittleEndian.Uint64(number)))
		} else {
			row = append(row, f.Binary.real(f.Binary.bits(number)))
		}
	}
	b.line++
	return row, b.line - 1, nil
}

// take returns the next block. A batch that has held a very large one lets its memory go, as a thread has many batches.
func (b *Batch) take(size int) (block []byte) {
	block, b.text = b.text[:size], b.text[size:]
	if len(b.text) == 0 && size > MaxLineBytes {
		b.text, b.storage = nil, nil
	}
	return block
}

// A table is one row, as it is being read.
type table struct {
	*Reals
	batch   *Batch
	run     row // the latest
	numbers []float64
	line    int64
}

func (t *table) positions() int { return len(t.numbers) / t.Width }

func (t *table) fail(line int64, err error) error {
	return &Error{Line: line, Position: t.positions() + 1, Err: err}
}

func (t *table) nextRun() error {
	t.run = row{Format: &t.runs, Batch: t.batch, reals: t.run.reals[:0], ending: newline}
	err := t.run.parse()
	if fault, ok := errors.AsType[*Error](err); ok && (!t.Complex || t.positions() > 0) {
		fault.Position = t.positions() + 1 // the parser counts the cells of one run
	}
	return err
}

func (t *table) read() error {
	if err := t.nextRun(); err != nil {
		return err
	}
	t.line = t.run.first
	switch {
	case t.Complex:
		return t.readVector()
	case t.run.ending != closing && t.batch.depth == 0:
		cause := fmt.Errorf("%s stands alone, and a position is a list of %d numbers in brackets",
			quote(t.run.reals[0].text), t.Width)
		return t.fail(t.line, cause)
	}
	return t.readPositions()
}

// readPositions takes the latest run and its siblings as a position each.
func (t *table) readPositions() error {
	isMatrix := t.run.ending != closing
	for {
		if err := t.takePosition(); err != nil {
			return err
		}
		if isMatrix && t.run.ending == closing || !t.batch.siblingFollows() {
			return nil
		}
		if err := t.nextRun(); err != nil {
			return err
		}
	}
}

func (t *table) takePosition() error {
	cells := t.run.reals
	if len(cells) != t.Width {
		return t.fail(t.run.first, fmt.Errorf("the position has %d numbers, and needs %d", len(cells), t.Width))
	}
	for _, c := range cells {
		x, err := strconv.ParseFloat(string(c.text), 64)
		forbids := math.IsInf(x, 1) && !t.Complex
		if err != nil || math.IsInf(x, 0) && !forbids || math.IsNaN(x) {
			return t.fail(c.line, fmt.Errorf("%s is not a finite number", quote(c.text)))
		}
		t.numbers = append(t.numbers, x)
	}
	return nil
}

// siblingFollows reports whether another run comes before the brackets
// around the last one close, or without any, before its line ends.
func (b *Batch) siblingFollows() bool {
	for text := b.text; len(text) > 0; {
		var t token
		t, text = b.cut(text)
		switch {
		case t.kind == closing || t.kind == newline && b.depth == 0:
			return false
		case t.kind == cell || t.kind == opening:
			return !keyword().Match(t.text)
		}
	}
	return false
}

// readVector takes the latest run as the entries of a vector, unless it is the first of its pairs [re, im].
func (t *table) readVector() error {
	b := t.batch
	// A lone pair is more likely two real entries.
	mayBePair := t.Length == 1 || b.siblingFollows() || b.depth > 0 && t.Length != 2
	if t.run.ending != closing || !b.leading || !mayBePair || len(t.run.reals) != 2 || hasImaginary(t.run.reals) {
		return t.takeEntries()
	}
	after, first := *b, t.run
	first.reals = slices.Clone(first.reals)
	err := t.readPositions()
	if err == nil || len(t.run.reals) != 2 || !hasImaginary(t.run.reals) {
		return err
	}
	// This is a batch of vectors of two entries, of which the first happen to be real.
	*b, t.run, t.numbers = after, first, t.numbers[:0]
	return t.takeEntries()
}

func hasImaginary(cells []placed) bool {
	return slices.ContainsFunc(cells, func(c placed) bool { return isImaginary(c.text) })
}

func (t *table) takeEntries() error {
	cells := t.run.reals
	i := slices.IndexFunc(cells, func(c placed) bool { return c.gap > 0 })
	if i >= 0 && !alignedByNumPy(cells, t.batch.depth > 0) {
		t.Notes.once("gap", cells[i].line, "%s is read as two entries; if it is one, write it without the space",
			cells[i].text)
		cells = splitGaps(cells)
	}
	for _, c := range cells {
		z, err := parseComplex(c.text)
		if err != nil {
			return t.fail(c.line, err)
		}
		t.numbers = append(t.numbers, real(z), imag(z))
	}
	return nil
}
