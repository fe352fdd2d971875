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

// This file holds the small vocabulary that the kernels are written in.

type (
	vector = reg.VecVirtual
	scalar = reg.Register
)

const vectorBytes = 32

// kernel starts a function.
func kernel(name, signature string, doc ...string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
	doc[0] = name + " " + doc[0]
	Doc(doc...)
	labels = 0
}

// leave returns from a function that wrote YMM registers.
func leave() {
	VZEROUPPER()
	RET()
}

func argument(name string) scalar { return Load(Param(name), GP64()) }

func address(c gotypes.Component) Mem {
	basic, err := c.Resolve()
	if err != nil {
		log.Fatal(err)
	}
	return basic.Addr
}

// constants is the kernel's *asm.Constants.
type constants struct{ gotypes.Component }

func loadConstants() constants { return constants{Dereference(Param("k"))} }

func (k constants) vector(name string) Mem { return address(k.Field(name).Index(0)) }
func (k constants) word(name string) Mem   { return address(k.Field(name)) }

// op applies a three-operand instruction and returns a∘b in a new register.
func op(instruction func(...Op), a vector, b Op) vector {
	r := YMM()
	instruction(b, a, r)
	return r
}

// vex adapts an instruction that has no AVX-512 forms to op.
func vex(instruction func(b, a, r Op)) func(...Op) {
	return func(o ...Op) { instruction(o[0], o[1], o[2]) }
}

func and(a vector, b Op) vector { return op(vex(VPAND), a, b) }
func xor(a vector, b Op) vector { return op(vex(VPXOR), a, b) }

func zero() vector {
	r := YMM()
	VPXOR(r, r, r)
	return r
}

// load returns a copy, which may be overwritten.
func load(from Op) vector {
	r := YMM()
	VMOVDQU(from, r)
	return r
}

func loadQuad(from Op) vector {
	r := XMM()
	VMOVQ(from, r)
	return r
}

// loadTwice puts 16 bytes in both halves of a register, as VPSHUFB needs.
func loadTwice(m Mem) vector {
	r := YMM()
	VBROADCASTI128(m, r)
	return r
}

func clone(from Op) reg.GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

func cleared() reg.GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

func indexed(base, offset scalar) Mem { return Mem{Base: base, Index: offset, Scale: 1} }

// scaledAddresses returns the address base + factor·offset, for one value of offset.
// A factor that no addressing mode has is multiplied out once.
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
	var data [vectorBytes]byte
	for i := range data {
		data[i] = unit[i%len(unit)]
	}
	patterns[name] = GLOBL(name, RODATA|NOPTR)
	for i := 0; i < vectorBytes; i += 8 {
		DATA(i, U64(binary.LittleEndian.Uint64(data[i:])))
	}
	return patterns[name]
}

var labels int

// label returns a name that is new in this function.
func label(purpose string) string {
	labels++
	return fmt.Sprintf("%s%d", purpose, labels)
}

// repeat emits body count ≥ 1 times, and uses count up.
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
