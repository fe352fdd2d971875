package main

import (
	"encoding/binary"
	"fmt"
	"log"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the small vocabulary that the kernels are written in: arguments, registers, addresses, read-only
// patterns and loops. Each function emits instructions into the kernel that is being written.

type (
	vector = reg.Register // of the current machine
	scalar = reg.Register
)

// kernel starts a function, and returns its name.
func kernel(name, signature string, doc ...string) string {
	TEXT(name, 0, signature)
	declare(name, signature, doc)
	labels = 0
	return name
}

// argument loads one of the kernel's arguments into a new register.
func argument(name string) scalar { return Load(Param(name), GP64()) }

// address returns the memory that holds an argument, or a field behind one.
func address(c gotypes.Component) Mem {
	basic, err := c.Resolve()
	if err != nil {
		log.Fatal(err)
	}
	return basic.Addr
}

// constants is the kernel's *kernel.Constants.
type constants struct{ gotypes.Component }

func loadConstants() constants { return constants{Dereference(Param("k"))} }

// vector and word return the address of a field that is an array, and of one that is a number.
func (k constants) vector(name string) Mem { return address(k.Field(name).Index(0)) }
func (k constants) word(name string) Mem   { return address(k.Field(name)) }

func (k constants) halfLift(half int) Mem { return address(k.Field("HalfLifts").Index(half)) }

// op emits a three-operand instruction, and returns a∘b in a new register.
func op(instruction func(...Op), a vector, b Op) vector {
	r := isa.register()
	instruction(b, a, r)
	return r
}

// unary emits a two-operand instruction, and returns its result in a new register.
func unary(instruction func(...Op), a Op) vector {
	r := isa.register()
	instruction(a, r)
	return r
}

func and(a vector, b Op) vector {
	r := isa.register()
	isa.andInto(r, a, b)
	return r
}

func xor(a vector, b Op) vector {
	r := isa.register()
	isa.xorInto(r, a, b)
	return r
}

// load returns a copy of a vector in a new register, which the caller may overwrite.
func load(from Op) vector {
	r := isa.register()
	isa.move(from, r)
	return r
}

// spill stores a vector on the stack, and returns its place.
func spill(x Op) Mem {
	slot := AllocLocal(isa.bytes())
	isa.move(x, slot)
	return slot
}

// alignedLocal reserves so many bytes on the stack, aligned to the size of a vector, and returns their address.
func alignedLocal(bytes int) scalar {
	r := GP64()
	LEAQ(AllocLocal(bytes+isa.bytes()).Offset(isa.bytes()-1), r)
	ANDQ(I8(-isa.bytes()), r)
	return r
}

// inRegister loads x unless it is in a register already.
func inRegister(x Op) vector {
	if r, ok := x.(vector); ok {
		return r
	}
	return load(x)
}

// clone returns a copy of a number in a new general register.
func clone(from Op) reg.GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// cleared returns a new general register that holds 0. On x86 it clears the carry and overflow flags too.
func cleared() reg.GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

// shiftLeft emits x <<= count. It avoids BMI2's shift, which a CPU with AVX2 need not have.
func shiftLeft(x, count scalar) {
	MOVQ(count, reg.RCX)
	SHLQ(reg.CL, x)
}

// advanced returns the memory at a pointer plus some offsets, through a new register.
func advanced(pointer Op, offsets ...Op) Mem {
	base := clone(pointer)
	for _, offset := range offsets {
		ADDQ(offset, base)
	}
	return Mem{Base: base}
}

func pointerTo(m Mem) scalar {
	r := GP64()
	LEAQ(m, r)
	return r
}

func indexed(base, offset scalar) Mem { return Mem{Base: base, Index: offset, Scale: 1} }

// scaledAddresses returns the function that gives the memory at base + factor·offset. A factor that no addressing mode
// has is multiplied out at its first use, so the function is valid only until offset changes.
func scaledAddresses(offset scalar) func(base scalar, factor int) Mem {
	products := map[int]scalar{}
	return func(base scalar, factor int) Mem {
		if factor <= 8 && factor&(factor-1) == 0 {
			return Mem{Base: base, Index: offset, Scale: uint8(factor)}
		}
		if products[factor] == nil {
			products[factor] = GP64()
			IMUL3Q(U8(factor), offset, products[factor])
		}
		return indexed(base, products[factor])
	}
}

var patterns = map[string]Mem{}

// pattern returns a read-only vector that repeats the given bytes.
func pattern(name string, unit ...byte) Mem {
	if m, ok := patterns[name]; ok {
		return m
	}
	data := make([]byte, isa.bytes())
	for i := range data {
		data[i] = unit[i%len(unit)]
	}
	patterns[name] = GLOBL(name, RODATA|NOPTR)
	for i := 0; i < len(data); i += 8 {
		DATA(i, U64(binary.LittleEndian.Uint64(data[i:])))
	}
	return patterns[name]
}

// words returns a read-only vector that repeats one 16-bit number.
func words(value int) Mem {
	return pattern(fmt.Sprint("words", uint16(value)), byte(value), byte(value>>8))
}

var labels int

// label returns a name that is new in this function.
func label(purpose string) string {
	labels++
	return fmt.Sprintf("%s%d", purpose, labels)
}

// repeat emits a loop that runs body count ≥ 1 times, and uses count up.
func repeat(count scalar, body func()) {
	top := label("repeat")
	Label(top)
	body()
	DECQ(count)
	JNZ(LabelRef(top))
}

// stride emits: for ; offset+step <= size; offset += step { body }.
func stride(offset scalar, size Op, step int, body func()) {
	top, done := label("loop"), label("done")
	last := clone(size)
	SUBQ(U32(step), last)
	CMPQ(offset, last)
	JG(LabelRef(done))
	Label(top)
	body()
	ADDQ(U32(step), offset)
	CMPQ(offset, last)
	JLE(LabelRef(top))
	Label(done)
}

// unlessZero emits body behind a jump that skips it if the last instruction set the zero flag.
func unlessZero(body func()) {
	skip := label("skip")
	JZ(LabelRef(skip))
	body()
	Label(skip)
}

// cursor returns the memory at an offset from a pointer argument.
func cursor(name string, offset Op) Mem { return advanced(parameter(name), offset) }
