package decode_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// longOrders has the largest prime of each lane, those with transforms of their own, and each kind of extension.
var longOrders = []uint64{
	12289, 32749, 65521, 1 << 16, 59049, 65537, testkit.BabyBear, 1<<31 - 1, 1<<32 - 5, 1 << 32, testkit.Goldilocks,
	1<<64 - 59,
}

// longCode has the default points, a shuffled part of a subgroup, or points without structure, 0 among them.
func longCode(field *gf.Field, n, k, shape int) testkit.Case {
	random := rand.New(rand.NewPCG(uint64(n), uint64(shape)))
	points := testkit.Must(grs.New(field, n, k)).Points()
	switch shape % 3 {
	case 1:
		for order := n; order < 2*n; order++ {
			if subgroup, err := grs.Coset(field, order); err == nil {
				points = subgroup
				break
			}
		}
		random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	case 2:
		gap := field.Order() / uint64(n)
		for i, place := range random.Perm(n) {
			points[i] = uint64(place)*gap + min(uint64(place), random.Uint64N(gap))
		}
	}
	return testkit.Of(testkit.Must(grs.New(field, n, k, grs.WithPoints(points[:n]))), 1)
}

func halves(c testkit.Case, options ...decode.Option) bool {
	return strings.Contains(testkit.Must(decode.New(c.Code, options...)).Explain(), "halving")
}

// expectMessages decodes, and wants the codewords of these
// messages, which it checks at a few points against the reference.
func expectMessages(t *testing.T, c testkit.Case, word []uint64, messages [][]uint64, options ...decode.Option) {
	t.Helper()
	list := testkit.Must(testkit.Must(decode.New(c.Code, options...)).Decode(t.Context(), word))
	if len(list) != len(messages) {
		t.Fatalf("%v: %d codewords, want %d", c, len(list), len(messages))
	}
	for _, m := range list {
		distance := 0
		for i, symbol := range word {
			if symbol != decode.Erased && symbol != m.Codeword[i] {
				distance++
			}
		}
		if distance != m.Distance || !slices.ContainsFunc(messages, func(f []uint64) bool {
			return slices.Equal(f, m.Message)
		}) {
			t.Fatalf("%v: a wrong message, or the distance %d for %d", c, m.Distance, distance)
		}
		for _, i := range []int{0, c.Rand.IntN(c.N()), c.N() - 1} {
			if m.Codeword[i] != c.Plain.Evaluate(m.Message, c.Plain.Points[i]) {
				t.Fatalf("%v: position %d of the codeword is wrong", c, i)
			}
		}
	}
}

func checkUnique(t *testing.T, c testkit.Case) {
	t.Helper()
	redundancy, zero := c.N()-c.K(), make([]uint64, c.K())
	for _, erasures := range []int{0, 1, redundancy / 2, redundancy} {
		message := c.Plain.Random(c.Rand, c.K())
		word, radius := testkit.Must(c.Encode(message)), (redundancy-erasures)/2
		for i, position := range c.Rand.Perm(c.N())[:erasures+radius] {
			word[position] = c.Plain.Add(word[position], 1)
			if i < erasures {
				word[position] = decode.Erased
			}
		}
		expectMessages(t, c, word, [][]uint64{message})
	}
	expectMessages(t, c, make([]uint64, c.N()), [][]uint64{zero})
	expectMessages(t, c, c.Plain.Corrupt(c.Rand, make([]uint64, c.N()), 3), [][]uint64{zero})
	expectMessages(t, c, c.Plain.Random(c.Rand, c.N()), nil)
}

func TestUniqueDecodingOnBothSidesOfHalving(t *testing.T) {
	for i, q := range longOrders {
		for _, backend := range testkit.Backends() {
			if testing.Short() && i%4 != 2 || backend == gf.Go && q == 59049 {
				continue
			}
			t.Run(fmt.Sprint(q, "/", backend), func(t *testing.T) {
				t.Parallel()
				field := testkit.Field(q, backend)
				last := 64 + sort.Search(6000, func(i int) bool { return halves(longCode(field, 65+i, (65+i)/4, 0)) })
				if halves(longCode(field, last, last/4, 0)) || !halves(longCode(field, last+1, (last+1)/4, 0)) {
					t.Fatalf("there is no threshold at n = %d", last)
				}
				for shape, n := range []int{last, last + 1, 2047, 2048, 2049} {
					checkUnique(t, longCode(field, n, n/4, i+shape))
				}
			})
		}
	}
}

func TestFullLength(t *testing.T) {
	for _, q := range []uint64{4096, 7681, 65537, 1 << 16} {
		if !testing.Short() || q < 1<<16 {
			checkUnique(t, testkit.New(q, int(q), int(q/2), gf.Auto))
		}
	}
}

func TestLongLists(t *testing.T) {
	for i, q := range longOrders {
		if testing.Short() && q != testkit.BabyBear || q == 59049 {
			continue
		}
		t.Run(fmt.Sprint(q), func(t *testing.T) {
			t.Parallel()
			const n, k = 4095, 300
			c := longCode(testkit.Field(q, gf.Auto), n, k, i)
			// Three codewords share the word, and two of them nearly all of their message.
			messages := [][]uint64{c.Plain.Random(c.Rand, k), c.Plain.Random(c.Rand, k)}
			messages = append(messages, append(slices.Clone(messages[0][:k-1]), c.Plain.Add(messages[0][k-1], 1)))
			word := make([]uint64, n)
			for j, message := range messages {
				copy(word[j*n/3:], testkit.Must(c.Encode(message))[j*n/3:])
			}
			if !halves(c, decode.WithMultiplicity(2)) && q != 1<<16 && q != 32749 {
				t.Error("this is not decoded by halving")
			}
			expectMessages(t, c, word, messages, decode.WithMultiplicity(2))
			// A codeword that is much nearer than the radius is a repeated root.
			expectMessages(t, c, c.Plain.Corrupt(c.Rand, testkit.Must(c.Encode(messages[0])), n/3),
				messages[:1], decode.WithMultiplicity(2))
		})
	}
}

func TestLongestCode(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const n, k = grs.MaxLength, grs.MaxLength / 2
	c := longCode(testkit.Field(testkit.BabyBear, gf.Auto), n, k, 1)
	message := c.Plain.Random(c.Rand, k)
	expectMessages(t, c, c.Plain.Corrupt(c.Rand, testkit.Must(c.Encode(message)), (n-k)/2), [][]uint64{message})
	for _, option := range []decode.Option{
		decode.WithJohnsonRadius(), decode.WithRadius(n - k), decode.WithMultiplicity(30),
	} {
		if _, err := decode.New(c.Code, option); !errors.Is(err, grs.ErrLimit) {
			t.Errorf("got %v, want a refusal", err)
		}
	}
}

func TestLongWorkIsCancelledCleanly(t *testing.T) {
	for shape, q := range []uint64{1 << 16, testkit.BabyBear, 1<<31 - 1} {
		if testing.Short() && shape != 1 {
			continue
		}
		const n, k = 4096, 1024
		field := testkit.Field(q, gf.Auto)
		for _, radius := range []int{(n - k) / 2, testkit.Must(decode.MultiplicityRadius(n, k, 2))} {
			word := longCode(field, n, k, shape).Noisy(radius - 9)
			word[5] = decode.Erased
			testkit.CancelAtEveryStage(t, func() func(context.Context) ([]decode.Match, error) {
				d := testkit.Must(decode.New(longCode(field, n, k, shape).Code, decode.WithRadius(radius-1)))
				return func(ctx context.Context) ([]decode.Match, error) { return d.Decode(ctx, word) }
			})
		}
	}
}

// Each value of the word occurs twice, so each is a codeword of the list. Only the first few are kept whole.
func TestLongListsComeOneAtATime(t *testing.T) {
	const n = 3000
	word := make([]uint64, n)
	for i := range word {
		word[i] = uint64(i / 2)
	}
	for _, options := range [][]grs.Option{nil, {grs.WithSystematic()}} {
		code := testkit.Must(grs.New(testkit.Field(1<<16, gf.Auto), n, 1, options...))
		d, seen := testkit.Must(decode.New(code, decode.WithRadius(n-2))), 0
		err := d.Each(t.Context(), word, func(m decode.Match, index, count int) error {
			if index != seen || count != n/2 || m.Distance != n-2 ||
				!slices.Equal(m.Codeword, slices.Repeat([]uint64{uint64(index)}, n)) {
				return fmt.Errorf("entry %d of %d is wrong", index, count)
			}
			seen++
			return nil
		})
		if err != nil || seen != n/2 {
			t.Errorf("%d entries, %v", seen, err)
		}
		enough := errors.New("enough")
		if err := d.Each(t.Context(), word, func(decode.Match, int, int) error { return enough }); err != enough {
			t.Errorf("the visitor's error became %v", err)
		}
	}
}
