package searchplan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/support/limit"
)

// A Soft is the plan of a search by cost, which shares its steps among three searches.
type Soft struct {
	Exhaustive bool     // the search through patterns runs to its end, so every codeword is tried or ruled out
	Pencils    int64    // the steps of that search
	Exchange   Exchange // the shape and the steps of the walk
	Trials     int64    // the unique decodings of the chase, which take several steps each

	// These cut the searches into pieces for the threads, and do not depend on the effort. They are the pencils before
	// the patterns branch, the steps in a piece of the walk, and the trials in a piece of the chase.
	TrunkPencils, PieceSteps, PieceTrials int64

	Work float64 // about that of one word
}

// MaxCosts bounds the costs of one word.
const MaxCosts = 1 << 24

// The costs of a search by cost, in cycles, fitted to the AVX2 back end.
const (
	pencilCycles      = 100 // to change a pin's symbol, and to call the kernel
	cachedBlockCycles = 4   // to add one block of one row
	farBlockCycles    = 5   // the same, in a table of more than maxCachedCosts
	maxCachedCosts    = 1 << 19
	doubtCycles       = 10 // for each position in a trial of the chase, beside the decoding
)

// The lengths of pieces, in cycles. A piece is a part of a search that one thread runs alone. A piece of the walk must
// first learn how many votes make a codeword worth pricing (its bar), and a branch of the patterns prunes well only
// once it has a cheap codeword. So those two have long pieces, which hold all of a default effort.
const (
	longPieceCycles  = 1e8
	shortPieceCycles = 1e7
	leastWalkSteps   = 1 << 14 // in a piece; the search for the bar takes as long as about a thousand
)

// From largeCosts costs on, a step of the walk takes several times as long as a pencil. The patterns then get that
// many pencils for each of their steps, so that the two searches have equal time.
const largeCosts = 1 << 16

// CheckCosts refuses a table of costs past the limit.
func (p Planner) CheckCosts() error {
	if float64(p.Order())*float64(p.N) > MaxCosts {
		return fmt.Errorf("%w: a table of n·q costs is past the limit of 2^24; use a shorter code or a smaller field",
			limit.ErrLimit)
	}
	return nil
}

// pencilStep is the cycles to price the q codewords of a pencil.
func (p Planner) pencilStep() float64 {
	q, rows := int(p.Order()), p.N-p.K+1
	blocks := float64(rows * ((q + kernel.RowBlock - 1) / kernel.RowBlock))
	if rows*q > maxCachedCosts {
		return pencilCycles + farBlockCycles*blocks
	}
	return pencilCycles + cachedBlockCycles*blocks
}

// softStep returns the cycles of a step, on average, and the pencils that a step of the patterns stands for. With walk,
// every other step is the walk's, if the code has one. The average counts one pencil for a step of the patterns, even
// where pencilsEach is more. The true time is then at most twice the count.
func (p Planner) softStep(walk bool) (s Soft, cycles, pencilsEach float64) {
	cycles = p.pencilStep()
	s.TrunkPencils, s.PieceSteps, s.PieceTrials = 1+int64(longPieceCycles/cycles), 1, 1
	x, start, step := p.exchange(2 * p.likelyVotes())
	if !walk || x.Groups == 0 {
		return s, cycles, 1
	}
	s.Exchange, s.PieceSteps = x, max(leastWalkSteps, int64(max(longPieceCycles, setUpShare*start)/step))
	pencilsEach = 1
	if p.N*int(p.Order()) >= largeCosts {
		pencilsEach = max(1, step/cycles)
	}
	return s, math.Floor((cycles + step) / 2), pencilsEach
}

// SoftEffort returns the steps that take so many cycles.
func (p Planner) SoftEffort(cycles float64, walk bool) int64 {
	_, step, _ := p.softStep(walk)
	return int64(cycles / step)
}

// Covers reports whether an effort reaches q^(k−1), the number of pencils through k−1 positions.
func (p Planner) Covers(effort int64) bool { return powerWithin(p.Order(), p.K-1, max(1, effort)) > 0 }

// powerWithin returns q^exponent if that is at most a limit, and otherwise 0.
func powerWithin(q uint64, exponent int, most int64) int64 {
	power := uint64(1)
	for range exponent {
		if q > uint64(most)/power {
			return 0
		}
		power *= q
	}
	return int64(power)
}

// workOf converts cycles to work.
func (p Planner) workOf(cycles float64) float64 { return cycles * p.PerCycle / p.Cycles }

// CheckSoft refuses an effort past the limit. One that covers the code counts only as far as that.
func (p Planner) CheckSoft(effort int64, walk bool) error {
	_, step, _ := p.softStep(walk)
	fitting := int64(p.MaxWork / p.workOf(step))
	if effort <= fitting || p.Covers(min(effort, fitting)) {
		return nil
	}
	return p.RefuseWork(0, fmt.Sprintf("a search by cost with effort %d", effort),
		fmt.Sprintf("effort %d would fit", fitting))
}

// Soft shares out an effort. The walk, and at rates above 1/2 the chase, serve costs that single out one symbol in each
// position. Without walk, all steps go to the patterns.
func (p Planner) Soft(effort int64, walk bool) Soft {
	s, step, pencilsEach := p.softStep(walk)
	if p.Covers(effort) {
		s.Exhaustive, s.Pencils = true, math.MaxInt64
		s.Work = p.workOf(p.pencilStep() * float64(powerWithin(p.Order(), p.K-1, math.MaxInt64)))
		return s
	}
	s.Pencils, s.Work = effort, p.workOf(step*float64(effort))
	if walk && 2*p.K > p.N && p.N-p.K > 1 {
		trial := p.UniqueWork(p.N, p.K)/p.PerCycle*p.Cycles + doubtCycles*float64(p.N)
		s.Pencils = effort / 2
		s.Trials, s.PieceTrials = effort/2/int64(1+trial/step), 1+int64(shortPieceCycles/trial)
	}
	if s.Exchange.Groups > 0 {
		s.Exchange.Steps = s.Pencils / 2
		s.Pencils = int64(min(float64(s.Pencils-s.Exchange.Steps)*pencilsEach, 1<<62))
	}
	return s
}
