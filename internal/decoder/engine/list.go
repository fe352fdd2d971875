package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// A list is the codewords that a job keeps. A long one keeps only their messages, and encodes them again on request.
type list[E lane.Symbol] struct {
	n, k                int // the symbols of a codeword, and of a message
	entries             []entry
	messages, codewords []E // in the order of arrival
}

type entry struct{ arrival, distance int }

// maxCodewordSymbols is where a list stops keeping codewords.
const maxCodewordSymbols = 1 << 21

func (l *list[E]) clear() {
	l.entries, l.messages, l.codewords = l.entries[:0], l.messages[:0], l.codewords[:0]
}

func (l *list[E]) add(message []E, distance int) {
	l.entries = append(l.entries, entry{arrival: len(l.entries), distance: distance})
	l.messages = append(l.messages, message...)
}

func (l *list[E]) message(e entry) []E { return l.messages[e.arrival*l.k:][:l.k] }

// kept returns an entry's codeword, or nil if that was not kept.
func (l *list[E]) kept(e entry) []E {
	if e.arrival >= len(l.codewords)/l.n {
		return nil
	}
	return l.codewords[e.arrival*l.n:][:l.n]
}

func (l *list[E]) sort() {
	if len(l.entries) > 1 {
		slices.SortFunc(l.entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), symbol.CompareWords(l.message(a), l.message(b)))
		})
	}
}

// keep ranks the values of the polynomial f, and uses them up.
func (j *job[E]) keep(codeword, f []E) {
	c := j.code
	j.found++
	distance := j.distance(codeword, j.word, j.erased)
	if j.goal == Count {
		j.counts = append(j.counts, make([]uint64, max(0, distance+1-len(j.counts)))...)
		j.counts[distance]++
		return
	}
	if j.origin.whole != nil {
		j.origin.pass(f)
	}
	c.codec.ToSymbols(codeword, 0)
	message := c.codec.MessageOf(codeword, f)
	if !j.goal.lists() && len(j.list.entries) > 0 {
		best := j.list.entries[0]
		if cmp.Or(distance-best.distance, symbol.CompareWords(message, j.list.message(best))) >= 0 {
			return
		}
		j.list.clear()
	}
	if len(j.list.entries) == j.maxEntries() {
		j.refusal = tooLong(j.maxEntries())
		return
	}
	j.list.add(message, distance)
	if len(j.list.codewords) < maxCodewordSymbols {
		j.list.codewords = append(j.list.codewords, codeword...)
	}
}

func tooLong(most int) error {
	return fmt.Errorf("%w: the list has more than the %d codewords that fit in 1 GiB; use a smaller radius",
		limit.ErrLimit, most)
}

// maxEntries is the longest list within the memory limit.
func (j *job[E]) maxEntries() int {
	if j.goal == Each {
		return j.code.maxMessages
	}
	return j.code.maxMatches
}

func (j *job[E]) Finish() (int, error) {
	if err := cmp.Or(j.ctx.Err(), j.refusal); err != nil {
		return 0, err
	}
	if j.origin.whole != nil {
		return j.origin.whole.Finish()
	}
	j.list.sort()
	return len(j.list.entries), nil
}

func (j *job[E]) AppendCounts(dst []uint64, radius int) []uint64 {
	return append(append(dst, j.counts...), make([]uint64, radius+1-len(j.counts))...)
}

func (j *job[E]) AppendCodeword(dst []uint64, i int) []uint64 {
	j = j.outermost()
	defer j.work.Release(j.work.Mark())
	j.work.Done = nil // the search is over, and a codeword must not be left half done
	return j.work.Widen(dst, j.codeword(j.list.entries[i]))
}

// codeword may take memory from the Work.
func (j *job[E]) codeword(e entry) []E {
	if kept := j.list.kept(e); kept != nil {
		return kept
	}
	return j.codec.Encode(&j.work, j.work.Copy(j.list.message(e)))
}

func (j *job[E]) AppendMessage(dst []uint64, i int) []uint64 {
	j = j.outermost()
	return j.work.Widen(dst, j.list.message(j.list.entries[i]))
}

func (j *job[E]) Distance(i int) int { return j.outermost().list.entries[i].distance }
