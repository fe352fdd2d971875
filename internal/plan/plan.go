// Package plan chooses how to decode, before any word is seen, and enforces the
// limits on work and memory.
//
// Every plan is exact: the choice changes the time, never the answer. Plans come
// from counts alone, so every machine and back end makes the same ones.
package plan

import (
	"errors"
	"fmt"

	"github.com/rscover/rscover/internal/lane"
)

var (
	// ErrLimit marks a refusal: the task is valid, but past a limit.
	ErrLimit = errors.New("refused")
	// ErrParameter marks a task that is not valid.
	ErrParameter = errors.New("bad parameter")
)

// The limits.
const (
	DefaultMaxWork = 1e12
	MaxMemory      = 1 << 30
	maxMaxWork     = 1e18 // years a word; it keeps planning itself bounded
)

// A Method solves the problem "all polynomials of degree below K that agree
// with at least T of the first N values".
type Method int

// The methods.
const (
	Unique  Method = iota // rational interpolation, for T ≥ (N+K)/2
	Koetter               // Guruswami–Sudan
	Split                 // on whether the last position agrees
	Vote                  // for K = 1
	Sieve                 // every set of N−T errors
)

// A Stop is a prefix of the word, and the agreements needed on it.
type Stop struct{ N, T int }

// A Node is a problem and its method. Nodes form a graph in which many paths
// may lead to one node.
type Node struct {
	Stop
	K      int
	Method Method
	Work   float64 // estimated field operations, for this node and all below it

	// Shorter makes Unique or Koetter a sweep: if the node's own problem has no
	// solution, the answer is that of the first of these prefixes that has one.
	Shorter []Stop

	S, Ell int // Koetter's multiplicity and y-degree
	Probes int // quick tests that rule out most: Koetter's values of x, or Sieve's checks on all sets

	Ignore, Agree *Node // Split's (N−1, K, T) and (N−1, K−1, T−1)
}

// Exact returns the problem of radius 0 on the first n positions.
func Exact(n, k int) *Node { return &Node{Stop: Stop{n, n}, K: k, Method: Unique, S: 1, Ell: 1} }

// A Plan is a list of problems. Its answer is that of the first one that has a solution.
type Plan struct {
	Steps  []*Node
	Work   float64 // if every step runs
	Memory float64 // bytes, for the tables and one worker

	// Beyond, if not nil, is the refusal for a word on which every step fails.
	Beyond error
}

// A Planner plans for one code.
type Planner struct {
	Model
	N, K        int
	MaxWork     float64
	KoetterOnly bool // one interpolation, and no other method

	// problems counts down the subproblems that one plan may weigh. Past that it splits no
	// more, so that even a refusal for the longest code comes within a second.
	problems *int
}

// fresh starts the count of problems anew, as must be done before any tree is planned.
func (p Planner) fresh() Planner {
	p.problems = new(400_000)
	return p
}

// New returns a planner for an [n,k] code over a field.
func New(field lane.Spec, n, k int, maxWork float64, koetterOnly bool) (Planner, error) {
	if !(maxWork >= 1 && maxWork <= maxMaxWork) {
		return Planner{}, fmt.Errorf("%w: the work limit must be from 1 to %g, not %g", ErrParameter, maxMaxWork, maxWork)
	}
	return Planner{Model: NewModel(field), N: n, K: k, MaxWork: maxWork, KoetterOnly: koetterOnly}, nil
}

// CheckSize returns an error unless 1 ≤ k ≤ n ≤ MaxLength.
func CheckSize(n, k int) error {
	switch {
	case n > MaxLength:
		return fmt.Errorf("%w: n = %d is past the limit of %d", ErrLimit, n, MaxLength)
	case k < 1 || k > n:
		return fmt.Errorf("%w: a code needs 1 ≤ k ≤ n, and k = %d, n = %d", ErrParameter, k, n)
	}
	return nil
}

// CheckMultiplicity returns an error unless s ≥ 1.
func CheckMultiplicity(s int64) error {
	if s < 1 {
		return fmt.Errorf("%w: the multiplicity must be at least 1, not %d", ErrParameter, s)
	}
	return nil
}

// assemble totals the steps, for answers of the given number of codewords.
func (p Planner) assemble(codewords float64, steps ...*Node) *Plan {
	plan := &Plan{Steps: steps, Memory: p.memory(p.N, steps) + codewords*p.EntryBytes(p.N, p.K)}
	for _, step := range steps {
		plan.Work += step.Work
	}
	return plan
}

func (p Planner) fits(plan *Plan) bool { return plan.Work <= p.MaxWork && plan.Memory <= MaxMemory }

// refuse says which limit a plan passes.
func (p Planner) refuse(plan *Plan, task, instead string) error {
	need := "more than the limit of 1 GiB of memory"
	if plan.Work > p.MaxWork {
		need = fmt.Sprintf("more than the limit of %.3g field operations a word", p.MaxWork)
	}
	return fmt.Errorf("%w: %s at [%d,%d] needs %s; %s", ErrLimit, task, p.N, p.K, need, instead)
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
