package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
)

// sameAs maps the name of each kernel that shareBodies dropped to that of the kernel with the same code.
var sameAs = map[string]string{}

// shareBodies is the pass that keeps one of each group of kernels with the same code. Kinds of one lane often
// add alike, for example, and differ only in their products.
func shareBodies(file *ir.File) error {
	first := map[string]string{}
	file.Sections = slices.DeleteFunc(file.Sections, func(section ir.Section) bool {
		f, ok := section.(*ir.Function)
		if !ok {
			return false
		}
		earlier, copied := first[bodyOf(f)]
		if copied {
			sameAs[f.Name] = earlier
		} else {
			first[bodyOf(f)] = f.Name
		}
		return copied
	})
	return nil
}

// bodyOf returns the text of a compiled function, without its name and its comments.
func bodyOf(f *ir.Function) string {
	var text strings.Builder
	fmt.Fprintln(&text, f.Signature, f.Attributes, f.LocalSize)
	for _, node := range f.Nodes {
		switch node := node.(type) {
		case ir.Label:
			fmt.Fprintln(&text, node)
		case *ir.Instruction:
			fmt.Fprint(&text, node.OpcodeWithSuffixes())
			for _, operand := range node.Operands {
				fmt.Fprint(&text, " ", operand.Asm())
			}
			fmt.Fprintln(&text)
		}
	}
	return text.String()
}
