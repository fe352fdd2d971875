package words

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

func TestHugeSymbolsSurviveEveryForm(t *testing.T) {
	for _, h := range testkit.HugeFields {
		random, f := rand.New(rand.NewPCG(1, 1)), Format{Alphabet: NewAlphabet(h.Order)}
		elements := append(h.Random(random, 50), new(big.Int), new(big.Int).Sub(h.Order, big.NewInt(1)))
		for ten := big.NewInt(1); ten.Cmp(h.Order) < 0; ten = new(big.Int).Mul(ten, big.NewInt(10)) {
			elements = append(elements, ten, new(big.Int).Sub(ten, big.NewInt(1)))
		}
		word, list := h.Flat(elements...), fmt.Sprint(elements)
		f.Length = len(elements)
		if got := string(f.AppendDecimal(nil, word, ' ')); "["+got+"]" != list {
			t.Fatalf("%s: prints as %s", h.Name, got)
		}
		hex := f
		hex.Hex = true
		for text, format := range map[string]Format{
			list: f, strings.Trim(list, "[]") + "\n": f,
			fmt.Sprintf("%#x", elements): f, string(f.AppendHex(nil, word)): hex,
		} {
			got := readAll(strings.NewReader(text), format, 1)
			if !reflect.DeepEqual(got, outcome{words: [][]uint64{word}}) {
				t.Errorf("%s: %.50s reads as %.200v", h.Name, text, got)
			}
		}
		f.Binary = f.Raw()
		raw := f.Binary.Append(nil, word...)
		got, _, err := f.Next(&Batch{text: raw}, nil)
		if err != nil || !slices.Equal(got, word) || new(big.Int).SetBytes(raw[:f.Binary.Size]).Cmp(elements[0]) != 0 {
			t.Errorf("%s: raw bytes read as %v, %v", h.Name, got, err)
		}
		for _, outside := range []string{h.Order.String(), strings.Repeat("9", 1e6)} {
			got := readAll(strings.NewReader("1 "+outside+"\n"), Format{Alphabet: f.Alphabet}, 1)
			if !strings.Contains(got.err, "position 1") {
				t.Errorf("%s: %.20s gives %.200v", h.Name, outside, got)
			}
		}
	}
}
