package grs_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleNewNamed() {
	code, err := grs.NewNamed("pdf417", 0, 9, 5)
	if err != nil {
		panic(err)
	}
	fmt.Println(code.Encode([]uint64{5, 453, 178, 121, 239}))
	// Output: [5 453 178 121 239 452 327 657 619] <nil>
}

func TestNamedCodesAreThoseOfOtherEncoders(t *testing.T) {
	for line := range bytes.Lines(testkit.Must(os.ReadFile("../testdata/vectors/named.jsonl"))) {
		var v struct {
			Name              string
			Q                 uint64
			Message, Codeword []uint64
		}
		testkit.Must(0, json.Unmarshal(line, &v))
		c := testkit.Of(testkit.Must(grs.NewNamed(v.Name, v.Q, len(v.Codeword), len(v.Message))), 1)
		if !slices.Equal(testkit.Must(c.Encode(v.Message)), v.Codeword) ||
			!slices.Equal(testkit.Must(c.Message(v.Codeword)), v.Message) {
			t.Errorf("%s %v encodes wrongly", v.Name, c)
		}
		word := c.Plain.Corrupt(c.Rand, v.Codeword, (c.N()-c.K()-2)/2)
		word[0], word[c.N()-1] = decode.Erased, decode.Erased
		list := testkit.Must(testkit.Must(decode.New(c.Code)).Decode(t.Context(), word))
		if len(list) != 1 || !slices.Equal(list[0].Codeword, v.Codeword) || !slices.Equal(list[0].Message, v.Message) {
			t.Errorf("%s %v decodes wrongly", v.Name, c)
		}
	}
}

func TestWhatANameFixes(t *testing.T) {
	for _, test := range []struct {
		name string
		q    uint64
		n, k int
		want string // empty for an error
	}{
		{"DVB", 0, 0, 0, "[204,188] over GF(256)"}, {"dvb", 256, 204, 188, "[204,188] over GF(256)"},
		{"ccsds", 0, 100, 0, "[100,68] over GF(256)"}, {"ccsds", 0, 0, 1, "[33,1] over GF(256)"},
		{"ccsds", 0, 0, 239, "[255,239] over GF(256)"}, {"ccsds", 0, 40, 24, "[40,24] over GF(256)"},
		{"zfec", 0, 14, 10, "[14,10] over GF(256)"},
		{"dvb", 0, 200, 0, ""}, {"dvb", 0, 0, 100, ""},
		{"dvb", 16, 0, 0, ""}, {"ccsds", 0, 32, 0, ""}, {"ccsds", 0, 256, 0, ""},
		{"ccsds", 0, 255, 231, ""}, {"aztec", 0, 8, 3, ""},
		{"aztec", 32, 8, 3, ""}, {"qr", 0, 0, 0, ""}, {"qr", 0, 256, 3, ""},
		{"klauspost", 0, 257, 3, ""}, {"infectious", 0, -1, 3, ""}, {"cd", 0, 32, 28, ""},
	} {
		code, err := grs.NewNamed(test.name, test.q, test.n, test.k)
		if test.want == "" && !errors.Is(err, grs.ErrParameter) || test.want != "" && fmt.Sprint(code) != test.want {
			t.Errorf("%v: got %v, %v", test, code, err)
		}
	}
	if _, err := grs.NewNamed("dvb", 0, 0, 0, gf.WithModulus(0x11b)); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("another modulus: %v", err)
	}
}

// The standard's two generator polynomials have 16 roots in common, so one code holds the other.
func TestTheCCSDSCodesAreNested(t *testing.T) {
	strong := testkit.Of(testkit.Must(grs.NewNamed("ccsds", 0, 255, 223)), 1)
	weak := testkit.Must(grs.NewNamed("ccsds", 0, 255, 239))
	for range 20 {
		if !weak.Contains(strong.Codeword()) {
			t.Fatal("a codeword with E = 16 is none with E = 8")
		}
	}
}
