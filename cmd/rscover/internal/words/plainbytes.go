package words

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// This file converts raw bytes between a notation and the plain byte format, in which a symbol is one integer with its
// high byte first. The input and the output are wrapped, so the code between them knows only the plain format.

// IsPlain reports whether the notation changes no raw byte.
func (a Alphabet) IsPlain() bool { return a.digits == nil && (!a.littleEndian || a.Raw().Size == 1) }

// rawCell returns the type of a cell under --bytes.
func (a Alphabet) rawCell() Binary {
	cell, _ := a.Cell()
	t := cell.Raw()
	t.BigEndian = !a.littleEndian
	return t
}

// PlainReader converts bytes from the notation to the plain format. A digit outside the prime field is an error; or,
// with erases, it makes its symbol one outside the field, which decode takes for an erasure.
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
	pending []byte // what is read, and is no whole symbol yet
	plain   bytes.Buffer
	symbols int64
	err     error
}

func (r *plainReader) Read(p []byte) (int, error) {
	for r.plain.Len() == 0 && r.err == nil {
		held := len(r.pending)
		r.pending = slices.Grow(r.pending, readBytes)
		var n int
		n, r.err = r.in.Read(r.pending[held : held+readBytes])
		r.pending = r.pending[:held+n]
		r.convert()
	}
	if r.plain.Len() > 0 {
		return r.plain.Read(p)
	}
	if r.err == io.EOF && len(r.pending) > 0 {
		return 0, errors.New("the input ends inside a symbol")
	}
	return 0, r.err
}

func (r *plainReader) convert() {
	cell, count := r.Cell()
	size := count * r.rawCell().Size
	whole := len(r.pending) / size * size
	var cells, joined []uint64
	for own := range slices.Chunk(r.pending[:whole], size) {
		r.symbols++
		cells = r.rawCell().byteFormat().Parse(cells[:0], own)
		switch {
		case r.digits == nil:
			joined = cells
		case slices.Max(cells) < r.digits.base:
			joined = r.appendJoined(joined[:0], cells)
		case r.erases:
			joined = append(joined[:0], slices.Repeat([]uint64{math.MaxUint64}, r.Limbs())...)
		default:
			cause := cell.outside(fmt.Sprint(slices.Max(cells)))
			r.err = fmt.Errorf("symbol %d, counting from 0: the digit %w", r.symbols-1, cause)
			return
		}
		r.plain.Write(r.Raw().Append(r.plain.AvailableBuffer(), joined...))
	}
	r.pending = slices.Delete(r.pending, 0, whole)
}

// NotationWriter converts bytes from the plain format to the notation. Each write must be whole symbols.
func (a Alphabet) NotationWriter(out io.Writer) io.Writer {
	if a.IsPlain() {
		return out
	}
	return notationWriter{Alphabet: a, out: out}
}

type notationWriter struct {
	Alphabet
	out io.Writer
}

func (w notationWriter) Write(plain []byte) (int, error) {
	symbols := w.Raw().byteFormat().Parse(nil, plain)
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
