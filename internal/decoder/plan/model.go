package plan

import (
	"math"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/votes"
)

// A Model counts work in one field, by one table of costs. This file has the counts that several methods share.
type Model struct {
	Rates
	Inverse cycles // of one inversion

	cost       *Costs
	spec       galois.Spec
	q          uint64  // the order of the field, or the largest uint64
	orderBits  float64 // of q
	bytes      float64 // in a lane
	weight     float64 // the field operations that users are told of, for each multiply-add: a power of two
	transforms transformModel
}

// The largest fields in which a cheaper way is taken.
const (
	maxScanned    = 1 << 10 // roots are found by trying every element
	maxLogarithms = 1 << 16 // there is a table of logarithms
	maxInverses   = 1 << 17 // there is a table of inverses
)

// NewModel returns the model of a field.
func NewModel(s galois.Spec) Model { return newModel(s, &released) }

func newModel(s galois.Spec, cost *Costs) Model {
	m := Model{cost: cost, spec: s, q: s.Q, bytes: float64(s.Kind().LaneBytes()), weight: s.Weight()}
	m.orderBits = float64(s.BigOrder().BitLen())
	m.Rates, m.Inverse, m.transforms = m.rates(), m.inversion(), newTransformModel(s, cost)
	return m
}

func (m *Model) rates() Rates {
	switch s := m.spec; {
	case s.Huge != nil:
		rates := m.cost.Huge
		rates.Cycles *= m.weight
		return rates
	case s.P == 2 && s.M <= 8:
		return m.cost.Binary8
	case s.P == 2 && s.M <= 16:
		return m.cost.Binary16
	case s.M == 1 && m.bytes == 1:
		return m.cost.Prime8
	case s.M == 1 && m.bytes == 2:
		return m.cost.Prime16
	case s.M == 1 && m.bytes == 4:
		return m.cost.Prime32
	}
	return m.cost.OtherNarrow
}

func (m *Model) inversion() cycles {
	switch {
	case m.spec.Huge != nil:
		return m.cost.HugeInverse
	case m.q > maxLogarithms:
		return m.cost.InversePerByte * m.bytes
	}
	return m.cost.TabledInverse
}

// Overhead returns the work that is charged for some cycles outside the kernels. In a field whose multiply-add takes
// several cycles, the scalar code is slower too, so each cycle is charged as a whole multiply-add.
func (r Rates) Overhead(c cycles) multiplyAdds { return c * r.PerCycle }

// WorkIn returns the work that the kernels do in some cycles.
func (r Rates) WorkIn(c cycles) multiplyAdds { return math.Floor(c * r.PerCycle / r.Cycles) }

// Operations converts work to the field operations that users are told of.
func (m *Model) Operations(work float64) float64 { return work * m.weight }

// Order returns q, or the largest uint64 in a field that is larger.
func (m *Model) Order() uint64 { return m.q }

// constraints returns (n−k)·s(s+1)/2: the Hasse derivatives that must vanish, after re-encoding at k positions.
func constraints(n, k, s int) float64 { return float64(n-k) * (float64(s) * float64(s+1) / 2) }

// interpolation is the work to re-encode a word and to meet all constraints of multiplicity s, with ℓ+1 rows.
// The tableau carries some extra columns along.
func (m *Model) interpolation(n, k, s, ell, extra int) float64 {
	share := m.stagedShare(koetter.Shape{S: s, Ell: ell}, n-k)
	return m.elimination(n, k, constraints(n, k, s), float64(ell+1), share, extra)
}

// stagedShare is the part of one large tableau's products that is left if the points are taken in stages.
func (m *Model) stagedShare(shape koetter.Shape, points int) float64 {
	if !m.cost.Stages {
		return 1
	}
	return koetter.StagedShare(m.spec, shape, points)
}

// elimination is the work to re-encode a word and to meet c constraints of any kind. Each is one step of Kötter's
// algorithm, on the c/2 columns that are left on average. In each column, every row gains a multiple of the pivot, and
// the pivot is multiplied by x−α.
func (m *Model) elimination(n, k int, c, rows, share float64, extra int) float64 {
	reencoding := float64(k)*float64(n-k) + m.Overhead(m.cost.ReencodingStart+m.cost.ReencodingEach*float64(k))
	columns := math.Floor(c/2*share) + float64(extra)
	step := columns*(rows+m.Product) + 2*rows*m.Product + m.Overhead(m.cost.Step+m.Inverse+m.cost.StepRow*rows)
	return reencoding + c*step
}

// extraction is the work to recover the coefficients of one row by a replay, and to find its roots.
func (m *Model) extraction(n, k, s, ell int) float64 {
	c, rows := constraints(n, k, s), float64(ell+1)
	return c*(math.Floor(c/2)+m.replaySteps(rows)) + m.roots(n, k, ell)
}

// replaySteps is the overhead of one constraint in a replay.
func (m *Model) replaySteps(rows float64) float64 { return m.Overhead(m.cost.ReplayRow * rows) }

// roots is the work to find the roots in y of one polynomial of degree ℓ, each to k coefficients.
func (m *Model) roots(n, k, ell int) float64 {
	return m.firstRoots(ell) + float64(k)*float64(ell+1)*(float64(n)+m.Overhead(m.cost.RootRow))
}

// firstRoots is the work to factor Q(0, y), of degree ℓ, which takes log q products modulo that. A small field tries
// all its elements in one vector instead.
func (m *Model) firstRoots(ell int) float64 {
	if ell < 2 || m.q <= maxScanned {
		return 0
	}
	return m.Overhead(m.cost.FirstRoot * m.orderBits * float64(ell))
}

// candidate is the work to complete, encode and rank one codeword that a step finds.
func (m *Model) candidate(n, k int) float64 {
	term := float64(n) + m.Overhead(min(float64(n), m.cost.CandidateLength)+m.cost.CandidateTerm)
	return m.OrByTransforms(n, float64(k)*term)
}

// EachVote is the work of one position's vote for a quotient: to divide two symbols, and to count the result.
func (m *Model) EachVote() float64 {
	work := func(c cycles) float64 { return math.Ceil(c * m.PerCycle / m.Cycles) }
	switch {
	case m.q <= votes.MaxTabledRatios:
		return m.Product + work(m.cost.TabledVote)
	case m.q <= maxInverses:
		return m.Product + work(m.cost.InvertedVote)
	}
	return m.Product + max(m.cost.LeastHashedVote, work(m.cost.HashedVote))
}
