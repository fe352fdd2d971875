package sets

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/support/limit"
)

// A Lister lists codewords of one code. It is safe for concurrent use.
type Lister struct {
	Definition      *codec.Definition
	Codec           codec.AnyCode
	Pencils         pencil.Code
	NewInterpolator func() koetter.Interpolator
	NewSolver       func() roots.Solver
}

// An Entry is a codeword, its message, and the number of sets that it misses.
type Entry struct {
	Codeword, Message []uint64
	Distance          int
}

// List returns the codewords within the radius of a word's plan, sorted by distance and then by message.
func (l *Lister) List(ctx context.Context, word *Word, plan Plan) ([]Entry, error) {
	run := listing{Lister: l, ctx: ctx, word: word, plan: plan, pencil: l.Pencils.Open(ctx), seen: map[string]bool{}}
	defer run.pencil.Close()
	switch {
	case plan.byVotes:
		run.vote()
	case plan.multiplicity > 0:
		run.interpolate()
	}
	if err := cmp.Or(ctx.Err(), run.err); err != nil {
		return nil, err
	}
	slices.SortFunc(run.entries, func(a, b Entry) int {
		return cmp.Or(a.Distance-b.Distance, symbol.CompareFlat(a.Message, b.Message, word.Limbs))
	})
	return run.entries, nil
}

// A listing is the work on one word.
type listing struct {
	*Lister
	ctx    context.Context
	word   *Word
	plan   Plan
	pencil pencil.Pencil

	entries []Entry
	seen    map[string]bool // their messages
	err     error

	// These are for the votes.
	order           []uint32 // all positions: at first by the size of their sets, with the empty ones last
	pinned, voters  []uint64
	slots           []uint32
	sets, pinnables int // that are not empty; that may be pinned
}

func (l *listing) stopped() bool { return l.err != nil || l.ctx.Err() != nil }

// offer keeps a codeword, if it is new and within the radius.
func (l *listing) offer(codeword []uint64) {
	distance := l.word.Distance(codeword)
	if l.stopped() || distance > l.plan.Radius {
		return
	}
	message, err := l.Codec.AppendMessage(l.ctx, nil, codeword)
	key := string(scratch.View[uint8](message))
	switch entryBytes := 8 * (len(codeword) + 2*len(message) + 16); {
	case err != nil:
		l.err = err
	case len(l.entries) >= limit.MaxMemory/entryBytes:
		l.err = fmt.Errorf("%w: the list has more than the %d codewords that fit in 1 GiB; use a smaller radius",
			limit.ErrLimit, len(l.entries))
	case !l.seen[key]:
		l.seen[key] = true
		l.entries = append(l.entries, Entry{Codeword: codeword, Message: message, Distance: distance})
	}
}

func (l *listing) positions() []uint32 {
	positions := make([]uint32, l.word.N())
	for i := range positions {
		positions[i] = uint32(i)
	}
	return positions
}

// Re-encoding takes k points out of the interpolation. That pays if they are one in reencodedShare, or more.
const reencodedShare = 8

func (l *listing) interpolate() {
	// Without pins, a position's weight is the inverse of its multiplier.
	l.pencil.Pin(l.positions(), nil)
	var head, others []koetter.LimbPoint
	limbs, k := l.word.Limbs, l.Definition.K
	for position := range l.word.N() {
		x := l.Definition.Points[position*limbs:][:limbs]
		values := l.pencil.AppendWeighted(nil, position, l.word.Set(position))
		for i := 0; i < len(values); i += limbs {
			point := koetter.LimbPoint{X: x, Y: values[i:][:limbs], Multiplicity: l.plan.multiplicity}
			if i == 0 && len(head) < k && l.word.Symbols <= reencodedShare*k {
				head = append(head, point)
			} else {
				others = append(others, point)
			}
		}
	}

	basis := l.NewInterpolator()
	basis.Reset(k, l.plan.ell+1)
	if !basis.Add(l.ctx, head, others) {
		return
	}
	q := basis.Least(l.ctx, l.plan.ell)
	if l.stopped() {
		return
	}
	q, degree := trimmed(q, k, limbs)
	for _, f := range l.NewSolver().YRoots(l.ctx, q, k, degree) {
		l.offer(l.pencil.AppendEncoded(nil, f))
	}
}

// trimmed cuts the leading zeros off a Q that is not zero, in x and in y, and returns its (1, k−1)-degree.
func trimmed(q [][]uint64, k, limbs int) (_ [][]uint64, degree int) {
	rows := 0
	for j, row := range q {
		for len(row) > 0 && symbol.IsZeroLimbs(row[len(row)-limbs:]) {
			row = row[:len(row)-limbs]
		}
		q[j] = row
		if len(row) > 0 {
			rows, degree = j+1, max(degree, len(row)/limbs-1+j*(k-1))
		}
	}
	return q[:rows], degree
}

func (l *listing) vote() {
	l.sets = len(l.word.Sizes())
	l.pinnables = pinnable(l.sets, l.Definition.K, l.plan.hits)
	l.order = l.positions()
	slices.SortStableFunc(l.order, func(a, b uint32) int {
		return cmp.Compare(uint(l.word.Size(int(a))-1), uint(l.word.Size(int(b))-1)) // an empty set wraps to the end
	})
	l.choosePins(0, 0)
}

// choosePins tries each way to pin the slots from the given one on, to the sets from order[first] on. The pins stand
// for a codeword's first k−1 hits, so the sets that are passed over stay behind them in the order, and do not vote.
func (l *listing) choosePins(slot, first int) {
	if slot == l.Definition.K-1 {
		l.pencil.Pin(l.order, l.pinned)
		l.voters, l.slots = l.word.AppendVoters(l.voters[:0], l.slots[:0], l.order, first, l.sets)
		l.pencil.SetVoters(l.voters, l.slots)
		l.pencil.Vote(0)
		for lambda := range slices.Chunk(l.pencil.AppendPopular(nil, l.plan.hits-slot), l.word.Limbs) {
			if !l.stopped() {
				l.offer(l.pencil.AppendCodeword(nil, 0, lambda))
			}
		}
		return
	}
	for i := first; i < l.pinnables && !l.stopped(); i++ {
		l.order[slot], l.order[i] = l.order[i], l.order[slot]
		for y := range slices.Chunk(l.word.Set(int(l.order[slot])), l.word.Limbs) {
			l.pinned = append(l.pinned[:slot*len(y)], y...)
			l.choosePins(slot+1, i+1)
		}
		l.order[slot], l.order[i] = l.order[i], l.order[slot]
	}
}
