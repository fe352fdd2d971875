// Package votes counts and prices many codewords at once, for the searches. A [Tally] counts equal
// values, a [Matrix] holds many such counts side by side, and a [Pencil] adds up the costs of q words.
//
// Each operation runs the back end's kernel or else its pure-Go twin, with the same result.
package votes

import (
	"iter"
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// The limits of a ballot.
const (
	MaxMatrixOrder   = 1<<16 + 1 // of the field
	MaxMatrixColumns = 256
)

// A Matrix is many votes side by side. Each lane has a position i, and in it voter j votes Slopes[j]·(α_j−α_i),
// with 1 for a slope of 0. The first voters are candidates too. Each counts the votes like its
// own, from the start of its group on.
//
// The slopes and the voters are the caller's to change between counts. No position may
// be two voters or two lanes, or a voter and a lane.
type Matrix[E symbol.Narrow] struct {
	Slopes []E
	Voters []uint32

	logs       *Logs[E]
	lanes      []E // their points
	candidates int
	counts     []byte // in the width of the logarithms
	size       int    // of a candidate's counts, and of a row

	kernel func(*kernel.VoteMatrix) bool
	args   kernel.VoteMatrix
	rows   []byte
	column []uint16

	crossings crossings[E]
}

// Reset takes memory from w. There must be as many voters as candidates. Call SetLane for each lane next.
func (b *Matrix[E]) Reset(w *lane.Work[E], logs *Logs[E], lanes int, voters []uint32, groups int) {
	n := len(logs.points)
	*b = Matrix[E]{
		Slopes:     w.Zeros(n),
		Voters:     voters,
		logs:       logs,
		lanes:      w.Zeros(lanes),
		candidates: groups * kernel.CandidateGroup,
	}
	_ = voters[b.candidates-1]
	vector := scratch.Line[uint8]()
	if w.Kernels != nil {
		vector = max(32, w.Kernels.Vector)
	}
	b.size = (lanes*logs.width + vector - 1) &^ (vector - 1)
	b.counts = w.TakeBytes(b.candidates * b.size)
	if w.Kernels == nil {
		b.crossings = newCrossings(w, len(voters))
		return
	}
	b.kernel = w.Kernels.VoteMatrix8
	if logs.width == 2 {
		b.kernel = w.Kernels.VoteMatrix16
	}
	b.rows, b.column = w.TakeBytes(inQuads(n)*b.size), scratch.View[uint16](w.TakeBytes(2*inQuads(n)))
	clear(b.rows)
	b.args = kernel.VoteMatrix{
		Rows: &b.rows[0], InverseLogs: &logs.inverses[0], Slopes: scratch.Pointer(b.Slopes), Voters: &voters[0],
		Votes: &w.TakeBytes(len(voters) * b.size)[0], Counts: &b.counts[0],
		SlopeBytes: uint64(scratch.Size[E]()), SlopeMask: min(uint64(^E(0)), math.MaxUint32), Order: w.Q - 1,
		Size: b.size, Count: len(voters), Groups: groups,
	}
}

// SetLane gives a lane its position.
func (b *Matrix[E]) SetLane(f *lane.Field[E], lane, position int) {
	b.lanes[lane] = b.logs.points[position]
	switch {
	case b.kernel == nil:
	case b.logs.width == 1:
		scatter(b.rows[lane:], b.size, b.columnOf(f, position))
	default:
		scatter(scratch.View[uint16](b.rows)[lane:], b.size/2, b.columnOf(f, position))
	}
}

func (b *Matrix[E]) columnOf(f *lane.Field[E], position int) []uint16 {
	if b.logs.columns == nil {
		return b.logs.column(f, position, b.column)
	}
	return b.logs.columns[position]
}

func scatter[L uint8 | uint16](dst []L, stride int, src []uint16) {
	for i, x := range src {
		dst[i*stride] = L(x)
	}
}

// Count holds the ballot. If it returns false, no count is above the bar, which is at least 1. For
// the next one it does a SetLane, unless there is no such lane.
func (b *Matrix[E]) Count(f *lane.Field[E], bar, lane, position int) (above bool) {
	replace := lane < len(b.lanes)
	if b.kernel == nil {
		above = b.countByCrossings(f, bar)
		if replace {
			b.SetLane(f, lane, position)
		}
		return above
	}
	b.args.Bar, b.args.Quads = uint64(min(bar, len(b.Voters))), 0
	if replace {
		column := b.columnOf(f, position)
		b.args.Column, b.args.Lane, b.args.Quads = &column[0], &b.rows[lane*b.logs.width], len(column)/4
	}
	return b.kernel(&b.args)
}

// inQuads rounds the length of a column up, as the kernels want it.
func inQuads(n int) int { return (n + 3) &^ 3 }

func (b *Matrix[E]) count(candidate, lane int) int {
	if b.logs.width == 1 {
		return int(b.counts[candidate*b.size+lane])
	}
	return int(scratch.View[uint16](b.counts)[candidate*b.size/2+lane])
}

// Winners yields the candidates and lanes whose count is above the bar, which may rise meanwhile.
func (b *Matrix[E]) Winners(bar *int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for candidate := range b.candidates {
			for lane := range b.lanes {
				if b.count(candidate, lane) > *bar && !yield(candidate, lane) {
					return
				}
			}
		}
	}
}
