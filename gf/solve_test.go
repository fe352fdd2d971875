package gf_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// times multiplies a symbol at a time.
func times(f *gf.Field, rows [][]uint64, x []uint64) (product []uint64) {
	terms := make([]uint64, len(x))
	for _, row := range rows {
		sum := make([]uint64, f.Limbs())
		testkit.Must(0, f.MulLimbs(terms, row, x))
		for term := range slices.Chunk(terms, f.Limbs()) {
			testkit.Must(0, f.AddLimbs(sum, sum, term))
		}
		product = append(product, sum...)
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

// lowRank returns a product of two random matrices, in which some rows and columns are zero and some rows start late.
func lowRank(f *gf.Field, random *rand.Rand, height, width, rank int) (rows [][]uint64) {
	limbs := f.Limbs()
	basis := make([][]uint64, rank)
	for j := range basis {
		basis[j] = testkit.Symbols(f, random, width)
		clear(basis[j][:random.IntN(2)*random.IntN(width)*limbs])
		clear(basis[j][width/3*limbs:][:limbs])
	}
	spanning := testkit.Must(f.NewMatrix(basis))
	for j := range height {
		factors, row := testkit.Symbols(f, random, rank), testkit.Must(f.NewVector(make([]uint64, width*limbs)))
		clear(factors[min(j, rank)*limbs:])
		testkit.Must(0, row.Combine(factors, spanning))
		rows = append(rows, row.AppendSymbols(nil))
	}
	return rows
}

// checkEchelon holds a matrix to what only its reduced row echelon form gives: a kernel whose vectors end with a 1
// in a column where the others are 0, and a solution that is 0 in those columns. It returns the rank.
func checkEchelon(t *testing.T, f *gf.Field, random *rand.Rand, rows [][]uint64) int {
	limbs, width := f.Limbs(), len(rows[0])/f.Limbs()
	columns := make([][]uint64, width)
	for _, row := range rows {
		for i := range columns {
			columns[i] = append(columns[i], row[i*limbs:][:limbs]...)
		}
	}
	m, transposed := testkit.Must(f.NewMatrix(rows)), testkit.Must(f.NewMatrix(columns))
	apply := func(x []uint64) []uint64 {
		product := testkit.Must(f.NewVector(make([]uint64, len(rows)*limbs)))
		testkit.Must(0, product.Combine(x, transposed))
		return product.AppendSymbols(nil)
	}
	b := apply(testkit.Symbols(f, random, width))
	x, kernel := testkit.Must(m.Solve(t.Context(), b)), testkit.Must(m.Kernel(t.Context()))
	rank := testkit.Must(m.Rank(t.Context()))
	if !slices.Equal(apply(x), b) || rank != width-len(kernel) || rank != testkit.Must(transposed.Rank(t.Context())) {
		t.Fatalf("%v, %d by %d: a wrong solution or rank", f, len(rows), width)
	}
	for i, v := range kernel {
		free := len(v) - 1
		for v[free] == 0 {
			free--
		}
		isUsed := func(other []uint64) bool { return slices.Max(other[free:][:limbs]) != 0 }
		if slices.Max(apply(v)) != 0 || v[free] != 1 || isUsed(x) ||
			slices.ContainsFunc(kernel[:i], isUsed) || slices.ContainsFunc(kernel[i+1:], isUsed) {
			t.Fatalf("%v, %d by %d: vector %d of the kernel is wrong", f, len(rows), width, i)
		}
	}
	return rank
}

func TestEliminationInPanels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range testkit.Samples() {
		f, shapes := sample.On(gf.Auto), [][3]int{{1, 1, 1}, {3, 9, 2}, {9, 3, 3}}
		if f.Order() <= 1<<16 && f.Characteristic() == 2 || f.Limbs() == 1 && f.Degree() == 1 && !testing.Short() {
			shapes = append(shapes, [3]int{140, 70, 70}, [3]int{150, 160, 135}, [3]int{70, 300, 66})
		}
		for _, shape := range shapes {
			checkEchelon(t, f, random, lowRank(f, random, shape[0], shape[1], shape[2]))
		}
	}
	for _, q := range []uint64{2, 3, 1<<60 - 93} {
		for _, backend := range testkit.Backends() {
			c := testkit.New(q, 1, 1, backend)
			rows := lowRank(c.Field(), random, 80, 90, 75)
			if got, want := checkEchelon(t, c.Field(), random, rows), c.Plain.Rank(rows); got != want {
				t.Errorf("GF(%d) on %s: the rank is %d, want %d", q, backend, got, want)
			}
		}
	}
}

func TestSolvingIntoOwnStorage(t *testing.T) {
	m := testkit.Must(testkit.Field(7, gf.Auto).NewMatrix([][]uint64{{0, 1}, {1, 1}}))
	if got := testkit.Must(m.AppendSolve(t.Context(), []uint64{9}, []uint64{2, 5})); !slices.Equal(got,
		[]uint64{9, 3, 2}) {
		t.Errorf("got %v", got)
	}
	testkit.SkipIfPoolsLeak(t)
	ctx, b := t.Context(), []uint64{2, 5}
	if count := testing.AllocsPerRun(10, func() { b = testkit.Must(m.AppendSolve(ctx, b[:0], b)) }); count > 0 {
		t.Errorf("%v allocations", count)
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
