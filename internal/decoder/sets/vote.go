package sets

import (
	"cmp"
	"slices"

	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file lists by votes. The sets are ordered by size, and the pins stand for a codeword's first k−1 hits in that
// order. So only the sets after the last pin vote.

// A voting is one thread's part in that.
type voting struct {
	*listing
	pencil pencil.Pencil
	order  []uint32 // all positions: the pins, the sets that were passed over, the later ones, and the empty ones
	sets   int      // that are not empty

	pinned, voters []uint64
	slots          []uint32
}

// vote gives each choice of the first pin to a thread.
func (l *listing) vote() {
	bySize, sets, k := l.positions(), len(l.word.Sizes()), l.Definition.K
	rank := func(position uint32) uint { return uint(l.word.Size(int(position)) - 1) } // an empty set wraps to the end
	slices.SortStableFunc(bySize, func(a, b uint32) int { return cmp.Compare(rank(a), rank(b)) })
	tasks := pinnable(sets, k, l.plan.hits)
	if k == 1 {
		tasks = 1
	}
	parallel.TeamOf(l.ctx).Divide(tasks, func(w *parallel.Worker) {
		v := voting{listing: l, pencil: l.Pencils.Open(l.ctx), order: slices.Clone(bySize), sets: sets}
		defer v.pencil.Close()
		for !l.stopped() && w.Next() {
			if k == 1 {
				v.count(0)
			} else {
				v.pin(0, w.Task)
			}
		}
	})
}

// pin tries each symbol of the set order[i] in a slot, with each way to pin the later slots to later sets.
func (v *voting) pin(slot, i int) {
	k := v.Definition.K
	v.order[slot], v.order[i] = v.order[i], v.order[slot]
	for y := range slices.Chunk(v.word.Set(int(v.order[slot])), v.word.Limbs) {
		if v.stopped() {
			break
		}
		v.pinned = append(v.pinned[:slot*len(y)], y...)
		if slot+1 == k-1 {
			v.count(i + 1)
			continue
		}
		for next := i + 1; next < pinnable(v.sets, k, v.plan.hits); next++ {
			v.pin(slot+1, next)
		}
	}
	v.order[slot], v.order[i] = v.order[i], v.order[slot]
}

// count lets the sets from order[first] on vote, and offers each codeword that has enough votes.
func (v *voting) count(first int) {
	v.pencil.Pin(v.order, v.pinned)
	v.voters, v.slots = v.word.AppendVoters(v.voters[:0], v.slots[:0], v.order, first, v.sets)
	v.pencil.SetVoters(v.voters, v.slots)
	v.pencil.Vote(0)
	for lambda := range slices.Chunk(v.pencil.AppendPopular(nil, v.plan.hits-(v.Definition.K-1)), v.word.Limbs) {
		if !v.stopped() {
			v.offer(v.pencil.AppendCodeword(nil, 0, lambda))
		}
	}
}
