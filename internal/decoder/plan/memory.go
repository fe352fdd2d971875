package plan

import (
	"math"

	"github.com/rscover/rscover/internal/poly"
)

// This file counts memory.

// EntryBytes is the memory of one codeword in a list: in lanes, and as the caller gets it.
func (m Model) EntryBytes(n, k int) float64 { return float64(n+k)*(max(8, m.bytes)+2*m.bytes) + 128 }

// MessageBytes is the memory of an entry that is only a message, with the room that its growing list leaves behind.
func (m Model) MessageBytes(k int) float64 { return 4 * (float64(k)*m.bytes + 16) }

// memory is the bytes that the steps need for a code of length n: all tables,
// and the scratch of the hungriest leaf.
func (m Model) memory(n int, steps []*Node) float64 {
	tables, scratch := m.pointBytes(n), 0.0
	frames, positions := map[int]bool{}, map[int]bool{}
	for _, step := range steps {
		walk(step, func(node *Node) {
			own := node.Method.footprint(&m, node)
			tables += own.tables
			scratch = max(scratch, own.scratch)
			if own.frame {
				frames[node.K] = true
			}
			if node.Method == Split {
				positions[node.N] = true
			}
		})
	}
	headSymbols := 2 * poly.LeafPoints(n) // for each point, in a frame's tree
	if n > poly.MaxTabledPoints {
		headSymbols /= 2 // the rest is in pointBytes
	}
	for k := range frames {
		tables += min(float64(k)*float64(n+64)*m.bytes, poly.MaxTableBytes) + float64(n+k*headSymbols)*m.bytes
	}
	// A split keeps a row of values while its children run, and a row of inverses if they are few.
	depth := float64(min(len(positions), steps[0].K))
	return tables + scratch + (depth*float64(n)+math.Pow(min(float64(n), MaxCachedInverses), 2))*m.bytes
}

// MaxCachedInverses is the length up to which splits and the exchange walk keep 1/(α_i−α_j) in a table.
const MaxCachedInverses = 1 << 10

// pointBytes is the memory of the tables that depend on the points alone. Those of a very long code keep no powers.
func (m Model) pointBytes(n int) float64 {
	if n > poly.MaxTabledPoints {
		return 40 * float64(n) * m.bytes
	}
	return 400 * float64(n) * m.bytes
}
