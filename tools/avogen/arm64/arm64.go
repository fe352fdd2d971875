package arm64

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
)

// Compile takes the place of avo's pass.Compile.
var Compile = pass.Concat(pass.FunctionPass(compile), pass.Func(pass.IncludeTextFlagHeader))

// compile runs all passes on one kernel. It hoists the constants of both banks if the registers allow that, and else
// those of one, or of none.
func compile(source *ir.Function) error {
	for _, hoisted := range [][]bank{{scalars, vectors}, {vectors}, {scalars}, {}} {
		f, err := translate(source)
		if err != nil {
			return fmt.Errorf("%s: %w", source.Name, err)
		}
		f.splitWebs()
		f.dropUnused()
		f.hoistConstants(hoisted)
		f.shareRepeats()
		f.pairAccesses()
		if numbers, ok := f.allocate(); ok {
			f.print(source, numbers)
			return nil
		}
	}
	return fmt.Errorf("%s needs more registers than there are: lower its kind's unroll or chains", source.Name)
}

// A bank is the general registers, or the vector ones.
type bank int

const (
	scalars bank = iota
	vectors
)

// A register is virtual: an index into function.banks.
type register int

// A role is the class of an instruction, as far as the passes must know it.
type role int

const (
	computing role = iota // its result depends on its registers alone
	copying
	loading
	storing
	flagging // it sets or reads the flags, or has some other effect
	labelling
	branching // a conditional jump
	jumping   // an unconditional jump, or without a target a return
)

// An instruction is one of Arm's on virtual registers, or a label.
type instruction struct {
	Form
	role   role
	writes []register
	reads  []register // with Accumulates it reads the written register too, which is not listed here
	target string     // a label
	place  place      // of a load or a store
}

// A Form is the text of an instruction. {0}, {1}, … stand for the numbers of its registers, the written ones first.
type Form struct {
	Text        string
	Word        uint32 // if Go's assembler lacks it: its encoding, with all three registers 0. Text is then a comment
	Accumulates bool   // it reads the register that it writes
	Feature     string // of the CPU, by its name in package cpuid, unless every CPU has it
}

// inputs returns all registers that the instruction reads.
func (i *instruction) inputs() []register {
	if i.Accumulates {
		return slices.Concat(i.writes, i.reads)
	}
	return i.reads
}

// A function is a list of instructions.
type function struct {
	code  []*instruction
	banks []bank // by register
	// fixed has a key for each argument that the kernel never stores to. Its value says whether the argument points to
	// memory that never changes either.
	fixed map[string]bool
}

func (f *function) newRegister(b bank) register {
	f.banks = append(f.banks, b)
	return register(len(f.banks) - 1)
}

// print replaces the source's instructions with the function's. numbers has the real register for each virtual one. A
// copy of a register to itself is left out.
func (f *function) print(source *ir.Function, numbers []int) {
	source.Nodes = nil
	for _, i := range f.code {
		switch {
		case i.role == labelling:
			source.AddLabel(ir.Label(i.target))
		case i.role != copying || numbers[i.writes[0]] != numbers[i.reads[0]]:
			source.AddInstruction(i.printed(numbers))
		}
		if i.Feature != "" && !slices.Contains(source.ISA, i.Feature) {
			source.ISA = append(source.ISA, i.Feature)
		}
	}
	if source.LocalSize > 0 {
		source.LocalSize += firstLocal
	}
}

// printed fills in the registers and the offset. In a WORD, the destination and the two sources go at the bits 0, 5 and
// 16.
func (i *instruction) printed(numbers []int) *ir.Instruction {
	text := strings.ReplaceAll(i.Text, "{offset}", strconv.Itoa(i.place.offset))
	word, fields := i.Word, []int{0, 5, 16}
	for index, r := range slices.Concat(i.writes, i.reads) {
		text = strings.ReplaceAll(text, fmt.Sprintf("{%d}", index), strconv.Itoa(numbers[r]))
		if i.Word != 0 {
			word |= uint32(numbers[r]) << fields[index]
		}
	}
	if i.Word != 0 {
		text = fmt.Sprintf("WORD $%#08x // %s", word, text)
	}
	opcode, operands, found := strings.Cut(text, " ")
	printed := &ir.Instruction{Opcode: opcode}
	if found {
		printed.Operands = []operand.Op{operand.LabelRef(operands)} // which avo prints as it is
	}
	return printed
}
