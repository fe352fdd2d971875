package words

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func formatOf(q uint64, n Notation, length int) Format {
	return Format{Alphabet: n.Alphabet(testkit.Must(gf.New(q))), Length: length, Erasures: true, Constraints: true}
}

// shown prints an outcome, with ? for an erasure.
func shown(o outcome) string {
	return strings.ReplaceAll(fmt.Sprint(o.words), fmt.Sprint(uint64(decode.Erased)), "?") + " " + o.err + o.notes
}

func indented(text string) string {
	return string(testkit.Must(json.MarshalIndent(json.RawMessage(text), "", "  ")))
}

type reading struct {
	q          uint64
	text, want string
}

// In GF(8), x³ = x + 1. In GF(9), x² = x + 1.
var polynomials = []reading{
	{8, "1 α^6 0 α^2 α", `[[1 5 0 4 2]] line 1: "α" is read as the root of the modulus, which is the symbol 2`},
	{8, "(1, z3^2 + 1, z3 + 1, z3^2+z3, ?)\n(1 + z3, 0, 7, z3^0, z3^7)", "[[1 5 3 6 ?] [3 0 7 1 1]] line 1"},
	{8, `\alpha^{10} \alpha^(-1) \alpha**2 \alpha^-2`, "[[3 5 4 7]] line 1"},
	{8, "[α⁶ α^{2}\n α⁻¹]", "[[5 4 5]] line 1"},
	{8, "a + 1\ta ^ 2\n", "[[3 4]] line 1"},
	{8, "GF([α + 1, α], order=2^3)", "[[3 2]] line 1"},
	{8, `{"word": ["a + 1", 1, "a"]}`, "[[3 1 2]] line 1"},
	{8, "alpha alpha 0 1\n1 1 1 1", "[[2 2 0 1] [1 1 1 1]] line 1"},
	{8, "w\n\nw + 1\nw^2", "[[2] [3] [4]] line 1"},
	{8, "a", "[[2]] line 1"},
	{9, "2*z2 + 1; -z2; 2z2 − 1; z2^2; 2 * z2", "[[7 6 8 4 6]] line 1"},

	// What has no name stays as it was.
	{27, "1 +2 2e+1 +1 2e1", "[[1 2 20 1 20]] "},
	{8, "alpha\n1\n2", `[[1] [2]] line 1: skipped the heading "alpha"`},
	{8, "Symbol 1,Symbol 2\n1,2", "[[1 2]] line 1: skipped the heading"},
	{8, "x-1,x-2\n1,2", "[[1 2]] line 1: skipped the heading"},

	{8, "a b a^2 1", `[] line 1, position 1: "b" is a second name, after "a"`},
	{8, "1 a\n1 1\nb 1", `[[1 2] [1 1]] line 3, position 0: "b" is a second name`},
	{8, "1, a + b", `[] line 1, position 1: "b" is a second name`},
	{8, "1 a + 1 0", "[] line 1, position 1: a row that has a sum needs commas"},
	{9, "a -1 0", "[] line 1, position 1: a row that has a sum needs commas"},
	{8, "1, a +, 1", `[] line 1, position 2: the row mixes`},
	{8, "1, 3*a", `[] line 1, position 1: "3*a" has the coefficient 3`},
	{8, "1, a + 2", `[] line 1, position 1: "a + 2" has the coefficient 2`},
	{8, "a\n1\na^2", `[[1]] line 3, position 0: "a" is a symbol here, and line 1 was skipped`},
	{8, "1 l 1", `[] line 1, position 1: "l" is not a number`},
	{9, "1 1O 1", `[] line 1, position 1: "1O" is not a number`},
	{8, "1 NaN 1", `[] line 1, position 1: "NaN" is not a number`},
	{256, "10 FF 1", `[] line 1, position 1: "FF" is not a number; for hexadecimal`},
	{8, "[Z(2^3), Z(2)^0]", `[] line 1, position 0: "Z" is not a number; write field elements`},
	{7, "1 a^2 1", `[] line 1, position 1: "a^2" is not a number; write field elements as integers`},
}

func TestPolynomials(t *testing.T) {
	for _, c := range polynomials {
		if got := shown(read(t, c.text, formatOf(c.q, Notation{}, 0))); !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

const nestedDigits = "[[[1,2],[0,1],[2,2]],[null,[1,0],[2,0]]]"

// digitForms all hold the words (7, 3, 8) and (?, 1, 2) of GF(9).
var digitForms = []string{
	"1 2 0 1 2 2\n? 1 0 2 0\n",
	"[1 2] [0 1] [2 2] # distance 1\n? [1 0] [2 0]",
	"[[1,2],[0,1],[2,2]]\n[null,[1,0],[2,0]]\n",
	"[[1 2]\n [0 1]\n [2 2]]\n\n[?\n [1 0]\n [2 0]]\n",
	"array([[[1, 2],\n [0, 1],\n [2, 2]],\n\n [None,\n [1, 0],\n [2, 0]]], dtype=object)\n",
	nestedDigits,
	indented(nestedDigits),
	indented("[[1,2,0,1,2,2],[null,1,0,2,0]]"),
	indented(`[{"word":[[1,2],[0,1],[2,2]]},{"word":[null,[1,0],[2,0]],"locked":[1]}]`),
	"a,b,c,d,e,f\n1,2,0,1,2,2\n?,1,0,2,0\n",
	",a,b,c,d,e,f\n0,1,2,0,1,2,2\n1,?,1,0,2,0\n",
}

func TestWordsInDigits(t *testing.T) {
	want := [][]uint64{{7, 3, 8}, {decode.Erased, 1, 2}}
	for _, text := range digitForms {
		for _, length := range []int{0, 3} {
			got := read(t, text, formatOf(9, Notation{Digits: true}, length))
			if !reflect.DeepEqual(got.words, want) || got.err != "" {
				t.Errorf("%q, length %d: got %s", text, length, shown(got))
			}
		}
	}
	for _, c := range []struct {
		length     int
		text, want string
	}{
		{2, "[1 2 0 1\n 2 2 1 0; 0 0 1 1]", "[[7 3] [8 1] [0 4]] "},
		{0, "[1 2 0 1\n 2 2 1 0]", "[[7 3 8 1]] line 1: 2 equal lines"},
		{2, "[1 2\n 0 1\n 2 2\n 1 0]", "[] line 4, position 2: the row has 4 symbols"},
		{0, "1 2 ? ? 2 2", "[[7 ? ? 8]] line 1: one ? erases a whole symbol"},
		{3, "1 2 ? ? 2 2", "[] line 1, position 3: the row has 4 symbols, and needs 3; one ? erases"},
		{0, "[[[1,2]],\n [[1,\n 3]]]", `[[7]] line 3, position 0: digit 1: "3" is outside`},
		{0, "[[[1,2]],\n ...,\n [[1,2]]]", "[[7]] line 2, position 0: the array is cut short"},
		{0, "[[[1,2]], 1]", "[[7]] line 1, position 0: a cell stands between"},
		{0, "[[[1,2]],\n [[1,2]]\n", "[[7] [7]] line 1: a bracket is never closed"},
		{0, "[[1,2],\n [1,2]\n", "[] line 1: a bracket is never closed"},
	} {
		got := shown(read(t, c.text, formatOf(9, Notation{Digits: true}, c.length)))
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestObjectsOverLines(t *testing.T) {
	const first, second = `{"word":[1,2],"locked":[0]}`, `{"radius":1,"list":[{"codeword":[3,4]},{"codeword":[5,6]}]}`
	for _, text := range []string{
		"[" + first + ", " + second + "]",
		"[" + first + ",\n " + second + "]\n",
		"[\n" + first + ",\n" + second + "\n]",
		indented("[" + first + "," + second + "]"),
		indented(first) + "\n" + indented(second),
		strings.ReplaceAll(first+"\n"+second, ",", ",\n "),
	} {
		if got := shown(read(t, text, formatOf(7, Notation{}, 0))); got != "[[1 2] [3 4] [5 6]] " {
			t.Errorf("%q: got %s", text, got)
		}
	}
	got := shown(read(t, indented(`[{"word":[1]},{"order":[0],"word":[9]}]`), formatOf(7, Notation{}, 0)))
	if !strings.HasPrefix(got, `[[1]] line 12, position 0: "9" is outside`) {
		t.Errorf("got %s", got)
	}
}

// Whatever is read holds symbols of the field, in rows of one length, however the input is cut into batches.
func FuzzNotations(f *testing.F) {
	for _, text := range digitForms {
		f.Add(text, true, uint8(0))
	}
	for _, c := range polynomials {
		f.Add(c.text, false, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, digits bool, length uint8) {
		got := read(t, text, formatOf(9, Notation{Digits: digits}, int(length%4)))
		for _, word := range got.words {
			for _, symbol := range word {
				if symbol >= 9 && symbol != decode.Erased || len(word) != len(got.words[0]) {
					t.Fatalf("%q gives %s", text, shown(got))
				}
			}
		}
	})
}
