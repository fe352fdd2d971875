package tableau

import (
	"fmt"
	"log"
	"math/big"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This is the example in the package's comment. In GF(7), 6 is −1.
func Example() {
	spec, err := galois.New(big.NewInt(7), nil)
	if err != nil {
		log.Fatal(err)
	}
	w := &lane.Work[uint8]{Field: lane.NewField[uint8](spec, backend.Go)}
	const rows, points = 2, 4
	columns := NewColumns(w.Field, scratch.Clone([]uint8{1, 2, 3, 4}), scratch.Make[uint8](points), w.Take)
	var t Tableau[uint8]
	t.Reset(w, rows, points, &columns)
	copy(t.Row(0), []uint8{1, 1, 1, 1})
	copy(t.Row(1), []uint8{1, 1, 1, 4})

	pivots, records := []uint32{0, 0, 0, 1}, make([]uint8, rows*points)
	for column, pivot := range pivots {
		record := records[column*rows:][:rows]
		t.Reach(column)
		t.Pivot(int(pivot), column, record)
		fmt.Println("A", t.Row(0), "B", t.Row(1), "record", record)
	}

	const terms = 2
	u := scratch.Clone([]uint8{0, 0, 1, 0}) // u_A = 0 and u_B = 1
	Replay(w, u, terms, terms, rows, records, pivots)
	fmt.Println("u_A", u[:terms], "u_B", u[terms:])
	// Output:
	// A [0 1 2 3] B [0 0 0 3] record [6 6]
	// A [0 0 2 6] B [0 0 0 3] record [5 0]
	// A [0 0 0 6] B [0 0 0 3] record [4 0]
	// A [0 0 0 0] B [0 0 0 0] record [5 3]
	// u_A [4 6] u_B [3 1]
}
