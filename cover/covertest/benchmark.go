package covertest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/reference"
)

// Benchmark times a decoder beside the library's, on the same words. Those are codewords with as many errors as the
// radius, which is as in [Check]. The two lists must agree before either is timed. With no codes given, it uses
// [46,23] over GF(47) and [255,127] over GF(256).
//
// Its sub-benchmarks are named q=…/n=…/k=…/radius=…/impl=yours and impl=rscover, so this compares them:
//
//	go test -bench . -count 6 | benchstat -col /impl -
func Benchmark(b *testing.B, decoder cover.Decoder, radius func(n, k int) (int, error), codes ...*grs.Code) {
	if b == nil || b.N == 0 { // no benchmark is running
		return
	}
	if decoder == nil || radius == nil {
		b.Fatal("the decoder or the radius is nil")
	}
	if len(codes) == 0 {
		codes = []*grs.Code{sampleCode(b, 47, 46, 23), sampleCode(b, 256, 255, 127)}
	}
	for _, code := range codes {
		must(b, codec.Check(code))
		tau, err := radius(code.N(), code.K())
		must(b, err)
		ours := cover.ListDecoder(decode.WithRadius(tau))
		words := noisyWords(b, code, tau)
		for _, word := range words {
			if !slices.EqualFunc(sortedList(b, decoder, code, word), sortedList(b, ours, code, word), slices.Equal) {
				b.Fatalf("%v: the lists of the word %v differ", code, word)
			}
		}
		name := fmt.Sprintf("q=%d/n=%d/k=%d/radius=%d/impl=", code.Field().BigOrder(), code.N(), code.K(), tau)
		b.Run(name+"yours", func(b *testing.B) { timeDecoder(b, decoder, code, words) })
		b.Run(name+"rscover", func(b *testing.B) { timeDecoder(b, ours, code, words) })
	}
}

func must(b *testing.B, err error) {
	if err != nil {
		b.Helper()
		b.Fatal(err)
	}
}

func sampleCode(b *testing.B, q uint64, n, k int) *grs.Code {
	field, err := gf.New(q)
	must(b, err)
	code, err := grs.New(field, n, k)
	must(b, err)
	return code
}

func noisyWords(b *testing.B, code *grs.Code, errors int) (words [][]uint64) {
	const count = 8
	random, limbs := rand.New(rand.NewPCG(1, 2)), code.Field().Limbs()
	field := reference.BigField{Order: code.Field().BigOrder()}
	for range count {
		word, err := code.Encode(field.Symbols(random, code.K()))
		must(b, err)
		for _, position := range random.Perm(code.N())[:max(0, min(errors, code.N()))] {
			symbol := word[position*limbs:][:limbs]
			for right := slices.Clone(symbol); slices.Equal(symbol, right); {
				copy(symbol, field.Symbols(random, 1))
			}
		}
		words = append(words, word)
	}
	return words
}

func sortedList(b *testing.B, decoder cover.Decoder, code *grs.Code, word []uint64) [][]uint64 {
	list, err := decoder.Decode(b.Context(), code, slices.Clone(word))
	must(b, err)
	return slices.SortedFunc(slices.Values(list), slices.Compare)
}

func timeDecoder(b *testing.B, decoder cover.Decoder, code *grs.Code, words [][]uint64) {
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		_, err := decoder.Decode(b.Context(), code, words[i%len(words)])
		must(b, err)
	}
}
