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
	entries             []entry
	messages, codewords []E // in the order of arrival
}

type entry struct{ arrival, distance int }

// maxCodewordSymbols is where a list stops keeping codewords.
const maxCodewordSymbols = 1 << 21

func (l *list[E]) clear() {
	l.entries, l.messages, l.codewords = l.entries[:0], l.messages[:0], l.codewords[:0]
}

// keep ranks the values of the polynomial f, and uses them up.
func (j *job[E]) keep(codeword, f []E) {
	c := j.code
	j.found++
	distance := j.distance(codeword, j.word, j.erased)
	c.ToSymbols(codeword, 0)
	message := c.MessageOf(codeword, f)
	if !j.goal.lists() && len(j.entries) > 0 {
		best := j.entries[0]
		if distance > best.distance || distance == best.distance && symbol.CompareWords(message, j.message(best)) >= 0 {
			return
		}
		j.list.clear()
	}
	if len(j.entries) == j.maxEntries() {
		j.refusal = fmt.Errorf("%w: the list has more than the %d codewords that fit in 1 GiB; use a smaller radius",
			limit.ErrLimit, j.maxEntries())
		return
	}
	j.entries = append(j.entries, entry{arrival: len(j.entries), distance: distance})
	j.messages = append(j.messages, message...)
	if len(j.codewords) < maxCodewordSymbols {
		j.codewords = append(j.codewords, codeword...)
	}
}

// maxEntries is the longest list within the memory limit.
func (j *job[E]) maxEntries() int {
	if j.goal == Each {
		return j.code.maxMessages
	}
	return j.code.maxMatches
}

func (j *job[E]) message(e entry) []E { return j.messages[e.arrival*j.code.K:][:j.code.K] }

func (j *job[E]) Finish() (int, error) {
	if err := cmp.Or(j.ctx.Err(), j.refusal); err != nil {
		return 0, err
	}
	if len(j.entries) > 1 {
		slices.SortFunc(j.entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), symbol.CompareWords(j.message(a), j.message(b)))
		})
	}
	return len(j.entries), nil
}

func (j *job[E]) AppendCodeword(dst []uint64, i int) []uint64 {
	c, w := j.code, &j.Work
	if arrival := j.entries[i].arrival; arrival < len(j.codewords)/c.N {
		return w.Widen(dst, j.codewords[arrival*c.N:][:c.N])
	}
	defer w.Release(w.Mark())
	w.Done = nil // the search is over, and a codeword must not be left half done
	return w.Widen(dst, c.Encode(w, w.Copy(j.message(j.entries[i]))))
}

func (j *job[E]) AppendMessage(dst []uint64, i int) []uint64 {
	return j.Widen(dst, j.message(j.entries[i]))
}

func (j *job[E]) Distance(i int) int { return j.entries[i].distance }
