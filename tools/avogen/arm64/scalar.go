package arm64

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file translates the scalar x86 instructions that the kernels use.
//
// On x86 nearly all of them set the flags. On Arm most have a second form that does, with an S after its name, and the
// translator switches an instruction to that form once a later one reads its flags. After a subtraction, Arm's carry
// flag is the opposite of x86's.

// flags says which instruction set the flags last, on x86.
type flags struct {
	setter     *instruction // nil if its translation cannot set them
	subtracted bool
}

// moves maps each move of x86 to the size of what it moves.
var moves = map[string]access{
	"MOVQ": scalarAccess, "MOVL": wordAccess, "MOVW": halfwordAccess, "MOVB": byteAccess,
	"MOVWLZX": halfwordAccess, "MOVBLZX": byteAccess,
}

// An update is the translation of an x86 instruction of the form dst = dst ∘ src.
type update struct {
	name           string
	takesImmediate bool
	setsFlags      bool // it has a form that does
}

var updates = map[string]update{
	"ADDQ": {"ADD", true, true}, "SUBQ": {"SUB", true, true}, "ANDQ": {"AND", true, false},
	"ORQ": {"ORR", true, false}, "XORQ": {"EOR", true, false}, "IMULQ": {"MUL", false, false},
	"SHLQ": {"LSL", true, false}, "SHRQ": {"LSR", true, false}, "SARQ": {"ASR", true, false},
	"ADDL": {"ADDW", true, false}, "IMULL": {"MULW", false, false},
}

// conditions maps the condition at the end of an x86 instruction's name to Arm's. CS and CC are as they are after an
// addition.
var conditions = map[string]string{
	"Z": "EQ", "E": "EQ", "EQ": "EQ", "NZ": "NE", "NE": "NE", "G": "GT", "GT": "GT", "LE": "LE",
	"B": "CS", "CS": "CS", "CC": "CC",
}

func (t *translator) scalar(opcode string, o []operand.Op) error {
	if a, ok := moves[opcode]; ok {
		t.move(a, o[0], o[1])
		return nil
	}
	if u, ok := updates[opcode]; ok {
		t.update(u, o[0], o[1], o[1])
		return nil
	}
	switch opcode {
	case "NOP":
	case "RET":
		t.add(&instruction{Form: Form{Text: "RET"}, role: jumping})
	case "JMP":
		t.add(&instruction{Form: Form{Text: "B " + o[0].Asm()}, role: jumping, target: o[0].Asm()})
	case "XORL": // which the kernels use only to clear a register
		t.move(scalarAccess, operand.U8(0), o[1])
		t.flags = flags{}
	case "INCQ":
		t.update(updates["ADDQ"], operand.U8(1), o[0], o[0])
	case "INCB":
		t.increment(byteAccess, o[0])
	case "INCW":
		t.increment(halfwordAccess, o[0])
	case "DECQ":
		t.update(updates["SUBQ"], operand.U8(1), o[0], o[0])
	case "NEGQ":
		t.update(updates["SUBQ"], o[0], operand.U8(0), o[0])
	case "IMUL3Q":
		t.update(updates["IMULQ"], o[0], o[1], o[2])
	case "LEAQ":
		t.assign(scalarAccess, t.address(o[0].(operand.Mem)), o[1])
	case "MULXQ":
		t.multiplyWide(o[0], o[1], o[2])
	case "CMPQ":
		t.compare(t.value(scalarAccess, o[0]), o[1])
	case "CMPB":
		t.compare(t.value(byteAccess, o[0]), o[1])
	case "TESTQ": // of a register with itself
		t.compare(t.register(o[0]), operand.U8(0))
	default:
		return t.readFlags(opcode, o)
	}
	return nil
}

// update translates to = from ∘ by.
func (t *translator) update(u update, by, from, to operand.Op) {
	a := scalarAccess
	if strings.HasSuffix(u.name, "W") {
		a = wordAccess
	}
	result, x := t.newRegister(scalars), t.value(a, from)
	var i *instruction
	if c, ok := immediate(by); ok && u.takesImmediate {
		i = t.compute(fmt.Sprintf("%s $%d, R{1}, R{0}", u.name, c), result, x)
	} else {
		i = t.compute(u.name+" R{2}, R{1}, R{0}", result, x, t.value(a, by))
	}
	t.assign(a, result, to)
	t.flags = flags{}
	if u.setsFlags {
		t.flags = flags{setter: i, subtracted: u.name == "SUB"}
	}
}

// increment adds 1 to a narrow number in memory, and sets no flags.
func (t *translator) increment(a access, o operand.Op) {
	result := t.newRegister(scalars)
	t.compute("ADD $1, R{1}, R{0}", result, t.value(a, o))
	t.assign(a, result, o)
	t.flags = flags{}
}

// multiplyWide translates MULXQ, whose other factor is RDX. Arm has an instruction for each half of the product, and
// dropUnused removes one whose half is not read.
func (t *translator) multiplyWide(factor, low, high operand.Op) {
	a, b := t.register(reg.RDX), t.value(scalarAccess, factor)
	lowHalf := t.computed("MUL R{2}, R{1}, R{0}", a, b)
	highHalf := t.computed("UMULH R{2}, R{1}, R{0}", a, b)
	t.assign(scalarAccess, lowHalf, low)
	t.assign(scalarAccess, highHalf, high)
}

func (t *translator) compare(x register, with operand.Op) {
	i := &instruction{Form: Form{Text: "CMP R{1}, R{0}"}, role: flagging, reads: []register{x}}
	if c, ok := immediate(with); ok {
		i.Text = fmt.Sprintf("CMP $%d, R{0}", c)
	} else {
		i.reads = append(i.reads, t.value(scalarAccess, with))
	}
	t.flags = flags{setter: t.add(i), subtracted: true}
}

// condition returns Arm's name for one of x86's.
func (f flags) condition(name string) string {
	condition := conditions[name]
	if f.subtracted {
		return cmp.Or(map[string]string{"CS": "CC", "CC": "CS"}[condition], condition)
	}
	return condition
}

// readFlags translates an instruction that reads the flags, and makes the one that set them on x86 do so on Arm.
func (t *translator) readFlags(opcode string, o []operand.Op) error {
	setter := t.flags.setter
	if setter == nil {
		return fmt.Errorf("%s has no translation, or follows nothing that sets Arm's flags", opcode)
	}
	if !t.flags.areSet() {
		setter.Text, setter.role = strings.Replace(setter.Text, " ", "S ", 1), flagging
	}
	if opcode == "ADCQ" || opcode == "SBBQ" {
		return t.carry(opcode == "SBBQ", o[0], o[1])
	}
	for _, prefix := range []string{"J", "CMOVQ", "SET"} {
		name, ok := strings.CutPrefix(opcode, prefix)
		if ok && conditions[name] != "" {
			t.conditional(prefix, t.flags.condition(name), o)
			return nil
		}
	}
	return fmt.Errorf("%s has no translation", opcode)
}

func (f flags) areSet() bool {
	name, _, _ := strings.Cut(f.setter.Text, " ")
	return name == "CMP" || strings.HasSuffix(name, "S")
}

func (t *translator) conditional(prefix, condition string, o []operand.Op) {
	switch prefix {
	case "J":
		t.add(&instruction{Form: Form{Text: "B" + condition + " " + o[0].Asm()}, role: branching, target: o[0].Asm()})
	case "CMOVQ":
		from, to := t.value(scalarAccess, o[0]), t.register(o[1])
		t.compute("CSEL "+condition+", R{1}, R{2}, R{0}", to, from, to).role = flagging
	case "SET":
		t.compute("CSET "+condition+", R{0}", t.register(o[0])).role = flagging
	}
}

// carry adds with a carry, or subtracts with a borrow.
func (t *translator) carry(subtracts bool, by, to operand.Op) error {
	result, x := t.newRegister(scalars), t.value(scalarAccess, to)
	name := map[bool]string{false: "ADC", true: "SBC"}[subtracts]
	var i *instruction
	switch c, isImmediate := immediate(by); {
	case subtracts == t.flags.subtracted && isImmediate && c == 0:
		i = t.compute(name+" ZR, R{1}, R{0}", result, x)
		t.flags.setter = i
	case subtracts == t.flags.subtracted:
		i = t.compute(name+" R{2}, R{1}, R{0}", result, x, t.value(scalarAccess, by))
		t.flags.setter = i
	case !subtracts && isImmediate && c == 0: // it counts a borrow
		i = t.compute("CINC CC, R{1}, R{0}", result, x)
		t.flags = flags{}
	default:
		return fmt.Errorf("%s cannot take a carry of the other sign", name)
	}
	i.role = flagging
	t.assign(scalarAccess, result, to)
	return nil
}
