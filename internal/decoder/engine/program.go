package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/lazy"
)

// A solver reports to the job every solution of one node's problem on the values
// y, which it leaves as they are. A sweep returns the prefix that it solved, and
// other solvers their own length.
type solver[E lane.Symbol] interface {
	solve(j *job[E], y []E) (length int)
}

// A compiler makes the solvers of one plan.
type compiler[E lane.Symbol] struct {
	geometry *geometry[E]
	plan     *plan.Plan
}

type program[E lane.Symbol] struct {
	compiler compiler[E]
	steps    []lazy.Value[solver[E]]
}

func (*program[E]) program() {}

func (g *geometry[E]) bind(p *plan.Plan) *program[E] {
	return &program[E]{compiler: compiler[E]{geometry: g, plan: p}, steps: make([]lazy.Value[solver[E]], len(p.Steps))}
}

func (c *code[E]) Compile(p *plan.Plan) Program { return c.geometry.bind(p) }

func (j *job[E]) Run(p Program) int { return p.(*program[E]).run(j, j.word) }

func (p *program[E]) run(j *job[E], y []E) int {
	w, found := &j.work, j.found
	for i, node := range p.compiler.plan.Steps {
		step := *p.steps[i].Get(w.Done, func() *solver[E] {
			s := p.compiler.compile(w, node, map[*plan.Node]solver[E]{})
			return &s
		})
		if j.stopped() {
			break
		}
		length := step.solve(j, y[:node.N])
		if j.found > found {
			return length
		}
	}
	return 0
}

func (c compiler[E]) compile(w *lane.Work[E], node *plan.Node, compiled map[*plan.Node]solver[E]) solver[E] {
	s, ok := compiled[node]
	if ok || w.Cancelled() {
		return s
	}
	switch g := c.geometry; node.Method {
	case plan.Unique:
		s = newUnique(w, g, node)
	case plan.Koetter:
		s = newInterpolation(w, g, node, sudan[E]{node: node})
	case plan.Derivative:
		s = newInterpolation(w, g, node, derivative[E]{node: node, compiler: c})
	case plan.Halving:
		s = newHalving(g, node)
	case plan.Squaring:
		s = newSquaring(w, g, node)
	case plan.Ties:
		s = ties[E]{geometry: g}
	case plan.Sieve:
		s = newSieve(w, g, node)
	case plan.Ballot:
		s = newBallot(w, g, node)
	case plan.Wu:
		s = wu[E]{basis: newLocatorBasis(w, g, node), node: node}
	case plan.Vote:
		s = vote[E]{agreements: node.T}
	case plan.Split:
		s = &split[E]{
			geometry: g,
			ignore:   c.compile(w, node.Ignore, compiled),
			agree:    c.compile(w, node.Agree, compiled),
		}
	default:
		panic("engine: no solver for " + node.Method.String())
	}
	compiled[node] = s
	return s
}

// stops lists the prefixes that a node tests, shortest first.
func stops(node *plan.Node) []plan.Stop {
	all := append([]plan.Stop{node.Stop}, node.Shorter...)
	slices.Reverse(all)
	return all
}
