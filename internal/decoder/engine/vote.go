package engine

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
)

// vote solves k = 1: the solutions are the values that occur often enough.
type vote[E lane.Symbol] struct{ agreements int }

func (v vote[E]) solve(j *job[E], y []E) int {
	mark := j.Mark()
	winners := j.tally.popular(j.Take(len(y))[:0], j.Q, y, v.agreements)
	for i := 0; i < len(winners) && !j.stopped(); i++ {
		j.report(winners[i : i+1])
	}
	j.Release(mark)
	return len(y)
}

// maxDirect is the largest order at which a value is its own slot in a tally.
// Larger fields hash, into a table whose size follows the number of votes.
const maxDirect = 1 << 12

// A tally counts values. It is not cleared between votes: each vote counts up
// from a floor above all earlier counts.
type tally[E lane.Symbol] struct {
	counts []uint32
	keys   []E
	floor  uint32
}

// popular appends to dst the values that occur at least least times, in the
// order in which they get there.
func (t *tally[E]) popular(dst []E, q uint64, values []E, least int) []E {
	width := 2 + bits.Len(uint(len(values)))
	if q <= maxDirect {
		width = bits.Len64(q - 1)
	}
	if len(t.counts) < 1<<width || t.floor > math.MaxUint32-2*limit.MaxLength {
		*t = tally[E]{counts: t.counts[:0], keys: t.keys[:0]}
		t.counts, t.keys = append(t.counts, make([]uint32, 1<<width)...), append(t.keys, make([]E, 1<<width)...)
	}
	counts, keys, floor, goal := t.counts[:1<<width], t.keys[:1<<width], t.floor, t.floor+uint32(least)
	t.floor += uint32(len(values))
	if q <= maxDirect {
		for _, v := range values {
			count := max(counts[v], floor) + 1
			counts[v] = count
			if count == goal {
				dst = append(dst, v)
			}
		}
		return dst
	}
	for _, v := range values {
		slot := int(uint64(v) * 0x9e3779b97f4a7c15 >> (64 - width))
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
