package benchmarks

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	babybear "github.com/consensys/gnark-crypto/field/babybear/extensions"
	goldilocks "github.com/consensys/gnark-crypto/field/goldilocks/extensions"
	koalabear "github.com/consensys/gnark-crypto/field/koalabear/extensions"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/testkit"
)

func digitsOf(field *gf.Field, word []uint64) (digits []uint64) {
	for _, x := range testkit.Must(field.Elements(word)) {
		digits = append(digits, galois.DigitsOf(x, field.Characteristic(), field.Degree())...)
	}
	return digits
}

// gnarkProducts multiply digits. gnark-crypto's quartic fields are towers, with u = x² and v = x.
var gnarkProducts = map[string]func(a, b []uint64) []uint64{
	"babybear^4": func(a, b []uint64) []uint64 {
		load := func(d []uint64) (e babybear.E4) {
			e.B0.A0.SetUint64(d[0])
			e.B1.A0.SetUint64(d[1])
			e.B0.A1.SetUint64(d[2])
			e.B1.A1.SetUint64(d[3])
			return e
		}
		e := new(babybear.E4).Mul(new(load(a)), new(load(b)))
		return []uint64{e.B0.A0.Uint64(), e.B1.A0.Uint64(), e.B0.A1.Uint64(), e.B1.A1.Uint64()}
	},
	"koalabear^4": func(a, b []uint64) []uint64 {
		load := func(d []uint64) (e koalabear.E4) {
			e.B0.A0.SetUint64(d[0])
			e.B1.A0.SetUint64(d[1])
			e.B0.A1.SetUint64(d[2])
			e.B1.A1.SetUint64(d[3])
			return e
		}
		e := new(koalabear.E4).Mul(new(load(a)), new(load(b)))
		return []uint64{e.B0.A0.Uint64(), e.B1.A0.Uint64(), e.B0.A1.Uint64(), e.B1.A1.Uint64()}
	},
	"goldilocks^2": func(a, b []uint64) []uint64 {
		load := func(d []uint64) (e goldilocks.E2) {
			e.A0.SetUint64(d[0])
			e.A1.SetUint64(d[1])
			return e
		}
		e := new(goldilocks.E2).Mul(new(load(a)), new(load(b)))
		return []uint64{e.A0.Uint64(), e.A1.Uint64()}
	},
}

func TestNamedExtensionsAreGnarks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, product := range gnarkProducts {
		field := testkit.Must(gf.NewNamed(name))
		for range 20 {
			a, b := testkit.Symbols(field, random, 1), testkit.Symbols(field, random, 1)
			v := testkit.Must(field.NewVector(a))
			check(v.Mul(testkit.Must(field.NewVector(b))))
			if !slices.Equal(digitsOf(field, v.AppendSymbols(nil)), product(digitsOf(field, a), digitsOf(field, b))) {
				t.Fatalf("%s: the products of %v and %v differ", name, a, b)
			}
		}
	}
}

// BenchmarkExtension is unique decoding over babybear^4, at rate 1/2 and on a subgroup.
func BenchmarkExtension(b *testing.B) {
	plant := func(backend gf.Backend, points []uint64) (*grs.Code, testkit.Planted) {
		field, n := testkit.Must(gf.NewNamed("babybear^4", gf.WithBackend(backend))), len(points)
		wide := testkit.Interleave(1, points, make([]uint64, n))
		code, random := testkit.Must(grs.New(field, n, n/2, grs.WithPoints(wide))), rand.New(rand.NewPCG(1, 2))
		return code, testkit.Plant(code, random, random.Perm(n)[:n/4])
	}
	for _, n := range []int{256, 8192} {
		name := fmt.Sprintf("n=%d/impl=", n)
		for _, backend := range testkit.Backends() {
			b.Run(name+string(backend), func(b *testing.B) {
				code, planted := plant(backend, testkit.Must(grs.Subgroup(testkit.Field(testkit.BabyBear, backend), n)))
				d := testkit.Must(decode.New(code))
				timeOne(b, planted.Message, func() []uint64 {
					return testkit.Must(d.Decode(b.Context(),
						planted.Word))[0].Message
				})
			})
		}
		for _, peer := range extensionPeers {
			b.Run(name+peer.name, func(b *testing.B) {
				runtime.LockOSThread()
				defer runtime.UnlockOSThread()
				points, decode := peer.load(n, n/2)
				code, planted := plant(gf.Auto, points)
				word := digitsOf(code.Field(), planted.Word)
				timeOne(b, digitsOf(code.Field(), planted.Message), func() []uint64 { return decode(word) })
			})
		}
	}
}

func timeOne(b *testing.B, want []uint64, run func() []uint64) {
	if !slices.Equal(run(), want) {
		b.Fatal("wrong answer")
	}
	for b.Loop() {
		run()
	}
}

// BenchmarkExtensionList has a list of [256,64] at radius 121 over an extension, and over its prime field.
func BenchmarkExtensionList(b *testing.B) {
	const n, k, radius = 256, 64, 121
	for _, name := range []string{"babybear^4", "babybear^5", "goldilocks^2"} {
		extension := testkit.Must(gf.NewNamed(name))
		for i, field := range []*gf.Field{extension, testkit.Field(extension.Characteristic(), gf.Auto)} {
			b.Run(fmt.Sprintf("q=%s/impl=%s", name, []string{"extension", "prime"}[i]), func(b *testing.B) {
				code, random := testkit.Must(grs.New(field, n, k)), rand.New(rand.NewPCG(1, 2))
				planted := testkit.Plant(code, random, random.Perm(n)[:radius])
				decoder := testkit.Must(decode.New(code, decode.WithRadius(radius)))
				var list []decode.Match
				for b.Loop() {
					list = testkit.Must(decoder.Append(b.Context(), list[:0], planted.Word))
				}
				if len(list) != 1 || !slices.Equal(list[0].Codeword, planted.Codeword) {
					b.Fatal("the sent codeword is missing")
				}
			})
		}
	}
}
