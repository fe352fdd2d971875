package benchmarks

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/klauspost/reedsolomon"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// A loss is some shards of a set. The first is among them.
type loss struct{ n, k, length, lost int }

func (l loss) String() string {
	return fmt.Sprintf("code=[%d,%d]/shard=%dB/lost=%d", l.n, l.k, l.length, l.lost)
}

// time has a function fill the lost shards in, which keep their capacity or not.
func (l loss) time(b *testing.B, name string, coder erasureCoder, keep bool, fill func([][]byte) error) {
	b.Run(name, func(b *testing.B) {
		shards := slices.Collect(slices.Chunk(randomBytes(l.n*l.length), l.length))
		check(coder.Encode(shards))
		positions := rand.New(rand.NewPCG(1, 2)).Perm(l.n - 1)[:l.lost]
		positions[0] = -1
		want := bytes.Join(shards, nil)
		once := func() {
			for _, position := range positions {
				if shards[position+1] = shards[position+1][:0]; !keep {
					shards[position+1] = nil
				}
			}
			check(fill(shards))
		}
		clear(shards[0])
		if once(); !bytes.Equal(bytes.Join(shards, nil), want) {
			b.Fatal("wrong shards")
		}
		b.ReportAllocs()
		for b.Loop() {
			once()
		}
	})
}

func (l loss) compare(b *testing.B, ours *blocks.ShardSet, peerName string, peer reedsolomon.Encoder) {
	name, ctx := fmt.Sprintf("job=reconstruct/%v/impl=", l), b.Context()
	l.time(b, name+"rscover", ours, true, func(shards [][]byte) error { return ours.Reconstruct(ctx, shards) })
	l.time(b, name+peerName, peer, true, peer.Reconstruct)
}

// BenchmarkRebuild has Mend beside klauspost's Reconstruct and Verify. There both allocate the lost shards.
func BenchmarkRebuild(b *testing.B) {
	ours := inOrder(256, 14, 10, gf.Auto)
	peer := testkit.Must(reedsolomon.New(10, 4, reedsolomon.WithMaxGoroutines(1)))
	for _, length := range []int{4 << 10, 64 << 10, 1 << 20} {
		for _, lost := range []int{1, 4} {
			l := loss{n: 14, k: 10, length: length, lost: lost}
			l.compare(b, ours, "klauspost", peer)
			name := fmt.Sprintf("job=mend/%v/impl=", l)
			l.time(b, name+"rscover", ours, false, func(shards [][]byte) error {
				_, err := ours.Mend(b.Context(), shards)
				return err
			})
			l.time(b, name+"klauspost", peer, false, func(shards [][]byte) error {
				check(peer.Reconstruct(shards))
				_, err := peer.Verify(shards)
				return err
			})
		}
	}
}

func BenchmarkWideRebuild(b *testing.B) {
	for _, l := range []loss{{n: 1024, k: 512, length: 4096}, {n: 8192, k: 4096, length: 1024},
		{n: 65536, k: 32768, length: 512}} {
		ours := inOrder(1<<16, l.n, l.k, gf.Auto)
		peer := testkit.Must(reedsolomon.New(l.k, l.n-l.k, reedsolomon.WithLeopardGF16(true)))
		for _, l.lost = range []int{1, l.n / 2} {
			l.compare(b, ours, "leopard", peer)
		}
	}
}
