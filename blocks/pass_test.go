package blocks_test

import (
	"bytes"
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/testkit"
)

// codewordShards encodes a few words one by one, and repeats them.
func codewordShards(code *grs.Code, random *rand.Rand, repeats int) [][]byte {
	field, shards := code.Field(), make([][]byte, code.N())
	format := symbol.ByteFormat{Size: (new(big.Int).Sub(field.BigOrder(), big.NewInt(1)).BitLen() + 7) / 8,
		BigEndian: true}
	for range 3 {
		codeword := testkit.Plant(code, random, nil).Codeword
		for i := range shards {
			shards[i] = format.Append(shards[i], codeword[i*field.Limbs():][:field.Limbs()])
		}
	}
	for i, shard := range shards {
		shards[i] = bytes.Repeat(shard, repeats)
	}
	return shards
}

func TestReconstructAndMend(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	codes := []*grs.Code{
		testkit.Must(grs.NewNamed("ccsds", 0, 40, 0)), testkit.Must(grs.NewNamed("jerasure", 0, 14, 10)),
		testkit.New(1<<16, 300, 130, gf.Auto).Code, testkit.New(1<<32, 300, 130, gf.Go).Code, // by transforms
	}
	if !testing.Short() {
		codes = append(codes, testkit.New(65537, 6000, 3000, gf.Auto).Code) // word by word
	}
	for _, sample := range testkit.Samples() {
		codes = append(codes, testkit.Must(grs.New(sample.On(gf.Auto), 12, 7)))
	}
	for _, code := range codes {
		set, want := testkit.Must(blocks.NewShardSet(code)), codewordShards(code, random, 1+20000/code.N())
		for _, lost := range []int{0, 1, code.N() - code.K() - 1, code.N() - code.K()} {
			shards := slices.Clone(want)
			for _, position := range random.Perm(code.N())[:lost] {
				shards[position] = nil
			}
			mended := slices.Clone(shards)
			report := testkit.Must(set.Mend(t.Context(), mended))
			testkit.Must(0, set.Reconstruct(t.Context(), shards))
			if !reflect.DeepEqual(shards, want) || !reflect.DeepEqual(mended, want) || report.Lost > 0 {
				t.Errorf("%v with %d lost: wrong shards", code, lost)
			}
		}
	}
}

func TestReconstructTakesTheCapacity(t *testing.T) {
	code := testkit.Must(grs.NewNamed("klauspost", 0, 14, 10))
	set, shards := testkit.Must(blocks.NewShardSet(code)), codewordShards(code, rand.New(rand.NewPCG(1, 2)), 5000)
	before := &shards[3][0]
	allocations := testing.AllocsPerRun(20, func() {
		shards[3] = shards[3][:0]
		testkit.Must(0, set.Reconstruct(t.Context(), shards))
	})
	if &shards[3][0] != before || allocations > 0 && !testkit.Racing() {
		t.Errorf("the shard has moved, or there are %v allocations", allocations)
	}
	shards[0], shards[1] = nil, shards[1][1:]
	if err := set.Reconstruct(t.Context(), shards); !errors.Is(err, grs.ErrLength) || shards[0] != nil {
		t.Errorf("a short shard: %v", err)
	}
	clear(shards[:5])
	if err := set.Reconstruct(t.Context(), shards); !errors.Is(err, decode.ErrErasures) {
		t.Errorf("too few shards: %v", err)
	}
}
