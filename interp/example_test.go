package interp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rscover/rscover/factor"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/interp"
)

// Kötter and Vardy's soft-decision decoder gives each guess a multiplicity in proportion to its
// probability. Here 3 + 2x + x² was sent over GF(11), at the points 1 to 7. The likeliest symbol is wrong
// in four positions, where the code corrects two.
func Example_softDecisions() {
	field, err := gf.New(11)
	if err != nil {
		log.Fatal(err)
	}
	received := []map[uint64]float64{
		{6: 1}, {0: 1}, {7: 1}, {9: 0.6, 5: 0.4}, {1: 0.6, 5: 0.4}, {2: 0.6, 7: 0.4}, {8: 0.6, 0: 0.4},
	}
	var points []interp.Point
	for i, guesses := range received {
		for symbol, probability := range guesses {
			points = append(points, interp.Point{X: uint64(i + 1), Y: symbol, Multiplicity: int(5 * probability)})
		}
	}
	const k, listSize = 3, 9
	q, err := interp.Least(context.Background(), field, k, listSize, points)
	if err != nil {
		log.Fatal(err)
	}
	messages, err := factor.Roots(context.Background(), field, q, k)
	if err != nil {
		log.Fatal(err)
	}
	code, err := grs.New(field, len(received), k)
	if err != nil {
		log.Fatal(err)
	}
	for _, message := range messages {
		codeword, _ := code.Encode(message)
		likelihood := 1.0
		for i, symbol := range codeword {
			likelihood *= received[i][symbol]
		}
		fmt.Printf("%v %.4f\n", message, likelihood)
	}
	// Output:
	// [3 2 1] 0.0256
	// [7 4 6] 0.0000
	// [8 0 9] 0.0000
}

// Chase's decoder tries each guess at the doubtful symbols. The others are interpolated only once. Here 3 + 2x was
// sent, the second symbol is wrong, and the last is either 7 or 0.
func ExampleIncremental_Clone() {
	ctx := context.Background()
	field, _ := gf.New(11)
	const k = 2
	sure, _ := interp.NewIncremental(field, k, 1)
	for i, y := range []uint64{5, 1, 9} {
		if err := sure.Add(ctx, interp.Point{X: uint64(i + 1), Y: y, Multiplicity: 1}); err != nil {
			log.Fatal(err)
		}
	}
	for _, guess := range []uint64{7, 0} {
		trial := sure.Clone()
		if err := trial.Add(ctx, interp.Point{X: 4, Y: guess, Multiplicity: 1}); err != nil {
			log.Fatal(err)
		}
		q, _ := trial.Least(ctx)
		roots, _ := factor.Roots(ctx, field, q, k)
		fmt.Println(guess, roots)
	}
	// Output:
	// 7 []
	// 0 [[3 2]]
}

// A decoder can stop as soon as the points so far are enough. The second of these is wrong.
func ExampleIncremental() {
	ctx := context.Background()
	field, _ := gf.New(11)
	const k = 2
	incremental, _ := interp.NewIncremental(field, k, 1)
	for i, y := range []uint64{5, 0, 9, 0} {
		if err := incremental.Add(ctx, interp.Point{X: uint64(i + 1), Y: y, Multiplicity: 1}); err != nil {
			log.Fatal(err)
		}
		q, _ := incremental.Least(ctx)
		roots, _ := factor.Roots(ctx, field, q, k)
		fmt.Println(i+1, "points:", roots)
	}
	// Output:
	// 1 points: []
	// 2 points: [[10 6]]
	// 3 points: []
	// 4 points: [[3 2]]
}
