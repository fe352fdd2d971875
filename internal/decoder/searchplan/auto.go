package searchplan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/kernel"
)

// AutoVersion changes whenever the answers of the auto decoder do.
const AutoVersion = 3

// The cycles that the auto decoder gives to exact decoding, and to the plain walk, at the default effort.
const (
	autoDecodeCycles = 4e6
	autoSearchCycles = 4e6
)

// autoShare is the part of the limit on work that those two may take. The rest is left for the bw cover.
const autoShare = 0.9

// An Auto is exact decoding as far as that is cheap, and a search for the words that it misses.
type Auto struct {
	Exact  *plan.Plan // nil if it would be unique decoding alone, with which the search begins anyway
	Effort int64      // the steps of the plain walk that the budget buys, even if another walk takes its place
	// One of these may take the plain walk's place: steps of the walk through windows, or the exchange walk.
	Windows  int64
	Exchange Exchange
}

// Auto plans what a budget in proportion to the effort buys. It does not depend on the work limit.
func (p Planner) Auto(effort int64) (a Auto, err error) {
	if err := p.checkAutoEffort(effort); err != nil {
		return a, err
	}
	multiple := float64(effort) / DefaultEffort
	a.Effort = int64(math.Floor(multiple*p.WorkIn(autoSearchCycles)) / p.walkStep())
	if steps := p.autoWindows(); steps > 0 {
		a.Windows = int64(multiple * steps)
	} else {
		a.Exchange = p.autoExchange(multiple)
	}
	// Auto promises a fixed amount of work, so it leaves out the methods whose work grows on structured words.
	exact := p.WithFixedWork().Widening(math.Floor(multiple * p.WorkIn(autoDecodeCycles)))
	if len(exact.Steps) > 1 || p.K == p.N {
		a.Exact, err = p.Admit(exact, "the auto decoder")
	}
	return a, err
}

// checkAutoEffort refuses an effort whose budget passes the limit. The default effort always passes.
func (p Planner) checkAutoEffort(effort int64) error {
	task, usual := fmt.Sprintf("auto with effort %d", effort), p.WorkIn(autoDecodeCycles+autoSearchCycles)
	multiple, most := float64(effort)/DefaultEffort, math.Floor(autoShare*p.MaxWork/usual)
	switch {
	case multiple <= max(1, most):
		return nil
	case most < 1:
		return p.RefuseWork(multiple*(usual/autoShare), task, "")
	}
	return p.RefuseWork(0, task, fmt.Sprintf("effort %.0f would fit", most*DefaultEffort))
}

// CheckAuto is CheckSearch for the auto decoder, whose effort does not count steps.
func (p Planner) CheckAuto(planned float64, steps int64) error {
	_, err := p.Admit(&plan.Plan{Work: planned + p.WalkWork(steps)}, "the auto decoder")
	return err
}

// autoExchange returns the exchange walk for a multiple of the default effort, if it tries more codewords than the
// plain walk does in the same time. A plain step tries one for each voter, but finds a good one again with each of
// its votes. An exchange step tries one for each pin and candidate, and half of those are new.
func (p Planner) autoExchange(multiple float64) Exchange {
	// The plain walk's count is high in some fields. These are its times in cycles, which are the budget here.
	const stepCycles, voterCycles, slowVoterCycles, mostCycles = 150, 14.0, 28, 7.3e6
	voters, each := p.N-p.K, voterCycles
	if p.Cycles > 1 {
		each = slowVoterCycles
	}
	plainSteps := math.Floor(p.WorkIn(autoSearchCycles) / p.walkStep())
	cycles := min(mostCycles, plainSteps*(stepCycles+each*float64(voters)))

	votes := p.likelyVotes()
	x, start, step := p.exchange(votes)
	candidates := min(x.Groups*kernel.CandidateGroup, 1+voters/votes)
	tried := (cycles - start) / step * float64(x.Columns*candidates) / 2
	if x.Groups == 0 || tried <= plainSteps*float64(voters)/float64(votes) {
		return Exchange{}
	}
	x.Steps = int64(max(0, math.Floor(multiple*cycles)-start) / step)
	return x
}
