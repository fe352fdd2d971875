package lane

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
)

// A Reversal swaps each of 2^m symbols with the one whose index has its m bits reversed. It is immutable.
//
// The kernel moves squares of symbols whose rows are one cache line, so that it reads and writes whole lines. It cuts
// the bits of an index in three:
//
//	| row | square | column |   →   | reversed column | reversed square | reversed row |
type Reversal[E Symbol] struct {
	f       *Field[E]
	size    int
	squares [][2]uint32 // for each square, the offsets in bytes that it goes from and to
}

// reversed returns i with its low log₂(size) bits reversed.
func reversed(i, size int) int {
	return int(bits.Reverse64(uint64(i)) >> (64 - bits.TrailingZeros(uint(size))))
}

// NewReversal returns the permutation of size symbols, which is a power of two.
func NewReversal[E Symbol](f *Field[E], size int) *Reversal[E] {
	r := &Reversal[E]{f: f, size: size}
	if f.Kernels == nil || f.Kernels.Reverse == nil {
		return r
	}
	const rowBytes = kernel.ReverseRowBytes
	count := size / (r.side() * r.side())
	// Squares that differ in their number's lowest bits are neighbours where they come from, and those that differ in
	// the highest where they go to. Both kinds are taken together, so that memory is read and written in runs.
	near := 1
	for near*rowBytes < reversalRunBytes && 4*near*near <= count {
		near *= 2
	}
	for middle := 0; middle < count/near; middle += near {
		for i := range near * near {
			square := i/near*(count/near) + middle + i%near
			from, to := square*rowBytes, reversed(square, count)*rowBytes
			r.squares = append(r.squares, [2]uint32{uint32(from), uint32(to)})
		}
	}
	return r
}

// reversalRunBytes is how much is read or written in one run, at the least.
const reversalRunBytes = 256

// Apply sets dst from src, which it must not overlap.
func (r *Reversal[E]) Apply(dst, src []E) {
	dst, src = dst[:r.size], src[:r.size]
	if len(r.squares) == 0 {
		for i := range dst {
			dst[i] = src[reversed(i, r.size)]
		}
		return
	}
	r.f.Kernels.Reverse(scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(src)/r.side(),
		&r.squares[0], len(r.squares))
}

func (*Reversal[E]) side() int { return kernel.ReverseRowBytes / scratch.Size[E]() }

// IsFast reports whether Apply beats a look-up of each index.
func (r *Reversal[E]) IsFast() bool { return len(r.squares) > 0 }

// Place returns where a symbol goes.
func (r *Reversal[E]) Place(i int) int { return reversed(i, r.size) }
