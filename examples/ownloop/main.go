// Ownloop is a program with its own field type and its own way to puncture, which
// calls rscover only to decode. It drops the least reliable positions first.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// F17 is the program's own field element.
type F17 uint8

func convert[To, From F17 | uint64](from []From) (to []To) {
	for _, v := range from {
		to = append(to, To(v))
	}
	return to
}

// quantise punctures the positions in the given order, by marking them as erased, until decoding succeeds.
func quantise(
	ctx context.Context, decoder *decode.Decoder, word []F17, order []int,
) (codeword []F17, punctures int, err error) {
	symbols := convert[uint64](word)
	for ; ; punctures++ {
		list, err := decoder.Decode(ctx, symbols)
		if err != nil {
			return nil, 0, err
		}
		if len(list) > 0 {
			return convert[F17](list[0].Codeword), punctures, nil
		}
		symbols[order[punctures]] = decode.Erased
	}
}

func main() {
	field, err := gf.New(17)
	if err != nil {
		log.Fatal(err)
	}
	code, err := grs.New(field, 10, 4)
	if err != nil {
		log.Fatal(err)
	}
	decoder, err := decode.New(code, decode.WithMultiplicity(1))
	if err != nil {
		log.Fatal(err)
	}
	word, leastReliableFirst := []F17{1, 4, 1, 4, 2, 1, 3, 5, 6, 2}, []int{0, 5, 2, 7, 9, 4}
	codeword, punctures, err := quantise(context.Background(), decoder, word, leastReliableFirst)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("word    ", word)
	fmt.Println("codeword", codeword, "after", punctures, "punctures")
}
