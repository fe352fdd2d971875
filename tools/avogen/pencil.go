package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file writes the kernels that score all q codewords of a pencil at once. Each position of the code has a row
// in a table: of bits that say which symbols its set allows, or of bytes that are the symbols' costs. The pencil
// picks the place at which each row starts, and the kernels add the rows up. kernel.RowSums is their contract.
//
// They do no arithmetic in the field, so a back end needs only four: for bits and for bytes, and each for rows that
// an offset rotates (odd q) or permutes (even q).

// These are package kernel's RowBlock, BitRowGroup and MaxRowGroup.
const (
	rowBlock    = 64
	bitRowGroup = 16
	maxRowGroup = 256
)

// heldPlanes is the low bits of the counters that stay in registers: log₂ maxRowGroup.
const heldPlanes = 8

var rowSumBindings []binding

// rowSumKernels returns the four kernels, and writes them if that is still to do.
func rowSumKernels(b backend) []binding {
	if rowSumBindings == nil {
		rowSumBindings = []binding{
			{"AddBits", addBits("addBits"+b.suffix, false)},
			{"AddBitsXor", addBits("addBitsXor"+b.suffix, true)},
			{"AddBytes", addBytes("addBytes"+b.suffix, false)},
			{"AddBytesXor", addBytes("addBytesXor"+b.suffix, true)},
		}
	}
	return rowSumBindings
}

// A rowReader loads the bytes from one place on, of one row after another.
type rowReader struct {
	table  scalar // moved on by all of the place that is added to a row's start
	starts scalar // the next entry of RowSums.Starts

	// These are nil unless the rows are permuted.
	line     scalar // the part of the place that goes into a row's start by XOR
	shuffles scalar
}

func newRowReader(sums constants, place scalar, permuted bool) rowReader {
	r := rowReader{table: clone(sums.word("Table")), starts: clone(sums.word("Starts"))}
	if !permuted {
		ADDQ(place, r.table)
		return r
	}
	withinLine := clone(place)
	ANDQ(U8(rowBlock-1), withinLine)
	ADDQ(withinLine, r.table)
	r.line, r.shuffles = clone(place), clone(sums.word("Shuffles"))
	SUBQ(withinLine, r.line)
	SHLQ(U8(2), r.line)
	return r
}

// row returns the load of that row's vectors which is so many rows ahead.
func (r rowReader) row(ahead int) func(offset int) vector {
	start := lane32.loadSymbol(Mem{Base: r.starts, Disp: 4 * ahead})
	if r.line == nil {
		return func(offset int) vector { return load(indexed(r.table, start).Offset(offset)) }
	}
	low := clone(start)
	ANDQ(U8(15), low)
	XORQ(low, start)
	XORQ(r.line, start)
	SHLQ(U8(4), low)
	shuffle := isa.repeated(indexed(r.shuffles, low), 16)
	return func(offset int) vector {
		return lane8.do(lookingUp, load(indexed(r.table, start).Offset(offset)), shuffle)
	}
}

func (r rowReader) advance(rows int) { ADDQ(U8(4*rows), r.starts) }

// fullAdder adds the bits of a and b onto a plane of counters, and returns the carries. It uses a and b up.
func fullAdder(plane, a, b vector) (carries vector) {
	if _, ternary := isa.(zmm); ternary {
		// The majority of the old plane, a and b is a where a = b, and the complement of the new plane elsewhere.
		const parity, majority = 0x96, 0xd4
		VPTERNLOGQ(U8(parity), b, a, plane)
		VPTERNLOGQ(U8(majority), plane, b, a)
		return a
	}
	// The two terms of the carry exclude each other, so XOR serves for OR.
	carries = and(a, b)
	isa.xorInto(a, a, b)
	isa.andInto(b, a, plane)
	isa.xorInto(plane, plane, a)
	isa.xorInto(carries, carries, b)
	return carries
}

// halfAdder adds the bits of a onto a plane of counters, and returns the carries.
func halfAdder(plane, a vector) (carries vector) {
	carries = and(plane, a)
	isa.xorInto(plane, plane, a)
	return carries
}

// addBits counts as Harley and Seal do. A tree of 15 full adders takes 16 rows into the four lowest planes, and
// leaves one vector of carries for the higher ones. So a row costs about one adder, however wide the counters are.
func addBits(name string, permuted bool) string {
	kernel(name, "func(r *RowSums)", "adds rows of bits onto counters that lie in bit planes.")
	sums, place := constants{Dereference(Param("r"))}, cleared()
	size := clone(sums.word("Size"))
	stride(place, size, isa.bytes(), func() {
		var planes [heldPlanes]vector
		plane := advanced(sums.word("Sums"), place)
		for i := range planes {
			planes[i] = load(plane)
			ADDQ(size, plane.Base)
		}

		// In maxRowGroup rows, a counter carries out of the held planes at most once.
		overflow, rows, groups := isa.zero(), newRowReader(sums, place, permuted), clone(sums.word("Count"))
		SHRQ(U8(4), groups)
		repeat(groups, func() {
			carries := addRowTree(planes[:4], rows, 0)
			for _, higher := range planes[4:] {
				carries = halfAdder(higher, carries)
			}
			isa.xorInto(overflow, overflow, carries)
			rows.advance(bitRowGroup)
		})

		plane = advanced(sums.word("Sums"), place)
		for _, held := range planes {
			isa.move(held, plane)
			ADDQ(size, plane.Base)
		}
		left := clone(sums.word("Planes"))
		SUBQ(U8(heldPlanes), left)
		repeat(left, func() {
			stored := load(plane)
			isa.move(halfAdder(stored, overflow), overflow)
			isa.move(stored, plane)
			ADDQ(size, plane.Base)
		})
	})
	isa.leave()
	return name
}

// addRowTree adds 2^len(planes) rows, from the given one on, onto the planes. It returns the carries out of the last.
func addRowTree(planes []vector, rows rowReader, first int) vector {
	if len(planes) == 0 {
		return rows.row(first)(0)
	}
	top := len(planes) - 1
	a := addRowTree(planes[:top], rows, first)
	b := addRowTree(planes[:top], rows, first+1<<top)
	return fullAdder(planes[top], a, b)
}

// addBytes adds bytes in 16-bit lanes, without widening them. Taken as it lies, a lane is an even byte plus 256 times
// the odd byte after it. One sum takes whole lanes, modulo 2^16, and another only the odd bytes. Then
//
//	Σ even = Σ whole − 256·Σ odd.
func addBytes(name string, permuted bool) string {
	kernel(name, "func(r *RowSums, bar uint64) bool", "adds rows of bytes, and reports whether any sum is below bar.")
	sums, place := constants{Dereference(Param("r"))}, cleared()
	bar := isa.broadcast(lane16, argument("bar"))
	least := load(bar)
	stride(place, sums.word("Size"), rowBlock, func() {
		evenTotals, oddTotals := zeroRowBlock(), zeroRowBlock()
		rows, left, nextGroup := newRowReader(sums, place, permuted), clone(sums.word("Count")), label("group")
		Label(nextGroup)
		count := clone(U32(maxRowGroup))
		CMPQ(left, count)
		CMOVQCS(left, count)
		SUBQ(count, left)
		whole, odd := zeroRowBlock(), zeroRowBlock()
		repeat(count, func() {
			row := rows.row(0)
			for i := range whole {
				costs := row(i * isa.bytes())
				lane16.into(whole[i], adding, whole[i], costs)
				lane16.into(odd[i], adding, odd[i], lane16.do(shiftingRight, costs, U8(8)))
			}
			rows.advance(1)
		})
		for i := range whole {
			even, shift := lane16.sub(whole[i], lane16.do(shiftingLeft, odd[i], U8(8))), sums.vector("Shift")
			lane16.into(evenTotals[i], adding, evenTotals[i], lane16.do(shiftingRight, even, shift))
			lane16.into(oddTotals[i], adding, oddTotals[i], lane16.do(shiftingRight, odd[i], shift))
		}
		TESTQ(left, left)
		JNZ(LabelRef(nextGroup))

		to := advanced(sums.word("Sums"), place)
		for _, totals := range [][]vector{evenTotals, oddTotals} {
			for i, total := range totals {
				isa.move(total, to.Offset(i*isa.bytes()))
				lane16.into(least, minimum, least, total)
			}
			ADDQ(sums.word("Size"), to.Base)
		}
	})
	Store(lane16.differs(least, bar), ReturnIndex(0))
	isa.leave()
	return name
}

// zeroRowBlock returns the vectors of rowBlock bytes.
func zeroRowBlock() (vectors []vector) {
	for range rowBlock / isa.bytes() {
		vectors = append(vectors, isa.zero())
	}
	return vectors
}
