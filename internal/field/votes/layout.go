package votes

import (
	"encoding/binary"
	"math/bits"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file lays out the rows from which a pencil is scored. A position has one byte for each element x, its cell.
// The pencil wants the cells of o+λ for λ = 0, 1, 2, …, where o is the position's offset. So a row repeats the cells
// in such a way that those lie side by side, whatever o is.
//
// In GF(p), adding o rotates the cells, and the row is the cells twice over:
//
//	0 1 2 3 4 0 1 2 3
//	      └───────┘ o = 3
//
// In GF(p^m), adding o rotates each of the m digits separately. So the pencil is cut into parts, which are scored one
// at a time. A part is the p^a values of λ that share all but their lowest a digits. Adding the highest of those a
// digits of o is a rotation, as in GF(p). Adding the other a−1 is not, so for each of their values the row has a copy
// of the cells with that sum built in. A larger a gives longer vectors, for about 2·p^(a−1) bytes an element.
//
// In GF(2^m), adding o is XOR. Its lowest four bits are a shuffle within 16 bytes, and the next two pick one of four
// copies of each 64 cells. The other bits change the address by XOR, so all λ are one part.

// A Shape is the sizes of a layout. It costs nothing to find, so a planner may ask for it.
type Shape struct {
	Parts int // into which a pencil is cut
	Span  int // the bytes of a row that one part takes
	Pitch int // the bytes of a row

	p, q  int
	group int // p^a in an odd field
}

const (
	// From these spans on, a part fills three quarters of a kernel's pass, and longer ones are not worth their copies.
	leastCostSpan, leastHitSpan = 48, 24
	// maxCopiedBytes bounds a table whose rows could do with fewer copies.
	maxCopiedBytes = 256 << 20
)

// CostShape returns the shape for up to so many rows over GF(q) of characteristic p, with one λ to a byte.
func CostShape(p, q, rows int) Shape { return newShape(p, q, rows, q, leastCostSpan) }

// HitShape is CostShape with eight λ to a byte: bit b of the cell of x stands for x + b·s, where s is Parts·Span. In
// an odd field s is a multiple of q/p, so that adding it changes only the highest digit, as it does among integers.
func HitShape(p, q, rows int) Shape {
	if p == 2 {
		return newShape(p, q, rows, max(1, q/8), leastHitSpan)
	}
	return newShape(p, q, rows, (p+7)/8*(q/p), leastHitSpan)
}

// newShape returns the shape in which a pencil takes the cells of o+λ for the first so many λ.
func newShape(p, q, rows, cells, leastSpan int) Shape {
	if p == 2 {
		return Shape{Parts: 1, Span: cells, Pitch: max(kernel.RowBlock, 4*q), p: p, q: q}
	}
	shape := oddShape(p, q, p, cells)
	for shape.Parts > 1 && shape.Span < leastSpan {
		wider := oddShape(p, q, shape.group*p, cells)
		if float64(wider.Pitch)*float64(rows) > maxCopiedBytes {
			break
		}
		shape = wider
	}
	return shape
}

func oddShape(p, q, group, cells int) Shape {
	s := Shape{Span: min(group, cells), p: p, q: q, group: group}
	s.Parts = cells / s.Span
	s.Pitch = q / p * s.copyBytes()
	return s
}

// copyBytes is the length of one copy, in an odd field. A kernel reads whole blocks. Past the span, it finds more
// codewords of the pencil in a prime field, and the start of the next copy in others.
func (s Shape) copyBytes() int {
	if s.p == s.q {
		return s.q - 1 + roundUp(s.Span, kernel.RowBlock)
	}
	return s.group - s.group/s.p + s.Span
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// A Layout is the arrangement of the rows of one field. It is immutable.
type Layout struct {
	Shape
	starts  []uint32  // by offset: where in a row its part starts. It is nil in a prime field, where that is the offset
	runs    []cellRun // a row, from its first byte to its last
	kernels *kernel.Set
}

// A cellRun is the cells of consecutive elements.
type cellRun struct{ first, count uint32 }

// NewLayout builds the layout of a shape, for the kernels of a back end.
func NewLayout(shape Shape, b backend.Backend) *Layout {
	l := &Layout{Shape: shape, kernels: b.AnySet()}
	if l.p == 2 {
		l.arrangeBinary()
	} else {
		l.arrangeOdd()
	}
	return l
}

// appendCell puts the cell of an element at the end of the row.
func (l *Layout) appendCell(x int) {
	if last := len(l.runs) - 1; last >= 0 && int(l.runs[last].first+l.runs[last].count) == x {
		l.runs[last].count++
		return
	}
	l.runs = append(l.runs, cellRun{first: uint32(x), count: 1})
}

// arrangeBinary gives each 16 offsets a block, whose byte i is the cell of the first of them XOR i.
func (l *Layout) arrangeBinary() {
	l.starts = make([]uint32, l.q)
	for offset := range l.starts {
		l.starts[offset] = uint32(offset/16*kernel.RowBlock + offset%16)
	}
	for first := 0; first < l.q; first += 16 {
		for i := range kernel.RowBlock {
			l.appendCell((first ^ i) % l.q)
		}
	}
}

// arrangeOdd writes an offset as high + digit·step + low, with step = p^(a−1) and low < step. Each pair of high and low
// has a copy, and the digit picks the place in it.
func (l *Layout) arrangeOdd() {
	step, length := l.group/l.p, l.copyBytes()
	if l.p < l.q {
		l.starts = make([]uint32, l.q)
	}
	at := 0
	for high := 0; high < l.q; high += l.group {
		for low := range step {
			for i := range length {
				l.appendCell(high + i/step%l.p*step + addDigits(low, i%step, l.p))
			}
			for digit := 0; digit < l.p && l.starts != nil; digit++ {
				l.starts[high+digit*step+low] = uint32(at + digit*step)
			}
			at += length
		}
	}
}

// addDigits is the sum in a field of characteristic p.
func addDigits(x, y, p int) (sum int) {
	for weight := 1; x > 0 || y > 0; weight *= p {
		sum += (x + y) % p * weight
		x /= p
		y /= p
	}
	return sum
}

// Locate sets starts[j] to the place in a table at which row j starts, for the offset offsets[j]. For any part of a
// pencil but the first, the caller has added the element part·Span to all offsets.
func Locate[E symbol.Any](l *Layout, starts []uint32, offsets []E) {
	starts = starts[:len(offsets)]
	row, pitch, within := uint32(0), uint32(l.Pitch), l.starts
	if within != nil {
		for j, offset := range offsets {
			starts[j] = row + within[symbol.Low(offset)]
			row += pitch
		}
		return
	}
	// Next to the kernel this loop is a quarter of the time, and half of that is its own control unless it is unrolled.
	for len(offsets) >= 4 && len(starts) >= 4 {
		starts[0] = row + uint32(symbol.Low(offsets[0]))
		starts[1] = row + uint32(symbol.Low(offsets[1])) + pitch
		starts[2] = row + uint32(symbol.Low(offsets[2])) + 2*pitch
		starts[3] = row + uint32(symbol.Low(offsets[3])) + 3*pitch
		starts, offsets, row = starts[4:], offsets[4:], row+4*pitch
	}
	for j, offset := range offsets {
		starts[j] = row + uint32(symbol.Low(offset)) + uint32(j)*pitch
	}
}

// A table is rows in a layout. After the last comes a row of zeros, and a block for the kernels to overrun.
type table struct {
	layout *Layout
	rows   int
	bytes  []byte
}

// reset leaves the rows to be filled.
func (t *table) reset(layout *Layout, rows int) {
	t.layout, t.rows = layout, rows
	t.bytes = resized(t.bytes, (rows+1)*layout.Pitch+kernel.RowBlock)
	clear(t.bytes[rows*layout.Pitch:])
}

// resized returns n aligned entries that hold anything. It reuses s if it can.
func resized[E symbol.Any](s []E, n int) []E {
	if cap(s) < n {
		return scratch.Make[E](n)
	}
	return s[:n]
}

// fill writes a row, from the cell of each element.
func (t *table) fill(j int, cells []byte) {
	row := t.bytes[j*t.layout.Pitch:]
	for _, r := range t.layout.runs {
		row = row[copy(row, cells[r.first:][:r.count]):]
	}
}

// rotatedWord returns 8 bytes of the row with this start, as the plain kernels read them.
func (t *table) rotatedWord(start uint32, place int) uint64 {
	return binary.LittleEndian.Uint64(t.bytes[int(start)+place:])
}

// unshuffledWord returns the 8 bytes that the Xor kernels read at a place that is a multiple of 8, but as they lie in
// the table: byte i of the row is byte i ^ start%8 of the result.
func (t *table) unshuffledWord(start uint32, place int) uint64 {
	within := place & (kernel.RowBlock - 1)
	return binary.LittleEndian.Uint64(t.bytes[int(start&^7)^(4*(place-within))^within:])
}

// permutedWord returns those bytes in the order of the row.
func (t *table) permutedWord(start uint32, place int) uint64 {
	x := t.unshuffledWord(start, place)
	// Reversing the bytes is XOR with 7 on their indices, and turning the halves round is XOR with 4.
	reversed, swaps := bits.ReverseBytes64(x), &byteSwaps[start&7]
	x ^= (x ^ reversed) & swaps.reverse
	x = bits.RotateLeft64(x, swaps.rotation)
	odd := (x ^ x>>8) & swaps.neighbours
	return x ^ odd ^ odd<<8
}

// byteSwaps writes XOR with each number below 8 as a choice of XOR with 7, with 4 and with 1.
var byteSwaps = func() (all [8]struct {
	reverse, neighbours uint64
	rotation            int
}) {
	for x := range all {
		rest := x
		if rest&2 != 0 {
			all[x].reverse = 1<<64 - 1
			rest ^= 7
		}
		all[x].rotation = 8 * (rest & 4)
		all[x].neighbours = uint64(rest&1) * evenBytes
	}
	return all
}()

// shuffles is kernel.RowSums.Shuffles.
var shuffles = func() (all [16][16]byte) {
	for x := range all {
		for i := range all[x] {
			all[x][i] = byte(x ^ i)
		}
	}
	return all
}()
