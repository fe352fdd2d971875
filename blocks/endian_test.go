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

// reversed returns a copy of some symbols, with the bytes of each in the other order.
func reversed(data []byte, size int) []byte {
	data = bytes.Clone(data)
	for symbol := range slices.Chunk(data, size) {
		slices.Reverse(symbol)
	}
	return data
}

// multibyteCodes are systematic, and take each way from bytes to lanes: matrices and transforms in GF(2^16), a prime
// field that its bytes can exceed, and symbols of three and of eight bytes.
func multibyteCodes() (codes []*grs.Code) {
	for _, size := range []struct {
		q    uint64
		n, k int
	}{{1 << 16, 12, 5}, {1 << 16, 300, 130}, {257, 12, 5}, {65537, 12, 5}, {1<<61 - 1, 12, 5}} {
		codes = append(codes, testkit.Must(grs.New(testkit.Must(gf.New(size.q)), size.n, size.k, grs.WithSystematic())))
	}
	return codes
}

func TestLittleEndianShards(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, code := range multibyteCodes() {
		set, size := testkit.Must(blocks.NewShardSet(code, blocks.WithLittleEndian())), format(code).Size
		want := codewordShards(code, random, 50)
		for i, shard := range want {
			want[i] = reversed(shard, size)
		}
		noise := func() []byte { return bytes.Repeat([]byte{byte(1 + random.IntN(255)), 0xfe}, len(want[0])/2) }
		check := func(job string, shards [][]byte, err error) {
			if err != nil || !slices.EqualFunc(shards, want, bytes.Equal) {
				t.Errorf("%v: %s gives wrong shards, or %v", code, job, err)
			}
		}
		if ok, err := set.Verify(want); !ok || err != nil {
			t.Errorf("%v: whole shards do not verify: %v", code, err)
		}

		shards := slices.Clone(want)
		for i := code.K(); i < code.N(); i++ {
			shards[i] = noise()
		}
		check("Encode", shards, set.Encode(shards))

		shards[0], shards[code.K()] = nil, nil
		check("Reconstruct", shards, set.Reconstruct(t.Context(), shards))

		shards[1], shards[2], shards[3] = nil, noise(), bytes.Clone(want[3])
		shards[3][0] ^= 1
		_, err := set.Mend(t.Context(), shards)
		check("Mend", shards, err)
	}
}

func TestLittleEndianBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, code := range multibyteCodes() {
		size := format(code).Size
		data := bytes.Repeat(slices.Concat(codewordShards(code, random, 1)[:code.K()]...), 20)
		data = data[:len(data)-size]
		plain := testkit.Must(blocks.New(code, blocks.WithShortLast()))
		little := testkit.Must(blocks.New(code, blocks.WithShortLast(), blocks.WithLittleEndian()))
		want := reversed(testkit.Must(plain.AppendEncoded(t.Context(), nil, data)), size)
		coded := testkit.Must(little.AppendEncoded(t.Context(), nil, reversed(data, size)))
		if !bytes.Equal(coded, want) {
			t.Errorf("%v: the codewords are wrong", code)
		}
		for at := 1; at < len(coded); at += code.N() * size / 2 {
			coded[at] ^= 0x80
		}
		if mended, _, err := little.AppendDecoded(t.Context(), nil, coded); err != nil || !bytes.Equal(mended, want) {
			t.Errorf("%v: the blocks are mended wrongly, or %v", code, err)
		}
	}
}
