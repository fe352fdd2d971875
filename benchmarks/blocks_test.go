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
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func randomBytes(length int) []byte {
	data := make([]byte, length)
	rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

// An erasureCoder is ours or klauspost's, on one goroutine.
type erasureCoder interface {
	Encode(shards [][]byte) error
	Verify(shards [][]byte) (bool, error)
}

// inOrder returns the systematic code at the points 0, 1, 2, …, which over GF(256) is klauspost's.
func inOrder(q uint64, n, k int, backend gf.Backend) *blocks.ShardSet {
	points := make([]uint64, n)
	for i := range points {
		points[i] = uint64(i)
	}
	code := testkit.Must(grs.New(testkit.Field(q, backend), n, k, grs.WithPoints(points), grs.WithSystematic()))
	return testkit.Must(blocks.NewShardSet(code, blocks.WithThreads(1)))
}

func timeCoder(b *testing.B, name string, coder erasureCoder, n, length int) {
	shards := slices.Collect(slices.Chunk(randomBytes(n*length), length))
	check(coder.Encode(shards))
	b.Run("job=encode/"+name, func(b *testing.B) {
		b.SetBytes(int64(n * length))
		for b.Loop() {
			check(coder.Encode(shards))
		}
	})
	b.Run("job=verify/"+name, func(b *testing.B) {
		b.SetBytes(int64(n * length))
		for b.Loop() {
			if !testkit.Must(coder.Verify(shards)) {
				b.Fatal("the shards do not verify")
			}
		}
	})
}

func heldToAVX2(n, k int, option reedsolomon.Option) erasureCoder {
	return testkit.Must(reedsolomon.New(k, n-k, option,
		reedsolomon.WithAVX512(false), reedsolomon.WithGFNI(false), reedsolomon.WithAVXGFNI(false)))
}

func BenchmarkShards(b *testing.B) {
	for _, size := range [][2]int{{9, 6}, {14, 10}, {20, 17}} {
		for _, length := range []int{4 << 10, 64 << 10, 4 << 20} {
			n, k := size[0], size[1]
			name := fmt.Sprintf("code=[%d,%d]/shard=%dKiB/impl=", n, k, length>>10)
			for _, backend := range testkit.Backends() {
				timeCoder(b, name+string(backend), inOrder(256, n, k, backend), n, length)
			}
			timeCoder(b, name+"klauspost_avx2", heldToAVX2(n, k, reedsolomon.WithMaxGoroutines(1)), n, length)
			timeCoder(b, name+"klauspost", testkit.Must(reedsolomon.New(k, n-k, reedsolomon.WithMaxGoroutines(1))),
				n, length)
		}
	}
}

// BenchmarkWideShards is over GF(2^16). Leopard's code has the same sizes, in another basis of the field.
func BenchmarkWideShards(b *testing.B) {
	for _, size := range [][3]int{{1024, 512, 4096}, {1280, 1024, 4096}, {1200, 1000, 4096}, {65536, 32768, 512}} {
		n, k, length := size[0], size[1], size[2]
		name := fmt.Sprintf("code=[%d,%d]/shard=%dB/impl=", n, k, length)
		for _, backend := range testkit.Backends() {
			timeCoder(b, name+string(backend), inOrder(1<<16, n, k, backend), n, length)
		}
		timeCoder(b, name+"leopard_avx2", heldToAVX2(n, k, reedsolomon.WithLeopardGF16(true)), n, length)
		timeCoder(b, name+"leopard", testkit.Must(reedsolomon.New(k, n-k, reedsolomon.WithLeopardGF16(true))),
			n, length)
	}
}

// BenchmarkBlocks times a block of one word, in a stream of many.
func BenchmarkBlocks(b *testing.B) {
	const count = 2048
	for _, name := range []string{"ccsds", "dvb"} {
		code := testkit.Must(grs.NewNamed(name, 0, 0, 0))
		n, k, codec := code.N(), code.K(), testkit.Must(blocks.New(code, blocks.WithThreads(1)))
		data := randomBytes(count * k)
		sent := testkit.Must(codec.AppendEncoded(b.Context(), nil, data))
		hit, random := bytes.Clone(sent), rand.New(rand.NewPCG(1, 1))
		for block := range slices.Chunk(hit, n) {
			for _, i := range random.Perm(n)[:(n-k)/2] {
				block[i] ^= byte(1 + random.IntN(255))
			}
		}
		decode := func(dst, received []byte) []byte {
			dst, _, err := codec.AppendDecoded(b.Context(), dst, received)
			check(err)
			return dst
		}
		for _, job := range []struct {
			name string
			run  func(dst []byte) []byte
		}{
			{"encode", func(dst []byte) []byte { return testkit.Must(codec.AppendEncoded(b.Context(), dst, data)) }},
			{"clean", func(dst []byte) []byte { return decode(dst, sent) }},
			{"radius", func(dst []byte) []byte { return decode(dst, hit) }},
		} {
			b.Run(fmt.Sprintf("code=%s/job=%s/impl=%s", name, job.name, code.Field().Backend()), func(b *testing.B) {
				out := job.run(nil)
				if !bytes.Equal(out, sent) {
					b.Fatal("wrong codewords")
				}
				for b.Loop() {
					job.run(out[:0])
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/op")
			})
		}
	}
}
