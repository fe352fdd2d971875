package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/interp"
	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/plan"
	"github.com/rscover/rscover/internal/poly"
)

type job[E lane.Symbol] struct {
	lane.Work[E]
	code *code[E]
	ctx  context.Context
	goal Goal

	word   []E   // 0 where erased
	erased []int // positions

	// Scratch for the solvers.
	basis     interp.Basis[E]
	path      []decision[E]
	hopeful   []hopeful
	tally     tally[E]
	positions []uint16
	punctured punctured[E]

	found    int // codewords reported, kept or not
	entries  []entry
	symbols  []E // each entry's codeword and then its message
	overflow bool
}

// An entry is a codeword that was kept.
type entry struct{ offset, distance int }

// open takes a job from the pool, and narrows symbols into its word.
func (c *code[E]) open(ctx context.Context, symbols []uint64, goal Goal) (*job[E], error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	j := c.jobs.Get().(*job[E])
	j.ctx, j.Done, j.goal, j.found, j.overflow = ctx, ctx.Done(), goal, 0, false
	j.erased, j.entries, j.symbols = j.erased[:0], j.entries[:0], j.symbols[:0]
	j.word = j.Take(len(symbols))
	if j.Narrow(j.word, symbols) {
		return j, nil
	}
	for i, v := range symbols {
		if v >= j.Q {
			if v != Erased || goal != All {
				j.Close()
				return nil, c.field.Outside(i, v)
			}
			j.erased, v = append(j.erased, i), 0
		}
		j.word[i] = E(v)
	}
	return j, nil
}

func (j *job[E]) Close() {
	j.Release(0)
	j.ctx, j.Done = nil, nil
	j.code.jobs.Put(j)
}

func (j *job[E]) Erasures() int { return len(j.erased) }

// stopped reports whether further work would be wasted.
func (j *job[E]) stopped() bool { return j.overflow || j.Cancelled() }

// report takes a solution of the problem at the end of the current path.
func (j *job[E]) report(solution []E) {
	c, w := j.code, &j.Work
	mark := w.Mark()
	if f, ok := j.lift(append(w.Take(c.k)[:0], solution...)); ok {
		codeword := w.Take(c.n)
		c.powers(w).Evaluate(w, codeword, 0, f)
		j.keep(codeword, f)
	}
	w.Release(mark)
}

// reportValues is report for a solution whose values on a prefix of the frame's
// points are known, and uses them up. Its coefficients f may be nil.
func (j *job[E]) reportValues(frame *poly.Frame[E], values, f []E) {
	c, w := j.code, &j.Work
	mark := w.Mark()
	whole := len(values) == c.n // so nothing was split off or punctured
	if f == nil && !(whole && c.systematic) {
		f = w.Take(frame.K)
		frame.Interpolate(w, f, values)
	}
	if whole {
		j.keep(values, f)
	} else {
		j.report(f)
	}
	w.Release(mark)
}

// keep ranks the values of the polynomial f, and uses them up.
func (j *job[E]) keep(codeword, f []E) {
	c := j.code
	j.found++
	distance := j.Field.Distance(codeword, j.word)
	for _, i := range j.erased {
		if codeword[i] != 0 {
			distance--
		}
	}
	if c.scale(codeword, c.multipliers); c.systematic {
		f = codeword[:c.k]
	}
	if j.goal == Best && len(j.entries) > 0 {
		if best := j.entries[0]; distance > best.distance || distance == best.distance && slices.Compare(f, j.message(best)) >= 0 {
			return
		}
		j.entries, j.symbols = j.entries[:0], j.symbols[:0]
	}
	if j.overflow = len(j.entries) == c.maxEntries; !j.overflow {
		j.entries = append(j.entries, entry{len(j.symbols), distance})
		j.symbols = append(append(j.symbols, codeword...), f...)
	}
}

func (j *job[E]) message(e entry) []E { return j.symbols[e.offset+j.code.n:][:j.code.k] }

func (j *job[E]) Finish() (int, error) {
	if err := j.ctx.Err(); err != nil {
		return 0, err
	}
	if j.overflow {
		return 0, fmt.Errorf("%w: the list has more than the %d codewords that fit in 1 GiB; use a smaller radius", plan.ErrLimit, j.code.maxEntries)
	}
	if len(j.entries) > 1 {
		slices.SortFunc(j.entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), slices.Compare(j.message(a), j.message(b)))
		})
	}
	return len(j.entries), nil
}

func (j *job[E]) AppendCodeword(dst []uint64, i int) []uint64 {
	return j.Widen(dst, j.symbols[j.entries[i].offset:][:j.code.n])
}

func (j *job[E]) AppendMessage(dst []uint64, i int) []uint64 {
	return j.Widen(dst, j.message(j.entries[i]))
}

func (j *job[E]) Distance(i int) int { return j.entries[i].distance }
