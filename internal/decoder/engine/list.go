package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file keeps, counts and hands out the codewords that a job finds.

// A list is the codewords that a job keeps. It has the message of each, but the symbols of only the first to arrive.
// The others are encoded again on request, so a long list takes k symbols for each entry and not n+k.
type list[E lane.Symbol] struct {
	n, k                int // the symbols of a codeword, and of a message
	entries             []entry
	messages, codewords []E // in the order of arrival
}

type entry struct{ arrival, distance int }

// maxCodewordSymbols is where a plain job's list stops keeping codewords: a few MiB, which most lists never reach.
const maxCodewordSymbols = 1 << 21

func (l *list[E]) clear() { l.truncate(0) }

// truncate keeps the first so many entries of a list that has not been sorted.
func (l *list[E]) truncate(count int) {
	l.entries, l.messages = l.entries[:count], l.messages[:count*l.k]
	l.codewords = l.codewords[:min(len(l.codewords), count*l.n)]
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

// sort orders the entries by distance, and then by message.
func (l *list[E]) sort() {
	if len(l.entries) > 1 {
		slices.SortFunc(l.entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), symbol.CompareWords(l.message(a), l.message(b)))
		})
	}
}

// keepNearest drops the entries of a sorted list that are farther than its first.
func (l *list[E]) keepNearest() {
	for len(l.entries) > 0 && l.entries[len(l.entries)-1].distance > l.entries[0].distance {
		l.entries = l.entries[:len(l.entries)-1]
	}
}

// A histogram counts codewords by distance. Its last count is never 0.
type histogram []uint64

func (h *histogram) add(distance int, count uint64) {
	*h = append(*h, make([]uint64, max(0, distance+1-len(*h)))...)
	(*h)[distance] += count
}

// addAll adds the codewords of another histogram, each so much farther than it is there.
func (h *histogram) addAll(other histogram, farther int) {
	for distance, count := range other {
		h.add(distance+farther, count)
	}
}

func (h *histogram) keepNearest() {
	*h = (*h)[:1+slices.IndexFunc(*h, func(count uint64) bool { return count > 0 })]
}

// appendTo appends the counts at the distances 0 to radius.
func (h histogram) appendTo(dst []uint64, radius int) []uint64 {
	return append(append(dst, h...), make([]uint64, radius+1-len(h))...)
}

// keep takes a codeword, by its values at all points and by its polynomial f, as the goal asks. It overwrites the
// values. f may be nil where the goal is Count, or the code is systematic and not derived.
func (j *job[E]) keep(values, f []E) {
	j.found++
	distance := j.distance(values, j.word, j.erased)
	if j.goal == Count {
		j.counts.add(distance, 1)
		return
	}
	if j.origin.whole != nil {
		j.origin.pass(f)
	}
	j.codec.ToSymbols(values, 0)
	j.insert(values, j.codec.MessageOf(values, f), distance)
}

// insert adds an entry to the list. Where the goal is a single codeword, it keeps only the better of the two.
func (j *job[E]) insert(codeword, message []E, distance int) {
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
	// A fork that has not kept a codeword has kept this many symbols before it, and so then has j.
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
	return j.counts.appendTo(dst, radius)
}

func (j *job[E]) AppendCodeword(dst []uint64, i int) []uint64 {
	j = j.outermost()
	defer j.work.Release(j.work.Mark())
	j.work.Done = nil // the search is over, and a codeword must not be left half done
	return j.work.Widen(dst, j.codeword(j.list.entries[i]))
}

// codeword returns the symbols of an entry. It may take memory from the Work.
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
