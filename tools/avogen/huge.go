package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the loops of the kernels whose symbols have several 64-bit limbs; see kernel.HugeSet. Three of them
// are one sum of products with one Montgomery reduction,
//
//	dst[i] = addend[i] + Σ_j a[j·aStride+i]·b[j·bStride]/R
//
// in three shapes. A hugeArithmetic emits the sum itself. It needs nearly all registers, so the pointers stay in the
// kernel's arguments, where they are advanced; such an argument is called a cursor.

// A hugeKind describes one kernel.HugeSet.
type hugeKind struct {
	name    string // of its kernel.Kind
	variant string // tells it from another set of that kind
	limbs   int    // of a symbol
	load    func(limbs int) hugeArithmetic
	// singles says that an earlier set takes all slices, so this one needs only the kernels that serve single symbols.
	singles bool
}

// A hugeArithmetic emits the sum of products for a few symbols at once.
type hugeArithmetic interface {
	// facts returns the symbols that it takes at once, log₂ R, and the most terms of a sum.
	facts() (lanes, radixBits, terms int)
	// sum computes and stores the symbols of dst at the cursors. At least one symbol is left, but perhaps fewer than
	// lanes.
	sum(k constants, shape sumShape)
	leave()
}

// A sumShape says which of the sums a kernel is.
type sumShape int

const (
	combining sumShape = iota // Combine: all symbols share each b
	dotting                   // Dot: b has a symbol for each i
	timesXSum                 // TimesX: Combine with one more term, a[i]·x[i], and the addend under a mask
)

// A hugeButterfly is a hugeArithmetic that has the butterflies of the transforms too.
type hugeButterfly interface {
	// butterfly replaces the symbols at the cursors low and high. With perLane, w has a twiddle for each symbol, and
	// otherwise one for all.
	butterfly(k constants, forward, perLane bool)
}

// A hugePreparer is a hugeArithmetic with work to do once in a call, before the loop.
type hugePreparer interface {
	prepareSum(shape sumShape)
	prepareButterflies(perLane bool)
}

// A hugeCutter is a hugeArithmetic that cuts symbols into digits shorter than a limb, and needs its constants in that
// base.
type hugeCutter interface{ digitBits() int }

// A hugeAdder is a hugeArithmetic that has the kernels Add and Sub too.
type hugeAdder interface {
	// addModulo sets dst to a+b or to a−b.
	addModulo(k constants, dst, a, b Mem, subtract bool)
}

func (h hugeKind) emit(b backend) set {
	isa = b.vectors
	f, suffix := h.load(h.limbs), h.name+h.variant+b.suffix
	lanes, radixBits, terms := f.facts()
	s := set{facts: []string{
		b.fact(),
		"Kind: kernel." + h.name,
		fmt.Sprint("Lanes: ", lanes),
		fmt.Sprint("RadixBits: ", radixBits),
		fmt.Sprint("Terms: ", terms),
	}}
	if cutter, ok := f.(hugeCutter); ok {
		s.facts = append(s.facts, fmt.Sprint("DigitBits: ", cutter.digitBits()))
	}
	s.add("Dot", h.sumKernel(f, "dot"+suffix, dotting))
	if adder, ok := f.(hugeAdder); ok {
		s.add("Add", h.addKernel(adder, "add"+suffix, false, "+"))
		s.add("Sub", h.addKernel(adder, "sub"+suffix, true, "−"))
	}
	if h.singles {
		return s
	}
	s.add("Combine", h.sumKernel(f, "combine"+suffix, combining))
	s.add("TimesX", h.sumKernel(f, "timesX"+suffix, timesXSum))
	if _, ok := f.(hugeButterfly); ok {
		s.add("Forward", h.butterflyKernel(f, "forward"+suffix, true))
		s.add("Inverse", h.butterflyKernel(f, "inverse"+suffix, false))
	}
	return s
}

func (h hugeKind) sumKernel(f hugeArithmetic, name string, shape sumShape) string {
	const common = "k *HugeConstants, dst, addend, a *byte, aStride int, b *byte, bStride, terms, count int"
	cursors := []string{"dst", "a"}
	switch shape {
	case combining:
		kernel(name, "func("+common+")", "is dst[i] = addend[i] + Σ a[j·aStride+i]·b[j·bStride]/R.")
	case dotting:
		kernel(name, "func("+common+")", "is dst[i] = addend[i] + Σ a[j·aStride+i]·b[j·bStride+i]/R.")
		cursors = append(cursors, "b")
	case timesXSum:
		kernel(name, "func("+common+", x, mask *byte)", "is Combine with a[i]·x[i]/R more, and addend[i] & mask[i].")
		cursors = append(cursors, "x", "mask")
	}
	if preparer, ok := f.(hugePreparer); ok {
		preparer.prepareSum(shape)
	}
	h.eachVector(f, cursors, func(step Op) {
		f.sum(loadConstants(), shape)
		withAddend(func(Mem) { ADDQ(step, parameter("addend")) })
	})
	return name
}

// symbolBytes returns the distance between two symbols of a slice.
func (h hugeKind) symbolBytes() int { return 8 * h.limbs }

// eachVector emits the loop over the count symbols, and the return. After each pass it advances the cursors by step
// bytes.
func (h hugeKind) eachVector(f hugeArithmetic, cursors []string, body func(step Op)) {
	lanes, _, _ := f.facts()
	step, top := U32(lanes*h.symbolBytes()), label("symbols")
	Label(top)
	body(step)
	for _, cursor := range cursors {
		ADDQ(step, parameter(cursor))
	}
	SUBQ(U8(lanes), parameter("count"))
	JG(LabelRef(top))
	f.leave()
}

// cursorAt returns the memory that a cursor points to.
func cursorAt(cursor string) Mem { return Mem{Base: argument(cursor)} }

func (h hugeKind) butterflyKernel(f hugeArithmetic, name string, forward bool) string {
	kernel(name, "func(k *HugeConstants, low, high, w *byte, perLane bool, count int)",
		"takes each low[i] and high[i] through a butterfly.")
	shared := label("shared")
	CMPB(parameter("perLane"), U8(0))
	JE(LabelRef(shared))
	loop := func(perLane bool, cursors ...string) {
		if preparer, ok := f.(hugePreparer); ok {
			preparer.prepareButterflies(perLane)
		}
		h.eachVector(f, cursors, func(Op) { f.(hugeButterfly).butterfly(loadConstants(), forward, perLane) })
	}
	loop(true, "low", "high", "w")
	Label(shared)
	loop(false, "low", "high")
	return name
}

// withAddend emits body, behind a jump that skips it if the addend is nil.
func withAddend(body func(addend Mem)) {
	addend := argument("addend")
	TESTQ(addend, addend)
	unlessZero(func() { body(Mem{Base: addend}) })
}

// eachTerm emits the loop over the terms, and gives body the two factors of each.
func eachTerm(body func(a, b Mem)) {
	a, b := argument("a"), argument("b")
	repeat(argument("terms"), func() {
		body(Mem{Base: a}, Mem{Base: b})
		ADDQ(parameter("aStride"), a)
		ADDQ(parameter("bStride"), b)
	})
}

func (h hugeKind) addKernel(f hugeAdder, name string, subtract bool, sign string) string {
	kernel(name, "func(k *HugeConstants, dst, a, b *byte, bStep, count int)", "is dst[i] = a[i] "+sign+" b[i·bStep].")
	k, dst, a, b := loadConstants(), argument("dst"), argument("a"), argument("b")
	repeat(argument("count"), func() {
		f.addModulo(k, Mem{Base: dst}, Mem{Base: a}, Mem{Base: b}, subtract)
		ADDQ(U8(h.symbolBytes()), dst)
		ADDQ(U8(h.symbolBytes()), a)
		ADDQ(parameter("bStep"), b)
	})
	RET()
	return name
}

// limbMasks returns the masks for loading the next symbols into so many AVX-512 registers. They have a bit for each
// limb of the first min(count, lanes) symbols.
func limbMasks(lanes, limbs, registers int) (masks []reg.OpmaskVirtual) {
	count, most, bits := argument("count"), clone(U32(lanes)), clone(I32(-1))
	CMPQ(count, most)
	CMOVQGT(most, count)
	IMUL3Q(U8(limbs), count, count)
	BZHIQ(count, bits, bits)
	for range registers {
		mask := K()
		KMOVQ(bits, mask)
		SHRQ(U8(8), bits)
		masks = append(masks, mask)
	}
	return masks
}

func loadMasked(from Mem, mask reg.OpmaskVirtual) vector {
	r := ZMM()
	VMOVDQU64_Z(from, mask, r)
	return r
}
