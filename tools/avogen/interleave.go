package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
)

// This file holds a small instruction scheduler. A modular product is one long dependency chain of slow instructions.
// If the blocks of an unrolled loop came one after another, the processor's scheduler would fill with instructions that
// wait. So a kernel marks the code of each block as a chain, and a pass merges several chains, an instruction of each
// in turn.

// chains says how many dependency chains fit in the registers at once: when a multiple is added to a row, when rows are
// summed, and in a lane-by-lane product. 0 leaves the code in order, which suits the short chains of table look-ups.
type chains struct{ update, sum, product int }

const (
	chainMark = "chain"
	mergeMark = "merge"
)

// interleave emits body(0), …, body(count−1), and marks them to be merged, so many chains at a time. A body must not
// branch, nor write what another one reads.
func interleave(count, chains int, body func(i int)) {
	for i := range count {
		Comment(chainMark)
		body(i)
		if chains == 0 || (i+1)%chains == 0 || i+1 == count {
			Comment(mergeMark)
		}
	}
}

// mergeChains is the pass that merges the marked chains. It must run before registers are allocated.
var mergeChains = pass.FunctionPass(func(f *ir.Function) error {
	var nodes []ir.Node
	var chains [][]ir.Node
	for _, node := range f.Nodes {
		switch {
		case isMark(node, chainMark):
			chains = append(chains, nil)
		case isMark(node, mergeMark):
			for len(chains) > 0 {
				for i, rest := range chains {
					nodes, chains[i] = append(nodes, rest[0]), rest[1:]
				}
				chains = slices.DeleteFunc(chains, func(s []ir.Node) bool { return len(s) == 0 })
			}
		case len(chains) > 0:
			chains[len(chains)-1] = append(chains[len(chains)-1], node)
		default:
			nodes = append(nodes, node)
		}
	}
	f.Nodes = nodes
	return nil
})

func isMark(node ir.Node, mark string) bool {
	comment, ok := node.(*ir.Comment)
	return ok && slices.Equal(comment.Lines, []string{mark})
}
