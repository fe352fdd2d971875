package grs_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func Example() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	codeword, _ := code.Encode([]uint64{3, 1}) // 3 + x at the points 1 to 6
	message, _ := code.Message(codeword)
	fmt.Println(code, codeword, message)
	// Output: [6,2] over GF(7) [4 5 6 0 1 2] [3 1]
}

// This is the block of a version 1-M QR code that holds "01234567".
func ExampleNewCyclic() {
	field, _ := gf.New(256)
	code, _ := grs.NewCyclic(field, 26, 16, 0)
	block, _ := code.Encode([]uint64{16, 32, 12, 86, 97, 128, 236, 17, 236, 17, 236, 17, 236, 17, 236, 17})
	fmt.Println(block[16:])
	// Output: [165 36 212 193 237 54 199 135 44 85]
}

func TestEncodeAndMessage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 140)
		message := c.Plain.Random(c.Rand, c.K())
		codeword := c.Plain.Encode(message)
		message = c.Plain.Matches([][]uint64{message}, codeword)[0].Message
		if got := testkit.Must(c.Encode(message)); !slices.Equal(got, codeword) {
			t.Fatalf("%v: Encode(%v) = %v, want %v", c, message, got, codeword)
		}
		if got := testkit.Must(c.Message(codeword)); !slices.Equal(got, message) {
			t.Fatalf("%v: Message = %v, want %v", c, got, message)
		}
		word := c.Plain.Corrupt(c.Rand, codeword, 1)
		if _, err := c.Message(word); c.K() < c.N() && (!errors.Is(err, grs.ErrNotCodeword) || c.Contains(word)) {
			t.Fatalf("%v holds a word with an error: %v", c, err)
		}
	})
}

func without(word []uint64, positions []int) (rest []uint64) {
	for i, v := range word {
		if !slices.Contains(positions, i) {
			rest = append(rest, v)
		}
	}
	return rest
}

func TestPunctureAndShorten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 20)
		order, codeword := c.Rand.Perm(c.N()), c.Codeword()
		cut := order[:c.Rand.IntN(c.N()-c.K()+1)]
		if p := testkit.Must(c.Puncture(cut...)); p.K() != c.K() || !p.Contains(without(codeword, cut)) {
			t.Fatalf("%v less %v is not %v", c, cut, p)
		}
		cut = order[:c.Rand.IntN(c.K())]
		short := testkit.Of(testkit.Must(c.Shorten(cut...)), 1)
		rest, padded := short.Codeword(), make([]uint64, c.N())
		for i := range padded {
			if !slices.Contains(cut, i) {
				padded[i], rest = rest[0], rest[1:]
			}
		}
		if short.K() != c.K()-len(cut) || !c.Contains(padded) {
			t.Fatalf("%v shortened at %v is not %v", c, cut, short)
		}
	})
}

func TestCyclicCodewordsHaveTheRoots(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain := testkit.Draw(t, testkit.Orders, 30)
		f, first, step := plain.Plain.Field, plain.Rand.Uint64N(1000), 1+plain.Rand.Uint64N(20)
		generator := 1 + plain.Rand.Uint64N(f.Order()-1)
		beta, short := f.Pow(generator, step), false
		for d := 1; d < plain.N(); d++ {
			short = short || f.Pow(beta, uint64(d)) == 1
		}
		code, err := grs.NewCyclic(plain.Field(), plain.N(), plain.K(), first,
			grs.WithGenerator(generator), grs.WithRootStep(step))
		if errors.Is(err, grs.ErrParameter) != short {
			t.Fatalf("%v with β = %d: %v", plain, beta, err)
		} else if short {
			return
		}
		coefficients := testkit.Of(code, 1).Codeword()
		slices.Reverse(coefficients)
		for i := range uint64(code.N() - code.K()) {
			if f.Evaluate(coefficients, f.Pow(beta, first+i)) != 0 {
				t.Fatalf("%v: root %d is missing", code, i)
			}
		}
	})
}

func TestCyclicCodesAreLibfecs(t *testing.T) {
	lines := 0
	for line := range bytes.Lines(testkit.Must(os.ReadFile("../testdata/vectors/libfec.jsonl"))) {
		var v struct {
			Q, Modulus, FirstRoot, Step uint64
			K                           int
			Codeword                    []uint64
		}
		if err := json.Unmarshal(line, &v); err != nil {
			t.Fatal(err)
		}
		field := testkit.Must(gf.New(v.Q, gf.WithModulus(v.Modulus)))
		code := testkit.Must(grs.NewCyclic(field, len(v.Codeword), v.K, v.FirstRoot, grs.WithRootStep(v.Step)))
		if got := testkit.Must(code.Encode(v.Codeword[:v.K])); !slices.Equal(got, v.Codeword) {
			t.Errorf("%v, first root %d: got %v, want %v", code, v.FirstRoot, got, v.Codeword)
		}
		lines++
	}
	if lines == 0 {
		t.Error("no vectors")
	}
}

func TestBadParameters(t *testing.T) {
	f := testkit.Field(7, gf.Auto)
	code := testkit.Must(grs.New(f, 3, 2))
	fails := func(want error) func(*grs.Code, error) {
		return func(_ *grs.Code, err error) {
			if t.Helper(); !errors.Is(err, want) {
				t.Errorf("got %v, want %v", err, want)
			}
		}
	}
	bad := fails(grs.ErrParameter)
	bad(grs.New(nil, 3, 2))
	bad(grs.New(f, 8, 2))
	bad(grs.New(f, 3, 0))
	bad(grs.New(f, 3, 4))
	bad(grs.New(f, -1, -2))
	bad(grs.New(f, 3, 2, grs.WithPoints(nil)))
	bad(grs.New(f, 3, 2, grs.WithPoints([]uint64{1, 2, 1})))
	bad(grs.New(f, 3, 2, grs.WithMultipliers([]uint64{1, 0, 1})))
	bad(grs.NewCyclic(f, 7, 2, 0))
	bad(grs.NewCyclic(f, 3, 2, 0, grs.WithGenerator(0)))
	bad(code.Puncture(0, 1))
	bad(code.Puncture(3))
	bad(code.Shorten(0, 1))
	bad(code.Shorten(-1))
	fails(gf.ErrSymbol)(grs.New(f, 3, 2, grs.WithPoints([]uint64{1, 2, 7})))
	fails(grs.ErrLimit)(grs.New(testkit.Field(1<<61-1, gf.Auto), math.MaxInt, 2))
	if _, err := code.Encode([]uint64{1}); !errors.Is(err, grs.ErrLength) {
		t.Errorf("a short message: %v", err)
	}
	if _, err := code.Encode([]uint64{1, 7}); !errors.Is(err, gf.ErrSymbol) {
		t.Errorf("a message outside the field: %v", err)
	}
}

func TestCodesDoNotShareTheCallersSlices(t *testing.T) {
	points := []uint64{0, 1, 2}
	code := testkit.Must(grs.New(testkit.Field(7, gf.Auto), 3, 2, grs.WithPoints(points)))
	points[0], code.Points()[1] = 5, 5
	if got := code.Points(); !slices.Equal(got, []uint64{0, 1, 2}) {
		t.Errorf("the points became %v", got)
	}
}
