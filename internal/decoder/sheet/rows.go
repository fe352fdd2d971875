package sheet

import (
	"encoding/binary"
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file goes between rows of bytes and rows of elements.

// rows is scratch for a list of rows.
type rows[E lane.Symbol] [][]E

// take sets a list to so many new rows in the Work's memory, and returns it.
func (s *sheet[E]) take(list *rows[E], count, width int) [][]E {
	stride := scratch.Stride[E](width)
	cells := s.work.Take(count * stride)
	*list = (*list)[:0]
	for i := range count {
		*list = append(*list, cells[i*stride:][:width])
	}
	return *list
}

// words counts the symbols of a row.
func (s *sheet[E]) words(row []byte) int { return len(row) / s.code.format.Size }

// swapsBytes reports whether the field is GF(2^16), and a row's pairs of bytes are elements once they are swapped.
func (c *code[E]) swapsBytes() bool {
	lowFirstInMemory := binary.NativeEndian.Uint16([]byte{1, 0}) == 1
	return c.codec.Field.Q == 1<<16 && c.format.BigEndian == lowFirstInMemory
}

// verbatim reports whether the bytes of a row are those of its lanes, as they stand.
func (s *sheet[E]) verbatim() bool {
	return s.work.Q == 1<<8 || s.work.Q == 1<<16 && !s.code.swapsBytes()
}

// room returns rows for the elements of some rows of bytes: new ones, or in place those bytes themselves.
func (s *sheet[E]) room(list *rows[E], data [][]byte, inPlace bool) [][]E {
	if !inPlace && len(data) > 0 {
		return s.take(list, len(data), s.words(data[0]))
	}
	return view(list, data)
}

// view lists some rows of bytes as rows of lanes.
func view[E lane.Symbol](list *rows[E], data [][]byte) [][]E {
	*list = (*list)[:0]
	for _, row := range data {
		*list = append(*list, scratch.View[E](row))
	}
	return *list
}

// loadAll returns the elements of some rows, and whether all are in the field. In place, it returns the bytes
// themselves.
func (s *sheet[E]) loadAll(list *rows[E], data [][]byte, inPlace bool) (elements [][]E, ok bool) {
	elements = s.room(list, data, inPlace)
	for i := 0; i < len(data) && !inPlace; i++ {
		if !s.load(elements[i], data[i]) {
			return nil, false
		}
	}
	return elements, true
}

// load sets dst to the elements of a row of bytes, and reports whether all are in the field.
func (s *sheet[E]) load(dst []E, data []byte) (ok bool) {
	switch {
	case s.code.swapsBytes():
		s.work.SwapBytes(scratch.View[uint8](dst), data)
		return true
	case s.verbatim():
		ok = copy(scratch.View[uint8](dst), data) == len(data)
	default:
		s.wide = s.code.format.Parse(s.wide[:0], data)
		ok = s.work.Narrow(dst, s.wide)
	}
	if ok {
		s.code.codec.Elements.Apply(dst)
	}
	return ok
}

// store undoes load, and may overwrite the elements. In a code that is InPlace, they must be dst already.
func (s *sheet[E]) store(dst []byte, elements []E) {
	s.code.codec.Symbols.Apply(elements)
	switch {
	case s.code.InPlace():
	case s.code.swapsBytes():
		s.work.SwapBytes(dst, scratch.View[uint8](elements))
	case s.verbatim():
		copy(dst, scratch.View[uint8](elements))
	default:
		s.wide = s.work.Widen(s.wide[:0], elements)
		s.code.format.Append(dst[:0], s.wide)
	}
}

// addTo adds an element to one symbol of a row.
func (s *sheet[E]) addTo(row []byte, word int, change E) {
	size := s.code.format.Size
	if size == 1 {
		element := s.work.Add(s.code.codec.Elements.Of(symbol.Of[E](uint64(row[word]))), change)
		row[word] = byte(symbol.Low(s.code.codec.Symbols.Of(element)))
		return
	}
	defer s.work.Release(s.work.Mark())
	own := row[word*size:][:size]
	s.wide = s.code.format.Parse(s.wide[:0], own)
	sum := s.work.Take(1)
	sum[0] = s.work.Add(s.work.FromLimbs(s.wide), change)
	s.wide = s.work.Widen(s.wide[:0], sum)
	s.code.format.Append(own[:0], s.wide)
}

// A set has a bit for each word.
type set []uint64

// nonZero returns, in dst's memory, the words in which any of the rows is not 0.
func (s *sheet[E]) nonZero(dst set, rows [][]E) set {
	dst = dst[:0]
	for from := 0; from < s.width; from += 64 {
		to := min(from+64, s.width)
		all := ^uint64(0) >> (64 - (to - from))
		zeros := all
		for i := 0; i < len(rows) && zeros != 0; i++ {
			zeros &= s.work.ZeroMask(rows[i][from:to])
		}
		dst = append(dst, all&^zeros)
	}
	return dst
}

// clearWords sets word first+i to 0 in all rows, for each bit i of a mask.
func clearWords[E lane.Symbol](rows [][]E, first int, mask uint64) {
	for ; mask != 0; mask &= mask - 1 {
		word := first + bits.TrailingZeros64(mask)
		for _, row := range rows {
			row[word] = symbol.Zero[E]()
		}
	}
}
