package arm64

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

// This file lists the instructions of Arm that kernels name directly. A size is the bytes in a lane of the sources.

// Emit adds the instruction to the kernel. Sources may be in memory.
func (f Form) Emit(dst operand.Op, sources ...operand.Op) {
	build.Instruction(&ir.Instruction{Operands: append([]operand.Op{f, dst}, sources...)})
}

// Asm lets a form travel through avo as an operand.
func (f Form) Asm() string { return f.Text }

// Move copies a vector, from or to memory too.
func Move(from, to operand.Op) {
	build.Instruction(&ir.Instruction{Opcode: "move", Operands: []operand.Op{from, to}})
}

// StoreHalf stores the low 8 bytes of a vector.
func StoreHalf(from operand.Op, to operand.Mem) {
	build.Instruction(&ir.Instruction{Opcode: "storeHalf", Operands: []operand.Op{from, to}})
}

// LoadRepeated loads one lane into all.
func LoadRepeated(size int, from operand.Mem, to operand.Op) {
	build.Instruction(&ir.Instruction{Opcode: "loadRepeated", Operands: []operand.Op{operand.U8(size), from, to}})
}

func log2(size int) int { return bits.TrailingZeros(uint(size)) }

// whole and half name a register's lanes as Go does.
func whole(size int) string { return []string{"B16", "H8", "S4", "D2", "Q1"}[log2(size)] }
func half(size int) string  { return []string{"B8", "H4", "S2", "D1"}[log2(size)] }

// inArmsWords turns Go's name of the lanes into Arm's.
func inArmsWords(lanes string) string { return lanes[1:] + strings.ToLower(lanes[:1]) }

// A Family is one operation on two vectors, in lanes of any size.
type Family func(size int) Form

// named returns a family that Go's assembler knows by this name.
func named(name string) Family {
	return func(size int) Form {
		return Form{Text: fmt.Sprintf("%[1]s V{2}.%[2]s, V{1}.%[2]s, V{0}.%[2]s", name, whole(size))}
	}
}

// encoded returns a family that Go's assembler lacks, from its encoding for bytes. The size of the lanes goes at bit
// 22.
func encoded(name string, word uint32, to, from func(size int) string) Family {
	return func(size int) Form {
		return Form{
			Text: fmt.Sprintf("%[1]s v{0}.%[2]s, v{1}.%[3]s, v{2}.%[3]s",
				name, inArmsWords(to(size)), inArmsWords(from(size))),
			Word: word | uint32(log2(size))<<22,
		}
	}
}

func same(name string, word uint32) Family { return encoded(name, word, whole, whole) }

func doubled(size int) string { return whole(2 * size) }

// long returns an operation into lanes of twice the size: on the low halves of the sources, and on the high ones.
func long(name string, word uint32) [2]Family {
	const highHalves = 1 << 30
	return [2]Family{encoded(name, word, doubled, half), encoded(name+"2", word|highHalves, doubled, whole)}
}

func (f Family) accumulating() Family {
	return func(size int) Form {
		form := f(size)
		form.Accumulates = true
		return form
	}
}

func accumulating(halves [2]Family) [2]Family {
	return [2]Family{halves[0].accumulating(), halves[1].accumulating()}
}

func carryless(name string, from func(size int) string) Family {
	return func(size int) Form {
		form := Form{Text: fmt.Sprintf("%[1]s V{2}.%[2]s, V{1}.%[2]s, V{0}.%[3]s", name, from(size), doubled(size))}
		if size == 8 {
			form.Feature = "PMULL"
		}
		return form
	}
}

// The families, by Arm's names.
var (
	ADD     = named("VADD")
	SUB     = named("VSUB")
	ADDP    = named("VADDP") // of neighbouring lanes
	UMIN    = named("VUMIN")
	UMAX    = named("VUMAX")
	CMEQ    = named("VCMEQ")
	CMGT    = same("cmgt", 0x4e203400)  // signed
	CMHI    = same("cmhi", 0x6e203400)  // unsigned
	USHL    = same("ushl", 0x6e204400)  // to the right, where a count is negative
	SHSUB   = same("shsub", 0x4e202400) // (a−b)/2, signed
	MUL     = same("mul", 0x4e209c00)
	MLA     = same("mla", 0x4e209400).accumulating()
	MLS     = same("mls", 0x6e209400).accumulating()
	SQDMULH = same("sqdmulh", 0x4e20b400) // the high half of 2ab, signed

	UMULL = long("umull", 0x2e20c000)
	UMLAL = accumulating(long("umlal", 0x2e208000))
	UMLSL = accumulating(long("umlsl", 0x2e20a000))
	PMULL = [2]Family{carryless("VPMULL", half), carryless("VPMULL2", whole)}

	ZIP = [2]Family{named("VZIP1"), named("VZIP2")} // deals out the lanes of the low halves, or of the high ones
	UZP = [2]Family{named("VUZP1"), named("VUZP2")} // gathers the even lanes, or the odd ones
)

// The forms that have no lanes.
var (
	AND  = named("VAND")(1)
	EOR  = named("VEOR")(1)
	TBL  = Form{Text: "VTBL V{2}.B16, [V{1}.B16], V{0}.B16"} // the table, then the indices
	Zero = Form{Text: "VMOVI $0, V{0}.B16"}
	// Low64 copies the low 64 bits of a vector to a general register.
	Low64 = Form{Text: "VMOV V{1}.D[0], R{0}"}
	UDIV  = Form{Text: "UDIV R{2}, R{1}, R{0}"}
)

func shift(name string, size, count int) Form {
	return Form{Text: fmt.Sprintf("%[1]s $%[2]d, V{1}.%[3]s, V{0}.%[3]s", name, count, whole(size))}
}

// SHL shifts each lane left.
func SHL(size, count int) Form { return shift("VSHL", size, count) }

// USHR shifts each lane right.
func USHR(size, count int) Form { return shift("VUSHR", size, count) }

// EXT takes 16 bytes, from the given one on, of the first source with the second after it.
func EXT(from int) Form {
	return Form{Text: fmt.Sprintf("VEXT $%d, V{2}.B16, V{1}.B16, V{0}.B16", from)}
}

// DUP repeats a general register in every lane.
func DUP(size int) Form { return Form{Text: "VDUP R{1}, V{0}." + whole(size)} }

// UADDLV adds all lanes up, into the low bits of a vector that is otherwise zero.
func UADDLV(size int) Form { return Form{Text: "VUADDLV V{1}." + whole(size) + ", V{0}"} }
