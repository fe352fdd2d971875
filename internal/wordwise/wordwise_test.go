package wordwise

import (
	"errors"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func newCutter(code *grs.Code, shape Shape) *Cutter[Picker] {
	return &Cutter[Picker]{Shape: shape, Code: code, NewWorker: func(code *grs.Code, together int) (Picker, error) {
		if shape.Encodes {
			return &Encoder{Code: code}, nil
		}
		decoder, err := decode.New(code, decode.WithJoint(together))
		return &Decoder{Decoder: decoder}, err
	}}
}

func TestBlocksOfEveryLengthGoThereAndBack(t *testing.T) {
	c := testkit.Of(testkit.Must(grs.NewNamed("qr", 0, 10, 6)), 1)
	for _, joint := range []bool{false, true} {
		encoder := newCutter(c.Code, Shape{Depth: 3, Encodes: true})
		decoder := newCutter(c.Code, Shape{Depth: 3, Joint: joint, DataOnly: true})
		for length := 1; length <= 18; length++ {
			data := c.Plain.Random(c.Rand, length)
			coded, _, err := encoder.Gather(t.Context(), Word{Symbols: data})
			if err != nil || len(coded) != length+4*min(3, length) {
				t.Fatalf("%d symbols become %d; %v", length, len(coded), err)
			}
			coded[0] ^= 1
			got, outcome, err := decoder.Gather(t.Context(), Word{Symbols: coded})
			if err != nil || !outcome.Mended || !slices.Equal(got, data) {
				t.Errorf("%d symbols: got %v, %+v, %v", length, got, outcome, err)
			}
		}
	}
}

func TestAHopelessWordFailsOrIsPassedOn(t *testing.T) {
	code, word := testkit.New(7, 6, 2, gf.Auto).Code, Word{Symbols: []uint64{1, 1, 1, 4, 5, 2}}
	if _, _, err := newCutter(code, Shape{Depth: 1}).Gather(t.Context(), word); !errors.Is(err, ErrHopeless) {
		t.Errorf("got %v", err)
	}
	got, outcome, err := newCutter(code, Shape{Depth: 1, KeepGoing: true, DataOnly: true}).Gather(t.Context(), word)
	if err != nil || outcome.Lost == nil || !slices.Equal(got, []uint64{1, 0}) {
		t.Errorf("got %v, %+v, %v", got, outcome, err)
	}
	tied := Decoder{Decoder: testkit.Must(decode.New(code, decode.WithRadius(3)))}
	if _, err := tied.Pick(t.Context(), word); !errors.Is(err, ErrHopeless) {
		t.Errorf("a tie gives %v", err)
	}
}
