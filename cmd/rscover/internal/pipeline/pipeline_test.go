package pipeline

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/internal/wordwise"
)

func decodeAll(t *testing.T, code *grs.Code, w *Words, o output.Options, in []byte) ([]byte, error) {
	var out bytes.Buffer
	o.Alphabet = words.NewAlphabet(code.Field().BigOrder())
	w.Decodes, w.Prepare = true, Listing{}.Service
	p := Pipeline{
		Stdin: bytes.NewReader(in), Stdout: &out, Console: console.New(io.Discard), Threads: 2, Output: o,
		Family: flags.Family{Field: code.Field(), Code: func(int, int) (*grs.Code, error) { return code, nil }},
		N:      code.N(), K: code.K(),
	}
	err := p.Run(t.Context(), w, "-")
	return out.Bytes(), err
}

// Bytes go through sheets, and text a word at a time.
func TestBytesAndTextGiveTheSameArray(t *testing.T) {
	c := testkit.New(256, 20, 12, gf.Auto)
	for _, shape := range []wordwise.Shape{
		{Depth: 1}, {Depth: 3, DataOnly: true}, {Depth: 20, Joint: true}, {Depth: 2, Erasures: []int{1, 7}},
	} {
		var raw, text []byte
		for range 100 {
			var row [][]uint64
			wrong := c.Rand.Perm(c.N())[:c.Rand.IntN(4)]
			for range shape.Depth {
				row = append(row, testkit.Plant(c.Code, c.Rand, wrong).Word)
			}
			raw = words.Binary{Size: 1}.Append(raw, testkit.Interleave(1, row...)...)
			text = append(words.AppendText(text, testkit.Interleave(1, row...), ' '), '\n')
		}
		array := output.Options{Format: output.NPY}
		fromBytes := testkit.Must(decodeAll(t, c.Code, &Words{Shape: shape, Raw: true}, array, raw))
		fromText := testkit.Must(decodeAll(t, c.Code, &Words{Shape: shape}, array, text))
		if len(fromText) < 100*c.K() || !bytes.Equal(fromBytes, fromText) {
			t.Errorf("%+v: the arrays differ", shape)
		}
	}
}

func TestEarlierRowsAreAnsweredBeforeAnError(t *testing.T) {
	code, w := testkit.New(7, 3, 1, gf.Auto).Code, &Words{Shape: wordwise.Shape{Depth: 1}}
	got, err := decodeAll(t, code, w, output.Options{Format: table.Text}, []byte("2 2 3\n1 9 1\n4 4 4\n"))
	if !bytes.HasPrefix(got, []byte("2 2 2 #")) || bytes.Count(got, []byte("\n")) != 1 ||
		!strings.Contains(fmt.Sprint(err), "standard input, line 2, position 1") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestJointTextMayPassTheLongestCode(t *testing.T) {
	code, w := testkit.New(7, 3, 1, gf.Auto).Code, &Words{Shape: wordwise.Shape{Depth: 400_000, Joint: true}}
	row := append([]byte("["), append(bytes.Repeat([]byte("2 "), 3*w.Depth), ']')...)
	if got, err := decodeAll(t, code, w, output.Options{Format: table.Text}, row); !bytes.Contains(got,
		[]byte("distance 0")) {
		t.Errorf("got %v", err)
	}
}
