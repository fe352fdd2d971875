package binary64_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/binary64"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/reference"
)

// denseSpec returns GF(2^m) under a random modulus, which has many terms.
func denseSpec(random *rand.Rand, m int) galois.Spec {
	q := new(big.Int).Lsh(big.NewInt(1), uint(m))
	for {
		modulus := new(big.Int).SetUint64(random.Uint64()>>(64-m) | 1)
		if spec, err := galois.New(q, modulus.Add(modulus, q)); err == nil {
			return spec
		}
	}
}

func TestArithmeticIsTheReferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, m := range []int{2, 11, 32, 33, 63, 64} {
		spec := denseSpec(random, m)
		for _, b := range backend.Usable() {
			checkField(t, random, spec, binary64.New(spec, b))
		}
	}
}

func checkField(t *testing.T, random *rand.Rand, spec galois.Spec, f *binary64.Field) {
	const rows, stride = 3, 64
	slow := reference.BigField{Order: spec.BigOrder(), Modulus: spec.BigModulus()}
	times := func(a, b uint64) uint64 {
		return slow.Mul(new(big.Int).SetUint64(a), new(big.Int).SetUint64(b)).Uint64()
	}
	// The rows end at a page that cannot be read.
	memory := lanetest.Guarded[uint64](t)
	cells := memory[len(memory)-rows*stride:]
	copy(cells, slow.Symbols(random, len(cells)))
	cells[0], cells[1], cells[2] = 0, 1, spec.BigMost().Uint64()
	for _, x := range cells[:stride] {
		if y := cells[stride]; f.Mul(x, y) != times(x, y) || f.Mul(x, f.Inv(x)) != min(x, 1) {
			t.Fatalf("%v is wrong on %#x and %#x", spec, x, y)
		}
	}
	for _, n := range []int{0, 1, 5, 8, 27, 56, stride} {
		from := stride - (n+binary64.Padding-1)/binary64.Padding*binary64.Padding
		a, b, last, c := cells[from:], cells[stride+from:], cells[2*stride+from:], slow.Symbols(random, rows)
		var squares, mixed, combined [stride]uint64
		f.Square(squares[:n], last)
		f.Mix(mixed[:n], a, last, c[0], c[2])
		copy(combined[:], b)
		f.Combine(combined[:n], a, stride, c)
		for i := range n {
			mix := times(c[0], a[i]) ^ times(c[2], last[i])
			want := []uint64{times(last[i], last[i]), mix, b[i] ^ mix ^ times(c[1], b[i])}
			if got := []uint64{squares[i], mixed[i], combined[i]}; !slices.Equal(got, want) {
				t.Fatalf("%v, symbol %d of %d: got %#x, want %#x", spec, i, n, got, want)
			}
		}
	}
}
