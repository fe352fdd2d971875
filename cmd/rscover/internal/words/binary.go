package words

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/rscover/rscover/internal/field/symbol"
)

// This file reads and writes blocks of binary numbers.

// A Binary is a type of number.
type Binary struct {
	Size        int // in bytes
	Class       Class
	BigEndian   bool
	Masked      bool // a block is followed by a byte for each symbol, which is 1 for an erasure
	Constrained bool // that byte may lock the symbol instead, and an order follows the bytes
}

// A Class is NumPy's letter for a family of types.
type Class byte

// These are unsigned and signed integers, and real and complex floats.
const (
	Unsigned Class = 'u'
	Signed   Class = 'i'
	Float    Class = 'f'
	Complex  Class = 'c'
)

// bits returns the bits of the first number in some data.
func (t Binary) bits(data []byte) (v uint64) {
	for i, c := range data[:t.Size] {
		v |= uint64(c) << t.shift(i)
	}
	return v
}

func (t Binary) shift(i int) int {
	if t.BigEndian {
		return 8 * (t.Size - 1 - i)
	}
	return 8 * i
}

// real gives the value of the bits of any class but Complex.
func (t Binary) real(bits uint64) float64 {
	switch {
	case t.Class == Float && t.Size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	case t.Class == Float:
		return math.Float64frombits(bits)
	case t.Class == Signed:
		unused := 64 - 8*t.Size
		return float64(int64(bits<<unused) >> unused)
	}
	return float64(bits)
}

// Append appends unsigned numbers. Past 8 bytes, each is several limbs.
func (t Binary) Append(dst []byte, symbols ...uint64) []byte {
	return t.byteFormat().Append(dst, symbols)
}

func (t Binary) byteFormat() symbol.ByteFormat {
	return symbol.ByteFormat{Size: t.Size, BigEndian: t.BigEndian}
}

// BlockBytes returns the size of a block of so many numbers.
func (t Binary) BlockBytes(length int) int {
	switch {
	case t.Constrained:
		return length * (t.Size + 1 + positionBytes)
	case t.Masked:
		return length * (t.Size + 1)
	}
	return length * t.Size
}

// blocks describes binary input.
type blocks struct {
	size  int
	count int64 // that the input must hold, or 0 for any number

	shortLast bool
	overhang  int // bytes by which a last block may be longer than the others
}

// NewBlockReader reads blocks of a format. With shortLast the input may end in a partial one.
//
// Symbols of several bytes can leave a part of one over. A message is then filled up with zeros, and its
// codeword has as many bytes after it as were over, so that the file's length shows what was done.
func NewBlockReader(in io.Reader, f Format, shortLast bool) *Reader {
	r := NewFixedReader(in, f.Binary.BlockBytes(f.Length))
	r.blocks.shortLast = shortLast
	if shortLast && !f.Messages {
		r.blocks.overhang = f.Binary.Size - 1
	}
	return r
}

// NewFixedReader reads blocks of a size.
func NewFixedReader(in io.Reader, size int) *Reader {
	return &Reader{in: in, line: 1, blocks: blocks{size: size}}
}

// measureBlocks passes over blocks, and returns their size.
func (r *Reader) measureBlocks(most int) (size int, err error) {
	// Where a last block can overhang, a block is known not to be one only when more than that follows.
	lookahead := r.blocks.overhang + min(1, r.blocks.overhang)
	for len(r.buffer)-r.start < r.blocks.size+lookahead && r.err == nil {
		r.fill()
	}
	left := len(r.buffer) - r.start
	count := min(most, max(0, left-lookahead)/r.blocks.size)
	fail := func(cause error) (int, error) { return 0, &Error{Line: r.line, Raw: true, Err: cause} }
	if announced := r.blocks.count; announced > 0 {
		count = int(min(int64(count), announced-r.line+1))
		switch {
		case r.line > announced && left > 0:
			return fail(errors.New("more follows the end of the array"))
		case r.line <= announced && left == 0 && r.err == io.EOF:
			return fail(fmt.Errorf("the input ends before this row, of %d", announced))
		}
	}
	switch {
	case count > 0:
		r.line += int64(count)
		return count * r.blocks.size, nil
	case r.err != io.EOF || left == 0:
		return 0, r.err
	case r.blocks.shortLast:
		return left, nil
	}
	return fail(fmt.Errorf("the input ends after %d of this block's %d bytes", left, r.blocks.size))
}

// Blocks takes all of a batch of blocks as it stands, and returns the number of the first too.
func (b *Batch) Blocks() (data []byte, first int64) {
	data, b.text = b.text, nil
	return data, b.line
}

// block parses the next block of a batch.
func (f *Format) block(b *Batch, word []uint64) (_ []uint64, line int64, err error) {
	data := b.text
	if !b.Short {
		data = data[:f.Binary.BlockBytes(f.Length)]
	}
	b.text, line = b.text[len(data):], b.line
	b.line++
	if f.Binary.Masked {
		symbols := f.Length * f.Binary.Size
		b.takeMask(data[symbols:][:f.Length], data[symbols+f.Length:])
		data = data[:symbols]
	}
	b.Spare = len(data) % f.Binary.Size
	if b.Spare > 0 && f.Messages {
		data = append(data, make([]byte, f.Binary.Size-b.Spare)...)
	} else {
		data = data[:len(data)-b.Spare]
	}
	word, err = f.appendBinary(b, word, data)
	if err != nil {
		return word, line, &Error{Line: line, Position: len(word) / f.Limbs(), Raw: true, Err: err}
	}
	return word, line, nil
}

// appendBinary reads a block's symbols. After an error, the faulty one is the last.
func (f *Format) appendBinary(b *Batch, word []uint64, data []byte) (_ []uint64, err error) {
	t, limbs := f.Binary, f.Limbs()
	if t.Class != Unsigned || t.byteFormat().Limbs() != limbs {
		for ; len(data) > 0 && err == nil; data = data[t.Size:] {
			var own []uint64
			word, own = f.extend(word)
			err = f.binarySymbol(own, t.bits(data))
		}
		return word, err
	}
	word = t.byteFormat().Parse(word, data)
	for end, top := limbs, f.most[limbs-1]; end <= len(word); end += limbs {
		switch {
		case word[end-1] < top || f.holds(word[end-limbs:end]):
		case f.OutsideErases:
			b.Erased = append(b.Erased, end/limbs-1)
		default:
			return word[:end], f.outside(symbol.Big(word[end-limbs : end]).String())
		}
	}
	return word, nil
}

// binarySymbol reads a number of NumPy's into limbs that are 0.
func (f *Format) binarySymbol(limbs []uint64, bits uint64) error {
	t := f.Binary
	if t.Class == Unsigned || t.Class == Signed && t.real(bits) >= 0 {
		limbs[0] = bits
		if !f.holds(limbs) {
			return f.outside(fmt.Sprint(bits))
		}
		return nil
	}
	x := t.real(bits)
	text := func() string { return strconv.FormatFloat(x, 'f', -1, 64) }
	limbs[0] = uint64(min(x, 1<<63))
	switch {
	case x != math.Trunc(x):
		return fmt.Errorf("%s is not a whole number", text())
	case x < 0 || !f.holds(limbs):
		return f.outside(text())
	case x >= maxExact:
		return fmt.Errorf("%s %w", text(), errPastExact)
	case x >= 1<<24 && t.Size == 4:
		return fmt.Errorf("%s is 2^24 or more, where float32 rounds; save integers", text())
	}
	return nil
}
