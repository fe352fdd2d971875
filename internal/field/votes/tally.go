package votes

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// MaxDirectTally is the largest q at which a [Tally] has a count for each element. A larger field has a hash table with
// open addressing, of 4 to 8 slots for each vote.
const MaxDirectTally = 1 << 12

// A Tally counts equal values. Its zero value is ready. Its table is not cleared between calls: each call counts up
// from a floor that no earlier count is above, and a slot whose count is not above the floor is free.
type Tally[E lane.Symbol] struct {
	counts []uint32
	keys   []E
	floor  uint32
}

// Popular appends to dst those of some elements of GF(q) that occur at least so many times. They come in the order in
// which their counts reach that number.
func (t *Tally[E]) Popular(dst []E, q uint64, values []E, least int) []E {
	width := 2 + bits.Len(uint(len(values)))
	if q <= MaxDirectTally {
		width = bits.Len64(q - 1)
	}
	if len(t.counts) < 1<<width || t.floor > math.MaxUint32-uint32(max(len(values), least)) {
		*t = Tally[E]{counts: t.counts[:0], keys: t.keys[:0]}
		t.counts, t.keys = append(t.counts, make([]uint32, 1<<width)...), append(t.keys, make([]E, 1<<width)...)
	}
	counts, keys, floor, goal := t.counts[:1<<width], t.keys[:1<<width], t.floor, t.floor+uint32(least)
	t.floor += uint32(len(values))
	if q <= MaxDirectTally {
		for _, v := range values {
			count := max(counts[symbol.Low(v)], floor) + 1
			counts[symbol.Low(v)] = count
			if count == goal {
				dst = append(dst, v)
			}
		}
		return dst
	}
	for _, v := range values {
		slot := int(hash(v) >> (64 - width))
		for counts[slot] > floor && keys[slot] != v {
			slot = (slot + 1) & (len(counts) - 1)
		}
		keys[slot], counts[slot] = v, max(counts[slot], floor)+1
		if counts[slot] == goal {
			dst = append(dst, v)
		}
	}
	return dst
}

// hash mixes all of a symbol into the high bits.
func hash[E lane.Symbol](v E) uint64 {
	const golden = 0x9e3779b97f4a7c15
	if !symbol.IsHuge[E]() {
		return symbol.Low(v) * golden
	}
	var mixed uint64
	for _, limb := range symbol.Limbs(&v) {
		mixed = (bits.RotateLeft64(mixed, 32) ^ limb) * golden
	}
	return mixed
}
