package arm64

import (
	"fmt"
	"regexp"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file translates avo's operands. On Arm only loads and stores reach memory, and only at a register plus an
// offset. So every other memory operand becomes a load or a store of its own, and an index becomes an addition.

// firstLocal leaves room for the return address, and keeps vectors on the stack aligned.
const firstLocal = 16

// A place is the memory of a load or a store. Unless that is an argument or on the stack, the base is the last register
// that the instruction reads.
type place struct {
	argument string
	onStack  bool
	offset   int
	size     int
}

// An access names the load and the store of one size.
type access struct {
	load, store string
	size        int
	bank        bank
}

var (
	byteAccess       = access{"MOVBU", "MOVB", 1, scalars}
	halfwordAccess   = access{"MOVHU", "MOVH", 2, scalars}
	wordAccess       = access{"MOVWU", "MOVW", 4, scalars}
	scalarAccess     = access{"MOVD", "MOVD", 8, scalars}
	halfVectorAccess = access{"FMOVD", "FMOVD", 8, vectors}
	vectorAccess     = access{"FMOVQ", "FMOVQ", 16, vectors}
)

func (b bank) prefix() string { return []string{"R", "F"}[b] }

// A translator builds one function.
type translator struct {
	function
	registers map[reg.ID]register
	flags     flags
}

// argumentBlock finds the arguments that point to a struct of package kernel. No kernel writes to one.
var argumentBlock = regexp.MustCompile(`(\w+) \*[A-Z]`)

func translate(source *ir.Function) (*function, error) {
	t := &translator{registers: map[reg.ID]register{}, function: function{fixed: map[string]bool{}}}
	for _, node := range source.Nodes {
		switch node := node.(type) {
		case ir.Label:
			t.add(&instruction{role: labelling, target: string(node)})
			t.flags = flags{}
		case *ir.Instruction:
			if err := t.translate(node); err != nil {
				return nil, err
			}
		}
	}
	for _, match := range argumentBlock.FindAllStringSubmatch(source.Signature.String(), -1) {
		t.fixed[match[1]] = true
	}
	for _, i := range t.code {
		if i.role == storing {
			delete(t.fixed, i.place.argument)
		}
	}
	return &t.function, nil
}

func (t *translator) translate(i *ir.Instruction) error {
	switch o := i.Operands; i.Opcode {
	case "":
		t.native(o[0].(Form), o[1], o[2:])
	case "move":
		t.move(vectorAccess, o[0], o[1])
	case "storeHalf":
		t.move(halfVectorAccess, o[0], o[1])
	case "loadRepeated":
		size := int(o[0].(operand.U8))
		text := fmt.Sprintf("VLD1R (R{1}), [V{0}.%s]", whole(size))
		base := t.address(o[1].(operand.Mem))
		t.add(&instruction{Form: Form{Text: text}, role: loading, writes: t.list(o[2]), reads: []register{base}})
	default:
		return t.scalar(i.Opcode, o)
	}
	return nil
}

// native adds one of Arm's own instructions, after loads of the sources that are in memory.
func (t *translator) native(form Form, dst operand.Op, sources []operand.Op) {
	i := &instruction{Form: form, writes: t.list(dst)}
	for _, source := range sources {
		i.reads = append(i.reads, t.value(vectorAccess, source))
	}
	t.add(i)
}

func (t *translator) add(i *instruction) *instruction {
	t.code = append(t.code, i)
	return i
}

// compute adds an instruction that writes one register.
func (t *translator) compute(text string, dst register, sources ...register) *instruction {
	return t.add(&instruction{Form: Form{Text: text}, writes: []register{dst}, reads: sources})
}

// computed adds an instruction that writes a new general register, and returns that.
func (t *translator) computed(text string, sources ...register) register {
	return t.compute(text, t.newRegister(scalars), sources...).writes[0]
}

// register returns the virtual register that stands for one of avo's, virtual or physical.
func (t *translator) register(op operand.Op) register {
	r := op.(reg.Register)
	if _, ok := t.registers[r.ID()]; !ok {
		b := scalars
		if r.Kind() == reg.KindVector {
			b = vectors
		}
		t.registers[r.ID()] = t.newRegister(b)
	}
	return t.registers[r.ID()]
}

func (t *translator) list(op operand.Op) []register { return []register{t.register(op)} }

// immediate returns the value of an operand, if that is a constant.
func immediate(op operand.Op) (value int64, ok bool) {
	switch c := op.(type) {
	case operand.U8:
		return int64(c), true
	case operand.U32:
		return int64(c), true
	case operand.I32:
		return int64(c), true
	case operand.U64:
		return int64(c), true
	}
	return 0, false
}

// value returns a register that holds the operand.
func (t *translator) value(a access, op operand.Op) register {
	if c, ok := immediate(op); ok {
		return t.computed(fmt.Sprintf("MOVD $%d, R{0}", c))
	}
	m, ok := op.(operand.Mem)
	if !ok {
		return t.register(op)
	}
	r := t.newRegister(a.bank)
	at, where, reads := t.locate(m, a.size)
	text := fmt.Sprintf("%s %s, %s{0}", a.load, where, a.bank.prefix())
	t.add(&instruction{Form: Form{Text: text}, role: loading, writes: []register{r}, reads: reads, place: at})
	if _, known := t.fixed[at.argument]; at.argument != "" && !known {
		t.fixed[at.argument] = false
	}
	return r
}

// assign copies a register to an operand.
func (t *translator) assign(a access, from register, to operand.Op) {
	m, ok := to.(operand.Mem)
	if !ok {
		text := []string{"MOVD R{1}, R{0}", "VMOV V{1}.B16, V{0}.B16"}[a.bank]
		t.compute(text, t.register(to), from).role = copying
		return
	}
	at, where, reads := t.locate(m, a.size)
	text := fmt.Sprintf("%s %s{0}, %s", a.store, a.bank.prefix(), where)
	t.add(&instruction{Form: Form{Text: text}, role: storing, reads: append([]register{from}, reads...), place: at})
}

func (t *translator) move(a access, from, to operand.Op) { t.assign(a, t.value(a, from), to) }

// locate returns the place of size bytes at m, and the text of that operand. If it has a base register, it returns that
// too, and the text calls it {1}.
func (t *translator) locate(m operand.Mem, size int) (at place, text string, base []register) {
	at = place{offset: m.Disp, size: size}
	switch {
	case m.Base == reg.FramePointer:
		at.argument = m.Symbol.Name
		return at, m.Asm(), nil
	case m.Base == reg.StackPointer && m.Index == nil:
		at.onStack = true
		at.offset += firstLocal
		return at, "{offset}(RSP)", nil
	}
	m.Disp = 0
	return at, "{offset}(R{1})", []register{t.address(m)}
}

// address returns a register that holds the address of m.
func (t *translator) address(m operand.Mem) (r register) {
	switch m.Base {
	case reg.StaticBase:
		r = t.computed(fmt.Sprintf("MOVD $%s(SB), R{0}", m.Symbol))
	case reg.StackPointer:
		r = t.computed(fmt.Sprintf("ADD $%d, RSP, R{0}", firstLocal))
	default:
		r = t.register(m.Base)
	}
	if m.Index != nil && m.Scale == 1 {
		r = t.computed("ADD R{2}, R{1}, R{0}", r, t.register(m.Index))
	} else if m.Index != nil {
		r = t.computed(fmt.Sprintf("ADD R{2}<<%d, R{1}, R{0}", log2(int(m.Scale))), r, t.register(m.Index))
	}
	if m.Disp != 0 {
		r = t.computed(fmt.Sprintf("ADD $%d, R{1}, R{0}", m.Disp), r)
	}
	return r
}
