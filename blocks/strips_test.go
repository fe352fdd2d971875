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

// In a field of single bytes, long shards take transforms a strip at a time, and short ones a matrix. These lengths
// are a few strips and a ragged end. The shards repeat a prime number of codewords, so no two strips are alike.
func TestLongShardsOfBytesAreEncodedAsSingleWordsAre(t *testing.T) {
	const period = 61
	for _, size := range []struct{ q, n, k, length int }{
		{256, 32, 16, 9000}, {256, 64, 32, 2400}, {256, 256, 128, 700}, {256, 150, 101, 1030}, {256, 96, 32, 1279},
		{128, 127, 64, 1000},
	} {
		for name, point := range map[string]func(i int) uint64{
			"from 0":         func(i int) uint64 { return uint64(i) },
			"from 1":         func(i int) uint64 { return uint64((i + 1) % size.q) },
			"in other basis": func(i int) uint64 { return uint64(i ^ i>>1) },
		} {
			if testing.Short() && size.n != 64 {
				continue
			}
			for _, backend := range testkit.Backends() {
				if backend == gf.Go && size.n != 64 { // the twins are slow, and the same for every shape
					continue
				}
				c := wideCode(testkit.Field(uint64(size.q), backend), size.n, size.k, point)
				words := make([][]uint64, period)
				for i := range words {
					words[i] = c.Codeword()
				}
				want := shardsOf(c.Code, words)
				for i, shard := range want {
					want[i] = bytes.Repeat(shard, size.length/period+1)[:size.length]
				}
				if job := failingJob(t, c.Code, want); job != "" {
					t.Errorf("%v on %s, with points %s: %s fails", c, backend, name, job)
				}
			}
		}
	}
}

// failingJob returns the first job that does not bring some shards back, or "".
func failingJob(t *testing.T, code *grs.Code, want [][]byte) string {
	n, k := code.N(), code.K()
	set, shards, random := testkit.Must(blocks.NewShardSet(code)), cloned(want), rand.New(rand.NewPCG(1, 2))
	lose := func(positions []int) {
		for _, position := range positions {
			shards[position] = nil
		}
	}
	for _, job := range []struct {
		name string
		run  func() bool
	}{
		{"Encode", func() bool {
			for _, parity := range shards[k:] {
				clear(parity)
			}
			return set.Encode(shards) == nil
		}},
		{"Verify", func() bool { return testkit.Must(set.Verify(shards)) }},
		{"Reconstruct of a run", func() bool {
			clear(shards[:n-k])
			return set.Reconstruct(t.Context(), shards) == nil
		}},
		{"Reconstruct", func() bool {
			lose(random.Perm(n)[:n-k])
			return set.Reconstruct(t.Context(), shards) == nil
		}},
		{"Mend of a loss", func() bool {
			lose(random.Perm(n)[:3])
			return testkit.Must(set.Mend(t.Context(), shards)).Lost == 0
		}},
		{"Mend of the last byte", func() bool {
			shards[1][len(shards[1])-1] ^= 1
			return !testkit.Must(set.Verify(shards)) && testkit.Must(set.Mend(t.Context(), shards)).Lost == 0
		}},
	} {
		if !job.run() || !slices.EqualFunc(shards, want, bytes.Equal) {
			return job.name
		}
	}
	return ""
}
