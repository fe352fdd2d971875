package grs

import (
	"fmt"
	"sort"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/lane"
)

// Subgroup returns the points ω^0, ω^1, …, ω^(n−1), where ω = g^((q−1)/n) and g is the field's
// smallest primitive element. n must divide q−1.
//
// A code is as fast on these points in any order, and nearly as fast with some of them missing.
func Subgroup(field *gf.Field, n int) ([]uint64, error) { return coset(field, n, 0) }

// Coset returns g times the points of [Subgroup].
func Coset(field *gf.Field, n int) ([]uint64, error) { return coset(field, n, 1) }

// coset starts from g^exponent.
func coset(field *gf.Field, n int, exponent uint64) ([]uint64, error) {
	if err := checkSize(field, n, 1); err != nil {
		return nil, err
	}
	if (field.Order()-1)%uint64(n) != 0 {
		return nil, fmt.Errorf("%w: a subgroup's length must divide q−1 = %d, and n = %d does not; the nearest that do are %s",
			ErrParameter, field.Order()-1, n, nearestOrders(field, n))
	}
	g := field.Primitive()
	omega := field.Pow(g, (field.Order()-1)/uint64(n))
	points := make([]uint64, n)
	points[0] = field.Pow(g, exponent)
	for i := 1; i < n; i++ {
		points[i] = field.Mul(points[i-1], omega)
	}
	return points, nil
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
