package decode_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// sharingErrors returns codewords, and words that are wrong in the same positions, with errors of at most a rank.
func sharingErrors(c testkit.Case, depth, count, rank int) (codewords, words [][]uint64) {
	positions := c.Rand.Perm(c.N())[:count]
	basis := make([][]uint64, rank)
	for i := range basis {
		basis[i] = c.Plain.Corrupt(c.Rand, make([]uint64, count), count)
	}
	for index := range depth {
		codeword := c.Codeword()
		word, factors := slices.Clone(codeword), c.Plain.Random(c.Rand, rank)
		factors[index%rank] = 1
		for j, factor := range factors {
			for l, i := range positions {
				word[i] = c.Plain.Add(word[i], c.Plain.Mul(factor, basis[j][l]))
			}
		}
		codewords, words = append(codewords, codeword), append(words, word)
	}
	return codewords, words
}

// jointPatchwork takes each position from one of a few interleaved codewords.
func jointPatchwork(c testkit.Case, depth, sources int) (words [][]uint64) {
	shuffled := c.Rand.Perm(c.N())
	for range depth {
		word := make([]uint64, c.N())
		for source := range sources {
			for i, x := range c.Codeword() {
				if shuffled[i]%sources == source {
					word[i] = x
				}
			}
		}
		words = append(words, word)
	}
	return words
}

func checkJointList(t rapid.TB, c testkit.Case, words [][]uint64, erased []int, radius int) {
	row := reference.Interleave(words)
	for _, i := range erased {
		row[i*len(words)+c.Rand.IntN(len(words))] = decode.Erased
	}
	want := c.Plain.JointList(words, erased, radius)
	options := []decode.Option{decode.WithJoint(len(words)), decode.WithRadius(radius)}
	same := func(a decode.Match, b reference.Match) bool {
		return a.Distance == b.Distance && slices.Equal(a.Message, b.Message) && slices.Equal(a.Codeword, b.Codeword)
	}
	for _, kind := range []string{"full", "nearest"} {
		got, err := testkit.Must(decode.New(c.Code, options...)).Decode(context.Background(), row)
		if err != nil || !slices.EqualFunc(got, want, same) {
			t.Fatalf("%v, radius %d, %v: the %s list is %v, %v; want %v", c, radius, row, kind, got, err, want)
		}
		options = append(options, decode.WithNearestOnly())
		want = slices.DeleteFunc(slices.Clone(want), func(m reference.Match) bool {
			return m.Distance > want[0].Distance
		})
	}
}

func TestJointListsAgreeWithEnumeration(t *testing.T) {
	orders := []uint64{2, 7, 8, 9, 16, 256, 257, 1 << 16, 15<<27 + 1, 1 << 32, 1<<64 - 59}
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, orders, 9)
		checks, depth := c.N()-c.K(), 1+c.Rand.IntN(4)
		erased := c.Rand.Perm(c.N())[:c.Rand.IntN(checks+1)*c.Rand.IntN(2)]
		_, words := sharingErrors(c, depth, c.Rand.IntN(checks+1), 1+c.Rand.IntN(depth))
		if c.Rand.IntN(3) == 0 {
			words = jointPatchwork(c, depth, 2+c.Rand.IntN(2))
		}
		for radius := range checks - len(erased) + 1 {
			checkJointList(t, c, words, erased, radius)
		}
	})
}

// These codes are long enough that one word's list is cheaper than a search among the locators.
func TestJointListsOfLowRank(t *testing.T) {
	for _, q := range []uint64{32, 257} {
		c := testkit.New(q, 30, 2, gf.Auto)
		for rank := 1; rank <= 2; rank++ {
			_, words := sharingErrors(c, 3, 22, rank)
			checkJointList(t, c, words, nil, 24)
			checkJointList(t, c, words, []int{3, 4}, 22)
		}
		checkJointList(t, c, jointPatchwork(c, 2, 4), nil, 24)
	}
}

func TestJointDecodingReachesItsRadiusInLongCodes(t *testing.T) {
	for _, cell := range []struct {
		q                  uint64
		n, k, depth, count int
	}{
		{256, 255, 223, 5, 26}, {256, 255, 223, 64, 31}, {1 << 16, 600, 200, 3, 299},
		{15<<27 + 1, 1024, 256, 4, 610}, {1<<64 - 1<<32 + 1, 256, 64, 40, 186},
	} {
		c := testkit.New(cell.q, cell.n, cell.k, gf.Auto)
		codewords, words := sharingErrors(c, cell.depth, cell.count, cell.depth)
		for _, options := range [][]decode.Option{
			{decode.WithRadius(cell.count)}, {decode.WithRadius(cell.n - cell.k), decode.WithNearestOnly()},
		} {
			d := testkit.Must(decode.New(c.Code, append(options, decode.WithJoint(cell.depth))...))
			list := testkit.Must(d.Decode(t.Context(), reference.Interleave(words)))
			if len(list) != 1 || !slices.Equal(list[0].Codeword, reference.Interleave(codewords)) {
				t.Errorf("%+v: the list has %d entries, or the wrong one", cell, len(list))
			}
		}
	}
}

func TestAJointListThatCannotBeProvedIsRefused(t *testing.T) {
	c := testkit.New(65537, 256, 64, gf.Auto)
	codewords, words := sharingErrors(c, 2, 120, 2)
	options := []decode.Option{decode.WithJoint(2), decode.WithRadius(170)}
	_, err := testkit.Must(decode.New(c.Code, options...)).Decode(t.Context(), reference.Interleave(words))
	if !errors.Is(err, grs.ErrLimit) || !strings.Contains(err.Error(), "the nearest entries") {
		t.Errorf("got %v", err)
	}
	nearest := testkit.Must(decode.New(c.Code, append(options, decode.WithNearestOnly())...))
	list := testkit.Must(nearest.Decode(t.Context(), reference.Interleave(words)))
	if len(list) != 1 || !slices.Equal(list[0].Codeword, reference.Interleave(codewords)) {
		t.Error("the nearest codeword is not found")
	}
}

func TestJointDecodingInHugeFields(t *testing.T) {
	const n, k, depth, count = 20, 4, 3, 12
	testkit.EachHuge(t, func(t *testing.T, h testkit.Huge, field *gf.Field) {
		random := rand.New(rand.NewPCG(1, 1))
		code := testkit.Must(grs.New(field, n, k))
		sent := make([]*big.Int, n*depth)
		for index := range depth {
			for i, x := range h.Encode(h.Random(random, k), h.Elements(code.Points())) {
				sent[i*depth+index] = x
			}
		}
		word := slices.Concat(h.Random(random, count*depth), sent[count*depth:])
		d := testkit.Must(decode.New(code, decode.WithJoint(depth), decode.WithRadius(count)))
		list := testkit.Must(d.Decode(t.Context(), h.Flat(word...)))
		if len(list) != 1 || !slices.Equal(list[0].Codeword, h.Flat(sent...)) || list[0].Distance != count {
			t.Errorf("got %v", list)
		}
	})
}

func TestJointDecodingChecksItsInput(t *testing.T) {
	code := testkit.New(7, 6, 2, gf.Auto).Code
	if _, err := decode.New(code, decode.WithJoint(0)); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("a depth of 0: %v", err)
	}
	d := testkit.Must(decode.New(code, decode.WithJoint(2)))
	for want, word := range map[error][]uint64{
		grs.ErrLength:      make([]uint64, 6),
		gf.ErrSymbol:       append(make([]uint64, 11), 7),
		decode.ErrErasures: append(slices.Repeat([]uint64{0, decode.Erased}, 5), 0, 0),
	} {
		if _, err := d.Decode(t.Context(), word); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
