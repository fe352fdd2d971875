package sets

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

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
	run := listing{Lister: l, word: word, plan: plan, seen: map[string]bool{}}
	run.ctx, run.stop = context.WithCancelCause(ctx)
	defer run.stop(nil)
	switch {
	case plan.byVotes:
		run.vote()
	case plan.multiplicity > 0:
		run.interpolate()
	}
	if err := cmp.Or(ctx.Err(), context.Cause(run.ctx)); err != nil {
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
	ctx  context.Context
	stop context.CancelCauseFunc
	word *Word
	plan Plan

	mu      sync.Mutex
	entries []Entry
	seen    map[string]bool // their messages
}

func (l *listing) stopped() bool { return l.ctx.Err() != nil }

// offer keeps a codeword, if it is new and within the radius. Any thread may call it.
func (l *listing) offer(codeword []uint64) {
	distance := l.word.Distance(codeword)
	if l.stopped() || distance > l.plan.Radius {
		return
	}
	message, err := l.Codec.AppendMessage(l.ctx, nil, codeword)
	key := string(scratch.View[uint8](message))
	l.mu.Lock()
	defer l.mu.Unlock()
	switch entryBytes := 8 * (len(codeword) + 2*len(message) + 16); {
	case err != nil:
		l.stop(err)
	case l.seen[key]:
	case len(l.entries) >= limit.MaxMemory/entryBytes:
		l.stop(fmt.Errorf("%w: the list has more than the %d codewords that fit in 1 GiB; use a smaller radius",
			limit.ErrLimit, len(l.entries)))
	default:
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
	unpinned := l.Pencils.Open(l.ctx)
	defer unpinned.Close()

	// Without pins, a position's weight is the inverse of its multiplier.
	unpinned.Pin(l.positions(), nil)
	var head, others []int
	limbs, k := l.word.Limbs, l.Definition.K
	points := koetter.LimbPoints{Limbs: limbs}
	for position := range l.word.N() {
		x := l.Definition.Points[position*limbs:][:limbs]
		values := unpinned.AppendWeighted(nil, position, l.word.Set(position))
		for i := 0; i < len(values); i += limbs {
			point := len(points.Multiplicities)
			points.Coordinates = append(append(points.Coordinates, x...), values[i:][:limbs]...)
			points.Multiplicities = append(points.Multiplicities, l.plan.multiplicity)
			if i == 0 && len(head) < k && l.word.Symbols <= reencodedShare*k {
				head = append(head, point)
			} else {
				others = append(others, point)
			}
		}
	}

	basis := l.NewInterpolator()
	basis.Reset(k, l.plan.ell+1)
	if !basis.Add(l.ctx, points, head, others) {
		return
	}
	q := basis.Least(l.ctx, l.plan.ell)
	if l.stopped() {
		return
	}
	q, degree := trimmed(q, k, limbs)
	for _, f := range l.NewSolver().YRoots(l.ctx, q, k, degree) {
		l.offer(unpinned.AppendEncoded(nil, f))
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
