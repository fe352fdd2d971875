package plan

import (
	"math"

	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file counts memory. Its numbers are bounds on what the engine takes, and are not fitted.

// A footprint is the memory of one node, in bytes.
type footprint struct {
	tables  float64 // that all workers share
	scratch float64 // for each worker
	frame   bool    // it re-encodes, on tables that all nodes of one K share
}

func (f footprint) fits() bool { return f.tables+f.scratch <= limit.MaxMemory }

const (
	rowPadding    = 64 // symbols by which a row may be rounded up to whole vectors
	tableauCopies = 3  // the tableau, the record of its multipliers, and a replay's vectors
	stepBytes     = 12 // for each step in that record, beside its multipliers
	rootCopies    = 8  // of a polynomial Q, while its roots are sought
)

// EntryBytes is the memory of one codeword and its message in a list. The engine holds them in lanes, in a slice that
// may have grown to twice their size, and the caller gets a copy in uint64s.
func (m *Model) EntryBytes(n, k int) float64 {
	const uint64Bytes, headerBytes = 8, 128
	return float64(n+k)*(max(uint64Bytes, m.bytes)+2*m.bytes) + headerBytes
}

// MessageBytes is the memory of an entry that is only a message, with the room that its growing list leaves behind.
func (m *Model) MessageBytes(k int) float64 {
	const growth, headerBytes = 4, 16
	return growth * (float64(k)*m.bytes + headerBytes)
}

// memory is the bytes that the steps need for a code of length n: all tables,
// and the scratch of the hungriest leaf.
func (m *Model) memory(n int, steps []*Node) float64 {
	tables, scratch := m.pointBytes(n), 0.0
	frames, positions := map[int]bool{}, map[int]bool{}
	for _, step := range steps {
		walk(step, func(node *Node) {
			own := node.Method.footprint(m, node)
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
		tables += min(float64(k)*float64(n+rowPadding)*m.bytes, poly.MaxTableBytes) + float64(n+k*headSymbols)*m.bytes
	}
	// A split keeps a row of values while its children run, and a row of inverses if they are few.
	depth := float64(min(len(positions), steps[0].K))
	return tables + scratch + (depth*float64(n)+math.Pow(min(float64(n), poly.MaxCachedInverses), 2))*m.bytes
}

// pointBytes is the memory of the tables that depend on the points alone. Those of a very long code keep no powers.
func (m *Model) pointBytes(n int) float64 {
	const symbolsEach, withPowers = 40, 400 // for each point: a subproduct tree with its spectra, and the powers
	if n > poly.MaxTabledPoints {
		return symbolsEach * float64(n) * m.bytes
	}
	return withPowers * float64(n) * m.bytes
}
