// Package arm64 lets avo write kernels for 64-bit Arm, which it does not know.
//
// A kernel's loops and addresses are said once, in avo's scalar instructions, and so is arithmetic in the general
// registers. Here those are a small two-address language: each has one translation, in scalar.go. Vector instructions
// are Arm's own, in vector.go. [Compile] takes the mixture to Arm's instructions on virtual registers, tidies them,
// gives them real registers, and hands them back to avo for printing.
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

// Compile stands in for avo's pass of that name.
var Compile = pass.Concat(pass.FunctionPass(compile), pass.Func(pass.IncludeTextFlagHeader))

// compile keeps as many constants in registers as there is room for.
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
	return fmt.Errorf("%s needs more registers than there are: lower its kind's tile or strands", source.Name)
}

// A bank is the general registers, or the vector ones.
type bank int

const (
	scalars bank = iota
	vectors
)

// A register is virtual: an index into its function's banks.
type register int

// A role is what the passes must know of an instruction.
type role int

const (
	computing role = iota // its result depends on its registers alone
	copying
	loading
	storing
	flagging // it sets or reads the flags, or has some other effect
	labelling
	branching // it may fall through
	jumping   // it does not; without a target it returns
)

// An instruction is one of Arm's, or a label.
type instruction struct {
	Form
	role   role
	writes []register
	reads  []register // with Accumulates, the written one too, though it is not listed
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

// inputs returns all the registers that it reads.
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
	// fixed holds the arguments that never change, each with whether it points to a block that never does.
	fixed map[string]bool
}

func (f *function) newRegister(b bank) register {
	f.banks = append(f.banks, b)
	return register(len(f.banks) - 1)
}

// print replaces the source's instructions with the function's.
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
