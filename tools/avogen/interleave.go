package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
)

// A modular product is one long chain of slow instructions. If the blocks of an
// unrolled loop come one after another, the processor's window fills with
// instructions that wait. So they are written as strands, which a pass deals out in turn.

// strands says how many fit in the registers: when a row is updated, when rows are
// summed, and in a lane-by-lane product. Table look-ups, whose chains are short, have none.
type strands struct{ update, sum, product int }

const (
	strandMark = "strand"
	weaveMark  = "weave"
)

// interleave emits body(0), …, body(count−1), so many strands at a time, and an
// instruction of each in turn. They must not branch, nor write what another one reads.
func interleave(count, strands int, body func(i int)) {
	for i := range count {
		Comment(strandMark)
		body(i)
		if strands == 0 || (i+1)%strands == 0 || i+1 == count {
			Comment(weaveMark)
		}
	}
}

// weave is the pass that carries interleave out. It must run before registers are allocated.
var weave = pass.FunctionPass(func(f *ir.Function) error {
	var nodes []ir.Node
	var strands [][]ir.Node
	for _, node := range f.Nodes {
		switch {
		case isMark(node, strandMark):
			strands = append(strands, nil)
		case isMark(node, weaveMark):
			for len(strands) > 0 {
				for i, strand := range strands {
					nodes, strands[i] = append(nodes, strand[0]), strand[1:]
				}
				strands = slices.DeleteFunc(strands, func(s []ir.Node) bool { return len(s) == 0 })
			}
		case len(strands) > 0:
			strands[len(strands)-1] = append(strands[len(strands)-1], node)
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
