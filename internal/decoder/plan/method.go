package plan

import (
	"math"
	"slices"
)

// methods is the one list of them. The planner weighs the leaves in this order, and the earlier one wins a tie.
//
// A new method is an entry here, a file here with all that the planner knows of it, and a file in package engine with
// its solver.
var methods = []Method{Vote, Unique, Koetter, Halving, Squaring, Derivative, Sieve, Ballot, Wu, Split, Ties, Joint}

// Methods returns them all.
func Methods() []Method { return slices.Clone(methods) }

// A Method solves the problem "all polynomials of degree below K that agree with at least T of the first N values".
type Method interface {
	// String names it, to follow the word "by".
	String() string
	// Compile asks a compiler for the solver of a node that has this method.
	Compile(c Compiler, node *Node)

	traits() traits
	// describe says what it does at a node, for people.
	describe(node *Node) string
	// footprint is the memory of a node, without its children.
	footprint(m *Model, node *Node) footprint
}

// A Compiler is the engine's side of a method: it makes and keeps the solvers of a plan's nodes.
//
// Solvers are generic in the type of a symbol, and methods are not, so a method cannot make its own. Instead the
// compiler has one function for each method, which stands in that method's file of the engine. [Method.Compile]
// asks for that function by an interface of its own, as [io.Copy] asks for WriteTo. So no list of them is kept.
type Compiler interface {
	// Plan returns the plan whose nodes it compiles.
	Plan() *Plan
}

// A leafMethod can solve a problem without the help of others.
type leafMethod interface {
	Method
	// weigh puts itself in the place of the best node so far, if it applies to that problem and is cheaper.
	// An inner leaf is one of the many below a split, and seldom has a solution.
	weigh(p *Planner, best *Node, inner bool)
}

// traits are what the plans of the tasks need to know of a method. The zero value suits most.
type traits struct {
	// textbook marks Guruswami and Sudan's decoder as they gave it, to which a user may hold the planner.
	textbook bool
	// interpolates marks a method that finds the messages by one interpolation in x and y.
	interpolates bool
	// locates marks a method that seeks the error locator, and not the message.
	locates bool
	// quasiLinear marks a method whose work grows like n times a power of log n.
	quasiLinear bool
	// unprobed marks an interpolation that always seeks its roots, as it has no probes to rule them out.
	unprobed bool
	// varies marks a method that can take many times its counted work, on a word with algebraic structure.
	varies bool
	// cheapensRadii marks a method that makes the middle radii cheap. A search for a nearest codeword then takes more
	// of them, and may use its budget up before the last one that it would reach without the method.
	cheapensRadii bool
	// appetite ranks a method that takes much memory. A plan that has too little drops the greatest appetite first.
	appetite appetite
}

type appetite int

const (
	modest   appetite = iota
	someRows          // more rows than Kötter's tableau has, or longer ones
	manyRows
	pairsOfRows // the square of their number
)

// leaves returns the methods that need no others.
func leaves() (all []leafMethod) {
	for _, m := range methods {
		if leaf, ok := m.(leafMethod); ok {
			all = append(all, leaf)
		}
	}
	return all
}

// without returns a planner that does not use the methods with some trait.
func (p Planner) without(has func(traits) bool) Planner {
	p.leaves = slices.DeleteFunc(slices.Clone(p.leaves), func(m leafMethod) bool { return has(m.traits()) })
	return p
}

// except returns a planner that does not use one method.
func (p Planner) except(method Method) Planner {
	p.leaves = slices.DeleteFunc(slices.Clone(p.leaves), func(m leafMethod) bool { return m == method })
	return p
}

// WithFixedWork returns a planner whose plans take about their counted work on every word.
func (p Planner) WithFixedWork() Planner { return p.without(func(t traits) bool { return t.varies }) }

// unsolved returns a problem that has no method yet.
func unsolved(stop Stop, k int) Node {
	return Node{Stop: stop, K: k, Method: Unique, Shape: Rational, Work: math.Inf(1)}
}

// leaf returns the cheapest direct method for a problem. Its work is +Inf if none applies.
func (p *Planner) leaf(n, k, t int, inner bool) Node {
	best := unsolved(Stop{N: n, T: t}, k)
	for _, m := range p.leaves {
		m.weigh(p, &best, inner)
	}
	return best
}

// interpolating returns the cheapest single interpolation of the whole word, at a radius.
func (p Planner) interpolating(radius int) Node {
	p = p.without(func(t traits) bool { return !t.interpolates })
	return p.leaf(p.N, p.K, p.N-radius, false)
}

// Uses reports whether any node of the plan has a method.
func (plan *Plan) Uses(method Method) bool {
	return plan.hasNode(func(node *Node) bool { return node.Method == method })
}

// usesTrait reports whether any node of the plan has a method with some trait.
func (plan *Plan) usesTrait(has func(traits) bool) bool {
	return plan.hasNode(func(node *Node) bool { return has(node.Method.traits()) })
}

func (plan *Plan) hasNode(matches func(*Node) bool) (found bool) {
	for _, step := range plan.Steps {
		walk(step, func(node *Node) { found = found || matches(node) })
	}
	return found
}
