package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/lazy"
)

// This file turns the nodes of a plan into solvers.

// A solver reports to the job every solution of one node's problem on the values y, once each, and leaves y as it is.
// It returns the length of the prefix that those solve: len(y), unless the node is a sweep through several prefixes.
// It holds tables alone, and so serves many jobs at once.
type solver[E lane.Symbol] interface {
	solve(j *job[E], y []E) (length int)
}

// A compiler makes the solvers for the nodes of one step of a plan. It is a [plan.Compiler]: beside each solver stands
// the compiler's function for that method, which puts a node's solver into solvers.
type compiler[E lane.Symbol] struct {
	program  *program[E]
	geometry *geometry[E] // the program's
	work     *lane.Work[E]
	solvers  map[*plan.Node]solver[E]
}

func (c *compiler[E]) Plan() *plan.Plan { return c.program.plan }

// solver returns a node's solver, which is made once however many paths lead to the node. It returns nil if the work
// is cancelled.
func (c *compiler[E]) solver(node *plan.Node) solver[E] {
	if _, made := c.solvers[node]; !made && !c.work.Cancelled() {
		node.Method.Compile(c, node)
	}
	return c.solvers[node]
}

// A program is a plan that is bound to the points of a code. Each step's solver is made when a word first needs it.
type program[E lane.Symbol] struct {
	plan     *plan.Plan
	geometry *geometry[E]
	steps    []lazy.Value[*solver[E]]
}

func (p *program[E]) source() *plan.Plan { return p.plan }

func (g *geometry[E]) bind(p *plan.Plan) *program[E] {
	return &program[E]{plan: p, geometry: g, steps: make([]lazy.Value[*solver[E]], len(p.Steps))}
}

func (c *code[E]) Compile(p *plan.Plan) Program { return c.geometry.bind(p) }

// compile makes the solver of a node, and those of all nodes below it.
func (p *program[E]) compile(w *lane.Work[E], node *plan.Node) solver[E] {
	c := &compiler[E]{program: p, geometry: p.geometry, work: w, solvers: map[*plan.Node]solver[E]{}}
	return c.solver(node)
}

// stops lists the prefixes that a node tests, shortest first.
func stops(node *plan.Node) []plan.Stop {
	all := append([]plan.Stop{node.Stop}, node.Shorter...)
	slices.Reverse(all)
	return all
}
