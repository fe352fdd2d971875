package gf_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// times multiplies on big integers.
func times(f *gf.Field, rows [][]uint64, x []uint64) (product []uint64) {
	factors := testkit.Must(f.Elements(x))
	for _, row := range rows {
		sum := new(big.Int)
		for i, c := range testkit.Must(f.Elements(row)) {
			sum = f.BigAdd(sum, f.BigMul(c, factors[i]))
		}
		product = testkit.Must(f.AppendSymbols(product, sum))
	}
	return product
}

func TestSolveRankAndKernel(t *testing.T) {
	const rank, columns = 67, 70
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range testkit.Samples() {
		f := sample.On(testkit.Backends()[random.IntN(len(testkit.Backends()))])
		rows := [][]uint64{make([]uint64, columns*f.Limbs())}
		for j := range rank { // ever fewer zeros in front, so that rows must change places
			rows = append(rows, append(make([]uint64, (rank-j)*f.Limbs()),
				testkit.Symbols(f, random, columns-rank+j)...))
			clear(rows[j+1][(rank-j)*f.Limbs():][:f.Limbs()])
			rows[j+1][(rank-j)*f.Limbs()] = 1
		}
		rows = append(rows, rows[5])
		m, b := testkit.Must(f.NewMatrix(rows)), times(f, rows, testkit.Symbols(f, random, columns))
		kernel := testkit.Must(m.Kernel(t.Context()))
		if !slices.Equal(times(f, rows, testkit.Must(m.Solve(t.Context(), b))), b) ||
			testkit.Must(m.Rank(t.Context())) != rank || len(kernel) != columns-rank {
			t.Errorf("%v: a wrong solution or rank", f)
		}
		for _, x := range kernel {
			if slices.Max(times(f, rows, x)) != 0 || slices.Max(x) == 0 {
				t.Errorf("%v: a wrong kernel", f)
			}
		}
		b[0] = 1
		if _, err := m.Solve(t.Context(), b); !errors.Is(err, gf.ErrNoSolution) ||
			!reflect.DeepEqual(m.AppendRows(nil), rows) {
			t.Errorf("%v: got %v, or the matrix has changed", f, err)
		}
	}
}

func TestElementsOfAMatrix(t *testing.T) {
	m := testkit.Must(testkit.Field(7, gf.Auto).NewMatrix([][]uint64{{1, 2, 3}, {4, 5, 6}}))
	testkit.Must(0, m.Set(1, 2, 0))
	if rows, columns := m.Size(); rows != 2 || columns != 3 || testkit.Must(m.AppendAt(nil, 1, 2))[0] != 0 {
		t.Errorf("got %v", m.AppendRows(nil))
	}
	if !errors.Is(m.Set(0, 0, 7), gf.ErrSymbol) || !errors.Is(m.Set(2, 0, 1), gf.ErrMismatch) {
		t.Error("a bad symbol or place was taken")
	}
}
