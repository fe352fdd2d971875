package decode_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleSetDecoder() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	decoder, _ := decode.NewSetDecoder(code, 2)
	list, err := decoder.Decode(context.Background(), [][]uint64{{1, 5}, {2, 5}, {3, 5}, {}, {5}, {1, 6}})
	fmt.Println(list, err)
	// Output: [{[1 2 3 4 5 6] [0 1] 1} {[5 5 5 5 5 5] [5 0] 2}] <nil>
}

func decodeSets(code *grs.Code, sets [][]uint64, radius int, options ...decode.Option) ([]decode.Match, error) {
	return testkit.Must(decode.NewSetDecoder(code, radius, options...)).Decode(context.Background(), sets)
}

// boundOf returns the largest R with (n−R)² > (k−1)·Σ|set|, which may be negative.
func boundOf(code *grs.Code, sets [][]uint64) int {
	symbols, hits := 0, 1
	for _, set := range sets {
		symbols += len(slices.Compact(slices.Sorted(slices.Values(set))))
	}
	for hits*hits <= (code.K()-1)*symbols {
		hits++
	}
	return code.N() - hits
}

func TestListsOfSetsAreEnumeration(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{2, 3, 5, 7, 8, 9, 13, 16, 25, 31, 128}, 31).Enumerable(30000)
		sets := c.RandomSets(0, c.Rand.IntN(4))
		for range c.Rand.IntN(3) {
			for position, symbol := range c.Noisy(c.Rand.IntN(c.N()/2 + 1)) {
				sets[position] = append(sets[position], symbol)
			}
		}
		bound := boundOf(c.Code, sets)
		if bound+1 < c.N() {
			_, err := decodeSets(c.Code, sets, max(0, bound+1))
			advice := fmt.Sprintf("radius %d would fit", bound)
			if !errors.Is(err, grs.ErrLimit) || bound >= 0 && !strings.Contains(err.Error(), advice) {
				t.Fatalf("%v, %v: past the radius %d: %v", c, sets, bound, err)
			}
		}
		if bound < 0 {
			return
		}
		radius := max(0, bound-c.Rand.IntN(3))
		var want []decode.Match
		counts := make([]uint64, radius+1)
		for codeword := range c.Codewords() {
			if distance := testkit.Misses(sets, codeword); distance <= radius {
				message := testkit.Must(c.AppendMessage(t.Context(), nil, codeword))
				want = append(want, decode.Match{Codeword: codeword, Message: message, Distance: distance})
				counts[distance]++
			}
		}
		slices.SortFunc(want, func(a, b decode.Match) int {
			return cmp.Or(a.Distance-b.Distance, slices.Compare(a.Message, b.Message))
		})
		if got := testkit.Must(decodeSets(c.Code, sets, radius)); !reflect.DeepEqual(got, want) {
			t.Fatalf("%v, %v, radius %d: got %v, want %v", c, sets, radius, got, want)
		}
		got := testkit.Must(testkit.Must(decode.NewSetDecoder(c.Code, radius)).Count(t.Context(), sets))
		if !slices.Equal(got, counts) {
			t.Fatalf("%v, %v: the counts are %v, want %v", c, sets, got, counts)
		}
		want = slices.DeleteFunc(slices.Clone(want), func(m decode.Match) bool { return m.Distance > want[0].Distance })
		nearest := testkit.Must(decodeSets(c.Code, sets, radius, decode.WithNearestOnly()))
		if !reflect.DeepEqual(nearest, want) {
			t.Fatalf("%v, %v, radius %d: the nearest are %v, want %v", c, sets, radius, nearest, want)
		}
	})
}

// At k = 6 the list comes from an interpolation of multiplicity 2, and at k = 1 and 2 from votes.
func TestSetsListPlantedCodewordsInEveryKindOfField(t *testing.T) {
	t.Parallel()
	for _, sample := range testkit.Samples() {
		for _, size := range [][3]int{{40, 6, 15}, {9, 1, 5}, {12, 2, 7}} {
			n, k, radius := size[0], size[1], size[2]
			field, random := sample.On(gf.Auto), rand.New(rand.NewPCG(1, 1))
			code := testkit.Must(grs.New(field, n, k))
			near := testkit.Plant(code, random, random.Perm(n)[:2])
			far := testkit.Plant(code, random, random.Perm(n)[:radius])
			list := testkit.Must(decodeSets(code, testkit.SetsOf(field.Limbs(), far.Word, near.Word), radius))
			if len(list) != 2 || !slices.Equal(list[0].Message, near.Message) ||
				!slices.Equal(list[1].Codeword, far.Codeword) {
				t.Errorf("%s, %v: got %v", sample.Name, size, list)
			}
		}
	}
}

func TestSetsInANamedCode(t *testing.T) {
	c := testkit.Of(testkit.Must(grs.NewNamed("ccsds", 0, 0, 0)), 1)
	sent := c.Codeword()
	sets := testkit.SetsOf(1, c.Plain.Corrupt(c.Rand, sent, 4))
	for position := range 10 {
		sets[position] = []uint64{sent[position] ^ 1, sets[position][0]}
	}
	list := testkit.Must(decodeSets(c.Code, sets, 10))
	if len(list) != 1 || !slices.Equal(list[0].Codeword, sent) || list[0].Distance != 4 {
		t.Errorf("got %v", list)
	}
}

// The radius is at the bound, so the list comes from votes.
func TestListsOfSetsAreTheSameOnAnyNumberOfThreads(t *testing.T) {
	c := testkit.New(testkit.BabyBear, 20, 3, gf.Auto)
	sets := testkit.SetsOf(1, c.Noisy(9), c.Noisy(9), c.Noisy(2))
	want := testkit.Must(decodeSets(c.Code, sets, 9))
	for _, threads := range []int{1, 2, 3, 16} {
		got := testkit.Must(decodeSets(c.Code, sets, 9, decode.WithThreads(threads)))
		if len(got) != 3 || !reflect.DeepEqual(got, want) {
			t.Errorf("%d threads: got %v, want %v", threads, got, want)
		}
	}
}

func TestListsOfSetsAreCancelledCleanly(t *testing.T) {
	for _, size := range [][3]int{{40, 6, 17}, {12, 2, 7}} {
		c := testkit.New(257, size[0], size[1], gf.Auto)
		sets := testkit.SetsOf(1, c.Noisy(size[2]), c.Noisy(3))
		testkit.CancelAtEveryStage(t, func() func(context.Context) ([]decode.Match, error) {
			d := testkit.Must(decode.NewSetDecoder(testkit.New(257, size[0], size[1], gf.Auto).Code, size[2]))
			return func(ctx context.Context) ([]decode.Match, error) { return d.Decode(ctx, sets) }
		})
	}
}

func TestBadSetDecoders(t *testing.T) {
	c := testkit.New(257, 40, 6, gf.Auto)
	sets := testkit.SetsOf(1, c.Noisy(3), c.Noisy(3))
	try := func(sets [][]uint64, radius int, options ...decode.Option) error {
		d, err := decode.NewSetDecoder(c.Code, radius, options...)
		if err == nil {
			_, err = d.Count(t.Context(), sets)
		}
		return err
	}
	for want, all := range map[error][]error{
		gf.ErrSymbol:  {try(append(sets[:39:39], []uint64{257}), 3)},
		grs.ErrLength: {try(sets[1:], 3)},
		grs.ErrLimit:  {try(sets, 21), try(sets, 19, decode.WithMaxWork(1e5))},
		grs.ErrParameter: {
			try(sets, -1), try(sets, 40), try(sets, 3, decode.WithRadius(3)), try(sets, 3, decode.WithJoint(2)),
			try(sets, 3, decode.WithKoetterOnly()), try(sets, 3, decode.WithLocked(0)),
		},
	} {
		for i, err := range all {
			if !errors.Is(err, want) {
				t.Errorf("case %d of %v: got %v", i, want, err)
			}
		}
	}
}
