package cover_test

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

func Example() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	for _, kind := range []cover.Kind{cover.BW, cover.GS} {
		coverer, _ := cover.New(code, kind)
		result, _ := coverer.Cover(context.Background(), []uint64{1, 1, 1, 4, 5, 2})
		fmt.Printf("%s: %+v\n", kind, result)
	}
	// Output:
	// bw: {Codeword:[1 1 1 1 1 1] Message:[1 0] Distance:3 Punctures:2}
	// gs: {Codeword:[1 2 3 4 5 6] Message:[0 1] Distance:3 Punctures:0}
}

func ExampleAlgorithm1() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	fmt.Println(cover.Algorithm1(context.Background(), code, []uint64{1, 1, 1, 4, 5, 2},
		cover.ListDecoder(decode.WithJohnsonRadius())))
	// Output: {[1 2 3 4 5 6] [0 1] 3 0} <nil>
}
