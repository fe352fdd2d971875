package votes

import (
	"iter"
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
)

// evenBytes is the low byte of each 16 bits.
const evenBytes = 0x00ff00ff00ff00ff

// CostRows holds a cost of one byte for each element at each position, in a layout of [CostShape]. Once it is
// filled, any number of goroutines may price pencils by it, each with its own [Prices]. Its zero value is ready.
type CostRows struct {
	table
	shift int // that keeps a sum over all rows within 16 bits
}

// Reset makes room for at least one row. Call Fill for each.
func (c *CostRows) Reset(layout *Layout, rows int) {
	c.reset(layout, rows)
	c.shift = 0
	for (math.MaxUint8*rows)>>c.shift >= math.MaxUint16 {
		c.shift++
	}
}

// Fill sets row j, from the cost of each element.
func (c *CostRows) Fill(j int, costs []byte) { c.fill(j, costs) }

// Scale returns the cost that 1 in a price stands for. It is 1 for up to 256 rows. Prices are rounded down.
func (c *CostRows) Scale() int { return 1 << c.shift }

// Prices finds the price of each codeword in one part of a pencil (see layout.go): the sum of its costs in all rows,
// divided by [CostRows.Scale]. Its zero value is ready.
type Prices struct {
	// Starts has an entry for each row, which [Locate] sets before each Add.
	Starts []uint32

	rows *CostRows
	sums []uint16 // of the even places, and then of the odd ones
	args kernel.RowSums
}

// Reset prepares to add these rows.
func (p *Prices) Reset(rows *CostRows) {
	size := roundUp(rows.layout.Span, kernel.RowBlock)
	p.rows, p.Starts, p.sums = rows, resized(p.Starts, rows.rows), resized(p.sums, size)
	p.args = kernel.RowSums{
		Table: &rows.bytes[0], Starts: &p.Starts[0], Sums: scratch.Pointer(p.sums), Shuffles: &shuffles,
		Count: rows.rows, Size: size, Shift: [2]uint64{uint64(rows.shift)},
	}
}

// Add prices the words. If it returns false, no price is below the bar.
func (p *Prices) Add(bar int) bool {
	switch layout := p.rows.layout; {
	case layout.kernels == nil:
		return p.addInGo(bar)
	case layout.p == 2:
		return layout.kernels.AddBytesXor(&p.args, uint64(bar))
	default:
		return layout.kernels.AddBytes(&p.args, uint64(bar))
	}
}

// Below yields each λ of the part whose price is below the bar, in rising order. The bar may fall meanwhile.
func (p *Prices) Below(part int, bar *int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		span, half := p.rows.layout.Span, len(p.sums)/2
		for place := range span {
			if int(p.sums[place/2+place%2*half]) < *bar && !yield(uint64(part*span+place)) {
				return
			}
		}
	}
}

// addInGo is the twin of the AddBytes kernels. It keeps eight sums in two integers, and stops at the span.
func (p *Prices) addInGo(bar int) (below bool) {
	t, shift, half := &p.rows.table, p.rows.shift, len(p.sums)/2
	kept := uint64(math.MaxUint16>>shift) * 0x0001000100010001
	for place := 0; place < t.layout.Span; place += 8 {
		var evenTotals, oddTotals uint64
		for first := 0; first < len(p.Starts); first += kernel.MaxRowGroup {
			even, odd := t.addBytes(p.Starts[first:min(first+kernel.MaxRowGroup, len(p.Starts))], place)
			evenTotals += even >> shift & kept
			oddTotals += odd >> shift & kept
		}
		for i := range 4 {
			even, odd := uint16(evenTotals>>(16*i)), uint16(oddTotals>>(16*i))
			p.sums[place/2+i], p.sums[half+place/2+i] = even, odd
			below = below || int(min(even, odd)) < bar
		}
	}
	return below
}

// addBytes adds the even and the odd ones of 8 bytes, over up to MaxRowGroup rows.
func (t *table) addBytes(starts []uint32, place int) (even, odd uint64) {
	if t.layout.p == 2 {
		return t.addPermutedBytes(starts, place)
	}
	for _, start := range starts {
		costs := t.rotatedWord(start, place)
		even += costs & evenBytes
		odd += costs >> 8 & evenBytes
	}
	return even, odd
}

// addPermutedBytes first adds the rows whose bytes are permuted alike, and then permutes the 8 sums. The bits 2, 1 and
// 0 of a start swap the halves of a word, the halves of each half, and the even bytes with the odd ones.
func (t *table) addPermutedBytes(starts []uint32, place int) (even, odd uint64) {
	const lowHalves = 0x0000ffff0000ffff
	var sums [8][2]uint64
	for _, start := range starts {
		costs, sum := t.unshuffledWord(start, place), &sums[start&7]
		sum[0] += costs & evenBytes
		sum[1] += costs >> 8 & evenBytes
	}
	fold := func(low, parity int) uint64 {
		kept := sums[low][parity] + bits.RotateLeft64(sums[low+4][parity], 32)
		swapped := sums[low+2][parity] + bits.RotateLeft64(sums[low+6][parity], 32)
		return kept + swapped&lowHalves<<16 + swapped>>16&lowHalves
	}
	return fold(0, 0) + fold(1, 1), fold(0, 1) + fold(1, 0)
}
