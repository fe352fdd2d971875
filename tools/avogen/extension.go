package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds what the kernels of GF(p^m) past 2^16 share. A symbol a = Σ a_d·x^d takes 16 or 32 bytes, and each
// digit a_d fills a lane of GF(p), so that the prime field's arithmetic works on all digits at once. With AVX2, 32-bit
// digits and m = 3, a register holds two symbols:
//
//	| a0 | a1 | a2 | 0 | b0 | b1 | b2 | 0 |
//
// Every product is a sum over the digits of one factor. To spread digit d is to repeat it over its symbol:
//
//	| a1 | a1 | a1 | a1 | b1 | b1 | b1 | b1 |
//
// The degree m is an argument, so one kernel serves all fields whose symbols have its size.

// An extension is the kind of the prime field, with the size of a symbol.
type extension struct {
	kind
	symbol int // bytes
}

// extensions writes the kernels for both sizes of symbol.
func (k kind) extensions() (parts []part) {
	for _, symbol := range []int{16, 32} {
		e, p := extension{k, symbol}, part{field: fmt.Sprint("Extension", 8*symbol), element: "kernel.ExtensionSet"}
		e.suffix = p.field + k.suffix
		p.add("Combine", e.combine())
		p.add("Dot", e.dot())
		p.add("Forward", e.level(forward))
		p.add("Inverse", e.level(inverse))
		parts = append(parts, p)
	}
	return parts
}

// extensionField and extensionVector return the address of a field of the kernel's *kernel.Extension.
func extensionField(name string) Mem { return address(Dereference(Param("x")).Field(name)) }

func extensionVector(name string) Mem { return address(Dereference(Param("x")).Field(name).Index(0)) }

// unit returns the bytes that a loop takes together: one register of several symbols, or one symbol of several
// registers.
func (e extension) unit() int { return max(e.symbol, isa.bytes()) }

// shuffles reports whether a register holds several symbols. It then takes a shuffle to spread a digit of each;
// otherwise a broadcast load does that.
func (e extension) shuffles() bool { return isa.bytes() > e.symbol }

// digitStep returns the difference between the selectors of two neighbouring digits. A selector names a digit at run
// time. It is the offset of the digit's shuffle in Extension.Spreads, or where no shuffle is needed, the offset of the
// digit in its symbol.
func (e extension) digitStep() int {
	if e.shuffles() {
		return 64
	}
	return int(e.lane)
}

// selector returns the selector of the digit with this index.
func (e extension) selector(digit Op) scalar {
	r := clone(digit)
	IMUL3Q(U8(e.digitStep()), r, r)
	return r
}

// spreader returns the function that loads a unit with the selected digit spread.
func (e extension) spreader(selector scalar, get func(Mem) vector) func(unit Mem) vector {
	if !e.shuffles() {
		return func(unit Mem) vector {
			return isa.repeated(indexed(unit.Base, selector).Offset(unit.Disp), int(e.lane))
		}
	}
	spreads := address(Dereference(Param("x")).Field("Spreads").Index(0).Index(0))
	shuffle := load(indexed(spreads.Base, selector).Offset(spreads.Disp))
	return func(unit Mem) vector {
		if e.symbol == 16 {
			return op(VPSHUFB, get(unit), shuffle)
		}
		return op(VPERMD, shuffle, get(unit))
	}
}

// A span is the units in one pass of a loop, from an offset in the rows on. get and put load and store a register of
// them, under a mask in the last span of a row.
type span struct {
	units  int
	offset Op
	get    func(Mem) vector
	put    func(vector, Mem)
}

// eachSpan emits the loops over the kernel's size, which is any number of symbols, and the return.
func (e extension) eachSpan(widest int, body func(span)) {
	offset := cleared()
	for _, units := range halvedUnrolls(widest) {
		stride(offset, parameter("size"), units*e.unit(), func() {
			body(span{units, offset, func(m Mem) vector { return load(m) }, func(x vector, m Mem) { isa.move(x, m) }})
		})
	}
	if e.shuffles() {
		rest := argument("size")
		SUBQ(offset, rest)
		unlessZero(func() {
			get, put := isa.(masker).firstBytes(rest)
			body(span{1, offset, get, put})
		})
	}
	isa.leave()
}

// eachPart computes the results of a span. Where a unit has several registers, it calls compute for each offset in a
// unit, and parks the results on the stack. It gives them to use only after the last, as dst may be a source whose
// digits are still needed.
func (e extension) eachPart(compute func(offset int) block, use func() func(unit, offset int, x vector)) {
	var results []expanded
	for offset := 0; offset < e.unit(); offset += isa.bytes() {
		part := compute(offset).operands()
		for i := 0; i < len(part) && e.unit() > isa.bytes(); i++ {
			part[i] = spill(part[i])
		}
		results = append(results, part)
	}
	each := use()
	for r, part := range results {
		for unit, x := range part {
			each(unit, r*isa.bytes(), inRegister(x))
		}
	}
}

// storeSpan returns the use for eachPart that stores the results in dst.
func (e extension) storeSpan(s span) func() func(unit, offset int, x vector) {
	return func() func(int, int, vector) {
		dst := cursor("dst", s.offset)
		return func(unit, offset int, x vector) { s.put(x, dst.Offset(unit*e.unit()+offset)) }
	}
}
