package benchmarks

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/field/babybear"
	"github.com/consensys/gnark-crypto/field/babybear/fft"
	"github.com/klauspost/reedsolomon"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// These benchmarks take codes of rate 1/2, and lists at rate 1/4.

var longLengths = []int{1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18, 1 << 20}

// prime60 is 49·2^54 + 1: NTL takes no more than 60 bits.
const prime60 = 49<<54 + 1

func onSubgroup(field *gf.Field, n, k int) testkit.Case {
	return testkit.Of(testkit.Must(grs.New(field, n, k, grs.WithPoints(testkit.Must(grs.Subgroup(field, n))))), 1)
}

func encode(b *testing.B, c testkit.Case) {
	message := c.Plain.Random(c.Rand, c.K())
	codeword := testkit.Must(c.Encode(message))
	if !slices.Equal(testkit.Must(c.Message(codeword)), message) {
		b.Fatal("wrong answer")
	}
	for b.Loop() {
		codeword, _ = c.AppendCodeword(b.Context(), codeword[:0], message)
	}
}

// withPeer times a peer's encoder or its decoder.
func withPeer(b *testing.B, peer longPeer, q uint64, n int, decoding bool) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	c := testkit.New(q, 2, 1, gf.Auto)
	encode, decode := peer.load(q, n, n/2)
	message := c.Plain.Random(c.Rand, n/2)
	word := c.Plain.Corrupt(c.Rand, encode(message), n/4)
	for !decoding && b.Loop() {
		encode(message)
	}
	for decoding && b.Loop() {
		if !slices.Equal(decode(word), message) {
			b.Fatal("wrong answer")
		}
	}
}

// gnark's input and output are its own type, and the output is left in bit-reversed order.
func withGnark(b *testing.B, n int) {
	c, domain := testkit.New(testkit.BabyBear, 2, 1, gf.Auto), fft.NewDomain(uint64(n))
	f, message, word := c.Plain.Random(c.Rand, n/2), make([]babybear.Element, n), make([]babybear.Element, n)
	for i, coefficient := range f {
		message[i].SetUint64(coefficient)
	}
	for b.Loop() {
		copy(word, message)
		domain.FFT(word, fft.DIF, fft.WithNbTasks(1))
	}
	if word[n/2].Uint64() != c.Plain.Evaluate(f, domain.Generator.Uint64()) {
		b.Fatal("wrong answer")
	}
}

// Leopard encodes a batch: each shard holds one symbol of many codewords. The time is for one of them.
func withLeopard(b *testing.B, n int) {
	const batch = 128
	leopard := testkit.Must(reedsolomon.New(n/2, n/2, reedsolomon.WithLeopardGF16(true),
		reedsolomon.WithMaxGoroutines(1)))
	c, shards := testkit.New(256, 2, 1, gf.Auto), make([][]byte, n)
	for i := range shards {
		shards[i] = convert[byte](c.Plain.Random(c.Rand, 2*batch))
	}
	for b.Loop() {
		check(leopard.Encode(shards))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*batch), "ns/op")
	if !testkit.Must(leopard.Verify(shards)) {
		b.Fatal("wrong answer")
	}
}

func BenchmarkLongEncode(b *testing.B) {
	for _, n := range longLengths {
		run := func(q uint64, impl string, body func(*testing.B)) {
			b.Run(fmt.Sprintf("q=%d/n=%d/impl=%s", q, n, impl), body)
		}
		for _, q := range []uint64{testkit.BabyBear, prime60} {
			run(q, "rscover", func(b *testing.B) { encode(b, onSubgroup(testkit.Field(q, gf.Auto), n, n/2)) })
			for _, peer := range longPeers[:min(1, len(longPeers))] { // only NTL has a transform of its own
				run(q, peer.name, func(b *testing.B) { withPeer(b, peer, q, n, false) })
			}
		}
		run(testkit.BabyBear, "gnark", func(b *testing.B) { withGnark(b, n) })
		if n <= 1<<16 {
			run(1<<16, "rscover", func(b *testing.B) { encode(b, testkit.New(1<<16, n-1, n/2, gf.Auto)) })
			run(1<<16, "leopard", func(b *testing.B) { withLeopard(b, n) })
		}
	}
}

func BenchmarkLongUnique(b *testing.B) {
	for _, q := range []uint64{testkit.BabyBear, prime60} {
		for _, n := range longLengths {
			name := fmt.Sprintf("q=%d/n=%d/impl=", q, n)
			b.Run(name+"rscover", func(b *testing.B) {
				listDecode(b, onSubgroup(testkit.Field(q, gf.Auto), n, n/2), n/4)
			})
			for _, peer := range longPeers {
				b.Run(name+peer.name, func(b *testing.B) { withPeer(b, peer, q, n, true) })
			}
		}
	}
}

// BenchmarkLongList decodes at the radius of multiplicity 2.
func BenchmarkLongList(b *testing.B) {
	for _, n := range longLengths[:4] {
		b.Run(fmt.Sprintf("q=%d/n=%d/impl=rscover", testkit.BabyBear, n), func(b *testing.B) {
			listDecode(b, onSubgroup(testkit.Field(testkit.BabyBear, gf.Auto), n, n/4),
				testkit.Must(decode.MultiplicityRadius(n, n/4, 2)))
		})
	}
}
