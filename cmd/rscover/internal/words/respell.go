package words

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// This file takes raw bytes between a notation and the plain spelling, in which a symbol is its integer with the high
// byte first. So all that works on blocks knows only that one.

// IsPlain reports whether the notation changes no raw byte.
func (a Alphabet) IsPlain() bool { return a.digits == nil && (!a.littleEndian || a.Raw().Size == 1) }

// rawCell returns the type of a cell under --bytes.
func (a Alphabet) rawCell() Binary {
	cell, _ := a.Cell()
	t := cell.Raw()
	t.BigEndian = !a.littleEndian
	return t
}

// PlainReader reads bytes in the notation, and gives them plainly. Where erases, a symbol with a digit outside the
// prime field becomes one outside the field; otherwise it is an error.
func (a Alphabet) PlainReader(in io.Reader, erases bool) io.Reader {
	if a.IsPlain() {
		return in
	}
	return &plainReader{Alphabet: a, in: in, erases: erases && a.digits != nil && a.digits.base != 2}
}

type plainReader struct {
	Alphabet
	in      io.Reader
	erases  bool
	spelt   []byte // what is read, and is no whole symbol yet
	plain   bytes.Buffer
	symbols int64
	err     error
}

func (r *plainReader) Read(p []byte) (int, error) {
	for r.plain.Len() == 0 && r.err == nil {
		held := len(r.spelt)
		r.spelt = slices.Grow(r.spelt, readBytes)
		var n int
		n, r.err = r.in.Read(r.spelt[held : held+readBytes])
		r.spelt = r.spelt[:held+n]
		r.convert()
	}
	if r.plain.Len() > 0 {
		return r.plain.Read(p)
	}
	if r.err == io.EOF && len(r.spelt) > 0 {
		return 0, errors.New("the input ends inside a symbol")
	}
	return 0, r.err
}

func (r *plainReader) convert() {
	cell, count := r.Cell()
	size := count * r.rawCell().Size
	whole := len(r.spelt) / size * size
	var cells, joined []uint64
	for own := range slices.Chunk(r.spelt[:whole], size) {
		r.symbols++
		cells = r.rawCell().spelling().Parse(cells[:0], own)
		switch {
		case r.digits == nil:
			joined = cells
		case slices.Max(cells) < r.digits.base:
			joined = r.appendJoined(joined[:0], cells)
		case r.erases:
			joined = append(joined[:0], slices.Repeat([]uint64{math.MaxUint64}, r.Limbs())...)
		default:
			r.err = fmt.Errorf("symbol %d: the digit %w", r.symbols, cell.outside(fmt.Sprint(slices.Max(cells))))
			return
		}
		r.plain.Write(r.Raw().Append(r.plain.AvailableBuffer(), joined...))
	}
	r.spelt = slices.Delete(r.spelt, 0, whole)
}

// SpellingWriter is the opposite of PlainReader. Each write must be whole symbols.
func (a Alphabet) SpellingWriter(out io.Writer) io.Writer {
	if a.IsPlain() {
		return out
	}
	return spellingWriter{Alphabet: a, out: out}
}

type spellingWriter struct {
	Alphabet
	out io.Writer
}

func (w spellingWriter) Write(plain []byte) (int, error) {
	symbols := w.Raw().spelling().Parse(nil, plain)
	cells := w.Cells(symbols)
	for i := 0; w.digits != nil && i*w.Limbs() < len(symbols); i++ {
		if !w.holds(symbols[i*w.Limbs():][:w.Limbs()]) { // an erasure that is passed on stays one
			cells[i*w.digits.count] = math.MaxUint64
		}
	}
	if _, err := w.out.Write(w.rawCell().Append(nil, cells...)); err != nil {
		return 0, err
	}
	return len(plain), nil
}

// turned returns hexadecimal digits with their bytes in the other order, if the low one comes first.
func (a Alphabet) turned(digits []byte) []byte {
	if !a.littleEndian {
		return digits
	}
	pairs := slices.Collect(slices.Chunk(digits, 2))
	slices.Reverse(pairs)
	return slices.Concat(pairs...)
}
