package tableau

import (
	"bytes"
	"unsafe"

	"github.com/rscover/rscover/internal/field/kernel"
)

// At a high multiplicity, long runs of columns share their point. In GF(2^m) a kernel can then look the products
// with a few points up, where it would otherwise multiply bit by bit. This file writes its tables.

const (
	halfVector = 16
	runsVector = 2 * halfVector
)

// nibbleTables is laid out as [kernel.Nibbles].
type nibbleTables [256][2][16]byte

// tabulateRuns fills the end of dst, as far back as the nodes allow, and returns the first column that it covers.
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

// fill writes one half of some runs, and reports whether its nodes are few enough.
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

func (t *nibbleTables) put(dst *kernel.HalfTables, half int, c byte) {
	for nibble, table := range t[c] {
		dst[nibble][half] = table
	}
}
