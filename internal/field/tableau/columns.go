package tableau

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Columns says how multiplication by x acts on a row of a [Tableau]. A column holds a Hasse derivative g^[a] at its
// node β, and (x·g)^[a] = β·g^[a] + g^[a−1]. So it is enough to know each column's node, and whether a > 0.
//
// A kernel's product of two vectors divides by a radix, as Montgomery's does: R in a step, and T in a batch. The nodes
// are kept times those, so that the products come out right. Columns is immutable.
type Columns[E lane.Symbol] struct {
	minusPoints []E // −β, for the records
	minusNodes  []E // −R·β, which a step adds to all nodes
	nodes       []E // R·β
	pivotNodes  []E // what the Pivot kernel reads: the nodes, or in GF(2^m) their products with each bit of a symbol
	batchNodes  []E // what a batch reads: T·β
	carry       []E
	atOrigin    bool // all nodes are 0
	runsFrom    int  // from this column on, pivotNodes has the tables of runs.go instead
}

// Carry returns the mark of a column with a > 0, whose left neighbour is g^[a−1]. It is a mask of all bits.
func Carry[E lane.Symbol]() E { return symbol.Ones[E]() }

// NewColumns describes columns by their nodes, and by [Carry] or 0 for each. Both lists must come from package scratch.
// It keeps the second, and takes more memory from take.
func NewColumns[E lane.Symbol](f *lane.Field[E], points, carry []E, take func(n int) []E) Columns[E] {
	width := f.Pad(len(points))
	c := Columns[E]{minusPoints: take(width), minusNodes: take(width), nodes: take(width), carry: carry[:width]}
	f.Scale(c.nodes, points[:width], f.Radix())
	f.Scale(c.minusNodes, c.nodes, f.Neg(f.One))
	f.Scale(c.minusPoints, points[:width], f.Neg(f.One))
	c.pivotNodes, c.batchNodes = c.nodes, c.nodes
	c.atOrigin = !slices.ContainsFunc(points, func(x E) bool { return !symbol.IsZero(x) })
	if k := f.Kernels; k != nil && k.CatchUp != nil && symbol.Of[E](k.BatchRadix) != f.Radix() {
		c.batchNodes = newBatchNodes(f, points[:width], take)
	}
	if f.Kernels == nil || f.Kernels.NodeBits == 1 {
		return c
	}
	// Each vector of nodes is followed by its products with the bits 2, 4, 8, … of a symbol. The kernel adds up those
	// that a cell's bits select.
	bits, lanes := f.Kernels.NodeBits, f.Kernels.Vector/scratch.Size[E]()
	c.pivotNodes, c.runsFrom = take(bits*width), width
	if f.Kernels.ReadsRuns {
		c.runsFrom = tabulateRuns(scratch.View[uint8](c.pivotNodes), scratch.View[uint8](c.nodes), f.Constants)
	}
	multiple := take(c.runsFrom)
	for bit := range f.M {
		f.Scale(multiple, c.nodes, symbol.Bit[E](bit))
		for at := 0; at < len(multiple); at += lanes {
			copy(c.pivotNodes[at*bits+bit*lanes:], multiple[at:at+lanes])
		}
	}
	return c
}

// newBatchNodes returns each T·β. If the kernels multiply by the halves of a symbol, each 2^32·T·β follows.
func newBatchNodes[E lane.Symbol](f *lane.Field[E], points []E, take func(n int) []E) []E {
	width, copies := len(points), 1
	if f.Kernels.HalvedNodes {
		copies = 2
	}
	batchNodes := take(copies * width)
	f.Scale(batchNodes[:width], points, symbol.Of[E](f.Kernels.BatchRadix))
	f.Scale(batchNodes[width:], batchNodes, f.Element(1<<32))
	return batchNodes
}
