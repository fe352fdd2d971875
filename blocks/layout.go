package blocks

import (
	"encoding/binary"
	"slices"

	"github.com/rscover/rscover/internal/field/scratch"
)

// This file lays blocks out as the rows of a sheet. A block has a cell for each position, which holds
// a symbol of each of its words. A row has that position's cell of each block.

// A span is count neighbouring positions of blocks.
type span struct{ cell, blockSize, first, count int }

func (s span) blocks(data []byte) int { return len(data) / s.blockSize }

// of returns the span's bytes in one block.
func (s span) of(data []byte, block int) []byte {
	return data[block*s.blockSize+s.first*s.cell:][:s.count*s.cell]
}

func copySpan(dst []byte, to span, src []byte, from span) {
	for block := range from.blocks(src) {
		copy(to.of(dst, block), from.of(src, block))
	}
}

// A layout is the rows of one span.
type layout struct {
	rows   [][]byte
	memory []byte
	stride int
}

// room returns rows for a span. Those of a single block are its own bytes.
func (l *layout) room(data []byte, s span) [][]byte {
	if s.blocks(data) == 1 {
		l.rows = slices.AppendSeq(l.rows[:0], slices.Chunk(s.of(data, 0), s.cell))
		return l.rows
	}
	length := s.blocks(data) * s.cell
	l.stride = scratch.Stride[byte](length)
	if len(l.memory) < s.count*l.stride {
		l.memory = scratch.Make[byte](s.count * l.stride)
	}
	l.rows = l.rows[:0]
	for i := range s.count {
		l.rows = append(l.rows, l.memory[i*l.stride:][:length])
	}
	return l.rows
}

// load returns the rows, filled.
func (l *layout) load(data []byte, s span) [][]byte {
	rows := l.room(data, s)
	if s.blocks(data) > 1 {
		transpose(grid{l.memory, l.stride}, grid{data[s.first*s.cell:], s.blockSize}, s.blocks(data), s.count, s.cell)
	}
	return rows
}

// store puts the rows back.
func (l *layout) store(data []byte, s span) {
	if s.blocks(data) > 1 {
		transpose(grid{data[s.first*s.cell:], s.blockSize}, grid{l.memory, l.stride}, s.count, s.blocks(data), s.cell)
	}
}

// A grid is rows of cells, stride bytes apart.
type grid struct {
	bytes  []byte
	stride int
}

// transpose turns so many rows and columns of src over.
func transpose(dst, src grid, rows, columns, cell int) {
	if cell == 1 && rows >= 8 && columns >= 8 {
		// The last squares may overlap those before.
		for row := 0; row < rows; row += 8 {
			for column := 0; column < columns; column += 8 {
				i, j := min(row, rows-8), min(column, columns-8)
				transposeSquare(dst.bytes[j*dst.stride+i:], dst.stride, src.bytes[i*src.stride+j:], src.stride)
			}
		}
		return
	}
	for row := range rows {
		from, at := src.bytes[row*src.stride:][:columns*cell], row*cell
		for ; cell == 1 && len(from) > 0; from, at = from[1:], at+dst.stride {
			dst.bytes[at] = from[0]
		}
		for ; len(from) > 0; from, at = from[cell:], at+dst.stride {
			copy(dst.bytes[at:][:cell], from)
		}
	}
}

// transposeSquare turns 8×8 bytes over, by swapping quarters of squares of 2, 4 and 8.
func transposeSquare(dst []byte, dstStride int, src []byte, srcStride int) {
	load := func(i int) uint64 { return binary.LittleEndian.Uint64(src[i*srcStride:]) }
	store := func(i int, x uint64) { binary.LittleEndian.PutUint64(dst[i*dstStride:], x) }
	const bytes, pairs, halves = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff
	a, b := swapBits(load(0), load(1), 8, bytes)
	c, d := swapBits(load(2), load(3), 8, bytes)
	e, f := swapBits(load(4), load(5), 8, bytes)
	g, h := swapBits(load(6), load(7), 8, bytes)
	a, c = swapBits(a, c, 16, pairs)
	b, d = swapBits(b, d, 16, pairs)
	e, g = swapBits(e, g, 16, pairs)
	f, h = swapBits(f, h, 16, pairs)
	a, e = swapBits(a, e, 32, halves)
	b, f = swapBits(b, f, 32, halves)
	c, g = swapBits(c, g, 32, halves)
	d, h = swapBits(d, h, 32, halves)
	store(0, a)
	store(1, b)
	store(2, c)
	store(3, d)
	store(4, e)
	store(5, f)
	store(6, g)
	store(7, h)
}

// swapBits swaps the bits of y under a mask with those of x that stand higher by a shift.
func swapBits(x, y uint64, shift int, mask uint64) (uint64, uint64) {
	difference := (x>>shift ^ y) & mask
	return x ^ difference<<shift, y ^ difference
}
