package mend_test

import (
	"bytes"
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/mend"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/internal/wordwise"
)

const n, k, words = 16, 8, 120

// A trial is a sheet of codewords, and a copy to damage. It counts the words that are decoded alone.
type trial struct {
	code        *grs.Code
	sheets      sheet.Code
	random      *rand.Rand
	whole, rows [][]byte
	unique      wordwise.Decoder
	decoded     int
}

func newTrial(q uint64) *trial {
	c := &trial{code: testkit.Must(grs.New(testkit.Field(q, gf.Auto), n, k)), random: rand.New(rand.NewPCG(q, 1))}
	c.sheets, c.unique.Decoder = instance.NewSheets(codec.Of(c.code)), testkit.Must(decode.New(c.code))
	c.whole = make([][]byte, n)
	for range words {
		for i, x := range testkit.Plant(c.code, c.random, nil).Codeword {
			c.whole[i] = c.sheets.ByteFormat().Append(c.whole[i], []uint64{x})
		}
	}
	c.rows = cloneRows(c.whole)
	return c
}

// eachField runs a test on symbols of one, two and four bytes.
func eachField(t *testing.T, test func(c *trial)) {
	for _, q := range []uint64{256, 257, 1 << 16, testkit.BabyBear} {
		if test(newTrial(q)); t.Failed() {
			t.Fatalf("in GF(%d)", q)
		}
	}
}

func cloneRows(rows [][]byte) (clone [][]byte) {
	for _, row := range rows {
		clone = append(clone, bytes.Clone(row))
	}
	return clone
}

func (c *trial) Nearest(ctx context.Context, word []uint64, erased []int) ([]uint64, error) {
	c.decoded++
	return c.unique.Nearest(ctx, word, erased)
}

func (c *trial) damage(word int, positions ...int) {
	format, field := c.sheets.ByteFormat(), c.code.Field()
	for _, i := range positions {
		own := c.rows[i][word*format.Size:][:format.Size]
		format.Append(own[:0], []uint64{field.Add(format.Parse(nil, own)[0], 1+c.random.Uint64N(field.Order()-1))})
	}
}

func (c *trial) mend(t *testing.T, task mend.Task) ([][]byte, []mend.State) {
	task.Decoder, task.Radius = c, (n-k-len(task.Erased))/2
	return mend.New(&codec.Of(c.code).Definition, c.sheets).Mend(t.Context(), c.rows, task)
}

func (c *trial) repairer(rebuildOnly bool) *mend.Repairer {
	return mend.NewRepairer(&codec.Of(c.code).Definition, c.sheets, c, rebuildOnly)
}

func expect(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestEachGroupGetsItsOwnState(t *testing.T) {
	eachField(t, func(c *trial) {
		const group = words / 3
		c.damage(group+1, 0, 5, 9, 15)
		c.damage(2*group+1, 0, 1, 2, 3, 4, 5, 6)
		damaged := cloneRows(c.rows)
		mended, states := c.mend(t, mend.Task{Group: group, Keep: true})
		expect(t, "the states", states, []mend.State{mend.Clean, mend.Mended, mend.Unfinished})
		expect(t, "the rows that are kept", c.rows, damaged)
		for i, row := range mended {
			finished := 2 * len(row) / 3
			expect(t, "a mended row", row[:finished], c.whole[i][:finished])
		}
	})
}

func TestFewWordsAreDecodedAlone(t *testing.T) {
	for name, test := range map[string]struct {
		wrong   func(c *trial) []int
		erased  []int
		decoded int
	}{
		"only erasures":    {func(*trial) []int { return []int{1, 2, 3, 4, 12} }, []int{1, 2, 3, 4, 12}, 0},
		"a burst":          {func(*trial) []int { return []int{3, 4, 11} }, []int{11}, 1},
		"scattered errors": {func(c *trial) []int { return c.random.Perm(n)[:4] }, nil, 3},
	} {
		eachField(t, func(c *trial) {
			for word := range words {
				c.damage(word, test.wrong(c)...)
			}
			c.mend(t, mend.Task{Group: 1, Erased: test.erased})
			expect(t, name, c.rows, c.whole)
			expect(t, name+": words decoded alone", c.decoded, test.decoded)
		})
	}
}

func TestASymbolOutsideTheFieldIsAnErrorOnlyInACopy(t *testing.T) {
	c := newTrial(257)
	c.rows[3][0] = 0xff
	_, states := c.mend(t, mend.Task{Group: words})
	expect(t, "in place", states, []mend.State{mend.Unfinished})
	mended, states := c.mend(t, mend.Task{Group: words, Keep: true})
	expect(t, "in a copy", states, []mend.State{mend.Mended})
	expect(t, "the copy", mended, c.whole)
}

func TestAStripeIsJudgedByTheBounds(t *testing.T) {
	type errata map[int][]int // wrong positions, by word
	const all = -1
	for name, test := range map[string]struct {
		absent      []int
		wrong       errata
		rebuildOnly bool
		want        mend.Verdict
	}{
		"whole":                  {want: mend.Whole},
		"n−k absent":             {absent: []int{0, 1, 2, 3, 8, 9, 10, 11}, want: mend.Whole},
		"more absent":            {absent: []int{0, 1, 2, 3, 4, 8, 9, 10, 11}, want: mend.Hopeless},
		"at the joint bound":     {absent: []int{7}, wrong: errata{all: {0, 2, 4, 9, 11, 15}}, want: mend.Whole},
		"past the joint bound":   {absent: []int{7}, wrong: errata{all: {0, 2, 4, 6, 9, 11, 15}}, want: mend.Hopeless},
		"word by word":           {wrong: errata{1: {0, 1, 2, 3}, 2: {4, 5, 6, 7}, 9: {8, 9}}, want: mend.Whole},
		"one word past mending":  {wrong: errata{1: {0, 1, 2, 3, 4}, 2: {5, 6, 7, 8}}, want: mend.Hopeless},
		"rebuilding is enough":   {absent: []int{2, 12}, rebuildOnly: true, want: mend.Whole},
		"rebuilding falls short": {absent: []int{2}, wrong: errata{5: {9}}, rebuildOnly: true, want: mend.Refused},
	} {
		eachField(t, func(c *trial) {
			findings := mend.Filled(n, k, test.absent, words)
			for _, position := range test.absent {
				clear(c.rows[position])
			}
			for word := range words {
				for _, position := range slices.Concat(test.wrong[all], test.wrong[word]) {
					c.damage(word, position)
					findings.Symbols[position]++
				}
			}
			rows := c.whole
			if test.want != mend.Whole {
				rows, findings = cloneRows(c.rows), mend.Filled(n, k, test.absent, words)
				findings.Lost = 1
			}
			r := c.repairer(test.rebuildOnly)
			expect(t, name, r.Repair(t.Context(), c.rows, test.absent), test.want)
			expect(t, name+": the rows", c.rows, rows)
			expect(t, name+": the findings", r.Findings, findings)
		})
	}
}

func TestFilledCountsStripesAndUncheckedWords(t *testing.T) {
	const long = mend.StripeWords + 1
	expect(t, "a check is left", mend.Filled(3, 1, []int{1}, long),
		mend.Findings{Symbols: []int64{0, long, 0}, Stripes: 2})
	expect(t, "none is left", mend.Filled(3, 1, []int{0, 2}, 5),
		mend.Findings{Symbols: []int64{5, 0, 5}, Stripes: 1, Unchecked: 5})
}

func TestStripesEndWhereAShardDoes(t *testing.T) {
	expect(t, "the ends", mend.Stripes([]int{5000, 9000, 10, 4096}, 9000), []int{0, 10, 4096, 5000, 8192, 9000})
}

func TestLengthOutvotesAFewLongShards(t *testing.T) {
	expect(t, "two of [6,2]", mend.Length([]int64{9, 7, 7, 0, 0, 0}, 2), int64(7))
	expect(t, "three of [10,6]", mend.Length([]int64{7, 9, 7, 7, 7, 9, 7, 5, 7, 7}, 6), int64(7))
}
