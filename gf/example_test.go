package gf_test

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/gf"
)

// One call adds a multiple of a vector to every row, and another sums multiples of all rows.
func ExampleMatrix() {
	field, _ := gf.New(7)
	m, _ := field.NewMatrix([][]uint64{{1, 0, 2}, {0, 1, 3}})
	v, _ := field.NewVector([]uint64{1, 1, 1})

	if err := m.MulAdd([]uint64{1, 2}, v); err != nil { // row 0 += v, and row 1 += 2·v
		panic(err)
	}
	fmt.Println(m.AppendRows(nil))

	if err := v.Combine([]uint64{1, 1}, m); err != nil { // v += row 0 + row 1
		panic(err)
	}
	fmt.Println(v.AppendSymbols(nil))
	// Output:
	// [[2 1 3] [2 3 5]]
	// [5 5 2]
}

// Solve x + 2y = 5 and 3x + 4y = 4 modulo 7.
func ExampleMatrix_Solve() {
	field, _ := gf.New(7)
	m, _ := field.NewMatrix([][]uint64{{1, 2}, {3, 4}})
	fmt.Println(m.Solve(context.Background(), []uint64{5, 4}))
	// Output: [1 2] <nil>
}

// The kernel of a code's generator matrix is its parity checks.
func ExampleMatrix_Kernel() {
	ctx := context.Background()
	field, _ := gf.New(7)
	generator, _ := field.NewMatrix([][]uint64{{1, 1, 1, 1}, {1, 2, 3, 4}})
	fmt.Println(generator.Rank(ctx))
	fmt.Println(generator.Kernel(ctx))
	// Output:
	// 2 <nil>
	// [[1 5 1 0] [2 4 0 1]] <nil>
}
