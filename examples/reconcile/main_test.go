package main

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
)

func Example() {
	main()
	// Output: 64 bytes show that the sets differ in [0xa11ce 0xb0b0b0 0x8000000000000000]
}

func binaryField(tb testing.TB, bits int) *gf.Field {
	field, err := gf.NewBig(new(big.Int).Lsh(big.NewInt(1), uint(bits)), gf.WithLeastModulus())
	if err != nil {
		tb.Fatal(err)
	}
	return field
}

// keys returns so many different elements other than 0.
func keys(random *rand.Rand, field *gf.Field, count int) (all []uint64) {
	for seen := map[uint64]bool{0: true}; len(all) < count; {
		if x := random.Uint64N(field.Order()); !seen[x] {
			seen[x], all = true, append(all, x)
		}
	}
	return all
}

func TestDifferences(t *testing.T) {
	const capacity, shared = 20, 50
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{8, 16, 32, 47, 64} {
		field := binaryField(t, bits)
		for _, count := range []int{0, 1, 2, 7, capacity, capacity + 1, 2 * capacity} {
			all := keys(random, field, count+shared)
			alice, bob := NewSketch(field, capacity), NewSketch(field, capacity)
			alice.Toggle(all[count/2:]...)
			bob.Toggle(slices.Concat(all[:count/2], all[count:])...)
			if err := bob.Merge(alice); err != nil {
				t.Fatal(err)
			}
			want, wantErr := slices.Sorted(slices.Values(all[:count])), error(nil)
			if count > capacity {
				want, wantErr = nil, ErrTooMany
			}
			if got, err := bob.Elements(t.Context()); !slices.Equal(got, want) || !errors.Is(err, wantErr) {
				t.Errorf("%d keys of %d bits: got %v and %v, want %v", count, bits, got, err, want)
			}
		}
	}
}

// BenchmarkSketch adds one key to a sketch, and decodes one that is full.
func BenchmarkSketch(b *testing.B) {
	for _, bits := range []int{32, 64} {
		for _, capacity := range []int{16, 256, 2048} {
			field := binaryField(b, bits)
			planted := keys(rand.New(rand.NewPCG(1, 2)), field, capacity)
			name := fmt.Sprintf("bits=%d/capacity=%d/job=", bits, capacity)
			b.Run(name+"toggle", func(b *testing.B) {
				sketch := NewSketch(field, capacity)
				for b.Loop() {
					sketch.Toggle(planted[0])
				}
			})
			b.Run(name+"decode", func(b *testing.B) {
				sketch := NewSketch(field, capacity)
				sketch.Toggle(planted...)
				for b.Loop() {
					if found, err := sketch.Elements(b.Context()); len(found) != capacity {
						b.Fatalf("found %d keys: %v", len(found), err)
					}
				}
			})
		}
	}
}
