package tableau

import (
	"bytes"
	"unsafe"

	"github.com/rscover/rscover/internal/field/kernel"
)

// This file writes the tables by which a step over GF(2^8) multiplies its pivot row by the nodes, with AVX2.
//
// In general each lane has another node, so the kernel must multiply bit by bit. But at a high multiplicity, long runs
// of columns share their node. Where 16 columns have at most three different nodes, as from multiplicity 4 on, it looks
// the products up instead: those with the first node in all lanes, and those with each other node's difference from
// the first under a mask. A byte shuffle has its own table in each half of a vector, so each half has its own nodes.

const (
	halfVector = 16 // bytes
	runsVector = 2 * halfVector
)

// nibbleTables has each constant's products with the low and the high nibbles, as [kernel.Nibbles] says.
type nibbleTables [256][2][16]byte

// tabulateRuns writes a [kernel.Runs] into dst for each vector of nodes. It goes from the last vector back, until one
// has too many different nodes, and returns the first column that it has covered.
func tabulateRuns(dst, nodes []byte, field *kernel.Constants) (from int) {
	tables := (*nibbleTables)(unsafe.Pointer(field.Tables))
	all := unsafe.Slice((*kernel.Runs)(unsafe.Pointer(unsafe.SliceData(dst))), len(nodes)/runsVector)
	for from = len(nodes); from > 0; from -= runsVector {
		var runs kernel.Runs
		vector := nodes[from-runsVector : from]
		if !tables.fill(&runs, 0, vector[:halfVector]) || !tables.fill(&runs, 1, vector[halfVector:]) {
			break
		}
		all[from/runsVector-1] = runs
	}
	return from
}

// fill writes the tables for one half of a vector, and reports whether its nodes are few enough.
func (t *nibbleTables) fill(runs *kernel.Runs, half int, nodes []byte) bool {
	t.put(&runs.First, half, nodes[0])
	others := make([]byte, 0, len(runs.Others))
	for lane, node := range nodes {
		if node == nodes[0] {
			continue
		}
		i := bytes.IndexByte(others, node)
		if i < 0 {
			if i = len(others); i == len(runs.Others) {
				return false
			}
			others = append(others, node)
			t.put(&runs.Others[i].Difference, half, node^nodes[0])
		}
		runs.Others[i].Lanes[half][lane] = 0xff
	}
	return true
}

// put copies the two tables of a constant into one half of dst.
func (t *nibbleTables) put(dst *kernel.HalfTables, half int, c byte) {
	for nibble, table := range t[c] {
		dst[nibble][half] = table
	}
}
