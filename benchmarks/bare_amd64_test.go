//go:build !purego

package benchmarks

import (
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/asm"
	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/testkit"
)

// The GF(256) kernel as ISA-L's is called: directly, with no checks and no dispatch.
func init() {
	kernelPeers = append(kernelPeers, kernelPeer{
		name:   "avx2-bare",
		serves: func(q uint64) bool { return q == 256 && lane.HasAVX2() },
		load: func(q uint64, dst, src, constants []uint64) (func(int), func() []uint64) {
			var tables []byte
			for i := range uint64(256 * 32) {
				tables = append(tables, byte(testkit.Field(q, gf.Go).Mul(i/32, i%16<<(i/16%2*4))))
			}
			k, d, s := &asm.Constants{Tables: &tables[0]}, convert[byte](dst), convert[byte](src)
			return func(calls int) {
				for i := range calls {
					asm.MulAddBinary8(k, &d[0], &s[0], len(d), constants[i%constantCount])
				}
			}, func() []uint64 { return convert[uint64](d) }
		},
	})
}
