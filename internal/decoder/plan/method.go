package plan

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/support/limit"
)

// A Method solves the problem "all polynomials of degree below K that agree with at least T of the first N values".
// Each has a file here, with all that the planner knows of it, and a solver in package engine.
type Method interface {
	// String names it, to follow the word "by".
	String() string
	// describe says what it does at a node, for people.
	describe(node *Node) string
	// footprint is the memory of a node, without its children.
	footprint(m *Model, node *Node) footprint
}

// A leafMethod can solve a problem without the help of others.
type leafMethod interface {
	Method
	// weigh puts itself in the place of the best node so far, if it applies to that problem and is cheaper.
	// An inner leaf is one among many, and seldom has a solution.
	weigh(p *Planner, best *Node, inner bool)
}

// A footprint is in bytes.
type footprint struct {
	tables  float64 // that all workers share
	scratch float64 // for each worker
	frame   bool    // it re-encodes, on tables that all nodes of one K share
}

func (f footprint) fits() bool { return f.tables+f.scratch <= limit.MaxMemory }

// The methods.
var (
	Vote       leafMethod = vote{}
	Unique     leafMethod = unique{}
	Koetter    leafMethod = sudan{}
	Halving    leafMethod = halving{}
	Squaring   leafMethod = squaring{}
	Derivative leafMethod = derivative{}
	Sieve      leafMethod = sieve{}
	Ballot     leafMethod = ballot{}
	Wu         leafMethod = wu{}
	Split      Method     = split{}
	Ties       Method     = ties{}
	Joint      Method     = joint{}
)

// The planner weighs these in order. The first few find the message by one interpolation in x and y.
var (
	algebraicMethods = []leafMethod{Vote, Unique, Koetter, Halving}
	leafMethods      = slices.Concat(algebraicMethods, []leafMethod{Squaring, Derivative, Sieve, Ballot, Wu})
)

// locatorMethods seek the error locator, and not the message.
var locatorMethods = []Method{Ballot, Wu}

// Methods returns them all.
func Methods() (all []Method) {
	for _, m := range leafMethods {
		all = append(all, m)
	}
	return append(all, Split, Ties, Joint)
}

// without returns a planner that does not use some methods.
func (p Planner) without(methods ...Method) Planner {
	p.barred = slices.Concat(p.barred, methods)
	return p
}

func (p *Planner) allows(m Method) bool { return !slices.Contains(p.barred, m) }

// unsolved returns a problem that has no method yet.
func unsolved(stop Stop, k int) Node {
	return Node{Stop: stop, K: k, Method: Unique, Shape: Rational, Work: math.Inf(1)}
}

// cheapest returns the best of some methods for a problem; its work is +Inf if none applies.
func (p *Planner) cheapest(methods []leafMethod, stop Stop, k int, inner bool) Node {
	best := unsolved(stop, k)
	if p.KoetterOnly {
		methods = []leafMethod{Vote, Koetter}
	}
	for _, m := range methods {
		if p.allows(m) {
			m.weigh(p, &best, inner)
		}
	}
	return best
}

// leaf returns the cheapest direct method for a problem.
func (p *Planner) leaf(n, k, t int, inner bool) Node {
	return p.cheapest(leafMethods, Stop{N: n, T: t}, k, inner)
}

// algebraic returns the cheapest interpolation of the whole word, at a radius.
func (p *Planner) algebraic(radius int) Node {
	return p.cheapest(algebraicMethods, Stop{N: p.N, T: p.N - radius}, p.K, false)
}

// Uses reports whether any node of the plan has a method.
func (plan *Plan) Uses(method Method) (used bool) {
	for _, step := range plan.Steps {
		walk(step, func(node *Node) { used = used || node.Method == method })
	}
	return used
}
