package benchmarks

import (
	"bytes"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr/fft"
	goethkzg "github.com/crate-crypto/go-eth-kzg"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/testkit"
)

// hugeCode is on a subgroup modulo p, and at the default points in GF(2^m).
func hugeCode(h testkit.Huge, backend gf.Backend, n, k int) *grs.Code {
	field := h.On(backend)
	if h.Modulus != nil {
		return testkit.Must(grs.New(field, n, k))
	}
	return testkit.Must(grs.New(field, n, k, grs.WithPoints(testkit.Must(grs.Subgroup(field, n)))))
}

// timeDecoder takes codewords with as many errors as the unique radius.
func timeDecoder(b *testing.B, h testkit.Huge, code *grs.Code, decode func([]uint64) []uint64) {
	random := rand.New(rand.NewPCG(1, 1))
	words := make([][]uint64, 4)
	for i := range words {
		message := h.Flat(h.Random(random, code.K())...)
		words[i] = h.Corrupt(random, testkit.Must(code.Encode(message)), (code.N()-code.K())/2)
		if !slices.Equal(decode(words[i]), message) {
			b.Fatal("wrong answer")
		}
	}
	for i := 0; b.Loop(); i++ {
		decode(words[i%len(words)])
	}
}

func BenchmarkHugeUnique(b *testing.B) {
	for _, c := range []struct {
		field testkit.Huge
		n     int
	}{{testkit.BLS12381, 256}, {testkit.BLS12381, 8192}, {testkit.Binary128, 256}} {
		name := fmt.Sprintf("q=%s/n=%d/impl=", c.field.Name, c.n)
		for _, backend := range testkit.Backends() {
			b.Run(name+string(backend), func(b *testing.B) {
				code := hugeCode(c.field, backend, c.n, c.n/2)
				d := testkit.Must(decode.New(code))
				var list []decode.Match
				timeDecoder(b, c.field, code, func(word []uint64) []uint64 {
					list = testkit.Must(d.Append(b.Context(), list[:0], word))
					return list[0].Message
				})
			})
		}
		for _, peer := range hugePeers {
			b.Run(name+peer.name, func(b *testing.B) {
				runtime.LockOSThread()
				defer runtime.UnlockOSThread()
				code := hugeCode(c.field, gf.Auto, c.n, c.n/2)
				timeDecoder(b, c.field, code, peer.load(code))
			})
		}
	}
}

// BenchmarkHugeTransform takes n coefficients to their values, in bit-reversed order. gnark's are in its own type.
func BenchmarkHugeTransform(b *testing.B) {
	const n = 1 << 16
	h := testkit.BLS12381
	coefficients := h.Random(rand.New(rand.NewPCG(1, 1)), n)
	domain := fft.NewDomain(n)
	root := domain.Generator.BigInt(new(big.Int))
	want := h.Evaluate(coefficients, root)
	for _, backend := range testkit.Backends() {
		b.Run("impl="+string(backend), func(b *testing.B) {
			field, message := h.On(backend), h.Flat(coefficients...)
			points := testkit.Must(grs.Domain{Root: root, BitReversed: true}.Points(field, n))
			code := testkit.Must(grs.New(field, n, n, grs.WithPoints(points)))
			values := testkit.Must(code.Encode(message))
			for b.Loop() {
				values, _ = code.AppendCodeword(b.Context(), values[:0], message)
			}
			if h.Elements(values)[n/2].Cmp(want) != 0 {
				b.Fatal("wrong answer")
			}
		})
	}
	b.Run("impl=gnark", func(b *testing.B) {
		message, values := make([]fr.Element, n), make([]fr.Element, n)
		for i, c := range coefficients {
			message[i].SetBigInt(c)
		}
		for b.Loop() {
			copy(values, message)
			domain.FFT(values, fft.DIF, fft.WithNbTasks(1))
		}
		if values[n/2].BigInt(new(big.Int)).Cmp(want) != 0 {
			b.Fatal("wrong answer")
		}
	})
}

var kzg = sync.OnceValue(func() *goethkzg.Context { return testkit.Must(goethkzg.NewContext4096Secure()) })

func joined(cells [goethkzg.CellsPerExtBlob]*goethkzg.Cell) (all []byte) {
	for _, cell := range cells {
		all = append(all, cell[:]...)
	}
	return all
}

// BenchmarkPeerDAS goes from bytes to bytes, on one core. Recovery
// is from a random half of the cells, a new one each time.
func BenchmarkPeerDAS(b *testing.B) {
	const cellSymbols, cellCount = 64, goethkzg.CellsPerExtBlob
	h, random, format := testkit.BLS12381, rand.New(rand.NewPCG(1, 1)), symbol.ByteFormat{Size: 32, BigEndian: true}
	blob := (*goethkzg.Blob)(format.Append(nil, h.Flat(h.Random(random, 4096)...)))
	cells := testkit.Must(kzg().ComputeCells(blob, 1))
	want := joined(cells)
	run := func(name string, job func() []byte) {
		b.Run(name, func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			if !bytes.Equal(job(), want) {
				b.Fatal("wrong answer")
			}
			for b.Loop() {
				job()
			}
		})
	}
	for _, backend := range testkit.Backends() {
		code := testkit.Must(grs.NewNamed("peerdas", 0, 0, 0, gf.WithBackend(backend)))
		d := testkit.Must(decode.New(code))
		var in, codeword []uint64
		var list []decode.Match
		var out []byte
		run("job=cells/impl="+string(backend), func() []byte {
			in = format.Parse(in[:0], blob[:])
			codeword = testkit.Must(code.AppendCodeword(b.Context(), codeword[:0], in))
			out = format.Append(out[:0], codeword)
			return out
		})
		run("job=recovery/impl="+string(backend), func() []byte {
			var erased []int
			in = format.Parse(in[:0], want)
			for _, cell := range random.Perm(cellCount)[:cellCount/2] {
				for i := cell * cellSymbols; i < (cell+1)*cellSymbols; i++ {
					erased, in[4*i] = append(erased, i), 0
				}
			}
			list = testkit.Must(testkit.Must(d.Erasing(erased...)).Append(b.Context(), list[:0], in))
			out = format.Append(out[:0], list[0].Codeword)
			return out
		})
	}
	run("job=cells/impl=go-eth-kzg", func() []byte { return joined(testkit.Must(kzg().ComputeCells(blob, 1))) })
	run("job=recovery/impl=go-eth-kzg", func() []byte {
		var ids []uint64
		var kept []*goethkzg.Cell
		for _, cell := range slices.Sorted(slices.Values(random.Perm(cellCount)[:cellCount/2])) {
			ids, kept = append(ids, uint64(cell)), append(kept, cells[cell])
		}
		return joined(testkit.Must(kzg().RecoverCells(ids, kept, 1)))
	})
}
