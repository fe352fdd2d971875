package blocks_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// Wide codes over a binary field take transforms, where their points fill enough of some cosets.
var widePoints = map[string]func(i int) uint64{
	"from 0":         func(i int) uint64 { return uint64(i) },
	"from 1":         func(i int) uint64 { return uint64(i + 1) },
	"in a coset":     func(i int) uint64 { return uint64(i ^ 2048) },
	"shuffled":       func(i int) uint64 { return uint64(i * 37 % 2048) },
	"with gaps":      func(i int) uint64 { return uint64(3 * i) },
	"in other basis": func(i int) uint64 { return uint64(i ^ i<<1) },
}

func TestWideShardsAreEncodedAsSingleWordsAre(t *testing.T) {
	for _, size := range [][3]uint64{
		{1 << 16, 256, 128}, {1 << 16, 300, 64}, {1 << 16, 350, 301}, {1 << 12, 1100, 1024}, {1 << 32, 200, 64},
	} {
		for name, point := range widePoints {
			if testing.Short() && name != "in a coset" && size[1] != 350 {
				continue
			}
			t.Run(name, func(t *testing.T) {
				for _, backend := range testkit.Backends() {
					field := testkit.Field(size[0], backend)
					checkWideShards(t, wideCode(field, int(size[1]), int(size[2]), point))
				}
			})
		}
	}
}

// wideCode has multipliers unless its first point is 0.
func wideCode(field *gf.Field, n, k int, point func(int) uint64) testkit.Case {
	points, multipliers := make([]uint64, n), make([]uint64, n)
	for i := range points {
		points[i], multipliers[i] = point(i), 1+min(point(0), 1)*uint64(i%3)
	}
	options := []grs.Option{grs.WithPoints(points), grs.WithMultipliers(multipliers), grs.WithSystematic()}
	return testkit.Of(testkit.Must(grs.New(field, n, k, options...)), 1)
}

func checkWideShards(t *testing.T, c testkit.Case) {
	n, k, words := c.N(), c.K(), make([][]uint64, 150)
	for i := range words {
		words[i] = c.Codeword()
	}
	want, set := shardsOf(c.Code, words), testkit.Must(blocks.NewShardSet(c.Code))
	shards := cloned(want)
	expect := func(job string) {
		if !slices.EqualFunc(shards, want, bytes.Equal) {
			t.Errorf("%v on %s: wrong shards after %s", c, c.Field().Backend(), job)
		}
	}
	for _, parity := range shards[k:] {
		clear(parity)
	}
	testkit.Must(0, set.Encode(shards))
	expect("Encode")
	if !testkit.Must(set.Verify(shards)) {
		t.Errorf("%v on %s: the shards do not verify", c, c.Field().Backend())
	}
	clear(shards[k/2:][:n-k])
	testkit.Must(0, set.Reconstruct(t.Context(), shards))
	expect("the loss of a run")
	for _, position := range rand.New(rand.NewPCG(1, 2)).Perm(n)[:n-k] {
		shards[position] = nil
	}
	testkit.Must(0, set.Reconstruct(t.Context(), shards))
	expect("a scattered loss")
	shards[3], shards[k] = nil, make([]byte, len(shards[k]))
	testkit.Must(set.Mend(t.Context(), shards))
	expect("Mend")
}

// The transforms meet each kind of binary field that has them, the huge ones too.
func TestWideShardsInEveryBinaryField(t *testing.T) {
	const n, k = 350, 301
	for _, sample := range testkit.Samples() {
		field := sample.On(gf.Auto)
		if field.Characteristic() != 2 || field.Degree() <= 8 {
			continue
		}
		t.Run(sample.Name, func(t *testing.T) {
			points := make([]uint64, n*field.Limbs())
			for i := range n {
				points[i*field.Limbs()] = uint64(i)
			}
			code := testkit.Must(grs.New(field, n, k, grs.WithPoints(points), grs.WithSystematic()))
			set, want := testkit.Must(blocks.NewShardSet(code)), codewordShards(code, rand.New(rand.NewPCG(1, 2)), 30)
			shards := cloned(want)
			for _, parity := range shards[k:] {
				clear(parity)
			}
			testkit.Must(0, set.Encode(shards))
			clear(shards[k/2:][:n-k])
			testkit.Must(0, set.Reconstruct(t.Context(), shards))
			if !slices.EqualFunc(shards, want, bytes.Equal) {
				t.Error("wrong shards")
			}
		})
	}
}
