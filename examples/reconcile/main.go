// Reconcile shows set reconciliation from power sums, on the packages gf and poly alone. Alice and Bob each hold
// 100,000 keys of 64 bits, nearly the same ones. Alice sends 64 bytes, and Bob learns in which keys they differ.
package main

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/rscover/rscover/gf"
)

func main() {
	const shared, capacity = 100_000, 8
	field, err := gf.NewBig(new(big.Int).Lsh(big.NewInt(1), 64), gf.WithLeastModulus())
	if err != nil {
		log.Fatal(err)
	}
	alice, bob := NewSketch(field, capacity), NewSketch(field, capacity)
	for key := uint64(1); key <= shared; key++ {
		alice.Toggle(key)
		bob.Toggle(key)
	}
	alice.Toggle(0xa11ce, 1<<63) // two keys that Bob lacks
	bob.Toggle(0xb0b0b0)         // and one that Alice lacks

	if err := bob.Merge(alice); err != nil {
		log.Fatal(err)
	}
	difference, err := bob.Elements(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d bytes show that the sets differ in %#x\n", 8*capacity, difference)
}
