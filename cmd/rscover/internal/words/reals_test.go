package words

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

func readReals(text string, f Reals) (rows [][]float64, err error) {
	r := NewReader(strings.NewReader(text))
	err = r.BeginReals(&f)
	for b := new(Batch); err == nil; {
		var row []float64
		row, _, err = f.Next(b, nil)
		if err == nil {
			rows = append(rows, row)
		} else if err == io.EOF {
			err = r.Next(b, 2)
		}
	}
	if err == io.EOF {
		return rows, nil
	}
	return rows, err
}

var costs, vectors = Reals{Width: 3}, Reals{Width: 2, Complex: true}

var realRows = []struct {
	format     Reals
	text, want string
}{
	{costs, "# costs\n\n[[0, 1.5, -2], [1e3,0,0]]\r\n[[1 2 3] [4 5 6]]", "[[0 1.5 -2 1000 0 0] [1 2 3 4 5 6]] <nil>"},
	{costs, npy("|i1", "True", "(2, 3)", "\x01\x04\x02\x05\x03\xff"), "[[1 2 3 4 5 -1]] <nil>"},
	{costs, "[[1,2,3]]\n[[1,2,3],[1,2,3]]\n", "line 2, position 1: the row has 2 positions, and needs 1"},
	{costs, "[[1,2,3],[1,2]]", "line 1, position 1: the position has 2 numbers, and needs 3"},
	{costs, "[[1,NaN,3]]", `"NaN" is not a finite number`},
	{costs, "[[1,-Infinity,1e999]]", `"-Infinity" is not a finite number`},
	{costs, "[[1,,2,3]]", "the cell is empty"},
	{costs, "1 2 3", "stands alone"},
	{costs, "[[1,2,3],\n[4,5,6]]", "[[1 2 3 4 5 6]] <nil>"},
	{costs, "[[1,2,3],\n[1,2,3]", "never closed"},
	{costs, "[]", "is empty"},
	{costs, "[[[0,1,2],[0,2,2]],[[3,1,2],[2,0,2]]]", "[[0 1 2 0 2 2] [3 1 2 2 0 2]] <nil>"},
	{
		costs, "[[[0. 1.\n   2.]\n  [0. 2.\n   2.]]\n\n [[3. 1.\n   2.]\n  [2. 0.\n   2.]]]",
		"[[0 1 2 0 2 2] [3 1 2 2 0 2]] <nil>",
	},
	{costs, "array([[0., 1., 2.],\n       [0., 2., 2.]],\n      dtype=float32)", "[[0 1 2 0 2 2]] <nil>"},
	{costs, "[0 1 2; 0 2 2]\n[3 1 2;\n 2 0 2;]\n[1 1 1\n 2 2 2]", "[[0 1 2 0 2 2] [3 1 2 2 0 2] [1 1 1 2 2 2]] <nil>"},
	{costs, "[0 1 2] [0 2 2]\n[3 1 2], [2 0 2]", "[[0 1 2 0 2 2] [3 1 2 2 0 2]] <nil>"},
	{costs, "Costs of the day\n```json\n[[0,1,2]]\n```\n", "[[0 1 2]] <nil>"},
	{costs, "[[0,5 1,5 2]]", "mixes the separators"},
	{costs, "[[0 1 2]\n ...\n [0 1 2]]", "line 2, position 1: the array is cut short"},
	{costs, npy("|u1", "False", "(3, 2)", "abcdef"), "the shape [3 2], and needs (n, 3) or (rows, n, 3)"},
	{
		vectors, "[[1,2],[-3,0.5]]\n1+2j -3+.5i\n[(1+2j), (-3+0.5j)]\n[1+2j, -3]\n(1,2) (0,1)\n2j 1",
		"[[1 2 -3 0.5] [1 2 -3 0.5] [1 2 -3 0.5] [1 2 -3 0] [1 2 0 1] [0 2 1 0]] <nil>",
	},
	{vectors, "[np.complex128(1+2j), 2, 3]", "[[1 2 2 0 3 0]] <nil>"},
	{vectors, npy(">c8", "False", "(1,)", "\x3f\x80\x00\x00\x40\x40\x00\x00"), "[[1 3]] <nil>"},
	{vectors, "1 + 2j", "[[1 2]] <nil>"},
	{vectors, "1 + 2", `position 1: "+" is not a finite number such as 1+2j`},
	{vectors, "[1. +2.j   0.5-0.25j 3. +1.j  ]", "[[1 2 0.5 -0.25 3 1]] <nil>"},
	{vectors, "array([1. +2.j  , 0.5-0.25j,\n  3. +1.j  ], dtype=complex64)", "[[1 2 0.5 -0.25 3 1]] <nil>"},
	{vectors, "[[0.5 -1.j]\n [0.25+1.j]]", "[[0.5 -1] [0.25 1]] <nil>"},
	{vectors, "0.5 -0.25j 1\n1 -2j 3", "[[0.5 0 0 -0.25 1 0] [1 0 0 -2 3 0]] <nil>"},
	{vectors, "[0.5 -0.25j]", "[[0.5 0 0 -0.25]] <nil>"},
	{
		vectors, "  1.0000 + 2.0000i  -0.5000 - 0.2500i\nComplexF64[1.0 + 2.0im, 0.5 - 1.0e-5im]",
		"[[1 2 -0.5 -0.25] [1 2 0.5 -1e-05]] <nil>",
	},
	{vectors, "[[1+0j,1j,-1],[1,1j,-1j]]", "[[1 0 0 1 -1 0] [1 0 0 1 0 -1]] <nil>"},
	{vectors, "[1 1i -1; 1 1i -1i]", "[[1 0 0 1 -1 0] [1 0 0 1 0 -1]] <nil>"},
	{vectors, "[[(1+2j),\n  (3+4j)],\n [1j,\n  (-0-1j)]]", "[[1 2 3 4] [0 1 -0 -1]] <nil>"},
	{vectors, "[1, -1]\n[[1, -1]]", "[[1 0 -1 0] [1 0 -1 0]] <nil>"},
	{
		vectors, "[[1,-1],\n[1,1],\n[1j,1],\n[2,3],\n[4,5]]",
		"[[1 0 -1 0] [1 0 1 0] [0 1 1 0] [2 0 3 0] [4 0 5 0]] <nil>",
	},
	{vectors, "[[[1,2],\n[3,4]],\n[[5,6],\n[7,8]]]", "[[1 2 3 4] [5 6 7 8]] <nil>"},
	{vectors, "[[1,2,3],[4,5,6]]", "[[1 0 2 0 3 0] [4 0 5 0 6 0]] <nil>"},
	{vectors, ",0,1\n0,(1+2j),(3+4j)\n", "[[1 2 3 4]] <nil>"},
	{vectors, "array([1.+0.j, ..., 2.+0.j], shape=(2000,))", "position 1: the array is cut short"},
	{vectors, "[[1,2],[1,2,3]]", "position 1: the position has 3 numbers"},
	{vectors, "[]", "is empty"},
}

func TestReals(t *testing.T) {
	for _, test := range realRows {
		if got := fmt.Sprintln(readReals(test.text, test.format)); !strings.Contains(got, test.want) {
			t.Errorf("%q: got %s", test.text, got)
		}
	}
}

func FuzzReals(f *testing.F) {
	for _, test := range realRows {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, format := range []Reals{costs, vectors} {
			rows, _ := readReals(text, format)
			for _, row := range rows {
				if len(row) == 0 || len(row) != len(rows[0]) || len(row)%format.Width != 0 {
					t.Fatalf("%q gives %v", text, rows)
				}
			}
		}
	})
}
