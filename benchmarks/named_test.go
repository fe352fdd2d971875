package benchmarks

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/boombuler/barcode/utils"
	"github.com/klauspost/reedsolomon"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// holdTo checks that a named code encodes as another library does, and mends what that has encoded.
func holdTo(t *testing.T, name string, q uint64, n, k int, encode func(data []uint64) []uint64) {
	t.Helper()
	c := testkit.Of(testkit.Must(grs.NewNamed(name, q, n, k)), 1)
	data := c.Plain.Random(c.Rand, k)
	theirs := encode(data)
	list := testkit.Must(testkit.Must(decode.New(c.Code)).Decode(t.Context(), c.Plain.Corrupt(c.Rand, theirs, (n-k)/2)))
	if !slices.Equal(testkit.Must(c.Encode(data)), theirs) || len(list) != 1 || !slices.Equal(list[0].Message, data) {
		t.Errorf("%s %v is not the peer's", name, c)
	}
}

func TestBarcodes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		name                  string
		q, modulus, firstRoot int
	}{
		{"qr", 256, 285, 0}, {"datamatrix", 256, 301, 1}, {"maxicode", 64, 0x43, 1},
		{"aztec", 16, 0x13, 1}, {"aztec", 64, 0x43, 1},
		{"aztec", 256, 0x12d, 1}, {"aztec", 1024, 0x409, 1}, {"aztec", 4096, 0x1069, 1},
	} {
		encoder := utils.NewReedSolomonEncoder(utils.NewGaloisField(c.modulus, c.q, c.firstRoot))
		for range 10 {
			n := 2 + random.IntN(min(c.q-2, 300))
			k := 1 + random.IntN(n-1)
			holdTo(t, c.name, uint64(c.q), n, k, func(data []uint64) []uint64 {
				return slices.Concat(data, convert[uint64](encoder.Encode(convert[int](data), n-k)))
			})
		}
	}
}

func TestErasureCoders(t *testing.T) {
	for _, size := range [][2]int{{3, 1}, {14, 10}, {80, 29}, {256, 200}} {
		n, k := size[0], size[1]
		holdTo(t, "klauspost", 0, n, k, func(data []uint64) []uint64 {
			word := append(convert[byte](data), make([]byte, n-k)...)
			check(testkit.Must(reedsolomon.New(k, n-k)).Encode(slices.Collect(slices.Chunk(word, 1))))
			return convert[uint64](word)
		})
		encode, _ := storj.load(n, k)
		holdTo(t, "infectious", 0, n, k, func(data []uint64) []uint64 {
			return convert[uint64](encode(convert[byte](data)))
		})
	}
}
