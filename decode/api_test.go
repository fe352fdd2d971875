package decode_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

var background = context.Background()

func TestRadii(t *testing.T) {
	for n := 1; n <= 40; n++ {
		for k := 1; k <= n; k++ {
			johnson := reference.JohnsonRadius(n, k)
			if got := testkit.Must(decode.JohnsonRadius(n, k)); got != johnson {
				t.Fatalf("JohnsonRadius(%d, %d) = %d, want %d", n, k, got, johnson)
			}
			if got := testkit.Must(decode.MultiplicityRadius(n, k, math.MaxInt64)); got != johnson {
				t.Fatalf("the largest multiplicity reaches %d at [%d,%d], want %d", got, n, k, johnson)
			}
			for s := 1; s <= 6; s++ {
				got, want := testkit.Must(decode.MultiplicityRadius(n, k, int64(s))), reference.Radius(n, k, s)
				if got != want {
					t.Fatalf("MultiplicityRadius(%d, %d, %d) = %d, want %d", n, k, s, got, want)
				}
			}
		}
	}
}

func TestParameters(t *testing.T) {
	for _, test := range []struct{ n, k, radius, s, ell int }{
		{255, 64, 106, 1, 2}, {255, 64, 121, 4, 8}, {255, 64, 124, 8, 15},
		{46, 23, 14, 26, 37}, {46, 18, 18, 154, 253}, {6, 1, 5, 1, 6},
	} {
		if s, ell, err := decode.Parameters(test.n, test.k, test.radius); s != test.s || ell != test.ell || err != nil {
			t.Errorf("%+v: got %d, %d, %v", test, s, ell, err)
		}
	}
	if _, _, err := decode.Parameters(46, 23, 15); !errors.Is(err, grs.ErrLimit) {
		t.Errorf("past the Johnson radius: %v", err)
	}
}

func TestBadOptions(t *testing.T) {
	code := testkit.New(256, 255, 64, gf.Auto).Code
	for _, test := range []struct {
		options []decode.Option
		want    error
		text    string
	}{
		{[]decode.Option{decode.WithRadius(-1)}, grs.ErrParameter, "from 0 to n−k = 191"},
		{[]decode.Option{decode.WithRadius(192)}, grs.ErrParameter, "from 0 to n−k = 191"},
		{[]decode.Option{decode.WithMultiplicity(0)}, grs.ErrParameter, "at least 1"},
		{[]decode.Option{decode.WithRadius(1), decode.WithJohnsonRadius()}, grs.ErrParameter, "more than once"},
		{[]decode.Option{decode.WithMaxWork(math.NaN())}, grs.ErrParameter, "work limit"},
		{[]decode.Option{decode.WithRadius(150)}, grs.ErrLimit, "would fit"},
		{[]decode.Option{decode.WithRadius(191)}, grs.ErrLimit, "1 GiB"},
		{[]decode.Option{decode.WithRadius(121), decode.WithMaxWork(1e7)}, grs.ErrLimit, "would fit"},
		{[]decode.Option{decode.WithRadius(129), decode.WithKoetterOnly()}, grs.ErrLimit, "Johnson radius, 128"},
	} {
		_, err := decode.New(code, test.options...)
		if !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.text) {
			t.Errorf("got %v, want %v with %q", err, test.want, test.text)
		}
	}
	if _, err := decode.New(nil); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("a nil code: %v", err)
	}
	if _, err := decode.NewNearest(code, decode.WithRadius(3)); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("a radius for Nearest: %v", err)
	}
}

func TestBadWords(t *testing.T) {
	const x = decode.Erased
	d := testkit.Must(decode.New(testkit.New(7, 6, 2, gf.Auto).Code, decode.WithRadius(3)))
	for _, test := range []struct {
		word []uint64
		want error
	}{
		{nil, grs.ErrLength},
		{[]uint64{1, 2, 3, 4, 5, 7}, gf.ErrSymbol},
		{[]uint64{1, 2, 3, 4, 5, 256}, gf.ErrSymbol},
		{[]uint64{x, x, x, x, x, 1}, decode.ErrErasures},
		{[]uint64{x, x, 1, 1, 1, 1}, decode.ErrErasures},
	} {
		if list, err := d.Decode(background, test.word); !errors.Is(err, test.want) || len(list) > 0 {
			t.Errorf("%v: got %v, %v, want %v", test.word, list, err, test.want)
		}
	}
}

func TestNearestRefusesOnlyFarWords(t *testing.T) {
	c := testkit.New(256, 255, 64, gf.Auto)
	d := testkit.Must(decode.NewNearest(c.Code))
	if m, err := d.Decode(background, c.Noisy(110)); err != nil || m.Distance != 110 {
		t.Errorf("a noisy codeword: distance %d, %v", m.Distance, err)
	}
	if _, err := d.Decode(background, c.Plain.Random(c.Rand, 255)); !errors.Is(err, grs.ErrLimit) {
		t.Errorf("a random word: %v", err)
	}
}

func TestDecodeAll(t *testing.T) {
	c := testkit.New(16, 15, 7, gf.Auto)
	d := testkit.Must(decode.New(c.Code, decode.WithRadius(5)))
	var words [][]uint64
	var want [][]decode.Match
	for i := range 500 {
		words = append(words, c.Word())
		words[i][i%15] |= decode.Erased * uint64(i%2)
		want = append(want, testkit.Must(d.Decode(background, words[i])))
	}
	if got, err := d.DecodeAll(background, words); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the lists differ from Decode's, or %v", err)
	}
	words[300], words[400] = nil, nil
	got, err := d.DecodeAll(background, words)
	if !reflect.DeepEqual(got, want[:300]) || !strings.HasPrefix(err.Error(), "word 301: ") {
		t.Errorf("after a bad word: %d lists, %v", len(got), err)
	}
}

func TestAppendDoesNotAllocate(t *testing.T) {
	testkit.SkipIfPoolsLeak(t)
	for _, test := range []struct {
		q                      uint64
		n, k, radius, erasures int
	}{{256, 255, 223, 16, 0}, {256, 255, 223, 10, 12}, {256, 255, 64, 115, 0},
		{31, 30, 15, 9, 0}, {1<<31 - 1, 64, 16, 30, 0}, {1 << 16, 2000, 1900, 50, 0},
		{testkit.BabyBear, 3000, 1000, 900, 100}, {1 << 16, 5000, 1000, 2100, 0}} {
		c := testkit.New(test.q, test.n, test.k, gf.Auto)
		d, word := testkit.Must(decode.New(c.Code, decode.WithRadius(test.radius))), c.Noisy(test.radius)
		for i := range test.erasures {
			word[i] = decode.Erased
		}
		var list []decode.Match
		allocations := testing.AllocsPerRun(10, func() { list, _ = d.Append(background, list[:0], word) })
		if allocations > 0 || len(list) == 0 {
			t.Errorf("%v: %v allocations a word, %d codewords", c, allocations, len(list))
		}
	}
}
