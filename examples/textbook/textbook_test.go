package textbook_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/cover/covertest"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/examples/textbook"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

func Example() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	for _, decoder := range []cover.Decoder{textbook.BerlekampWelch{}, textbook.Gao{}} {
		fmt.Println(cover.Algorithm1(context.Background(), code, []uint64{1, 1, 1, 4, 5, 2}, decoder))
	}
	// Output:
	// {[1 1 1 1 1 1] [1 0] 3 2} <nil>
	// {[1 1 1 1 1 1] [1 0] 3 2} <nil>
}

func TestAgainstTheReference(t *testing.T) {
	for _, decoder := range []cover.Decoder{textbook.BerlekampWelch{}, textbook.Gao{}} {
		if err := covertest.Check(t.Context(), decoder, decode.UniqueRadius); err != nil {
			t.Errorf("%T: %v", decoder, err)
		}
	}
}

func BenchmarkBerlekampWelch(b *testing.B) {
	covertest.Benchmark(b, textbook.BerlekampWelch{}, decode.UniqueRadius)
}

func BenchmarkGao(b *testing.B) { covertest.Benchmark(b, textbook.Gao{}, decode.UniqueRadius) }
