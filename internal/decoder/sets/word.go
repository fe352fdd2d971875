package sets

import (
	"fmt"
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// MaxSymbols bounds the symbols in all sets of one word.
const MaxSymbols = 1 << 24

// ErrTooLarge is the refusal of a word with more.
var ErrTooLarge = fmt.Errorf("%w: the sets of a word may have 2^24 symbols in all", limit.ErrLimit)

// A Word has a set of symbols at each position. It is immutable.
type Word struct {
	Limbs   int // the uint64s in a symbol
	Symbols int // in all sets

	sets [][]uint64 // flat, and strictly rising
}

// NewWord checks n flat lists of symbols. A symbol may occur twice in one. It keeps the lists that are strictly rising,
// and changes none.
func NewWord(field galois.Spec, n int, lists [][]uint64) (*Word, error) {
	if len(lists) != n {
		return nil, fmt.Errorf("%w: the word has %d sets, and n is %d", limit.ErrLength, len(lists), n)
	}
	w := &Word{Limbs: field.Limbs(), sets: make([][]uint64, n)}
	for position, list := range lists {
		if len(list)%w.Limbs != 0 {
			return nil, fmt.Errorf("the set at position %d: %w", position, field.Check(list))
		}
		w.sets[position] = distinct(list, w.Limbs)
		size := w.Size(position)
		if size > 0 && !field.Holds(w.Symbol(position, size-1)) {
			return nil, field.Outside(position, w.Symbol(position, size-1))
		}
		if w.Symbols += size; w.Symbols > MaxSymbols {
			return nil, ErrTooLarge
		}
	}
	return w, nil
}

// distinct returns the symbols of a list once each, in rising order.
func distinct(list []uint64, limbs int) []uint64 {
	if limbs > 1 {
		symbols := slices.SortedFunc(slices.Chunk(list, limbs), symbol.CompareLimbs)
		return slices.Concat(slices.CompactFunc(symbols, slices.Equal)...)
	}
	for i := 1; i < len(list); i++ {
		if list[i-1] >= list[i] {
			sorted := slices.Clone(list)
			slices.Sort(sorted)
			return slices.Compact(sorted)
		}
	}
	return list
}

// N returns the length.
func (w *Word) N() int { return len(w.sets) }

// Set returns the symbols at a position, as a flat list.
func (w *Word) Set(position int) []uint64 { return w.sets[position] }

// Size returns their number.
func (w *Word) Size(position int) int {
	if w.Limbs == 1 {
		return len(w.sets[position])
	}
	return len(w.sets[position]) / w.Limbs
}

// Symbol returns the i-th of them.
func (w *Word) Symbol(position, i int) []uint64 { return w.sets[position][i*w.Limbs:][:w.Limbs] }

// Allows reports whether the set at a position has a symbol.
func (w *Word) Allows(position int, y []uint64) bool {
	_, found := sort.Find(w.Size(position), func(i int) int { return symbol.CompareLimbs(y, w.Symbol(position, i)) })
	return found
}

// AppendMisses appends the positions whose set a codeword misses.
func (w *Word) AppendMisses(dst []int, codeword []uint64) []int {
	for position := range w.sets {
		if !w.Allows(position, codeword[position*w.Limbs:][:w.Limbs]) {
			dst = append(dst, position)
		}
	}
	return dst
}

// Distance counts those positions.
func (w *Word) Distance(codeword []uint64) int { return len(w.AppendMisses(nil, codeword)) }

// Sizes returns the sizes of the sets that are not empty, in rising order.
func (w *Word) Sizes() (sizes []int) {
	for position := range w.sets {
		if size := w.Size(position); size > 0 {
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	return sizes
}

// AppendVoters appends all symbols of the positions in order[first:end] to one list, and their indices in the order
// to another, as a pencil takes its voters.
func (w *Word) AppendVoters(symbols []uint64, slots, order []uint32, first, end int) ([]uint64, []uint32) {
	for slot := first; slot < end; slot++ {
		set := w.sets[order[slot]]
		symbols = append(symbols, set...)
		for i := 0; i < len(set); i += w.Limbs {
			slots = append(slots, uint32(slot))
		}
	}
	return symbols, slots
}

// VoterBytes returns the memory that it takes to let so many symbols vote: the two lists, two vectors in the field's
// lane, and a hash table with up to 8 counts and keys for each.
func VoterBytes(field galois.Spec, symbols int) float64 {
	lane := float64(field.Kind().LaneBytes())
	lists := float64(8*field.Limbs()+4) + 2*lane
	return float64(symbols)*lists + float64(min(field.Q, 8*uint64(symbols)))*(4+lane)
}
