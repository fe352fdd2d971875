package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A machine is a width of register, with the instructions that move lanes about in it. It knows no field.
type machine interface {
	bytes() int
	register() vector
	move(from, to Op)
	andInto(dst, a vector, b Op)
	xorInto(dst, a vector, b Op)
	zero() vector
	// broadcast returns c in every lane.
	broadcast(w width, c scalar) vector
	// repeated loads so many bytes, a power of two that fits a register, and repeats them to fill one.
	repeated(m Mem, bytes int) vector
	// shiftIn returns x moved up one lane, with the top lane of previous in the gap.
	// Doing this in registers avoids a load that straddles two recent stores, which would stall.
	shiftIn(w width, x, previous vector) vector
	// zipper returns the shuffle that interleaves the lanes of two registers, to x0 y0 x1 y1 …, and unzipper its
	// inverse.
	zipper(w width) func(x, y vector) (vector, vector)
	unzipper(w width) func(x, y vector) (vector, vector)
	// leave returns from the kernel.
	leave()
}

// A simd is a machine with several lanes to a register.
type simd interface {
	machine
	// instruction returns the function that emits an operation. Its operands are b, a and dst, in the order of Go's
	// assembler.
	instruction(o operation, w width) func(...Op)
	// hasMasks reports whether masks are cheap, and reach lanes of every width.
	hasMasks() bool
	// equalBits returns a number whose bit i is set if a and b agree in lane i.
	equalBits(w width, a vector, b Op) scalar
	// equalLanes returns the number of lanes in which a and b agree.
	equalLanes(w width, a vector, b Op) scalar
	// countEqual adds 1 to the lanes of count in which a and b agree. minusOnes has all bits set.
	countEqual(w width, count, a, b, minusOnes vector)
	// addWhereLess returns x + y in the lanes of 8 or 16 bits where a < b as signed numbers, and x in the others.
	addWhereLess(w width, x, y, a, b vector) vector
	// addWhereBelow sets dst = x + y in the 32-bit lanes where a < b, and dst = x in the others.
	addWhereBelow(dst, x, y, a, b vector)
	// hold returns the best operand for a read-only vector that a loop uses: its memory, or a register with a copy.
	hold(pattern Mem) Op
	// prefetch may ask for so many bytes to be brought to the nearest cache.
	prefetch(from Mem, bytes int)
	// narrow and widen emit the bodies of the kernels Narrow and Widen, which go between uint64s and lanes.
	narrow(w width, dst, src, count scalar) (most scalar)
	widen(w width, dst, src, count scalar)
}

// A masker can load and store a part of a register.
type masker interface {
	// firstBytes returns the load and the store of only so many bytes, fewer than a register's.
	firstBytes(count scalar) (load func(Mem) vector, store func(vector, Mem))
}

// isa is the machine of the kernel that is being written.
var isa machine

// vectors returns isa, for code that runs only on a machine with several lanes.
func vectors() simd { return isa.(simd) }

// A width is the size of a lane in bytes: 1, 2, 4 or 8.
type width int

// byWidth picks among the choices for 1, 2, 4 and 8 bytes.
func byWidth[T any](w width, choices ...T) T {
	return choices[map[width]int{1: 0, 2: 1, 4: 2, 8: 3}[w]]
}

// loadSymbol loads one lane into a new general register, whose higher bits are 0.
func (w width) loadSymbol(m Mem) reg.GPVirtual {
	r := GP64()
	if w == 8 {
		MOVQ(m, r)
		return r
	}
	byWidth(w, MOVBLZX, MOVWLZX, MOVL)(m, r.As32())
	return r
}

func (w width) storeSymbol(r reg.GPVirtual, m Mem) {
	byWidth(w, MOVB, MOVW, MOVL, MOVQ)(byWidth(w, r.As8(), r.As16(), r.As32(), r.As64()), m)
}

// lanes returns the lanes in a register of the current machine.
func (w width) lanes() int { return isa.bytes() / int(w) }

// shifter returns a function that must be given the vectors of a row s in order, and returns s[i−1] in lane i of each.
// It takes s[−1] as 0.
func (w width) shifter() func(x vector) vector { return w.shifterAfter(isa.zero()) }

// shifterAfter is shifter with s[−1] in the top lane of previous, which it uses up.
func (w width) shifterAfter(previous vector) func(x vector) vector {
	return func(x vector) vector {
		r := isa.shiftIn(w, x, previous)
		isa.move(x, previous)
		return r
	}
}

// general is the machine of the 64-bit integer registers: one lane to each.
type general struct{}

func (general) bytes() int       { return 8 }
func (general) register() vector { return GP64() }
func (general) move(from, to Op) { MOVQ(from, to) }
func (general) zero() vector     { return cleared() }
func (general) leave()           { RET() }

func (general) andInto(dst, a vector, b Op) {
	MOVQ(a, dst)
	ANDQ(b, dst)
}

func (general) xorInto(dst, a vector, b Op) {
	MOVQ(a, dst)
	XORQ(b, dst)
}

func (general) broadcast(_ width, c scalar) vector         { return c }
func (general) repeated(m Mem, _ int) vector               { return clone(m) }
func (general) shiftIn(_ width, _, previous vector) vector { return clone(previous) }

func (general) zipper(width) func(x, y vector) (vector, vector) {
	return func(x, y vector) (vector, vector) { return x, y }
}

func (g general) unzipper(w width) func(x, y vector) (vector, vector) { return g.zipper(w) }
