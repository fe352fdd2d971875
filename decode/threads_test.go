package decode_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

func TestThreadsGiveTheSameListsAndCounts(t *testing.T) {
	for _, cell := range []struct {
		name            string
		q               uint64
		n, k, radius    int
		erasures, depth int
		options         []decode.Option
	}{
		{name: "splits", q: testkit.BabyBear, n: 30, k: 8, radius: 17},
		{name: "splits with a long list", q: 23, n: 22, k: 6, radius: 15},
		{name: "splits with erasures", q: 32, n: 31, k: 8, radius: 16, erasures: 3},
		{name: "guesses", q: 256, n: 255, k: 223, radius: 18},
		{name: "guesses with a long list", q: 64, n: 63, k: 53, radius: 7},
		{name: "one tableau", q: 257, n: 256, k: 64, radius: 127},
		{name: "one tableau of bytes", q: 256, n: 255, k: 64, radius: 128},
		{name: "nearest", q: 127, n: 31, k: 10, radius: 16, options: []decode.Option{decode.WithNearestOnly()}},
		{name: "locked", q: 32, n: 31, k: 11, radius: 15, options: []decode.Option{decode.WithLocked(29, 30)}},
		{name: "joint", q: 64, n: 60, k: 45, radius: 11, depth: 2},
		{name: "joint with a long list", q: 32, n: 32, k: 22, radius: 8, depth: 2},
	} {
		t.Run(cell.name, func(t *testing.T) {
			c, depth := testkit.New(cell.q, cell.n, cell.k, gf.Auto), max(1, cell.depth)
			var codewords, words [][]uint64
			for range depth {
				codeword := c.Codeword()
				wrong := c.Plain.Corrupt(c.Rand, codeword[:cell.radius], cell.radius)
				codewords, words = append(codewords, codeword), append(words, append(wrong, codeword[cell.radius:]...))
			}
			word := reference.Interleave(words)
			for i := range cell.erasures {
				word[len(word)-1-i] = decode.Erased
			}
			d := testkit.Must(decode.New(c.Code,
				append(cell.options, decode.WithRadius(cell.radius), decode.WithJoint(depth))...))
			list := testkit.Must(testkit.SameOnAllThreads(t, 4, func(ctx context.Context) ([]decode.Match, error) {
				return d.Decode(ctx, word)
			}))
			planted := func(m decode.Match) bool { return slices.Equal(m.Codeword, reference.Interleave(codewords)) }
			if len(list) == 0 || list[len(list)-1].Distance == cell.radius && !slices.ContainsFunc(list, planted) {
				t.Errorf("the planted codeword is not among %d", len(list))
			}
			d = testkit.Must(decode.New(c.Code, append(cell.options, decode.WithRadius(cell.radius),
				decode.WithJoint(depth), decode.WithThreads(3))...))
			counts := testkit.Must(d.Count(t.Context(), word))
			for _, m := range list {
				counts[m.Distance]--
			}
			if slices.Max(counts) != 0 {
				t.Errorf("the counts less the list leave %v", counts)
			}
			t.Logf("%d entries", len(list))
		})
	}
}

func TestThreadsRefuseAListAsOneDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills a list up to the memory limit")
	}
	// Any two positions give a codeword, and a long code's list can hold only a few thousand.
	c := testkit.New(testkit.BabyBear, 6000, 2, gf.Auto)
	word := c.Plain.Random(c.Rand, c.N())
	refusal := func(threads int) error {
		d := testkit.Must(decode.New(c.Code, decode.WithRadius(c.N()-2), decode.WithoutEntries(),
			decode.WithThreads(threads)))
		_, err := d.Decode(t.Context(), word)
		return err
	}
	if alone, shared := refusal(1), refusal(2); !errors.Is(alone, grs.ErrLimit) || fmt.Sprint(shared) != alone.Error() {
		t.Errorf("one thread: %v; two: %v", alone, shared)
	}
}

func TestCancellationOnThreads(t *testing.T) {
	for _, cell := range [][4]int{{32, 31, 8, 18}, {256, 255, 223, 18}, {257, 256, 64, 127}} {
		c := testkit.New(uint64(cell[0]), cell[1], cell[2], gf.Auto)
		word := c.Noisy(cell[3])
		testkit.CancelAtEveryStage(t, func() func(context.Context) ([]decode.Match, error) {
			d := testkit.Must(decode.New(c.Code, decode.WithRadius(cell[3]), decode.WithThreads(3)))
			return func(ctx context.Context) ([]decode.Match, error) { return d.Decode(ctx, word) }
		})
		if testing.Short() {
			break
		}
	}
}

func TestABatchOfFewWordsSharesThem(t *testing.T) {
	c := testkit.New(32, 31, 8, gf.Auto)
	words := [][]uint64{c.Noisy(18), c.Noisy(3), c.Noisy(17)}
	all := func(threads int) [][]decode.Match {
		d := testkit.Must(decode.New(c.Code, decode.WithRadius(18), decode.WithThreads(threads)))
		return testkit.Must(d.DecodeAll(t.Context(), words))
	}
	if !reflect.DeepEqual(all(1), all(16)) {
		t.Error("the lists depend on the threads")
	}
	if _, err := decode.New(c.Code, decode.WithThreads(0)); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("0 threads: %v", err)
	}
}

func TestACheapWordPaysNothingForThreads(t *testing.T) {
	testkit.SkipIfPoolsLeak(t)
	c := testkit.New(256, 255, 223, gf.Auto)
	d, word := testkit.Must(decode.New(c.Code, decode.WithRadius(17), decode.WithThreads(8))), c.Noisy(17)
	var list []decode.Match
	allocations := testing.AllocsPerRun(10, func() { list, _ = d.Append(background, list[:0], word) })
	if allocations > 0 {
		t.Errorf("%v allocations a word", allocations)
	}
}
