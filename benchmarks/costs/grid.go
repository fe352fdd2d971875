//go:build unix

package main

import (
	"fmt"
	"log"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/testkit"
)

// A cell is one list to decode.
type cell struct {
	field  string
	code   *grs.Code
	radius int
}

func (c cell) String() string {
	return fmt.Sprintf("%s\t[%d,%d]\t%d", c.field, c.code.N(), c.code.K(), c.radius)
}

// cells returns the grid of one field: each length that fits it, at three rates and a few radii.
func cells(name, lengths string) (grid []cell) {
	field := fieldNamed(name)
	for text := range strings.SplitSeq(lengths, ",") {
		n, err := strconv.Atoi(text)
		if err != nil || n < 8 {
			log.Fatalf("a length must be a number from 8 on, not %q", text)
		}
		if uint64(n) > field.Order() {
			continue
		}
		for _, k := range []int{n / 4, n / 2, n - n/8} {
			code := testkit.Must(grs.New(field, n, k))
			for _, radius := range radii(n, k) {
				grid = append(grid, cell{field: name, code: code, radius: radius})
			}
		}
	}
	return grid
}

// radii are crowded where the methods take over from each other: just past the unique radius, and near Johnson's.
func radii(n, k int) []int {
	unique, johnson := plan.UniqueRadius(n, k), plan.JohnsonRadius(n, k)
	gap := johnson - unique
	all := []int{unique, unique + 1, unique + 2, unique + gap/2, unique + 3*gap/4, johnson - 1, johnson, johnson + 1}
	slices.Sort(all)
	return slices.DeleteFunc(slices.Compact(all), func(radius int) bool { return radius < unique || radius >= n-k })
}

// fieldNamed takes an order in decimal, or a name such as babybear.
func fieldNamed(name string) *gf.Field {
	order, isNumber := new(big.Int).SetString(name, 10)
	if !isNumber {
		order = galois.Named(name)
	}
	field, err := gf.NewBig(order, gf.WithBigModulus(galois.NamedModulus(name)))
	if err != nil {
		log.Fatalf("the field %q: %v", name, err)
	}
	return field
}
