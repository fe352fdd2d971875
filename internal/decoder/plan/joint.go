package plan

import (
	"fmt"
	"math"
	"sync"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans joint decoding. Its cost depends on the word, so most of the plan is made when that is known.

// joint is stacked key equations, for several words whose errors share positions.
type joint struct{}

func (joint) String() string { return "stacked key equations" }

// footprint is for one of the words, and [Planner.Joint] adds the others.
func (joint) footprint(*Model, *Node) footprint { return footprint{frame: true} }

func (joint) describe(*Node) string {
	return "stacked key equations, and a search among their solutions if a word leaves several"
}

// A Router weighs the two ways on from key equations that leave several locators. It is safe for concurrent use.
type Router struct {
	planner Planner
	lists   sync.Map // from a Stop to its *Plan, which is nil if it is refused
}

// A Route is one of those ways.
type Route struct {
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
	// A worker holds the words twice, a basis of them, and an answer.
	words := float64(depth) * (3*float64(p.N)*p.bytes + p.EntryBytes(p.N, p.K))
	plan := &Plan{Steps: []*Node{node}, Work: node.Work, Memory: one.Memory + words, weight: p.weight}
	plan.Router = &Router{planner: p}
	if !p.fits(plan) {
		return nil, p.refuseOutright(plan, fmt.Sprintf("the joint decoding of %d words", depth))
	}
	return plan, nil
}

// MaxWork returns the limit on the work for one radius of one word.
func (r *Router) MaxWork() float64 { return r.planner.MaxWork }

// Choose returns the cheaper way to list the sets of errors within a radius, where so many errors are
// known already. The locators are the sums of multiples of some rows, a space of the given dimension.
// Where both ways pass the limits, the work is infinite.
func (r *Router) Choose(known, radius, rows, dimension int) Route {
	const cheapTicks = 1e5 // about what it takes to look for a better way
	p := r.planner
	p.N -= known
	search := Route{Work: p.locatorSearch(radius, rows, dimension)}
	if search.Work <= p.budget(cheapTicks) {
		return search
	}
	list := r.list(p, radius)
	if list == nil {
		return search
	}
	// Each entry of the list is followed up by key equations.
	entries := 1 + math.Floor(p.expected(p.N, p.K, radius))
	work := list.Work + entries*(p.budget(cheapTicks)+float64(rows)*p.interpolation(p.N, p.K, 1, 1, 0))
	if work < search.Work {
		return Route{List: list, Work: work}
	}
	return search
}

// locatorSearch counts the choices of dimension−1 roots, each of which takes a step on all rows.
func (p Planner) locatorSearch(radius, rows, dimension int) float64 {
	cells := float64(rows) * float64(p.N)
	if float64(dimension)*cells*p.bytes > limit.MaxMemory/4 {
		return math.Inf(1)
	}
	return Binomial(p.N-radius+dimension, dimension-1) * (cells + p.split(p.N))
}

func (r *Router) list(p Planner, radius int) *Plan {
	stop := Stop{N: p.N, T: p.N - radius}
	known, ok := r.lists.Load(stop)
	if !ok {
		list := p.fitting(func(p Planner) *Plan { return p.list(radius) })
		if !p.fits(list) {
			list = nil
		}
		known, _ = r.lists.LoadOrStore(stop, list)
	}
	return known.(*Plan)
}
