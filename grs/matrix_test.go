package grs_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// generator returns the codewords of the unit vectors.
func generator(code *grs.Code) (rows [][]uint64) {
	limbs := code.Field().Limbs()
	for i := range code.K() {
		unit := make([]uint64, code.K()*limbs)
		unit[i*limbs] = 1
		rows = append(rows, testkit.Must(code.Encode(unit)))
	}
	return rows
}

func TestAMatrixGivesItsCode(t *testing.T) {
	same := func(code *grs.Code) bool {
		found := testkit.Must(grs.NewFromMatrix(t.Context(), code.Field(), generator(code)))
		return found.Systematic() && found.K() == code.K() &&
			code.Contains(testkit.Plant(found, rand.New(rand.NewPCG(1, 2)), nil).Codeword)
	}
	rapid.Check(t, func(t *rapid.T) {
		if c := testkit.Draw(t, testkit.Orders, 17); !same(c.Code) {
			t.Fatal(c)
		}
	})
	for _, sample := range testkit.Samples() {
		if code := testkit.Must(grs.New(sample.On(gf.Auto), 9, 4)); !same(code) {
			t.Error(code)
		}
	}
}

func TestMatricesOfNoSuchCode(t *testing.T) {
	for _, rows := range [][][]uint64{
		{{1, 0, 1}}, {{1, 2, 3}, {2, 4, 6}}, {{1, 0, 1, 1}, {0, 1, 1, 1}}, {{1, 1, 1, 1, 1, 1, 1, 1}},
		{{1, 0, 0, 1, 1, 1}, {0, 1, 0, 1, 2, 3}, {0, 0, 1, 1, 3, 0}},
	} {
		if _, err := grs.NewFromMatrix(t.Context(), testkit.Field(7, gf.Auto), rows); !errors.Is(err,
			grs.ErrParameter) {
			t.Errorf("%v: got %v", rows, err)
		}
	}
}

func TestNamedMatrices(t *testing.T) {
	for name, second := range map[string][]uint64{
		"raid6": {1, 2}, "cauchy": {167, 71, 186, 122}, "jerasure": {1, 217, 92, 70},
	} {
		if got := generator(testkit.Must(grs.NewNamed(name, 0, 4+len(second), 4)))[1][4:]; !slices.Equal(got, second) {
			t.Errorf("%s: got %v", name, got)
		}
		if code := testkit.Must(grs.NewNamed(name, 0, 256, 254)); code == nil {
			t.Errorf("%s: the longest code is missing", name)
		}
	}
}
