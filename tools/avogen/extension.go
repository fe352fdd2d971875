package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds what the kernels of an extension share. A symbol is 16 or 32 bytes, and each of its
// digits is a lane of the prime field. The degree is an argument, so one kernel serves all that fit.

// An extension is a prime kind, and the size of a symbol.
type extension struct {
	kind
	symbol int // bytes
}

// extensions writes the kernels for both sizes.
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

func extensionField(name string) Mem { return address(Dereference(Param("x")).Field(name)) }

func extensionVector(name string) Mem { return address(Dereference(Param("x")).Field(name).Index(0)) }

// unit is the bytes that are taken together: a register of symbols, or a symbol of several registers.
func (e extension) unit() int { return max(e.symbol, isa.bytes()) }

// shuffles reports whether a register has several symbols, so that it takes a shuffle to spread their digits.
func (e extension) shuffles() bool { return isa.bytes() > e.symbol }

// digitStep is from one digit's selector to the next. A selector is the offset of a
// shuffle in Extension.Spreads, or else of the digit in its symbol.
func (e extension) digitStep() int {
	if e.shuffles() {
		return 64
	}
	return int(e.lane)
}

// selector returns that of a digit.
func (e extension) selector(digit Op) scalar {
	r := clone(digit)
	IMUL3Q(U8(e.digitStep()), r, r)
	return r
}

// spreader returns the load of a unit's digits, each repeated over its symbol.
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

// A span is the units that a kernel has in hand, and the way to reach them.
type span struct {
	units  int
	offset Op
	get    func(Mem) vector
	put    func(vector, Mem)
}

// eachSpan ends a kernel with a loop over its size, which is any number of symbols.
func (e extension) eachSpan(widest int, body func(span)) {
	offset := cleared()
	for _, units := range halvedTiles(widest) {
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

// eachPart computes a span, one register of each unit at a time, and then gives the results to use. So
// those may overwrite the sources. An offset is from the start of a unit.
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

// storeSpan is a use for eachPart, which stores to dst.
func (e extension) storeSpan(s span) func() func(unit, offset int, x vector) {
	return func() func(int, int, vector) {
		dst := cursor("dst", s.offset)
		return func(unit, offset int, x vector) { s.put(x, dst.Offset(unit*e.unit()+offset)) }
	}
}
