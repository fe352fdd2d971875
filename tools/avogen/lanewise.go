package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that only compare or convert lanes, and so serve every field of a width.

var laneKernels = map[width][]binding{}

// kernels returns those kernels for one width of lane, and writes them at the first call.
func (w width) kernels(b backend) []binding {
	if laneKernels[w] == nil {
		isa = b.vectors
		suffix := fmt.Sprint(8*int(w), b.suffix)
		var s set
		s.add("Matches", w.matches(suffix))
		s.add("Zeros", w.zeros(suffix))
		s.add("And", bitwiseAnd(suffix))
		if w <= 2 {
			s.add("CountQuotients", w.countQuotients(suffix))
		}
		s.add("VoteMatrix8", width(1).voteMatrix(b))
		s.add("VoteMatrix16", width(2).voteMatrix(b))
		s.kernels = append(s.kernels, rowSumKernels(b)...)
		if w == 2 {
			s.add("SwapBytes", swapBytes(suffix))
		}
		if w >= 4 {
			s.add("Reverse", w.reverse(suffix))
		}
		if w < 8 {
			s.add("Narrow", w.narrow(suffix))
			s.add("Widen", w.widen(suffix))
		}
		laneKernels[w] = s.kernels
	}
	return slices.Clone(laneKernels[w])
}

// compare emits a loop that compares the slice a with a second operand. other returns that operand's current vector,
// and can load one from a slice through get. whole is emitted for each pair of whole vectors. On a machine with masks,
// rest is emitted for the part of a vector that is left, with a bit for each lane in which the two agree.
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

// inLanes returns a number of bytes divided by the size of a lane.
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
	name := kernel("zeros"+suffix, "func(a *byte, size int) uint64",
		"has a bit for each of up to 64 lanes, set where the lane is zero.")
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

func swapBytes(suffix string) string {
	name := kernel("swapBytes"+suffix, "func(dst, src *byte, size int)",
		"swaps the bytes of each lane, on whole vectors.")
	dst, src, offset := argument("dst"), argument("src"), cleared()
	stride(offset, parameter("size"), isa.bytes(), func() {
		x := load(indexed(src, offset))
		isa.move(xor(lane16.do(shiftingLeft, x, U8(8)), lane16.do(shiftingRight, x, U8(8))), indexed(dst, offset))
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
