package decode_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// Any number of locked positions, none too, meets erasures, joint words, the nearest entries and counts.
func TestLockedListsAndCountsAgreeWithEnumeration(t *testing.T) {
	orders := []uint64{2, 7, 8, 9, 11, 16, 256, 257, 1 << 16, testkit.BabyBear, 1<<64 - 59}
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, orders, 10)
		checks, depth, positions := c.N()-c.K(), 1+c.Rand.IntN(3), c.Rand.Perm(c.N())
		locked, erased := positions[:c.Rand.IntN(c.K()+1)], positions[c.K():][:c.Rand.IntN(checks+1)*c.Rand.IntN(2)]
		_, words := sharingErrors(c, depth, c.Rand.IntN(checks+1), 1+c.Rand.IntN(depth))
		if c.Rand.IntN(3) == 0 {
			words = jointPatchwork(c, depth, 2+c.Rand.IntN(2))
		}
		row := reference.Interleave(words)
		all := slices.DeleteFunc(c.Plain.JointList(words, erased, checks), func(m reference.Match) bool {
			return slices.ContainsFunc(locked, func(i int) bool {
				return !slices.Equal(m.Codeword[i*depth:][:depth], row[i*depth:][:depth])
			})
		})
		for _, i := range erased {
			row[i*depth+c.Rand.IntN(depth)] = decode.Erased
		}
		for radius := range checks - len(erased) + 1 {
			options := []decode.Option{decode.WithJoint(depth), decode.WithRadius(radius), decode.WithLocked(locked...)}
			want := slices.DeleteFunc(slices.Clone(all), func(m reference.Match) bool { return m.Distance > radius })
			checkListAndCounts(t, c, row, want, options)
			want = slices.DeleteFunc(want, func(m reference.Match) bool { return m.Distance > all[0].Distance })
			checkListAndCounts(t, c, row, want, append(options, decode.WithNearestOnly()))
		}
	})
}

func checkListAndCounts(t *rapid.T, c testkit.Case, word []uint64, want []reference.Match, options []decode.Option) {
	same := func(a decode.Match, b reference.Match) bool {
		return a.Distance == b.Distance && slices.Equal(a.Message, b.Message) && slices.Equal(a.Codeword, b.Codeword)
	}
	d := testkit.Must(decode.New(c.Code, options...))
	if got, err := d.Decode(background, word); err != nil || !slices.EqualFunc(got, want, same) {
		t.Fatalf("%v, %v: the list is %v, %v; want %v", c, word, got, err, want)
	}
	counts := testkit.Must(d.Count(background, word))
	for _, m := range want {
		counts[m.Distance]--
	}
	if slices.Max(counts) != 0 {
		t.Fatalf("%v, %v: the counts less the list leave %v", c, word, counts)
	}
}

// The whole code is far past the limits at this radius, and the shortened one is a vote.
func TestLocksReachFarInEveryKindOfField(t *testing.T) {
	const n, k, radius = 120, 60, 56
	for _, sample := range testkit.Samples() {
		code, random := testkit.Must(grs.New(sample.On(gf.Auto), n, k)), rand.New(rand.NewPCG(1, 2))
		positions := random.Perm(n)
		planted := testkit.Plant(code, random, positions[:radius])
		for _, locks := range []int{k - 1, k} {
			d := testkit.Must(decode.New(code, decode.WithRadius(radius), decode.WithLocked(positions[n-locks:]...)))
			list := testkit.Must(d.Decode(background, planted.Word))
			if !slices.ContainsFunc(list, func(m decode.Match) bool {
				return slices.Equal(m.Codeword, planted.Codeword) && slices.Equal(m.Message, planted.Message) &&
					m.Distance == radius
			}) {
				t.Errorf("%s, %d locked: the planted codeword is not among %d", sample.Name, locks, len(list))
			}
		}
	}
}

func TestBadLocks(t *testing.T) {
	c := testkit.New(11, 8, 3, gf.Auto)
	for _, locked := range [][]int{{-1}, {8}, {2, 2}, {0, 1, 2, 3}} {
		if _, err := decode.New(c.Code, decode.WithLocked(locked...)); !errors.Is(err, grs.ErrParameter) {
			t.Errorf("%v: %v", locked, err)
		}
	}
	if _, err := decode.NewNearest(c.Code, decode.WithLocked(1)); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("NewNearest: %v", err)
	}
	d, word := testkit.Must(decode.New(c.Code, decode.WithLocked(6))), c.Codeword()
	if !slices.Equal(d.Locked(), []int{6}) {
		t.Errorf("%v are locked", d.Locked())
	}
	if _, err := d.Erasing(7, 6); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("erasing it: %v", err)
	}
	if list, err := testkit.Must(d.Erasing(7)).Decode(background, word); err != nil || len(list) != 1 {
		t.Errorf("erasing the last position: %v, %v", list, err)
	}
	word[6] = decode.Erased
	if _, err := d.Decode(background, word); !errors.Is(err, decode.ErrErasures) {
		t.Errorf("a word that lacks it: %v", err)
	}
}

// Any two positions give a nearest codeword, and those entries would not fit in memory.
func TestNearestAndJointCountsBuildNoEntries(t *testing.T) {
	if testing.Short() {
		t.Skip("it counts past the memory limit of a list")
	}
	const n = 460
	c := testkit.New(1<<61-1, n, 2, gf.Auto)
	word := c.Plain.Random(c.Rand, n)
	for _, test := range []struct {
		option decode.Option
		word   []uint64
	}{
		{decode.WithNearestOnly(), word},
		{decode.WithJoint(2), reference.Interleave([][]uint64{word, c.Codeword()})},
	} {
		d := testkit.Must(decode.New(c.Code, decode.WithRadius(n-2), decode.WithoutEntries(), test.option))
		if counts, err := d.Count(background, test.word); err != nil || counts[n-2] != n*(n-1)/2 {
			t.Errorf("%v, or not one codeword for each pair of positions", err)
		}
	}
}
