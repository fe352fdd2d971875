package searchplan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/limit"
)

// A Soft is the plan of a search by cost.
type Soft struct {
	Exhaustive bool     // every codeword is tried, or ruled out
	Pencils    int64    // otherwise, so many steps of the search through patterns
	Exchange   Exchange // and these of the walk
	Trials     int64    // and these unique decodings, which take several steps each
	Tabled     bool     // the pencils have a table
}

// The limits of a search by cost: on the costs of one word, and on the table that speeds it up.
const (
	MaxCosts       = 1 << 22
	maxPencilTable = 32 << 20
)

// CheckCosts refuses a table of costs past the limit.
func (p Planner) CheckCosts() error {
	if float64(p.Order())*float64(p.N) > MaxCosts {
		return fmt.Errorf("%w: a table of n·q costs is past the limit of 2^22; use a shorter code or a smaller field",
			limit.ErrLimit)
	}
	return nil
}

// softStep is the cycles of a step, on average. With walk, every other one is the walk's.
func (p Planner) softStep(walk bool) (s Soft, cycles float64) {
	q, positions := int(p.Order()), p.N-p.K+1
	table := votes.PencilTableBytes(q, positions)
	s.Tabled = table <= maxPencilTable
	tiles := float64(positions * ((q + kernel.PencilTile - 1) / kernel.PencilTile))
	switch {
	case !s.Tabled:
		cycles = 100 + float64(positions)*(60+2*float64(q))
	case table > 1<<20: // past the cache
		cycles = 100 + 16*tiles
	default:
		cycles = 100 + 4*tiles
	}
	if x, _, step := p.exchange(2 * p.likelyVotes()); walk && x.Groups > 0 {
		s.Exchange, cycles = x, math.Floor((cycles+step)/2)
	}
	return s, cycles
}

// SoftEffort returns the steps that take so many cycles.
func (p Planner) SoftEffort(cycles float64, walk bool) int64 {
	_, step := p.softStep(walk)
	return int64(cycles / step)
}

// Covers reports whether an effort reaches q^(k−1), the number of pencils in the code.
func (p Planner) Covers(effort int64) bool {
	for range p.K - 1 {
		effort /= int64(p.Order())
	}
	return effort > 0 || p.K == 1
}

// CheckSoft refuses an effort past the limit. One that covers the code counts only as far as that.
func (p Planner) CheckSoft(effort int64, walk bool) error {
	_, step := p.softStep(walk)
	fitting := int64(p.MaxWork / (step * p.PerCycle / p.Cycles))
	if effort <= fitting || p.Covers(min(effort, fitting)) {
		return nil
	}
	return p.RefuseWork(0, fmt.Sprintf("a search by cost with effort %d", effort),
		fmt.Sprintf("effort %d would fit", fitting))
}

// Soft shares out an effort. The walk, and at high rates the
// trials, serve costs that single out one symbol in each position.
func (p Planner) Soft(effort int64, walk bool) Soft {
	s, step := p.softStep(walk)
	s.Exhaustive = p.Covers(effort)
	s.Pencils = effort
	if walk && !s.Exhaustive && 2*p.K > p.N && p.N-p.K > 1 {
		s.Pencils = effort / 2
		trial := p.UniqueWork(p.N, p.K)/p.PerCycle*p.Cycles + 10*float64(p.N)
		s.Trials = effort / 2 / int64(1+trial/step)
	}
	if s.Exchange.Groups > 0 && !s.Exhaustive {
		s.Exchange.Steps = s.Pencils / 2
		s.Pencils -= s.Exchange.Steps
	}
	// The table costs as much as q pencils without it.
	s.Tabled = s.Tabled && effort > int64(p.Order()) && p.K > 2
	return s
}
