package cover_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleSetCoverer() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	coverer, _ := cover.NewSetCoverer(code)
	r, err := coverer.Cover(context.Background(), [][]uint64{{1, 5}, {2}, {0, 3}, {}, {5, 6}, {1, 6}})
	fmt.Println(r.Codeword, r.Distance, err)
	// Output: [1 2 3 4 5 6] 1 <nil>
}

func coverSets(code *grs.Code, sets [][]uint64, options ...cover.Option) cover.Result {
	return testkit.Must(testkit.Must(cover.NewSetCoverer(code, options...)).Cover(context.Background(), sets))
}

func TestSetsAreEnumeration(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{2, 3, 4, 5, 7, 8, 9, 11, 16, 25, 27, 67, 128, 131, 729}, 20).Enumerable(20000)
		q := c.Field().Order()
		sets, want := c.RandomSets(0, []int{1, 3, int(q), 3 * int(q)}[c.Rand.IntN(4)]), c.N()
		for codeword := range c.Codewords() {
			want = min(want, testkit.Misses(sets, codeword))
		}
		r := coverSets(c.Code, sets, cover.WithEffort(int64(math.Pow(float64(q), float64(c.K()-1)))))
		if r.Distance != want || r.Distance != testkit.Misses(sets, r.Codeword) || r.Punctures != 0 ||
			!slices.Equal(testkit.Must(c.Encode(r.Message)), r.Codeword) {
			t.Fatalf("%v, %v: got %v, want the distance %d", c, sets, r, want)
		}
	})
}

func TestAnyEffortHitsKSetsAndBackendsAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 40)
		sets := c.RandomSets(c.Rand.IntN(2), []int{1, 2, 5, 60}[c.Rand.IntN(4)])
		options := []cover.Option{cover.WithSeed(c.Rand.Uint64()), cover.WithEffort([]int64{0, 1, 100}[c.Rand.IntN(3)])}
		r := coverSets(c.Code, sets, options...)
		filled := len(slices.DeleteFunc(slices.Clone(sets), func(set []uint64) bool { return len(set) == 0 }))
		if c.N()-r.Distance < min(c.K(), filled) || r.Distance != testkit.Misses(sets, r.Codeword) ||
			!c.Contains(r.Codeword) {
			t.Fatalf("%v, %v: got %v", c, sets, r)
		}
		twin := testkit.Must(grs.New(testkit.Field(c.Field().Order(), gf.Go),
			c.N(), c.K(), grs.WithPoints(c.Points()), grs.WithMultipliers(c.Multipliers())))
		if !c.Systematic() && !c.LowFirst() && !reflect.DeepEqual(r, coverSets(twin, sets, options...)) {
			t.Fatalf("%v, %v: the back ends differ", c, sets)
		}
	})
}

// The planted codeword hits 11 of 20 sets, where a list would need 13. So only the search can find it.
func TestSetsFindAPlantedCodewordInEveryKindOfField(t *testing.T) {
	t.Parallel()
	for _, sample := range testkit.Samples() {
		code, random := testkit.Must(grs.New(sample.On(gf.Auto), 20, 5)), rand.New(rand.NewPCG(1, 1))
		planted := testkit.Plant(code, random, []int{0, 2, 3, 5, 8, 11, 13, 17, 19})
		sets := testkit.SetsOf(code.Field().Limbs(), planted.Word, testkit.Symbols(code.Field(), random, 20))
		if r := coverSets(code, sets, cover.WithEffort(3000)); !slices.Equal(r.Codeword, planted.Codeword) {
			t.Errorf("over %s the distance is %d, and the planted one 9", sample.Name, r.Distance)
		}
	}
}

// No 29 pins are likely to be all right, but the codeword is within the radius of a cheap list.
func TestSetsFindWhatAListFinds(t *testing.T) {
	c := testkit.New(testkit.BabyBear, 200, 30, gf.Auto)
	sent := c.Codeword()
	sets := testkit.SetsOf(1, c.Plain.Corrupt(c.Rand, sent, 60), c.Plain.Random(c.Rand, c.N()))
	if r := coverSets(c.Code, sets); !slices.Equal(r.Codeword, sent) {
		t.Errorf("the distance is %d, and the planted one 60", r.Distance)
	}
}

// The code has multipliers, and its symbols are in the dual basis.
func TestSetsInTheCodeOfCCSDS(t *testing.T) {
	c := testkit.Of(testkit.Must(grs.NewNamed("ccsds", 0, 0, 0)), 1)
	for _, symbols := range []int{2, 128} {
		sets := c.RandomSets(symbols, symbols)
		r := coverSets(c.Code, sets, cover.WithEffort(500))
		if r.Distance != testkit.Misses(sets, r.Codeword) || r.Distance >= c.N()-c.K() || !c.Contains(r.Codeword) {
			t.Errorf("sets of %d: the distance is %d", symbols, r.Distance)
		}
	}
}

func TestSetsOfOneSymbolAreAsNearAsAuto(t *testing.T) {
	t.Parallel()
	for _, size := range [][3]int{{47, 46, 23}, {256, 255, 223}, {65537, 60, 10}} {
		c := testkit.New(uint64(size[0]), size[1], size[2], gf.Auto)
		word := c.Plain.Random(c.Rand, c.N())
		sets, want := testkit.SetsOf(1, word), run(c, word, cover.Auto).Distance
		if got := coverSets(c.Code, sets).Distance; got != want {
			t.Errorf("%v: the distance is %d, and auto's %d", c, got, want)
		}
		sets[0] = []uint64{word[0], c.Field().Order() - 1}
		if got := coverSets(c.Code, sets).Distance; got > want {
			t.Errorf("%v: with one more symbol the distance is %d, and auto's %d", c, got, want)
		}
	}
}

// Each of the 91 free sets is hit with a chance of 0.39 or so, which makes 35 ± 5. A million codewords reach 55.
func TestLargeSetsGainOnChance(t *testing.T) {
	t.Parallel()
	for _, q := range []uint64{101, 121, 125, 128} {
		c := testkit.New(q, 100, 10, gf.Auto)
		if hits := c.N() - coverSets(c.Code, c.RandomSets(int(q/2), int(q/2))).Distance; hits < 9+55 {
			t.Errorf("%v: %d hits", c, hits)
		}
	}
}

func TestSetsAreTheSameOnAnyNumberOfThreads(t *testing.T) {
	t.Parallel()
	for _, size := range []struct {
		q             uint64
		n, k, symbols int
		effort        int64
	}{{101, 100, 10, 50, 1e5}, {65537, 100, 4, 30, 2000}, {17, 16, 5, 3, 1e5}} {
		c := testkit.New(size.q, size.n, size.k, gf.Auto)
		sets, effort := c.RandomSets(size.symbols, size.symbols), cover.WithEffort(size.effort)
		want := coverSets(c.Code, sets, effort)
		for _, threads := range []int{1, 2, 3, 16} {
			if got := coverSets(c.Code, sets, effort, cover.WithThreads(threads)); !reflect.DeepEqual(got, want) {
				t.Errorf("%v on %d threads: got %v, want %v", c, threads, got, want)
			}
		}
	}
}

func TestSetsAreCancelledCleanly(t *testing.T) {
	for _, q := range []uint64{31, 65537} {
		sets := testkit.New(q, 30, 8, gf.Auto).RandomSets(5, 9)
		testkit.CancelAtEveryStage(t, func() func(context.Context) (cover.Result, error) {
			c := testkit.Must(cover.NewSetCoverer(testkit.New(q, 30, 8, gf.Auto).Code, cover.WithEffort(1000)))
			return func(ctx context.Context) (cover.Result, error) { return c.Cover(ctx, sets) }
		})
	}
}

func TestBadSets(t *testing.T) {
	code := testkit.New(7, 3, 1, gf.Auto).Code
	try := func(sets [][]uint64, options ...cover.Option) error {
		c, err := cover.NewSetCoverer(code, options...)
		if err == nil {
			_, err = c.Cover(t.Context(), sets)
		}
		return err
	}
	good := [][]uint64{{6, 1, 6}, nil, {2}}
	for want, all := range map[error][]error{
		nil:           {try(good), try(make([][]uint64, 3)), try(good, cover.WithEffort(math.MaxInt64))},
		gf.ErrSymbol:  {try([][]uint64{{1}, {7, 0}, {2}})},
		grs.ErrLength: {try(good[:2]), try(nil)},
		grs.ErrParameter: {
			try(good, cover.WithConstraints(cover.Constraints{Locked: []int{0}})), try(good, cover.WithEffort(-1)),
			try(good, cover.WithMultiplicity(2)), try(good, cover.WithThreads(0)),
		},
	} {
		for i, err := range all {
			if !errors.Is(err, want) {
				t.Errorf("case %d of %v: got %v", i, want, err)
			}
		}
	}
	if !slices.Equal(good[0], []uint64{6, 1, 6}) {
		t.Errorf("the caller's set has become %v", good[0])
	}
}

func TestARefusedEffortNamesOneThatFits(t *testing.T) {
	c := testkit.New(101, 100, 10, gf.Auto)
	sets, limit := c.RandomSets(30, 50), cover.WithMaxWork(1e7)
	_, err := testkit.Must(cover.NewSetCoverer(c.Code, limit, cover.WithEffort(1e9))).Cover(t.Context(), sets)
	advice := regexp.MustCompile(`effort (\d+) would fit`).FindStringSubmatch(fmt.Sprint(err))
	if !errors.Is(err, grs.ErrLimit) || advice == nil {
		t.Fatalf("got %v", err)
	}
	coverSets(c.Code, sets, limit, cover.WithEffort(testkit.Must(strconv.ParseInt(advice[1], 10, 64))))
}
