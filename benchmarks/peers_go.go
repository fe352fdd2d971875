package benchmarks

import (
	"slices"

	"github.com/klauspost/reedsolomon"
	"storj.io/infectious"
)

var klauspost = kernelPeer{
	name:   "klauspost",
	serves: func(q uint64) bool { return q == 256 },
	load: func(_ uint64, dst, src, constants []uint64) (func(int), func() []uint64) {
		d, s, c := convert[byte](dst), convert[byte](src), convert[byte](constants)
		var kernels reedsolomon.LowLevel
		return func(calls int) {
			for i := range calls {
				kernels.GalMulSliceXor(c[i%constantCount], s, d)
			}
		}, func() []uint64 { return convert[uint64](d) }
	},
}

var storj = decoderPeer{
	name: "infectious",
	load: func(n, k int) (func([]byte) []byte, func([][]byte, int) []byte) {
		fec, err := infectious.NewFEC(k, n)
		check(err)
		encode := func(data []byte) []byte {
			word := make([]byte, n)
			check(fec.Encode(data, func(s infectious.Share) { word[s.Number] = s.Data[0] }))
			return word
		}
		return encode, func(words [][]byte, calls int) (data []byte) {
			shares := make([]infectious.Share, n)
			for i := range calls {
				word := slices.Clone(words[i%len(words)])
				for j := range shares {
					shares[j] = infectious.Share{Number: j, Data: word[j : j+1]}
				}
				data, err = fec.Decode(data, shares)
				check(err)
			}
			return data
		}
	},
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
