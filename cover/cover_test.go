package cover_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

var background = context.Background()

func run(c testkit.Case, word []uint64, kind cover.Kind, options ...cover.Option) cover.Result {
	return testkit.Must(testkit.Must(cover.New(c.Code, kind, options...)).Cover(background, word))
}

func result(m reference.Match, punctures int) cover.Result {
	return cover.Result{Codeword: m.Codeword, Message: m.Message, Distance: m.Distance, Punctures: punctures}
}

// restart is the reference's Algorithm 1, by brute force at the given radii.
func restart(c testkit.Case, word []uint64, radius func(n, k int) int) cover.Result {
	return result(c.Plain.Cover(word, func(c reference.Code, word []uint64) [][]uint64 {
		return c.BruteForce(word, radius(len(word), c.K))
	}))
}

func TestCoversAreThoseOfTheReference(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			c, s := testkit.Draw(t, testkit.Orders, 10), rapid.IntRange(1, 4).Draw(t, "s")
			word := c.Word()
			expect := func(name string, want cover.Result, got ...cover.Result) {
				for i, r := range got {
					if !reflect.DeepEqual(r, want) {
						t.Fatalf("%s, form %d, %v, word %v: got %v, want %v", name, i, c, word, r, want)
					}
				}
			}
			plain := func(options ...decode.Option) cover.Result {
				return testkit.Must(cover.Algorithm1(background, c.Code, word, cover.ListDecoder(options...)))
			}
			multiplicity := cover.WithMultiplicity(int64(s))
			expect("bw", result(c.Plain.Cover(word, reference.Code.BerlekampWelch)), run(c, word, cover.BW), plain(),
				run(c, word, cover.Search, cover.WithEffort(0)))
			expect("gs", restart(c, word, reference.JohnsonRadius), run(c, word, cover.GS),
				plain(decode.WithJohnsonRadius()))
			expect("gs with a multiplicity", restart(c, word, func(n, k int) int { return reference.Radius(n, k, s) }),
				run(c, word, cover.GS, multiplicity), run(c, word, cover.GS, multiplicity,
					cover.WithKoetterOnly()), plain(decode.WithMultiplicity(int64(s))))
			expect("map", result(c.Plain.Nearest(word), 0), run(c, word, cover.MAP), run(c, word, cover.Auto))
			through := c.Plain.Prefix(c.K()).BruteForce(word[:c.K()], 0)
			expect("baseline", result(c.Plain.Matches(through, word)[0], c.N()-c.K()), run(c, word, cover.Baseline),
				testkit.Must(cover.Algorithm2(background, c.Code, word)))
		}
	})
}

// The sweeps must agree with restarting on longer codes too, wherever they stop.
func TestSweepsAreThePlainForm(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c, s := testkit.Draw(t, testkit.Orders[9:], 70), rapid.Int64Range(1, 4).Draw(t, "s")
		word, m := c.Codeword(), c.K()+c.Rand.IntN(c.N()-c.K()+1)
		errors := max(0, testkit.Must(decode.MultiplicityRadius(m, c.K(), s))-c.Rand.IntN(4))
		word = append(c.Plain.Corrupt(c.Rand, word[:m], errors), c.Plain.Random(c.Rand, c.N()-m)...)

		want := testkit.Must(cover.Algorithm1(background, c.Code, word, cover.ListDecoder(decode.WithMultiplicity(s))))
		got := run(c, word, cover.GS, cover.WithMultiplicity(s), cover.WithKoetterOnly())
		if !reflect.DeepEqual(got, want) || got.Punctures > c.N()-m {
			t.Fatalf("gs, %v, planted at length %d: got %v, want %v", c, m, got, want)
		}
		want = testkit.Must(cover.Algorithm1(background, c.Code, word, cover.ListDecoder()))
		if got := run(c, word, cover.BW); !reflect.DeepEqual(got, want) {
			t.Fatalf("bw, %v: got %v, want %v", c, got, want)
		}
	})
}

// Every word of the paper's [6,k] codes, against a search through all codewords.
func TestAllWordsOfThePapersCodes(t *testing.T) {
	for k := 1; k <= 6; k++ {
		t.Run(fmt.Sprint("k=", k), func(t *testing.T) {
			t.Parallel()
			c := testkit.New(7, 6, k, gf.Auto)
			radii := map[cover.Kind]func(m int) int{
				cover.BW:  func(m int) int { return (m - k) / 2 },
				cover.GS:  func(m int) int { return reference.JohnsonRadius(m, k) },
				cover.MAP: func(m int) int { return m - k },
			}
			// A word's neighbours are those of its coset's word that starts with k
			// zeros, moved by the codeword through its first k symbols.
			var messages, codewords [][]uint64
			for i := range pow7(k) {
				messages = append(messages, digits(i, k))
				codewords = append(codewords, c.Plain.Encode(messages[i]))
			}
			add := func(a, b []uint64) (sum []uint64) {
				for i := range a {
					sum = append(sum, c.Plain.Add(a[i], b[i]))
				}
				return sum
			}
			for kind, radius := range radii {
				coverer := testkit.Must(cover.New(c.Code, kind))
				for coset := 0; coset < pow7(6-k); coset += 1 + 12*shortRun() {
					leader := append(make([]uint64, k), digits(coset, 6-k)...)
					var list [][]uint64
					m := 7
					for len(list) == 0 {
						m--
						for i, codeword := range codewords {
							if reference.Distance(codeword[:m], leader[:m]) <= radius(m) {
								list = append(list, messages[i])
							}
						}
					}
					for i := 0; i < len(codewords); i += 1 + 4*shortRun() {
						var moved [][]uint64
						for _, message := range list {
							moved = append(moved, add(message, messages[i]))
						}
						word := add(leader, codewords[i])
						want := result(c.Plain.Matches(moved, word)[0], 6-m)
						if got := testkit.Must(coverer.Cover(background, word)); !reflect.DeepEqual(got, want) {
							t.Fatalf("%s, word %v: got %v, want %v", kind, word, got, want)
						}
					}
				}
			}
		})
	}
}

func shortRun() int {
	if testing.Short() {
		return 1
	}
	return 0
}

func pow7(e int) int { return []int{1, 7, 49, 343, 2401, 16807, 117649}[e] }

func digits(v, n int) (d []uint64) {
	for ; len(d) < n; v /= 7 {
		d = append(d, uint64(v%7))
	}
	return d
}

func TestSearchAndAuto(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c, seed := testkit.Draw(t, testkit.Orders, 60), cover.WithSeed(rapid.Uint64().Draw(t, "walk"))
		word := c.Word()
		bw := run(c, word, cover.BW)
		check := func(r cover.Result, most int) int {
			if !slices.Equal(testkit.Must(c.Encode(r.Message)), r.Codeword) ||
				r.Distance != reference.Distance(r.Codeword, word) || r.Distance > most {
				t.Fatalf("%v, word %v: %v is no codeword within %d", c, word, r, most)
			}
			return r.Distance
		}
		check(run(c, word, cover.Auto, seed), bw.Distance)
		last, twin := bw.Distance, c
		if !c.Systematic() && !c.LowFirst() {
			twin.Code = testkit.Must(grs.New(testkit.Field(c.Field().Order(), gf.Go), c.N(),
				c.K(), grs.WithPoints(c.Points()), grs.WithMultipliers(c.Multipliers())))
		}
		for _, effort := range []int64{1, 10, 300} {
			r := run(c, word, cover.Search, seed, cover.WithEffort(effort))
			if last = check(r, last); r.Punctures != bw.Punctures ||
				!reflect.DeepEqual(r, run(twin, word, cover.Search, seed, cover.WithEffort(effort))) {
				t.Fatalf("%v at effort %d: the punctures are not bw's, or the back ends differ", c, effort)
			}
		}
	})
}

// On a short code the walk passes every set of positions, so it must find a nearest codeword.
func TestLongSearchIsExact(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 9)
		word := c.Word()
		got, want := run(c, word, cover.Search, cover.WithEffort(3000)), c.Plain.Nearest(word)
		if got.Distance != want.Distance {
			t.Fatalf("%v, word %v: distance %d, want %d", c, word, got.Distance, want.Distance)
		}
	})
}

func TestAutoReturnsANoisyCodeword(t *testing.T) {
	c := testkit.New(256, 255, 64, gf.Auto)
	codeword := c.Codeword()
	r := run(c, c.Plain.Corrupt(c.Rand, codeword, 118), cover.Auto)
	if !slices.Equal(r.Codeword, codeword) || r.Punctures != 0 {
		t.Errorf("distance %d after %d punctures, want 118 and 0", r.Distance, r.Punctures)
	}
}

func TestCoverAll(t *testing.T) {
	c := testkit.New(17, 16, 5, gf.Auto)
	coverer := testkit.Must(cover.New(c.Code, cover.GS))
	var words [][]uint64
	for range 200 {
		words = append(words, c.Word())
	}
	results := testkit.Must(coverer.CoverAll(background, words))
	for i, word := range words {
		if want := testkit.Must(coverer.Cover(background, word)); !reflect.DeepEqual(results[i], want) {
			t.Fatalf("word %d: got %v, want %v", i, results[i], want)
		}
	}
}

func TestCoverIntoDoesNotAllocate(t *testing.T) {
	testkit.SkipIfPoolsLeak(t)
	for _, q := range []uint64{32, 257, 1<<31 - 1} {
		c := testkit.New(q, 16, 7, gf.Auto)
		word := c.Plain.Random(c.Rand, c.N())
		for _, kind := range []cover.Kind{cover.Auto, cover.BW, cover.GS, cover.Baseline, cover.MAP, cover.Search} {
			coverer, r := testkit.Must(cover.New(c.Code, kind)), new(cover.Result)
			allocations := testing.AllocsPerRun(5, func() { _ = coverer.CoverInto(background, r, word) })
			if allocations > 0 || len(r.Codeword) == 0 {
				t.Errorf("%s, %v: %v allocations a word", kind, c, allocations)
			}
		}
	}
}

// Each of these would run for minutes. Cancelling at many moments also checks that
// no half-built table is kept, and that no half-made result is followed into a panic.
func TestCancellation(t *testing.T) {
	t.Parallel()
	limit := cover.WithMaxWork(1e16)
	for _, test := range []struct {
		c       testkit.Case
		kind    cover.Kind
		options []cover.Option
	}{
		{
			testkit.New(256, 255, 64, gf.Auto), cover.GS,
			[]cover.Option{cover.WithMultiplicity(60), cover.WithKoetterOnly(), limit},
		},
		{testkit.New(47, 46, 23, gf.Auto), cover.MAP, []cover.Option{limit}},
		{testkit.New(257, 256, 64, gf.Auto), cover.Search, []cover.Option{cover.WithEffort(1e10), limit}},
		{testkit.New(1<<32, 65536, 30000, gf.Go), cover.BW, nil},
	} {
		coverer := testkit.Must(cover.New(test.c.Code, test.kind, test.options...))
		word := test.c.Plain.Random(test.c.Rand, test.c.N())
		for _, wait := range []time.Duration{0, time.Millisecond, 50 * time.Millisecond} {
			ctx, cancel := context.WithTimeout(background, wait)
			if _, err := coverer.Cover(ctx, word); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s, %v: got %v", test.kind, test.c, err)
			}
			cancel()
		}
	}
	for _, q := range []uint64{1 << 16, 1<<31 - 1} {
		c := testkit.New(q, 700, 400, gf.Auto)
		word := c.Noisy(160)
		want := run(c, word, cover.GS, cover.WithMultiplicity(3))
		coverer := testkit.Must(cover.New(c.Code, cover.GS, cover.WithMultiplicity(3)))
		for wait, done := 20*time.Microsecond, false; !done; wait += wait / 4 {
			ctx, cancel := context.WithTimeout(background, wait)
			got, err := coverer.Cover(ctx, word)
			done = err == nil
			if done && !reflect.DeepEqual(got, want) || !done && !errors.Is(err, context.DeadlineExceeded) {
				t.Fatalf("%v after cancellations: distance %d, %v", c, got.Distance, err)
			}
			cancel()
		}
	}
}

func TestBadOptions(t *testing.T) {
	code := testkit.New(65537, 8192, 2048, gf.Auto).Code
	for _, test := range []struct {
		kind   cover.Kind
		option cover.Option
		want   error
		text   string
	}{
		{"ml", cover.WithSeed(1), grs.ErrParameter, "not one of"},
		{cover.BW, cover.WithMultiplicity(2), grs.ErrParameter, "for the gs decoder"},
		{cover.GS, cover.WithMultiplicity(0), grs.ErrParameter, "at least 1"},
		{cover.BW, cover.WithEffort(5), grs.ErrParameter, "for the search and auto decoders"},
		{cover.Search, cover.WithEffort(-1), grs.ErrParameter, "negative"},
		{cover.Search, cover.WithEffort(1 << 62), grs.ErrLimit, "would fit"},
		{cover.GS, cover.WithSeed(1), grs.ErrLimit, "would fit"},
		{cover.GS, cover.WithMultiplicity(1<<63 - 1), grs.ErrLimit, "would fit"},
		{cover.BW, cover.WithMaxWork(10), grs.ErrLimit, "would do"},
	} {
		_, err := cover.New(code, test.kind, test.option)
		if !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.text) {
			t.Errorf("%s: got %v, want %v with %q", test.kind, err, test.want, test.text)
		}
	}
}

type decoderFunc func(code *grs.Code) [][]uint64

func (f decoderFunc) Decode(_ context.Context, code *grs.Code, _ []uint64) ([][]uint64, error) {
	return f(code), nil
}

func TestFaultyDecoders(t *testing.T) {
	code, word := testkit.New(7, 6, 2, gf.Auto).Code, []uint64{1, 1, 1, 1, 1, 1}
	for name, messages := range map[string][][]uint64{
		"silent":  nil,
		"short":   {{1}},
		"outside": {{1, 7}},
		"far":     {{0, 0}},
	} {
		_, err := cover.Algorithm1(background, code, word, decoderFunc(func(*grs.Code) [][]uint64 { return messages }))
		if !errors.Is(err, cover.ErrDecoder) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// The word is within 127 of two codewords, which is past the cheap radii.
func TestMAPSpendsAGivenLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	t.Parallel()
	c, word := testkit.New(256, 255, 64, gf.Auto), slices.Repeat([]uint64{0, 1}, 128)[:255]
	if _, err := testkit.Must(cover.New(c.Code, cover.MAP)).Cover(t.Context(), word); !errors.Is(err, grs.ErrLimit) {
		t.Errorf("at the default limit: %v", err)
	}
	if r := run(c, word, cover.MAP, cover.WithMaxWork(1e12)); r.Distance != 127 {
		t.Errorf("the distance is %d", r.Distance)
	}
}

func TestMeasureIsCover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 14)
		for _, kind := range []cover.Kind{cover.MAP, cover.GS, cover.Auto} {
			coverer, word := testkit.Must(cover.New(c.Code, kind)), c.Word()
			want := testkit.Must(coverer.Cover(t.Context(), word))
			distance, punctures, err := coverer.Measure(t.Context(), word)
			if distance != want.Distance || punctures != want.Punctures || err != nil {
				t.Fatalf("%v, %s: %d, %d, %v, want %v", c, kind, distance, punctures, err, want)
			}
		}
	})
}
