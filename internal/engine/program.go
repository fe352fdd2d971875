package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/plan"
)

// A solver reports to the job every solution of one node's problem on the values
// y, which it leaves as they are. A sweep returns the prefix that it solved, and
// other solvers their own length.
type solver[E lane.Symbol] interface {
	solve(j *job[E], y []E) (length int)
}

type program[E lane.Symbol] struct {
	geometry *geometry[E]
	plan     *plan.Plan
	steps    []lazy[solver[E], E]
}

func (*program[E]) program() {}

func (g *geometry[E]) bind(p *plan.Plan) *program[E] {
	return &program[E]{g, p, make([]lazy[solver[E], E], len(p.Steps))}
}

func (c *code[E]) Compile(p *plan.Plan) Program { return c.bind(p) }

func (j *job[E]) Run(p Program) int { return p.(*program[E]).run(j, j.word) }

func (p *program[E]) run(j *job[E], y []E) int {
	w, found := &j.Work, j.found
	for i, node := range p.plan.Steps {
		step := *p.steps[i].get(w, func() *solver[E] {
			s := p.geometry.compile(w, node, map[*plan.Node]solver[E]{})
			return &s
		})
		if j.stopped() {
			break
		}
		if length := step.solve(j, y[:node.N]); j.found > found {
			return length
		}
	}
	return 0
}

func (g *geometry[E]) compile(w *lane.Work[E], node *plan.Node, compiled map[*plan.Node]solver[E]) solver[E] {
	s, ok := compiled[node]
	if ok || w.Cancelled() {
		return s
	}
	switch node.Method {
	case plan.Unique:
		s = newUnique(w, g, node)
	case plan.Koetter:
		s = newKoetter(w, g, node)
	case plan.Sieve:
		s = newSieve(w, g, node)
	case plan.Vote:
		s = vote[E]{node.T}
	case plan.Split:
		s = &split[E]{g, g.compile(w, node.Ignore, compiled), g.compile(w, node.Agree, compiled)}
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

// punctured is the program for the last pattern of erasures that a job met.
type punctured[E lane.Symbol] struct {
	erased  []int
	program *program[E]
}

func (j *job[E]) RunPunctured(p *plan.Plan) {
	c, w := j.code, &j.Work
	if radius := p.Radius(); radius <= plan.UniqueRadius(c.n-len(j.erased), c.k) {
		// Unique decoding takes erasures in its stride, on the full code's tables.
		u := c.errata.get(w, func() *unique[E] {
			return newUnique(w, c.geometry, &plan.Node{Stop: plan.Stop{N: c.n, T: c.k}, K: c.k})
		})
		if !j.stopped() {
			u.correct(j, j.word, radius, j.erased)
		}
		return
	}
	if last := &j.punctured; last.program == nil || last.program.plan != p || !slices.Equal(last.erased, j.erased) {
		last.erased = append(last.erased[:0], j.erased...)
		last.program = newGeometry(j.without(lane.Make[E](c.n), c.points), c.k).bind(p)
	}
	j.punctured.program.run(j, j.without(w.Take(c.n), j.word))
}

// without copies the positions of src that are not erased into dst.
func (j *job[E]) without(dst, src []E) []E {
	dst, from := dst[:0], 0
	for _, i := range j.erased {
		dst, from = append(dst, src[from:i]...), i+1
	}
	return append(dst, src[from:]...)
}
