package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that work lane by lane. They take any size of at
// least one block, and dst may be a source.

const constantSignature = "func(k *Constants, dst, src *byte, size int, c uint64)"

// operand gives the address of the current block in a slice.
type operand func(base scalar) Mem

// elementwise stores value in every block of dst. The last block may overlap
// the one before: it is computed first, from the old contents, and stored last.
func (k kind) elementwise(dst scalar, unroll int, value func(at operand) block) {
	at := func(offset scalar, blocks int) operand {
		return func(base scalar) Mem { return indexed(base, offset).Offset(blocks * k.blockBytes()) }
	}
	size := argument("size")
	end := clone(size)
	SUBQ(U32(k.blockBytes()), end)
	last := value(at(end, 0))

	DECQ(size) // leaves out a last block that overlaps nothing
	offset := cleared()
	for _, blocks := range tiles(unroll) {
		stride(offset, size, blocks*k.blockBytes(), func() {
			interleave(blocks, k.strands.update, func(i int) { value(at(offset, i)).store(at(offset, i)(dst)) })
		})
	}
	last.store(at(end, 0)(dst))
	leave()
}

// tiles lists the steps of a loop, in blocks: the widest first, and then one.
func tiles(widest int) []int {
	if widest == 1 {
		return []int{1}
	}
	return []int{widest, 1}
}

func (k kind) mulAdd() {
	kernel("MulAdd"+k.name, constantSignature, "is dst[i] += c·src[i].")
	a := k.load(loadConstants())
	times, dst, src := multiplier(a, argument("c")), argument("dst"), argument("src")
	k.elementwise(dst, k.tile, func(at operand) block { return times(k.loadBlock(at(src))).plus(a, at(dst)) })
}

func (k kind) scale() {
	kernel("Scale"+k.name, constantSignature, "is dst[i] = c·src[i].")
	times, src := multiplier(k.load(loadConstants()), argument("c")), argument("src")
	k.elementwise(argument("dst"), 1, func(at operand) block { return times(k.loadBlock(at(src))) })
}

func (k kind) addConst() {
	kernel("AddConst"+k.name, constantSignature, "is dst[i] = src[i] + c.")
	a, c, src := k.load(loadConstants()), k.lane.broadcast(argument("c")), argument("src")
	plusC := each(func(x vector) vector { return add(a, x, c) })
	k.elementwise(argument("dst"), 1, func(at operand) block { return plusC(k.loadBlock(at(src))) })
}

func (k kind) mul() {
	kernel("Mul"+k.name, "func(k *Constants, dst, a, b *byte, size int)", "is dst[i] = a[i]·b[i].")
	c := loadConstants()
	a, left, right := k.load(c), argument("a"), argument("b")
	restore := func(x block) block { return x }
	if k.montgomery {
		restore = multiplier(a, clone(c.word("Radix")))
	}
	k.elementwise(argument("dst"), 1, func(at operand) block {
		x, y := k.loadBlock(at(left)), k.loadBlock(at(right))
		for i := range x {
			x[i] = a.product(x[i], y[i])
		}
		return restore(x)
	})
}
