package plan

import (
	"fmt"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

// maxMaxWork is the highest limit on work that a user may set: years for one word. It keeps planning itself bounded.
const maxMaxWork = 1e18

// The subproblems that one plan may weigh. Past them it splits no more, so that even a refusal for the longest code
// comes within a second. The pass that also weighs [Derivative] leaves is slower, and has a count of its own.
const (
	maxProblems           = 400_000
	maxDerivativeProblems = 20_000
)

// A Stop is a prefix of N positions of the word, and the T agreements that a solution has on it.
type Stop struct{ N, T int }

// A Node is a problem and its method. Nodes form a graph in which many paths
// may lead to one node.
type Node struct {
	Stop
	K      int
	Method Method
	Work   float64 // estimated multiply-adds, for this node and all below it

	// Shorter makes Unique, Koetter or Derivative a sweep: if the node's own problem has no
	// solution, the answer is that of the first of these prefixes that has one.
	Shorter []Stop

	koetter.Shape     // of an interpolation
	Probes        int // the x at which an interpolation tests for a root in y, or the checks that Sieve gives all sets

	Ignore, Agree *Node // Split's (N−1, K, T) and (N−1, K−1, T−1)

	retries int // the Derivative nodes that have failed on a word before this one
}

// Radius returns the most errors that a solution has.
func (s Stop) Radius() int { return s.N - s.T }

// pastUnique reports whether a problem can have several solutions, and is no vote.
func (node *Node) pastUnique() bool {
	return node.K > 1 && node.Radius() > UniqueRadius(node.N, node.K)
}

// A Plan is a list of problems. Its answer is that of the first one that has a solution.
type Plan struct {
	Steps  []*Node
	Work   float64 // if every step runs
	Memory float64 // bytes, for the tables and one worker

	// Beyond, if not nil, is the refusal for a word on which every step fails.
	Beyond error
	// Fallback plans another way to solve one prefix of a Derivative node, or refuses the word.
	Fallback func(node *Node, stop Stop) (*Node, error)
	// Joint plans the rest of a [Joint] node, for each word.
	Joint *JointPlanner

	weight float64 // the model's
}

// Operations returns its Work as users are told of it.
func (plan *Plan) Operations() float64 { return plan.Work * plan.weight }

// A Planner plans for one code.
type Planner struct {
	Model
	N, K       int
	MaxWork    float64 // in multiply-adds
	CountsOnly bool    // a list takes no memory

	leaves           []leafMethod // those that it may use
	koetterOnly      bool         // one interpolation, and no other method
	chosenLimit      bool         // MaxWork is the user's, and may be spent in full
	inDerivativePass bool         // leaves may be Derivative nodes

	// These count maxProblems and maxDerivativeProblems down. The copies of a planner that work on one plan share them.
	problems, derivativeProblems *int
}

// fresh starts the counts of problems anew, as must be done before any tree is planned.
func (p Planner) fresh() Planner {
	p.problems, p.derivativeProblems = new(maxProblems), new(maxDerivativeProblems)
	return p
}

// New returns a planner for an [n,k] code over a field. maxWork is nil for the default.
func New(field galois.Spec, n, k int, maxWork *float64, koetterOnly bool) (Planner, error) {
	p := Planner{Model: NewModel(field), N: n, K: k, MaxWork: limit.DefaultMaxWork, leaves: leaves()}
	if koetterOnly {
		p = p.without(func(t traits) bool { return !t.textbook })
		p.koetterOnly = true
	}
	if maxWork != nil {
		p.MaxWork, p.chosenLimit = *maxWork, true
	}
	if !(p.MaxWork >= 1 && p.MaxWork <= maxMaxWork) {
		return Planner{}, fmt.Errorf("%w: the work limit must be from 1 to %g, not %g",
			limit.ErrParameter, maxMaxWork, p.MaxWork)
	}
	p.MaxWork /= p.weight
	return p, nil
}

// Allowing returns the planner under another limit on work, as if the user had set it.
func (p Planner) Allowing(maxWork float64) Planner {
	p.MaxWork, p.chosenLimit = maxWork/p.weight, true
	return p
}

// CountingBy returns the planner with another table of costs.
func (p Planner) CountingBy(cost *Costs) Planner {
	p.Model = newModel(p.spec, cost)
	return p
}

// CheckMultiplicity returns an error unless s ≥ 1.
func CheckMultiplicity(s int64) error {
	if s < 1 {
		return fmt.Errorf("%w: the multiplicity must be at least 1, not %d", limit.ErrParameter, s)
	}
	return nil
}

// assemble makes a plan of some steps, with the memory for an answer of so many codewords.
func (p Planner) assemble(codewords float64, steps ...*Node) *Plan {
	plan := &Plan{
		Steps:    steps,
		Memory:   p.memory(p.N, steps) + codewords*p.EntryBytes(p.N, p.K),
		Fallback: p.fallback,
		weight:   p.weight,
	}
	for _, step := range steps {
		plan.Work += step.Work
	}
	return plan
}

// fitting plans a task. If that takes too much memory, it plans it again without the methods that
// take the most, until the plan fits or none of them is left.
func (p Planner) fitting(task func(Planner) *Plan) *Plan {
	plan := task(p.fresh())
	if plan.Work > p.MaxWork || plan.Memory <= limit.MaxMemory {
		return plan
	}
	for hungriest := pairsOfRows; hungriest > modest; hungriest-- {
		p = p.without(func(t traits) bool { return t.appetite == hungriest })
		if plan = task(p.fresh()); p.fits(plan) {
			break
		}
	}
	return plan
}

func (p Planner) fits(plan *Plan) bool {
	return plan.Work <= p.MaxWork && plan.Memory <= limit.MaxMemory
}

// largest returns the largest value in [low, high] that passes a test, or low−1,
// if passing is monotone. Otherwise what it returns still passes. It works up
// from low, because the values that fail are the costly ones to try.
func largest(low, high int, passes func(int) bool) int {
	good, step := low-1, 1
	for growing := true; step > 0; {
		if good+step <= high && passes(good+step) {
			good += step
		} else {
			growing = false
		}
		if growing {
			step *= 2
		} else {
			step /= 2
		}
	}
	return good
}
