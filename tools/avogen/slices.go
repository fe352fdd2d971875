package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that work lane by lane. They take any size of at
// least one block, or with masks any size at all, and dst may be a source.

const (
	constantSignature = "func(k *Constants, dst, src *byte, size int, c uint64)"
	pairSignature     = "func(k *Constants, dst, a, b *byte, size int)"
)

// An operand returns the current block of the slice at base.
type operand func(base scalar) expanded

// elementwise emits the loops that store value in every block of dst, and the return. The size need not be whole
// blocks: the rest goes through a mask, or else through a last block that overlaps the one before it.
func (k kind) elementwise(dst scalar, unroll int, value func(at operand) block) {
	size, offset := argument("size"), cleared()
	at := func(offset scalar, blocks int) operand {
		return func(base scalar) expanded { return k.inMemory(indexed(base, offset).Offset(blocks * k.blockBytes())) }
	}
	wholeBlocks := func() {
		for _, blocks := range unrolls(unroll) {
			stride(offset, size, blocks*k.blockBytes(), func() {
				interleave(blocks, k.chains.update, func(i int) {
					value(at(offset, i)).store(indexed(dst, offset).Offset(i * k.blockBytes()))
				})
			})
		}
	}
	switch {
	case k.blockBytes() == int(k.lane):
		wholeBlocks()
	case k.takesAnySize():
		wholeBlocks()
		SUBQ(offset, size)
		unlessZero(func() {
			loadRest, storeRest := isa.(masker).firstBytes(size)
			rest := value(func(base scalar) expanded { return expanded{loadRest(indexed(base, offset))} })
			storeRest(rest[0], indexed(dst, offset))
		})
	default:
		// The last block may overlap the one before: it is computed first, from the old contents, and stored last.
		end := clone(size)
		SUBQ(U32(k.blockBytes()), end)
		last := value(at(end, 0))
		DECQ(size) // leaves out a last block that overlaps nothing
		wholeBlocks()
		last.store(indexed(dst, end))
	}
	isa.leave()
}

// unrolls lists the blocks in a pass of each loop over a row: widest for the main loop, and then 1 for the rest.
func unrolls(widest int) []int {
	if widest <= 1 {
		return []int{1}
	}
	return []int{widest, 1}
}

// halvedUnrolls is unrolls with a loop for each half of widest in between, for rows that are often short.
func halvedUnrolls(widest int) (widths []int) {
	for ; widest > 0; widest /= 2 {
		widths = append(widths, widest)
	}
	return widths
}

func (k kind) mulAdd() string {
	name := kernel("mulAdd"+k.suffix, constantSignature, "is dst[i] += c·src[i].")
	a := k.load(loadConstants())
	mulAdd, dst, src := timesPlus(a, argument("c"), false), argument("dst"), argument("src")
	k.elementwise(dst, k.unroll, func(at operand) block { return mulAdd(a.expand(at(src).inRegisters()), at(dst)) })
	return name
}

func (k kind) scale() string {
	name := kernel("scale"+k.suffix, constantSignature, "is dst[i] = c·src[i].")
	times, src := multiplier(k.load(loadConstants()), argument("c")), argument("src")
	k.elementwise(argument("dst"), 1, func(at operand) block { return times(at(src).inRegisters()) })
	return name
}

func (k kind) mix() string {
	name := kernel("mix"+k.suffix, "func(k *Constants, dst, a, b *byte, size int, c, d uint64)",
		"is dst[i] = c·a[i] + d·b[i].")
	a := k.load(loadConstants())
	times, mulAdd := multiplier(a, argument("c")), timesPlus(a, argument("d"), false)
	left, right := argument("a"), argument("b")
	k.elementwise(argument("dst"), 1, func(at operand) block {
		scaled := times(at(left).inRegisters())
		return mulAdd(a.expand(at(right).inRegisters()), scaled.operands())
	})
	return name
}

func (k kind) addConst() string {
	name := kernel("addConst"+k.suffix, constantSignature, "is dst[i] = src[i] + c.")
	a, c, src := k.load(loadConstants()), isa.broadcast(k.lane, argument("c")), argument("src")
	plusC := each(func(x vector) vector { return add(a, x, c) })
	k.elementwise(argument("dst"), 1, func(at operand) block { return plusC(at(src).inRegisters()) })
	return name
}

func (k kind) add() string {
	name := kernel("add"+k.suffix, pairSignature, "is dst[i] = a[i] + b[i].")
	a, left, right := k.load(loadConstants()), argument("a"), argument("b")
	k.elementwise(argument("dst"), 1, func(at operand) block { return at(left).inRegisters().plus(a, at(right)) })
	return name
}

func (k kind) product() string {
	name := kernel("product"+k.suffix, pairSignature, "is dst[i] = a[i]·b[i].")
	c := loadConstants()
	a := k.load(c)
	restore := func(x block) block { return x }
	if k.productBits > 0 {
		restore = multiplier(a, clone(c.word("Radix")))
	}
	product, left, right := a.products(), argument("a"), argument("b")
	k.elementwise(argument("dst"), 1, func(at operand) block {
		return restore(product(at(left).inRegisters(), at(right).inRegisters()))
	})
	return name
}

func (k kind) exchange() string {
	name := kernel("exchange"+k.suffix, "func(k *Constants, dst, src *byte, size int, shift, c uint64)",
		"is dst[i] += c·(dst[i]+shift)·src[i]/R.")
	a := k.load(loadConstants())
	shift, times := spill(isa.broadcast(k.lane, argument("shift"))), multiplier(a, argument("c"))
	product, dst, src := a.products(), argument("dst"), argument("src")
	plusShift := each(func(x vector) vector { return add(a, x, shift) })
	k.elementwise(dst, 1, func(at operand) block {
		return times(product(plusShift(at(dst).inRegisters()), at(src).inRegisters())).plus(a, at(dst))
	})
	return name
}

// overSize emits the loops over the kernel's size argument, and the return.
func (k kind) overSize(widest int, body func(unroll int, offset Op)) {
	k.unrolledLoops(parameter("size"), halvedUnrolls(widest), body)
	isa.leave()
}

// unrolledLoops emits one loop for each of the widths, in blocks, which together go along size bytes. It gives body the
// blocks in a pass, and the offset of the first.
func (k kind) unrolledLoops(size Op, widths []int, body func(unroll int, offset Op)) {
	offset := cleared()
	for _, unroll := range widths {
		stride(offset, size, unroll*k.blockBytes(), func() { body(unroll, offset) })
	}
}
