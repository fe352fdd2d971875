package sheet

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/transform"
)

// This file finds the subspaces of GF(2^m) whose cosets a code's points may fill.

// A grid gives each position an address. Bit i of it says whether the point has element i of a basis in it.
type grid[E lane.Symbol] struct {
	basis     []E
	addresses []uint64
}

func (c *code[E]) findGrids() []grid[E] {
	if !transform.HasCosets(c.codec.Field) {
		return nil
	}
	return []grid[E]{c.gridOfPositions(), c.gridOfIntegers()}
}

// gridOfPositions serves points that stand in the order of some basis. The last coset may be cut short.
func (c *code[E]) gridOfPositions() grid[E] {
	f, points := c.codec.Field, c.codec.Points[:c.N]
	g := grid[E]{addresses: make([]uint64, c.N)}
	for i := 1; i < c.N; i *= 2 {
		g.basis = append(g.basis, f.Add(points[i], points[0]))
	}
	for i, x := range points {
		g.addresses[i] = uint64(i)
		if bit := bits.TrailingZeros(uint(i)); bit < len(g.basis) && x != f.Add(points[i&(i-1)], g.basis[bit]) {
			g.basis = g.basis[:bit]
		}
	}
	return g
}

// gridOfIntegers serves points that are near each other as integers, in any order. Its basis may be empty.
func (c *code[E]) gridOfIntegers() (g grid[E]) {
	var varying uint64
	for _, x := range c.codec.Points[:c.N] {
		if x != symbol.Of[E](symbol.Low(x)) {
			return grid[E]{}
		}
		g.addresses = append(g.addresses, symbol.Low(x))
		varying |= symbol.Low(x) ^ g.addresses[0]
	}
	for bit := range bits.Len64(varying) {
		g.basis = append(g.basis, symbol.Bit[E](bit))
	}
	return g
}

// A route is a way by transforms from some positions to others.
type route[E lane.Symbol] struct {
	cut
	basis            []E
	sources, targets []uint64 // their addresses
}

// findRoute returns the cheapest, or nil if none beats a matrix.
func (c *code[E]) findRoute(sources, targets []int) (best *route[E]) {
	const spareBytes = 1 << 20 // for each word, where the points are sparse
	mostRows := max(4*c.N, spareBytes/scratch.Size[E]())
	toBeat := int64(len(sources)) * int64(len(targets))
	if c.codec.Field.HasPlanes() {
		toBeat = toBeat * 8 / 5 // a matrix works on plain rows, whose products are dearer by this measured factor
	}
	for _, g := range c.grids() {
		if len(g.basis) == 0 {
			continue
		}
		r := &route[E]{sources: addressesAt(g.addresses, sources), targets: addressesAt(g.addresses, targets)}
		r.cut = cheapestCut(r.sources, r.targets, min(len(g.basis), bits.Len(uint(mostRows))), mostRows)
		if r.cost < toBeat {
			r.basis = g.basis[:r.levels]
			best, toBeat = r, r.cost
		}
	}
	return best
}

func addressesAt(all []uint64, positions []int) []uint64 {
	addresses := make([]uint64, len(positions))
	for i, position := range positions {
		addresses[i] = all[position]
	}
	return addresses
}

// origin returns the point at the first place of a coset, given those of its side.
func (r *route[E]) origin(f *lane.Field[E], c coset, points []E) E {
	x := points[c.members[c.last]]
	for bit, beta := range r.basis {
		if c.last>>bit&1 == 1 {
			x = f.Add(x, beta)
		}
	}
	return x
}
