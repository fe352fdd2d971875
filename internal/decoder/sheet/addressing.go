package sheet

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file finds the subspaces of GF(2^m) whose cosets a code's points may fill.

// An addressing gives each position an integer, its address. The low bits of that are the coordinates of its point
// in a basis of a subspace, and the other bits name the point's coset. A prefix of the basis serves as well.
type addressing[E lane.Symbol] struct {
	basis     []E
	addresses []uint64
}

func (c *code[E]) findAddressings() []addressing[E] {
	if c.codec.Field.P != 2 {
		return nil
	}
	return []addressing[E]{c.addressByPosition(), c.addressByValue()}
}

// addressByPosition takes a position for its own address. That serves where the points count through the span of
// some basis, β_i = α_(2^i) − α_0. It keeps as much of that basis as all points bear out.
func (c *code[E]) addressByPosition() addressing[E] {
	f, points := c.codec.Field, c.codec.Points[:c.N]
	a := addressing[E]{addresses: make([]uint64, c.N)}
	for i := 1; i < c.N; i *= 2 {
		a.basis = append(a.basis, f.Add(points[i], points[0]))
	}
	for i, x := range points {
		a.addresses[i] = uint64(i)
		if bit := bits.TrailingZeros(uint(i)); bit < len(a.basis) && x != f.Add(points[i&(i-1)], a.basis[bit]) {
			a.basis = a.basis[:bit]
		}
	}
	return a
}

// addressByValue takes a point for its own address, so its basis is 1, x, x², …. That serves points that are near
// each other as integers, in any order. Past 64 bits the basis is empty.
func (c *code[E]) addressByValue() (a addressing[E]) {
	var varying uint64
	for _, x := range c.codec.Points[:c.N] {
		if x != symbol.Of[E](symbol.Low(x)) {
			return addressing[E]{}
		}
		a.addresses = append(a.addresses, symbol.Low(x))
		varying |= symbol.Low(x) ^ a.addresses[0]
	}
	for bit := range bits.Len64(varying) {
		a.basis = append(a.basis, symbol.Bit[E](bit))
	}
	return a
}

// A decomposition puts the sources and the targets of a map into the cosets of one subspace.
type decomposition[E lane.Symbol] struct {
	partition
	basis            []E      // of the subspace
	sources, targets []uint64 // their addresses
}

// decompose returns the cheapest decomposition, or nil if none beats a matrix.
func (c *code[E]) decompose(sources, targets []int) (best *decomposition[E]) {
	const spareBytes = 1 << 20 // for each word, where the points are sparse
	mostRows := max(4*c.N, spareBytes/scratch.Size[E]())
	for _, a := range c.addressings() {
		if len(a.basis) == 0 {
			continue
		}
		d := &decomposition[E]{sources: addressesAt(a.addresses, sources), targets: addressesAt(a.addresses, targets)}
		d.partition = cheapestPartition(d.sources, d.targets, min(len(a.basis), bits.Len(uint(mostRows))), mostRows)
		if d.cost != noPartition && (best == nil || d.cost < best.cost) {
			d.basis = a.basis[:d.levels]
			best = d
		}
	}
	if best == nil || transformCost(c.codec.Field, best.cost) >= int64(len(sources))*int64(len(targets)) {
		return nil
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

// origin returns the point at place 0 of a coset, which need not be a member. points has those of the coset's side.
func (d *decomposition[E]) origin(f *lane.Field[E], c coset, points []E) E {
	x := points[c.members[c.last]]
	for bit, beta := range d.basis {
		if c.last>>bit&1 == 1 {
			x = f.Add(x, beta)
		}
	}
	return x
}
