package tableau

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Columns says how multiplication by x acts on the rows of a [Tableau]. A
// column holds a Hasse derivative at some point, and the derivative of order a
// of x·g is x·g^[a] + g^[a−1].
type Columns[E lane.Symbol] struct {
	minusPoints []E // −x
	minusNodes  []E // −R·x
	nodes       []E // R·x
	multiples   []E // what Pivot reads: nodes, or their products with each bit
	raising     []E // what a batch reads: T·x
	carry       []E
	atOrigin    bool // all points are 0
	runsFrom    int  // the column from which on multiples holds runs instead
}

// Carry marks a column with a > 0, whose left neighbour is g^[a−1].
func Carry[E lane.Symbol]() E { return symbol.Ones[E]() }

// NewColumns describes columns by their points, and by [Carry] or 0 for each. It keeps
// both, which come from package scratch, and takes more memory from take.
func NewColumns[E lane.Symbol](f *lane.Field[E], points, carry []E, take func(n int) []E) Columns[E] {
	width := f.Pad(len(points))
	c := Columns[E]{minusPoints: take(width), minusNodes: take(width), nodes: take(width), carry: carry[:width]}
	f.Scale(c.nodes, points[:width], f.Radix())
	f.Scale(c.minusNodes, c.nodes, f.Neg(f.One))
	f.Scale(c.minusPoints, points[:width], f.Neg(f.One))
	c.multiples, c.raising = c.nodes, c.nodes
	c.atOrigin = !slices.ContainsFunc(points, func(x E) bool { return !symbol.IsZero(x) })
	if k := f.Kernels; k != nil && k.CatchUp != nil && symbol.Of[E](k.BatchRadix) != f.Radix() {
		c.raising = newRaising(f, points[:width], take)
	}
	if f.Kernels == nil || f.Kernels.NodeBits == 1 {
		return c
	}
	bits, lanes := f.Kernels.NodeBits, f.Kernels.Vector/scratch.Size[E]()
	c.multiples, c.runsFrom = take(bits*width), width
	if f.Kernels.ReadsRuns {
		c.runsFrom = tabulateRuns(scratch.View[uint8](c.multiples), scratch.View[uint8](c.nodes), f.Constants)
	}
	multiple := take(c.runsFrom)
	for bit := range f.M {
		f.Scale(multiple, c.nodes, symbol.Bit[E](bit))
		for at := 0; at < len(multiple); at += lanes {
			copy(c.multiples[at*bits+bit*lanes:], multiple[at:at+lanes])
		}
	}
	return c
}

// newRaising returns T·x, and after that 2^32 times as much if the kernels want it.
func newRaising[E lane.Symbol](f *lane.Field[E], points []E, take func(n int) []E) []E {
	width, copies := len(points), 1
	if f.Kernels.HalvedNodes {
		copies = 2
	}
	raising := take(copies * width)
	f.Scale(raising[:width], points, symbol.Of[E](f.Kernels.BatchRadix))
	f.Scale(raising[width:], raising, f.Element(1<<32))
	return raising
}
