package searchplan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/decoder/sets"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/limit"
)

// Sets is the plan for covering one word with sets. A step is one pencil.
type Sets struct {
	Open    int // the sets that are neither empty nor full
	Symbols int // in those sets
	Pins    int // k−1, or all open sets but one

	Exhaustive bool // the pins take all q symbols, so that every codeword is tried
	ByRows     bool // a pencil's hits are sums of rows of bits, and not votes

	Steps, PieceSteps int64 // at least 1. The length of a piece does not depend on the effort
	Work              float64
}

// The costs of a search with sets, in cycles, fitted to the AVX2 back end. All are whole numbers, and so are their
// sums, so that a fused multiply-add cannot change a plan.
const (
	setStepCycles = 150 // to change a pin's symbol, and to start a count

	bitRowCycles     = 1  // to locate a row, for each part of a pencil
	bitVectorCycles  = 2  // to add one vector of it
	bitCounterCycles = 40 // to start and to read the counters of one vector
	bitCellCycles    = 3  // for each element, to make a row
	rowStartCycles   = 200

	setVoteCycles       = 4  // to gather a symbol's offset, and to count its vote in a table
	hashedSetVoteCycles = 12 // the same in a hash table, for each limb
	setExchangeCycles   = 300

	sortCycles = 100 // for each position, to draw the pins
	// setUpShare is the ratio of a piece's steps to its set-up, at the least.
	setUpShare = 24
	// maxRowCells bounds n·q where rows are used. A cell takes up to four bytes, unless a layout can spare more.
	maxRowCells = 1 << 26
	// defaultSetCycles cuts the default effort short on a long code.
	defaultSetCycles = 4e8
)

// setCosts is the cycles of one way to count hits.
type setCosts struct {
	step    float64 // for each pencil
	prepare float64 // whenever the pins have moved
}

// Sets plans the cover of a word. An effort of nil is the default. It refuses what would pass the limits.
func (p Planner) Sets(field galois.Spec, word *sets.Word, effort *int64) (s Sets, err error) {
	sizes := word.Sizes()
	for len(sizes) > 0 && uint64(sizes[len(sizes)-1]) == p.Order() {
		sizes = sizes[:len(sizes)-1]
	}
	s.Open, s.Pins = len(sizes), min(p.K-1, max(0, len(sizes)-1))
	for _, size := range sizes {
		s.Symbols += size
	}
	s.Steps = DefaultEffort
	if effort != nil {
		s.Steps = max(1, *effort)
	}

	// Through k open sets or fewer, the first pencil has a codeword that hits them all.
	allPencils := powerWithin(p.Order(), s.Pins, s.Steps)
	s.Exhaustive = s.Open > p.K && allPencils > 0
	if s.Open <= p.K {
		s.Steps = 1
	}

	// The pins are about the smallest sets. Their choices of symbols share the cost of moving them.
	const plenty = 1 << 30
	choices, voters := 1.0, s.Symbols
	for _, size := range sizes[:s.Pins] {
		choices = min(choices*float64(size), plenty)
		voters -= size
	}
	if s.Exhaustive {
		s.Steps, choices = allPencils, float64(allPencils)
	}
	operation := math.Ceil(float64(p.N) * p.Cycles / p.PerCycle) // one multiply-add at each position
	average := func(c setCosts) float64 {
		return operation + c.step + math.Ceil((c.prepare+setExchangeCycles+8*operation+2*float64(p.N))/choices)
	}
	costs, bytes := p.voteCosts(field, voters), sets.VoterBytes(field, word.Symbols)
	if float64(p.Order())*float64(p.N) <= maxRowCells && s.Open > p.K {
		if byRows := p.rowCosts(field, s.Open-s.Pins, voters); average(byRows) < average(costs) {
			s.ByRows, costs, bytes = true, byRows, 0
		}
	}
	if bytes > limit.MaxMemory {
		return s, fmt.Errorf("%w: sets of %d symbols need %.3g GiB of memory in this field, and the limit is 1",
			limit.ErrLimit, word.Symbols, bytes/limit.MaxMemory)
	}

	step := average(costs)
	setUp := costs.prepare + sortCycles*float64(p.N) + 4*float64(s.Pins)*operation
	s.PieceSteps = 1 + int64(max(shortPieceCycles, setUpShare*setUp)/step)
	if effort == nil && !s.Exhaustive {
		s.Steps = min(s.Steps, 1+int64(defaultSetCycles/step))
	}

	// Each piece is set up, which adds a share to the steps.
	step += math.Ceil(setUp / float64(s.PieceSteps))
	s.Work = p.workOf(setUp + float64(float64(s.Steps)*step))
	if s.Work <= p.MaxWork {
		return s, nil
	}
	task := fmt.Sprintf("a cover with sets and effort %d", s.Steps)
	instead := "use a shorter code"
	if fitting := math.Floor((p.MaxWork/p.workOf(1)-setUp)/step) - 1; fitting >= 1 {
		instead = fmt.Sprintf("effort %.0f would fit", fitting)
	}
	return s, p.RefuseWork(s.Work, task, instead)
}

func (p Planner) voteCosts(field galois.Spec, voters int) setCosts {
	each := setVoteCycles
	if p.Order() > votes.MaxDirectTally {
		each = hashedSetVoteCycles * field.Limbs()
	}
	sums := math.Ceil(float64(voters) * p.Cycles / p.PerCycle)
	return setCosts{
		step:    setStepCycles + float64(voters)*float64(each) + sums,
		prepare: float64(voters)*setVoteCycles + 2*sums,
	}
}

func (p Planner) rowCosts(field galois.Spec, rows, voters int) setCosts {
	q := int(field.Q)
	shape := votes.HitShape(int(field.P), q, p.N)
	vectors := (shape.Span + vectorBytes - 1) / vectorBytes
	part := float64(rows)*float64(bitRowCycles+bitVectorCycles*vectors) + float64(bitCounterCycles*vectors)
	row := float64(rowStartCycles + bitCellCycles*q + shape.Pitch/2)
	return setCosts{
		step:    float64(shape.Parts) * (setStepCycles + part),
		prepare: float64(rows)*row + 2*float64(voters),
	}
}
