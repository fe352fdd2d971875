//go:build peers

package benchmarks

import (
	"encoding/json"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the libfec vectors")

// The library's tests hold its cyclic codes to a file of codewords. This test holds that file to libfec.
func TestLibfecVectors(t *testing.T) {
	const path = "../testdata/vectors/libfec.jsonl"
	var want []byte
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ m, modulus, firstRoot, step, n, k int }{
		{8, 0x11d, 0, 1, 26, 16}, {8, 0x11d, 0, 1, 204, 188}, {8, 0x11d, 1, 1, 255, 223}, {8, 0x11d, 120, 1, 255, 239},
		{8, 0x187, 112, 11, 255, 223}, {8, 0x187, 120, 11, 255, 239},
		{8, 0x187, 112, 11, 100, 68}, {8, 0x12d, 1, 1, 12, 5},
		{3, 0xb, 1, 1, 7, 3}, {4, 0x13, 5, 7, 15, 9},
		{5, 0x25, 30, 2, 20, 8}, {6, 0x43, 1, 1, 63, 47}, {7, 0x89, 1, 1, 90, 70},
	} {
		data := make([]byte, c.k)
		for i := range data {
			data[i] = byte(random.IntN(1 << c.m))
		}
		line, err := json.Marshal(struct {
			Q, Modulus, FirstRoot, Step, K int
			Codeword                       []uint64
		}{
			1 << c.m, c.modulus, c.firstRoot, c.step, c.k,
			convert[uint64](newFEC(c.m, c.modulus, c.firstRoot, c.step, c.n, c.k).encode(data)),
		})
		check(err)
		want = append(append(want, line...), '\n')
	}
	if *update {
		check(os.WriteFile(path, want, 0o644))
	}
	if got, err := os.ReadFile(path); err != nil || !slices.Equal(got, want) {
		t.Errorf("%s is not what libfec encodes (%v)", path, err)
	}
}

func TestNamedCodesAreLibfecs(t *testing.T) {
	holdTo(t, "ccsds", 0, 255, 223, encodeCCSDS)
	holdTo(t, "ccsds", 0, 40, 8, encodeCCSDS)
	holdTo(t, "dvb", 0, 204, 188, func(data []uint64) []uint64 { return encodeWide(8, 0x11d, 0, 204, data) })
	holdTo(t, "kp4", 0, 544, 514, func(data []uint64) []uint64 { return encodeWide(10, 0x409, 0, 544, data) })
	holdTo(t, "jt65", 0, 63, 12, func(data []uint64) []uint64 {
		highFirst := slices.Clone(data)
		slices.Reverse(highFirst)
		word := encodeWide(6, 0x43, 3, 63, highFirst)
		slices.Reverse(word)
		return word
	})
}
