package output

import (
	"bytes"
	"errors"
	"io"
	"math/big"
	"testing"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/support/table"
	"github.com/rscover/rscover/internal/testkit"
)

func TestEachFormatLaysAListOut(t *testing.T) {
	code := testkit.New(17, 3, 1, gf.Auto).Code
	for format, want := range map[table.Format]string{
		table.Text: "5 5 5 # distance 1, entry 1 of 1 within radius 2, positions 2, message 5\n" +
			"# no codeword within radius 2\n",
		table.CSV: "word,entry,radius,codeword,message,distance,positions\n1,1,2,5 5 5,5,1,2\n2,0,2,,,,\n",
		table.JSONL: `{"radius":2,"list":[{"codeword":[5,5,5],"message":[5],"distance":1,"positions":[2]}]}` + "\n" +
			`{"radius":2,"list":[]}` + "\n",
	} {
		o := Options{Format: format, Alphabet: words.NewAlphabet(big.NewInt(17)), Positions: true}
		o.Columns = ListColumns + "codeword,message,distance"
		answer := new(Answer).Set([]uint64{5, 5, 5}, []uint64{5}, Count("distance", 1))
		answer.Locate([]uint64{0, 5, 16}, 1, []int{0})
		var got bytes.Buffer
		err := o.Frame(&got, code, 3, func(out io.Writer) error {
			l := o.Layout().(ListLayout)
			_, err := out.Write(l.EmptyList(l.Entry(nil, answer, Place{Count: 1, Radius: 2}), 2))
			return err
		})
		if err != nil || got.String() != want {
			t.Errorf("%s: got %q, %v", format, &got, err)
		}
	}
}

func TestAnArrayKeepsTheRowsBeforeAFailure(t *testing.T) {
	var got bytes.Buffer
	err := spool(&got, words.Binary{Size: 1}, []int{2}, func(out io.Writer) error {
		testkit.Must(out.Write([]byte{1, 2, 3, 4, 5}))
		return io.ErrUnexpectedEOF
	})
	want := append(words.NpyHeader(words.Binary{Size: 1}, 2, 2), 1, 2, 3, 4)
	if !errors.Is(err, io.ErrUnexpectedEOF) || Failed(err) || !bytes.Equal(got.Bytes(), want) {
		t.Errorf("got %q, %v", &got, err)
	}
}
