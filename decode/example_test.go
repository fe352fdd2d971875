package decode_test

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// Half the distance is 2 here, and radius 3 shows the two codewords that this word lies between.
func Example() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	decoder, _ := decode.New(code, decode.WithRadius(3))
	list, _ := decoder.Decode(context.Background(), []uint64{1, 1, 1, 4, 5, 2})
	for _, match := range list {
		fmt.Println(match.Codeword, match.Message, match.Distance)
	}
	// Output:
	// [1 2 3 4 5 6] [0 1] 3
	// [1 1 1 1 1 1] [1 0] 3
}

func ExampleErased() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	decoder, _ := decode.New(code)
	list, _ := decoder.Decode(context.Background(), []uint64{4, decode.Erased, 6, 0, 3, decode.Erased})
	fmt.Println(list)
	// Output: [{[4 5 6 0 1 2] [3 1] 1}]
}

func ExampleNearest() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 2)
	nearest, _ := decode.NewNearest(code)
	fmt.Println(nearest.Decode(context.Background(), []uint64{1, 1, 1, 4, 5, 2}))
	// Output: {[1 2 3 4 5 6] [0 1] 3} <nil>
}

func ExampleParameters() {
	radius, _ := decode.JohnsonRadius(46, 23)
	multiplicity, listSize, _ := decode.Parameters(46, 23, radius)
	fmt.Println(radius, multiplicity, listSize)
	// Output: 14 26 37
}
