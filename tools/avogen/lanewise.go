package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that only compare, convert or move lanes, and so serve every field of a width.

var laneKernels = map[width]set{}

// kernels returns them, and writes them if that is still to do.
func (w width) kernels(b backend) set {
	if laneKernels[w].kernels == nil {
		isa = b.vectors
		suffix := fmt.Sprint(8*int(w), b.suffix)
		var s set
		s.add("Matches", w.matches(suffix))
		s.add("Zeros", w.zeros(suffix))
		s.add("And", bitwiseAnd(suffix))
		if w <= 2 {
			s.add("Pencil", w.pencil(suffix))
		}
		s.add("Ballot8", width(1).ballot(b))
		s.add("Ballot16", width(2).ballot(b))
		if w >= 4 {
			s.add("Reverse", w.reverse(suffix))
			s.facts = []string{fmt.Sprint("ReverseTile: ", w.lanes())}
		}
		if w < 8 {
			s.add("Narrow", w.narrow(suffix))
			s.add("Widen", w.widen(suffix))
		}
		laneKernels[w] = s
	}
	return laneKernels[w].clone()
}

// compare goes along a and the operand that other gives. It emits whole for each pair of
// vectors, and where there are masks, rest for the bits of the equal lanes that are left.
func (w width) compare(
	other func(get func(base scalar) Op) Op, whole func(a vector, b Op, offset scalar), rest func(bits, offset scalar),
) {
	m, a, size, offset := vectors(), argument("a"), argument("size"), cleared()
	stride(offset, size, m.bytes(), func() {
		b := other(func(base scalar) Op { return indexed(base, offset) })
		whole(load(indexed(a, offset)), b, offset)
	})
	if !m.hasMasks() {
		return
	}
	SUBQ(offset, size)
	unlessZero(func() {
		loadRest, _ := m.(masker).firstBytes(size)
		b := other(func(base scalar) Op { return loadRest(indexed(base, offset)) })
		bits := m.equalBits(w, loadRest(indexed(a, offset)), b)
		BZHIQ(w.inLanes(size), bits, bits)
		rest(bits, offset)
	})
}

// inLanes converts a number of bytes.
func (w width) inLanes(bytes scalar) scalar {
	lanes := clone(bytes)
	if w > 1 {
		SHRQ(U8(byWidth(w, 0, 1, 2, 3)), lanes)
	}
	return lanes
}

func (w width) matches(suffix string) string {
	name := kernel("matches"+suffix, "func(a, b *byte, size int) int", "counts the lanes in which a and b agree.")
	b, total := argument("b"), cleared()
	addWhole := func(a vector, b Op, _ scalar) { ADDQ(vectors().equalLanes(w, a, b), total) }
	w.compare(func(get func(scalar) Op) Op { return get(b) }, addWhole, func(bits, _ scalar) {
		POPCNTQ(bits, bits)
		ADDQ(bits, total)
	})
	Store(total, ReturnIndex(0))
	isa.leave()
	return name
}

func (w width) zeros(suffix string) string {
	name := kernel("zeros"+suffix, "func(a *byte, size int) uint64", "has a bit for each of up to 64 lanes, set where the lane is zero.")
	none, all := isa.zero(), cleared()
	addBits := func(bits, offset scalar) {
		shiftLeft(bits, w.inLanes(offset))
		ORQ(bits, all)
	}
	addWhole := func(a vector, b Op, offset scalar) { addBits(vectors().equalBits(w, a, b), offset) }
	w.compare(func(func(scalar) Op) Op { return none }, addWhole, addBits)
	Store(all, ReturnIndex(0))
	isa.leave()
	return name
}

func bitwiseAnd(suffix string) string {
	name := kernel("and"+suffix, "func(dst, a, b *byte, size int)", "is dst[i] = a[i] & b[i], on whole vectors.")
	dst, a, b, offset := argument("dst"), argument("a"), argument("b"), cleared()
	stride(offset, parameter("size"), isa.bytes(), func() {
		isa.move(and(load(indexed(a, offset)), indexed(b, offset)), indexed(dst, offset))
	})
	isa.leave()
	return name
}

func (w width) narrow(suffix string) string {
	name := kernel("narrow"+suffix, "func(dst *byte, src *uint64, count int) uint64",
		"is dst[i] = src[i], if they all fit. It returns their maximum",
		"if that is below 2^32, and otherwise some larger number.")
	Store(vectors().narrow(w, argument("dst"), argument("src"), argument("count")), ReturnIndex(0))
	isa.leave()
	return name
}

func (w width) widen(suffix string) string {
	name := kernel("widen"+suffix, "func(dst *uint64, src *byte, count int)", "is dst[i] = src[i].")
	vectors().widen(w, argument("dst"), argument("src"), argument("count"))
	isa.leave()
	return name
}

// reverse takes a square of registers. Zipping each row of the first half with its fellow
// in the second turns the bits of every index round by one, so a few such rounds transpose it.
func (w width) reverse(suffix string) string {
	name := kernel("reverse"+suffix, "func(dst, src *byte, stride int, tiles *[2]uint32, count int)",
		"moves square tiles, each from the first of two offsets to the second. It",
		"swaps their rows with their columns, and reverses the bits of both indices.")
	side, zip, tile := w.lanes(), isa.zipper(w), argument("tiles")
	// eachRow yields the rows of a tile, with the bits of their indices reversed.
	eachRow := func(base string, offset Mem, yield func(index int, row Mem)) {
		row := cursor(base, lane32.loadSymbol(offset))
		for i := range side {
			yield(int(bits.Reverse8(uint8(i))>>(9-bits.Len(uint(side)))), row)
			ADDQ(parameter("stride"), row.Base)
		}
	}
	repeat(argument("count"), func() {
		rows := make(block, side)
		eachRow("src", Mem{Base: tile}, func(i int, row Mem) { rows[i] = load(row) })
		for turned := 1; turned < side; turned *= 2 {
			next := make(block, side)
			for i := range side / 2 {
				next[2*i], next[2*i+1] = zip(rows[i], rows[i+side/2])
			}
			rows = next
		}
		eachRow("dst", Mem{Base: tile, Disp: 4}, func(i int, row Mem) { isa.move(rows[i], row) })
		ADDQ(U8(8), tile)
	})
	isa.leave()
	return name
}
