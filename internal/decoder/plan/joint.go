package plan

import (
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans joint decoding. Its cost depends on the word, so most of the plan is made when that is known.

// Joint serves several words whose errors share positions. They have one error locator, which solves the key
// equations of all of them.
var Joint Method = joint{}

type joint struct{}

func (joint) String() string { return "stacked key equations" }
func (joint) traits() traits { return traits{} }

// Compile does nothing. What a joint list takes depends on the word, and the engine asks a [JointPlanner] for that.
func (joint) Compile(Compiler, *Node) {}

// footprint is for one of the words, and [Planner.Joint] adds the others.
func (joint) footprint(*Model, *Node) footprint { return footprint{frame: true} }

func (joint) describe(*Node) string {
	return "stacked key equations, and a search among their solutions if a word leaves several"
}

// A JointPlanner chooses how to go on when the key equations leave a space of several locators: by searching that space
// for locators with all their roots among the points, or by list decoding one word. It is safe for concurrent use.
type JointPlanner struct {
	planner Planner
	lists   memo[Stop, *Plan] // nil for a plan that is refused
}

// A Continuation is one of those ways.
type Continuation struct {
	// List decodes one of the words alone. If it is nil, the locators are searched for those that split.
	List *Plan
	Work float64
}

// Joint plans the decoding of so many words whose errors share positions, at a radius from 0 to N−K.
func (p Planner) Joint(radius, depth int) (*Plan, error) {
	one, err := p.List(UniqueRadius(p.N, p.K))
	if err != nil {
		return nil, err
	}
	node := &Node{Stop: Stop{N: p.N, T: p.N - radius}, K: p.K, Method: Joint, Work: float64(depth) * one.Work}
	const wordCopies = 3 // a worker holds the words as symbols and as values, and a basis of them
	words := float64(depth) * (wordCopies*float64(p.N)*p.bytes + p.EntryBytes(p.N, p.K))
	plan := &Plan{Steps: []*Node{node}, Work: node.Work, Memory: one.Memory + words, weight: p.weight}
	plan.Joint = &JointPlanner{planner: p}
	return p.Admit(plan, fmt.Sprintf("the joint decoding of %d words", depth))
}

// MaxWork returns the limit on the work for one radius of one word.
func (j *JointPlanner) MaxWork() float64 { return j.planner.MaxWork }

// Choose returns the cheaper way to list the sets of errors within a radius, where so many errors are
// known already. The locators are the sums of multiples of some rows, a space of the given dimension.
// Where both ways pass the limits, the work is infinite. A list that is only counted has no entries to follow up.
func (j *JointPlanner) Choose(known, radius, rows, dimension int, counted bool) Continuation {
	p := j.planner
	p.N -= known
	search := Continuation{Work: p.locatorSearch(radius, rows, dimension)}
	followUp := p.WorkIn(p.cost.JointFollowUp)
	if search.Work <= followUp {
		return search
	}
	list := j.list(p, radius)
	if list == nil {
		return search
	}
	work := list.Work
	if !counted { // each entry is followed up by key equations
		entries := 1 + math.Floor(p.expected(p.N, p.K, radius))
		work += entries * (followUp + float64(rows)*p.interpolation(p.N, p.K, 1, 1, 0))
	}
	if work < search.Work {
		return Continuation{List: list, Work: work}
	}
	return search
}

// locatorSearch counts the choices of dimension−1 roots, each of which takes a step on all rows.
func (p Planner) locatorSearch(radius, rows, dimension int) float64 {
	const mostBytes = limit.MaxMemory / 4 // the rest is for the words and their list
	cells := float64(rows) * float64(p.N)
	if float64(dimension)*cells*p.bytes > mostBytes {
		return math.Inf(1)
	}
	return Binomial(p.N-radius+dimension, dimension-1) * (cells + p.split(p.N))
}

// list returns the plan for one word alone, or nil if it passes the limits.
func (j *JointPlanner) list(p Planner, radius int) *Plan {
	return j.lists.get(Stop{N: p.N, T: p.N - radius}, func() *Plan {
		list := p.fitting(func(p Planner) *Plan { return p.list(radius) })
		if !p.fits(list) {
			return nil
		}
		return list
	})
}
