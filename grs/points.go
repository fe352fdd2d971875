package grs

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"sort"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
)

// Subgroup returns the points ω^0, ω^1, …, ω^(n−1), where ω = g^((q−1)/n) and g is the field's
// smallest primitive element. n must divide q−1. In an odd prime power above 2^16, the points are the prime field's
// wherever n divides p−1.
//
// A code is as fast on these points in any order, and nearly as fast with some of them missing.
func Subgroup(field *gf.Field, n int) ([]uint64, error) { return Domain{}.Points(field, n) }

// Coset returns g times the points of [Subgroup].
func Coset(field *gf.Field, n int) ([]uint64, error) { return Domain{Coset: true}.Points(field, n) }

// A Domain is the points of [Subgroup] or [Coset], as another
// library may choose and order them. The zero value is Subgroup.
type Domain struct {
	Coset       bool
	Generator   *big.Int // in place of g, unless it is nil
	Root        *big.Int // in place of ω, unless it is nil; its order must be n
	BitReversed bool     // position i has the point that would stand at i with its bits reversed
}

// Points returns n points. It looks for g only if it needs it,
// as in a huge field that can fail: see [gf.Field.BigPrimitive].
func (d Domain) Points(field *gf.Field, n int) ([]uint64, error) {
	if err := checkSize(field, n, 1); err != nil {
		return nil, err
	}
	spec := lane.Of(field).Spec()
	home := spec
	if d.Generator == nil || d.Generator.Cmp(new(big.Int).SetUint64(spec.P)) < 0 {
		home = spec.Home(uint64(n))
	}
	cofactor, whole := home.Cofactor(uint64(n))
	switch {
	case !whole:
		return nil, fmt.Errorf("%w: a subgroup's length must divide q−1 = %d, and n = %d does not; the nearest "+
			"that do are %s",
			ErrParameter, spec.BigMost(), n, nearestOrders(field, n))
	case d.BitReversed && n&(n-1) != 0:
		return nil, fmt.Errorf("%w: bit-reversed order needs a power of two for n, not %d", ErrParameter, n)
	}
	first, omega := big.NewInt(1), d.Root
	if d.Coset || d.Root == nil || d.Generator != nil {
		g, err := generator(home, d.Generator)
		if err != nil {
			return nil, err
		}
		if d.Coset {
			first = g
		}
		omega = cmp.Or(d.Root, field.BigPow(g, cofactor))
	}
	if !isUnit(spec, omega) || !spec.HasOrder(omega, uint64(n)) {
		return nil, fmt.Errorf("%w: the root ω = %d does not have order n = %d in %v", ErrParameter, omega, n, field)
	}
	points := instance.Of(lane.Of(field)).Powers(first, omega, n)
	if d.BitReversed {
		reverseBits(points, n)
	}
	return points, nil
}

func isUnit(field galois.Spec, x *big.Int) bool { return x.Sign() > 0 && x.Cmp(field.BigOrder()) < 0 }

// generator checks g, or for nil finds the smallest primitive element.
func generator(field galois.Spec, g *big.Int) (*big.Int, error) {
	switch {
	case g == nil:
		return field.BigPrimitive()
	case !isUnit(field, g):
		return nil, fmt.Errorf("%w: the generator %d is not a non-zero element of %v", ErrParameter, g, field)
	}
	return g, nil
}

func reverseBits(points []uint64, n int) {
	limbs, natural := len(points)/n, slices.Clone(points)
	for i := range n {
		from := int(bits.Reverse32(uint32(i)) >> (33 - bits.Len(uint(n))))
		copy(points[i*limbs:][:limbs], natural[from*limbs:])
	}
}

func nearestOrders(field *gf.Field, n int) (text string) {
	const eachSide = 3
	orders := lane.Of(field).Spec().SubgroupOrders(MaxLength)
	above := sort.Search(len(orders), func(i int) bool { return orders[i] > uint64(n) })
	for _, order := range orders[max(0, above-eachSide):min(len(orders), above+eachSide)] {
		text += fmt.Sprint(", ", order)
	}
	return text[len(", "):]
}
