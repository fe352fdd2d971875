package line

import (
	"math/bits"
	"slices"
)

// A positionSet has a bit for each position.
type positionSet []uint64

func (s positionSet) add(position int) { s[position/64] |= 1 << (position % 64) }

// countBelow returns the number of its positions that are less than n.
func (s positionSet) countBelow(n int) (count int) {
	for _, word := range s[:n/64] {
		count += bits.OnesCount64(word)
	}
	if n%64 > 0 {
		count += bits.OnesCount64(s[n/64] << (64 - n%64))
	}
	return count
}

func (s positionSet) count() int { return s.countBelow(64 * len(s)) }

// knownSolutions remembers where some solutions agree. One with a agreements passes the filter at up to C(a, k) sets
// of pins, and belongs to only one of them. This tells the others apart without any arithmetic.
type knownSolutions struct {
	sets  []uint64 // end to end
	joint []bool
	next  int // the one to replace
}

// maxKnownWords bounds the uint64s in all sets, so that a scan of them stays cheaper than the arithmetic that it saves.
const maxKnownWords = 256

func (k *knownSolutions) clear() { k.sets, k.joint, k.next = k.sets[:0], k.joint[:0], 0 }

func (k *knownSolutions) add(set positionSet, joint bool) {
	for known := range slices.Chunk(k.sets, len(set)) {
		if known[0] == set[0] && slices.Equal(known, set) {
			return
		}
	}
	if len(k.sets) < maxKnownWords {
		k.sets, k.joint = append(k.sets, set...), append(k.joint, joint)
		return
	}
	copy(k.sets[k.next*len(set):], set)
	k.joint[k.next], k.next = joint, (k.next+1)%len(k.joint)
}

// explain takes a set of pins, of which last is the least. Its voters are the positions first to last−1, and so many
// pairs of them give the same z. It returns the pairs that are left after subtracting those of each known solution that
// passes through these pins but belongs to another set. If such a solution is a joint codeword, every solution through
// these pins lies on it and belongs elsewhere too, so explain returns 0.
func (k *knownSolutions) explain(pins positionSet, first, last, pairs int) int {
	for i, joint := range k.joint {
		set := positionSet(k.sets[i*len(pins):][:len(pins)])
		if !set.contains(pins) {
			continue
		}
		before := set.countBelow(last)
		switch voters := before - set.countBelow(first); {
		case set.count() == before+pins.count(): // it belongs to these pins
		case joint:
			return 0
		default:
			pairs -= voters * (voters - 1) / 2
		}
	}
	return pairs
}

func (s positionSet) contains(subset positionSet) bool {
	for i, word := range subset {
		if word&^s[i] != 0 {
			return false
		}
	}
	return true
}
