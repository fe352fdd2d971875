package votes

import (
	"iter"
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// The limits of a [Matrix].
const (
	MaxMatrixOrder   = 1<<16 + 1 // of the field, whose logarithms must fit 16 bits
	MaxMatrixColumns = 256
)

// A Matrix holds the votes of many pencils side by side. Each column belongs to a pin i, and in it the voter j has the
// vote Slopes[j]·(α_j−α_i). A slope of 0 has no logarithm, and counts as 1.
//
// To count all votes of a column would take a scalar step for each. But a codeword with v votes probably has one among
// the first len(Voters)/v voters. So only those are candidates: in all columns at once, each counts the votes that
// equal its own. It leaves out the earlier groups of candidates, which have looked for themselves.
//
// The slopes and the voters are the caller's to change between counts. No position may be two voters or two pins, or a
// voter and a pin.
type Matrix[E symbol.Narrow] struct {
	Slopes []E      // by position
	Voters []uint32 // their positions

	logs       *Logs[E]
	pins       []E // by column: α_i
	candidates int
	counts     []byte // by candidate and column, in the width of the logarithms
	size       int    // the bytes of one candidate's counts, and of one position's row

	kernel func(*kernel.VoteMatrix) bool // nil in pure Go, which has the crossings instead
	args   kernel.VoteMatrix
	rows   []byte   // by position j and column i: log(α_j−α_i)
	spare  []uint16 // the logarithms of one column, where Logs does not keep them

	crossings crossings[E]
}

// Reset takes memory from w. There must be at least as many voters as candidates, which come in so many groups. Call
// SetColumn for each column next.
func (m *Matrix[E]) Reset(w *lane.Work[E], logs *Logs[E], columns int, voters []uint32, groups int) {
	n := len(logs.points)
	*m = Matrix[E]{
		Slopes:     w.Zeros(n),
		Voters:     voters,
		logs:       logs,
		pins:       w.Zeros(columns),
		candidates: groups * kernel.CandidateGroup,
	}
	_ = voters[m.candidates-1]
	vector := scratch.Line[uint8]()
	if w.Kernels != nil {
		vector = max(32, w.Kernels.Vector)
	}
	m.size = (columns*logs.width + vector - 1) &^ (vector - 1)
	m.counts = w.TakeBytes(m.candidates * m.size)
	if w.Kernels == nil {
		m.crossings = newCrossings(w, len(voters))
		return
	}
	m.kernel = w.Kernels.VoteMatrix8
	if logs.width == 2 {
		m.kernel = w.Kernels.VoteMatrix16
	}
	m.rows, m.spare = w.TakeBytes(inQuads(n)*m.size), scratch.View[uint16](w.TakeBytes(2*inQuads(n)))
	clear(m.rows)
	m.args = kernel.VoteMatrix{
		Rows: &m.rows[0], InverseLogs: &logs.inverses[0], Slopes: scratch.Pointer(m.Slopes), Voters: &voters[0],
		Votes: &w.TakeBytes(len(voters) * m.size)[0], Counts: &m.counts[0],
		SlopeBytes: uint64(scratch.Size[E]()), SlopeMask: min(uint64(^E(0)), math.MaxUint32), Order: w.Q - 1,
		Size: m.size, Count: len(voters), Groups: groups,
	}
}

// SetColumn gives a column to the pin at a position.
func (m *Matrix[E]) SetColumn(f *lane.Field[E], column, position int) {
	m.pins[column] = m.logs.points[position]
	switch {
	case m.kernel == nil:
	case m.logs.width == 1:
		scatter(m.rows[column:], m.size, m.logsOf(f, position))
	default:
		scatter(scratch.View[uint16](m.rows)[column:], m.size/2, m.logsOf(f, position))
	}
}

// logsOf returns log(α_j−α_position) for all j.
func (m *Matrix[E]) logsOf(f *lane.Field[E], position int) []uint16 {
	if m.logs.columns == nil {
		return m.logs.column(f, position, m.spare)
	}
	return m.logs.columns[position]
}

func scatter[L uint8 | uint16](dst []L, stride int, src []uint16) {
	for i, x := range src {
		dst[i*stride] = L(x)
	}
}

// Count counts the candidates' votes. If it returns false, no count is above the bar, which is at least 1. It also does
// the SetColumn for the next count, unless there is no such column: the kernel hides those stores behind its work.
func (m *Matrix[E]) Count(f *lane.Field[E], bar, column, position int) (above bool) {
	replace := column < len(m.pins)
	if m.kernel == nil {
		above = m.countByCrossings(f, bar)
		if replace {
			m.SetColumn(f, column, position)
		}
		return above
	}
	m.args.Bar, m.args.Quads = uint64(min(bar, len(m.Voters))), 0
	if replace {
		logs := m.logsOf(f, position)
		m.args.Column, m.args.Target, m.args.Quads = &logs[0], &m.rows[column*m.logs.width], len(logs)/4
	}
	return m.kernel(&m.args)
}

// inQuads rounds the length of a column up, as the kernels want it.
func inQuads(n int) int { return (n + 3) &^ 3 }

func (m *Matrix[E]) count(candidate, column int) int {
	if m.logs.width == 1 {
		return int(m.counts[candidate*m.size+column])
	}
	return int(scratch.View[uint16](m.counts)[candidate*m.size/2+column])
}

// Winners yields the candidates and columns whose count is above the bar, which may rise meanwhile.
func (m *Matrix[E]) Winners(bar *int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for candidate := range m.candidates {
			for column := range m.pins {
				if m.count(candidate, column) > *bar && !yield(candidate, column) {
					return
				}
			}
		}
	}
}
