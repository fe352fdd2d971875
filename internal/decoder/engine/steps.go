package engine

import "github.com/rscover/rscover/internal/decoder/plan"

// This file runs the steps of a plan, up to the first that finds a codeword.

func (j *job[E]) Run(p Program) int { return p.(*program[E]).run(j, j.word) }

// run returns the length of the prefix of y on which it found a codeword, or 0.
func (p *program[E]) run(j *job[E], y []E) int {
	if p.plan.Work >= leastDivided {
		j.Team() // the solvers below look only at the Work's team, and cheap words never look one up
	}
	work := 0.0 // up to the end of this step
	for i, node := range p.plan.Steps {
		work += node.Work
		if j.divides(work) && shortens(p.plan.Steps[i:]) {
			return p.runSideBySide(j, y, i)
		}
		if length := p.runStep(j, y, i); length > 0 || j.stopped() {
			return length
		}
	}
	return 0
}

// shortens reports whether some steps go on to a shorter prefix. A random word needs nearly all such steps, so it pays
// to start the later ones early. Steps on one prefix widen the radius instead, and each costs more than all before it.
func shortens(steps []*plan.Node) bool { return len(steps) > 1 && steps[1].N < steps[0].N }

// runStep is run for one step.
func (p *program[E]) runStep(j *job[E], y []E, i int) int {
	w, node, found := &j.work, p.plan.Steps[i], j.found
	step := *p.steps[i].Get(w.Done, func() *solver[E] { return new(p.compile(w, node)) })
	if j.stopped() {
		return 0
	}
	length := step.solve(j, y[:node.N])
	if j.found == found {
		return 0
	}
	return length
}

// runSideBySide is run for the steps from one on, each of which is a task.
func (p *program[E]) runSideBySide(j *job[E], y []E, from int) int {
	count := len(p.plan.Steps) - from
	lengths := make([]int, count+1) // the last stands for no step
	first := j.First(count, func(fork Job, task int) bool {
		lengths[task] = p.runStep(fork.(*job[E]), y, from+task)
		return lengths[task] > 0
	})
	return lengths[first]
}
