package gf_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func TestMatricesAreTheReferences(t *testing.T) {
	for _, backend := range testkit.Backends() {
		for _, q := range testkit.Orders {
			for _, size := range [][2]int{{1, 0}, {1, 1}, {3, 31}, {7, 64}, {70, 33}, {6, 300}} {
				c := testkit.New(q, 2, 1, backend)
				src, factors := c.Plain.Random(c.Rand, size[1]), c.Plain.Random(c.Rand, size[0])
				var rows [][]uint64
				for range factors {
					rows = append(rows, c.Plain.Random(c.Rand, len(src)))
				}
				m, v := testkit.Must(c.Field().NewMatrix(rows)), testkit.Must(c.Field().NewVector(src))
				if err := errors.Join(m.MulAdd(factors, v), v.Combine(factors, m)); err != nil {
					t.Fatal(err)
				}
				sum := slices.Clone(src)
				for j, row := range rows {
					for i := range row {
						row[i] = c.Plain.Add(row[i], c.Plain.Mul(factors[j], src[i]))
						sum[i] = c.Plain.Add(sum[i], c.Plain.Mul(factors[j], row[i]))
					}
				}
				if !slices.EqualFunc(m.AppendRows(nil), rows, slices.Equal) ||
					!slices.Equal(v.AppendSymbols(nil), sum) {
					t.Errorf("GF(%d) on %s, %v: a wrong answer", q, backend, size)
				}
			}
		}
	}
}

func TestBadMatrices(t *testing.T) {
	field, rows := testkit.Field(7, gf.Auto), [][]uint64{{1, 2}, {3, 4}}
	m, v := testkit.Must(field.NewMatrix(rows)), testkit.Must(field.NewVector(rows[0]))
	_, empty := field.NewMatrix(nil)
	_, ragged := field.NewMatrix([][]uint64{{1}, {}})
	short := testkit.Must(field.NewVector([]uint64{1}))
	foreign := testkit.Must(testkit.Field(11, gf.Auto).NewVector(rows[0]))
	for i, err := range []error{
		empty, ragged, m.MulAdd(nil, v), m.MulAdd(rows[0], nil), m.MulAdd(rows[0], short), foreign.Combine(rows[0], m),
		v.Combine(rows[0], nil),
	} {
		if !errors.Is(err, gf.ErrMismatch) {
			t.Errorf("mismatch %d: %v", i, err)
		}
	}
	if _, err := field.NewMatrix([][]uint64{{7}}); !errors.Is(err, gf.ErrSymbol) ||
		!errors.Is(m.MulAdd([]uint64{1, 7}, v), gf.ErrSymbol) {
		t.Errorf("a symbol outside the field was taken: %v", err)
	}
	if got := m.AppendRows(nil); !reflect.DeepEqual(got, rows) {
		t.Errorf("the errors left %v", got)
	}
}
