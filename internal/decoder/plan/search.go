package plan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans the searches, which are not exact and stop after so many steps.

// searchStep is the work of one swap and vote of the local search.
func (m Model) searchStep(n, k int) float64 {
	each := 4 * m.tick
	if m.q > 1<<16 {
		each = math.Floor(40 * m.tick / m.slow)
	}
	return m.tick*(100+m.inverse) + float64(n-k+1)*(each+m.product+3)
}

// SearchWork returns the work of a local search of so many steps.
func (p Planner) SearchWork(effort int64) float64 {
	return float64(effort)*p.searchStep(p.N, p.K) + p.orByTransforms(p.K, 4*p.tick*float64(p.K)*float64(p.K))
}

// CheckSearch refuses an effort that, after work already planned, passes the limit.
func (p Planner) CheckSearch(planned float64, effort int64) error {
	if work := planned + p.SearchWork(effort); work > p.MaxWork {
		instead := "use the bw decoder"
		if fitting := math.Floor((p.MaxWork - planned - p.SearchWork(0)) / p.searchStep(p.N, p.K)); fitting >= 0 {
			instead = fmt.Sprintf("effort %.0f would fit", fitting)
		}
		return p.refuse(&Plan{Work: work}, fmt.Sprintf("search with effort %d", effort), instead)
	}
	return nil
}

// CheckAuto is CheckSearch for the auto decoder, whose effort does not count steps.
func (p Planner) CheckAuto(planned float64, steps int64) error {
	_, err := p.basic(&Plan{Work: planned + p.SearchWork(steps)}, "the auto decoder")
	return err
}

// An Exchange is the shape of the walk that holds many ballots at each step. Its zero value is no walk.
type Exchange struct {
	Lanes  int // of the k pins, those that a ballot may drop
	Groups int // of candidates
	Steps  int64
}

// exchange shapes that walk for codewords with a support of about
// so many votes, and returns the ticks of its start and of a step.
func (p Planner) exchange(support int) (x Exchange, start, step float64) {
	voters, perVector := p.N-p.K, 32
	if p.q > 1<<8+1 {
		perVector = 16
	}
	x.Lanes = min(p.K, votes.MaxMatrixColumns)
	if x.Lanes > perVector && x.Lanes%perVector < perVector/2 {
		x.Lanes -= x.Lanes % perVector
	}
	// One of the first voters/votes is likely to be among them.
	x.Groups = min((3*voters/support/4+6)/kernel.CandidateGroup, voters/kernel.CandidateGroup, 8)
	if p.q > votes.MaxMatrixOrder {
		x.Groups = 0
	}

	swap := 130 + float64(p.N) + math.Floor(float64(p.N)*(p.product+2)/p.tick)*p.slow
	if p.N > MaxCachedInverses {
		swap += 8 * float64(p.N)
	}
	vectors := (x.Lanes + perVector - 1) / perVector
	return x, float64(p.K) * swap, swap + float64(voters*vectors)*float64(7*(x.Groups+1))/2
}

// support is about the most votes that a codeword gets in a search of ordinary length: the last
// count that ten million tries are likely to reach.
func (p Planner) support() int {
	mean, tries, count := float64(p.N-p.K)/float64(p.q), 1e7, 1
	for tries*mean >= float64(count) && count < p.N-p.K {
		tries = tries * mean / float64(count)
		count++
	}
	return max(count, 3)
}

// The ticks that the auto decoder gives to exact decoding, and to search, at the default effort.
const (
	autoDecodeTicks = 4e6
	autoSearchTicks = 4e6
)

// AutoVersion changes whenever the answers of the auto decoder do.
const AutoVersion = 3

// An Auto is exact decoding as far as that is cheap, and a search for the words that it misses.
type Auto struct {
	Exact  *Plan // nil if it would be unique decoding alone, with which the search begins anyway
	Effort int64 // steps of the plain walk, or their worth
	// One of these may take the plain walk's place: steps of the walk through windows, or the exchange walk.
	Windows  int64
	Exchange Exchange
}

// DefaultEffort is the steps of a search, and stands for the budget of the auto decoder.
const DefaultEffort = 10000

// Auto plans what a budget in proportion to the effort buys. It does not depend on the work limit.
func (p Planner) Auto(effort int64) (a Auto, err error) {
	multiple := float64(effort) / DefaultEffort
	// A tenth is left for the bw cover.
	task, usual := fmt.Sprintf("auto with effort %d", effort), p.budget(autoDecodeTicks+autoSearchTicks)/0.9
	switch most := math.Floor(0.9 * p.MaxWork / p.budget(autoDecodeTicks+autoSearchTicks)); {
	case multiple <= max(1, most):
	case most < 1:
		return a, p.refuseOutright(&Plan{Work: multiple * usual}, task)
	default:
		return a, p.refuse(&Plan{}, task, fmt.Sprintf("effort %.0f would fit", most*DefaultEffort))
	}
	a.Effort = int64(math.Floor(multiple*p.budget(autoSearchTicks)) / p.searchStep(p.N, p.K))
	if steps := p.autoWindows(); steps > 0 {
		a.Windows = int64(multiple * steps)
	} else {
		a.Exchange = p.autoExchange(multiple)
	}
	// Its work is fixed, and on a structured word theirs is not. And its answers must not move with a refit of stages.
	p = p.without(Derivative, Squaring)
	p.singleStage = true
	a.Exact = p.ladder(math.Floor(multiple * p.budget(autoDecodeTicks)))
	if len(a.Exact.Steps) == 1 && p.K < p.N {
		a.Exact = nil
		return a, nil
	}
	a.Exact, err = p.basic(a.Exact, "the auto decoder")
	return a, err
}

// autoExchange compares the walks by the codewords that each tries in the default time. A plain step tries
// one for each voter, but finds each by all its votes. Half of a step's ballots are new.
func (p Planner) autoExchange(multiple float64) Exchange {
	// The plain walk's count is high in some fields, and its time there is the budget here.
	const mostTicks = 7.3e6
	steps, eachVote := math.Floor(p.budget(autoSearchTicks)/p.searchStep(p.N, p.K)), 14.0
	if p.slow > 1 {
		eachVote = 28
	}
	ticks := min(mostTicks, steps*(150+eachVote*float64(p.N-p.K)))
	support := p.support()
	x, start, step := p.exchange(support)
	plain := steps * float64(p.N-p.K) / float64(support)
	tried := (ticks - start) / step * float64(x.Lanes*min(x.Groups*kernel.CandidateGroup, 1+(p.N-p.K)/support)) / 2
	if x.Groups == 0 || tried <= plain {
		return Exchange{}
	}
	x.Steps = int64(max(0, math.Floor(multiple*ticks)-start) / step)
	return x
}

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
	if float64(p.q)*float64(p.N) > MaxCosts {
		return fmt.Errorf("%w: a table of n·q costs is past the limit of 2^22; use a shorter code or a smaller field",
			limit.ErrLimit)
	}
	return nil
}

// softStep is the ticks of a step, on average. With walk, every other one is the walk's.
func (p Planner) softStep(walk bool) (s Soft, ticks float64) {
	q, positions := int(p.q), p.N-p.K+1
	table := votes.PencilTableBytes(q, positions)
	s.Tabled = table <= maxPencilTable
	tiles := float64(positions * ((q + kernel.PencilTile - 1) / kernel.PencilTile))
	switch {
	case !s.Tabled:
		ticks = 100 + float64(positions)*(60+2*float64(q))
	case table > 1<<20: // past the cache
		ticks = 100 + 16*tiles
	default:
		ticks = 100 + 4*tiles
	}
	if x, _, step := p.exchange(2 * p.support()); walk && x.Groups > 0 {
		s.Exchange, ticks = x, math.Floor((ticks+step)/2)
	}
	return s, ticks
}

// SoftEffort returns the steps that take so many ticks.
func (p Planner) SoftEffort(ticks float64, walk bool) int64 {
	_, step := p.softStep(walk)
	return int64(ticks / step)
}

// Covers reports whether an effort reaches q^(k−1), the number of pencils in the code.
func (p Planner) Covers(effort int64) bool {
	for range p.K - 1 {
		effort /= int64(p.q)
	}
	return effort > 0 || p.K == 1
}

// CheckSoft refuses an effort past the limit. One that covers the code counts only as far as that.
func (p Planner) CheckSoft(effort int64, walk bool) error {
	_, step := p.softStep(walk)
	fitting := int64(p.MaxWork / (step * p.tick / p.slow))
	if effort <= fitting || p.Covers(min(effort, fitting)) {
		return nil
	}
	return p.refuse(&Plan{}, fmt.Sprintf("a search by cost with effort %d", effort),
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
		trial := p.uniqueNode(p.N, p.K, p.N).Work/p.tick*p.slow + 10*float64(p.N)
		s.Trials = effort / 2 / int64(1+trial/step)
	}
	if s.Exchange.Groups > 0 && !s.Exhaustive {
		s.Exchange.Steps = s.Pencils / 2
		s.Pencils -= s.Exchange.Steps
	}
	// The table costs as much as q pencils without it.
	s.Tabled = s.Tabled && effort > int64(p.q) && p.K > 2
	return s
}
