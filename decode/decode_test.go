package decode_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func same(a decode.Match, b reference.Match) bool {
	return a.Distance == b.Distance && slices.Equal(a.Codeword, b.Codeword) && slices.Equal(a.Message, b.Message)
}

func expectList(t failer, c testkit.Case, word []uint64, want []reference.Match, options ...decode.Option) {
	t.Helper()
	d, err := decode.New(c.Code, options...)
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	if got, err := d.Decode(background, word); err != nil || !slices.EqualFunc(got, want, same) {
		t.Fatalf("%v, points %v, word %v\n%sgot  %v, %v\nwant %v", c, c.Points(), word, d.Explain(), got, err, want)
	}
}

// bruteForce is the list at a radius, with erasures punctured first.
func bruteForce(c testkit.Case, word []uint64, radius int) []reference.Match {
	left, erasures := c.Plain, 0
	left.Points, left.Multipliers = nil, nil
	var symbols []uint64
	for i, v := range word {
		if v == decode.Erased {
			erasures++
			continue
		}
		left.Points, left.Multipliers = append(left.Points, c.Plain.Points[i]), append(left.Multipliers,
			c.Plain.Multipliers[i])
		symbols = append(symbols, v)
	}
	list := c.Plain.Matches(left.BruteForce(symbols, radius), word)
	for i := range list {
		list[i].Distance -= erasures
	}
	return list
}

// checkAgainstBruteForce tries every method at every radius.
func checkAgainstBruteForce(t failer, c testkit.Case, word []uint64, erasures int) {
	for _, i := range c.Rand.Perm(c.N())[:erasures] {
		word[i] = decode.Erased
	}
	n, k := c.N()-erasures, c.K()
	all := bruteForce(c, word, n-k)
	within := func(radius int) []reference.Match {
		return slices.DeleteFunc(slices.Clone(all), func(m reference.Match) bool { return m.Distance > radius })
	}
	for radius := range n - k + 1 {
		expectList(t, c, word, within(radius), decode.WithRadius(radius))
		if s, _, err := decode.Parameters(n, k, radius); err == nil && s < 10 {
			expectList(t, c, word, within(radius), decode.WithRadius(radius), decode.WithKoetterOnly())
		}
	}
	expectList(t, c, word, within((n-k)/2))
	expectList(t, c, word, within(reference.Radius(n, k, 2)), decode.WithMultiplicity(2))
	expectList(t, c, word, within(reference.JohnsonRadius(n, k)), decode.WithJohnsonRadius())
	if erasures == 0 {
		got, err := testkit.Must(decode.NewNearest(c.Code)).Decode(background, word)
		if err != nil || !same(got, all[0]) {
			t.Fatalf("%v, word %v: the nearest is %v, %v, want %v", c, word, got, err, all[0])
		}
	}
}

func TestListsAreThoseOfBruteForce(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			c := testkit.Draw(t, testkit.Orders, 10)
			checkAgainstBruteForce(t, c, c.Word(), 0)
			checkAgainstBruteForce(t, c, c.Word(), c.Rand.IntN(c.N()-c.K()+1))
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(uint8(4), uint8(6), uint8(2), uint8(0), []byte{1, 2, 3, 4, 5, 6})
	f.Add(uint8(9), uint8(9), uint8(3), uint8(2), []byte{0, 0, 0, 1, 1, 1, 255})
	f.Add(uint8(0), uint8(1), uint8(0), uint8(1), []byte{})
	f.Add(uint8(27), uint8(8), uint8(1), uint8(0), []byte{255, 254, 255, 7})
	f.Fuzz(func(t *testing.T, field, length, dimension, erasures uint8, data []byte) {
		q, backends := testkit.Orders[int(field)%len(testkit.Orders)], testkit.Backends()
		n := 1 + int(uint64(length)%min(q, 10))
		k := 1 + int(dimension)%n
		word := make([]uint64, n)
		for i, b := range data {
			word[i%n] = (word[i%n]<<8 + uint64(int8(b))) % q
		}
		checkAgainstBruteForce(t, testkit.New(q, n, k, backends[int(field)/128%len(backends)]),
			word, int(erasures)%(n-k+1))
	})
}

func TestUniqueDecodingIsBerlekampWelch(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 40)
		word := c.Noisy(max(0, min(c.N(), (c.N()-c.K())/2+1-c.Rand.IntN(3))))
		expectList(t, c, word, c.Plain.Matches(c.Plain.BerlekampWelch(word), word))
	})
}

func TestListDecodingIsTextbookGuruswamiSudan(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c, s := testkit.Draw(t, []uint64{16, 17, 27, 32, 131}, 20), rapid.IntRange(1, 3).Draw(t, "s")
		word := c.Word()
		want := c.Plain.Matches(c.Plain.GuruswamiSudan(word, s), word)
		expectList(t, c, word, want, decode.WithMultiplicity(int64(s)))
		expectList(t, c, word, want, decode.WithMultiplicity(int64(s)), decode.WithKoetterOnly())
	})
}

// Past the reach of brute force, rows span many vectors. Two planted codewords must
// both be listed, by the planner and by plain interpolation alike.
func TestPlantedCodewordsAreListed(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c, s := testkit.Draw(t, testkit.Orders[13:], 150), rapid.Int64Range(1, 4).Draw(t, "s")
		n, radius := c.N(), testkit.Must(decode.MultiplicityRadius(c.N(), c.K(), s))
		planted := [][]uint64{c.Codeword()}
		word := c.Plain.Corrupt(c.Rand, planted[0], radius)
		if 2*radius >= n {
			planted, word = append(planted, c.Codeword()), slices.Clone(planted[0])
			for _, i := range c.Rand.Perm(n)[:n-radius] {
				word[i] = planted[1][i]
			}
		}
		var want []reference.Match
		for _, m := range testkit.Must(
			testkit.Must(decode.New(c.Code, decode.WithRadius(radius))).Decode(background, word),
		) {
			codeword := testkit.Must(c.Encode(m.Message))
			want = append(want, reference.Match{
				Codeword: codeword,
				Message:  m.Message,
				Distance: reference.Distance(codeword, word),
			})
			planted = slices.DeleteFunc(planted, func(p []uint64) bool { return slices.Equal(p, codeword) })
			if m.Distance > radius {
				t.Fatalf("%v: distance %d is past the radius %d", c, m.Distance, radius)
			}
		}
		if len(planted) > 0 {
			t.Fatalf("%v at radius %d misses %v", c, radius, planted)
		}
		expectList(t, c, word, want, decode.WithRadius(radius), decode.WithKoetterOnly())
	})
}

// These codes are too long for the k×n tables.
func TestLongCodes(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		q              uint64
		n, k, erasures int
		s              int64
	}{
		{1 << 16, 3000, 1500, 0, 1}, {65537, 2500, 1301, 600, 1}, {1<<61 - 1, 1200, 1100, 0, 1},
		{1 << 16, 4096, 1024, 0, 2}, {1 << 16, 65535, 32768, 0, 0}, {1 << 16, 65536, 65500, 11, 0},
	} {
		t.Run(fmt.Sprint(test), func(t *testing.T) {
			c := testkit.New(test.q, test.n, test.k, gf.Auto)
			if test.n > 3000 && (testing.Short() || c.Field().Backend() == gf.Go) {
				t.Skip("too slow without AVX2, or for a short run")
			}
			options := []decode.Option{decode.WithMultiplicity(test.s)}
			if test.s == 0 {
				options = nil
			}
			d, message := testkit.Must(decode.New(c.Code, options...)), c.Plain.Random(c.Rand, c.K())
			codeword, radius := testkit.Must(c.Encode(message)), testkit.Must(d.Radius(test.erasures))
			if last := c.N() - 1; codeword[last] != c.Plain.Evaluate(message, c.Plain.Points[last]) {
				t.Fatal("the last symbol is not the message's value")
			}
			word := slices.Repeat([]uint64{decode.Erased}, test.erasures)
			word = append(word, c.Plain.Corrupt(c.Rand, codeword[test.erasures:], radius)...)
			expectList(t, c, word, []reference.Match{
				{Codeword: codeword, Message: message, Distance: radius},
			}, options...)
		})
	}
}
