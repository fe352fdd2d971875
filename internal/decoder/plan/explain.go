package plan

import (
	"fmt"
	"strings"
)

// String describes the plan: a line for each step, and a total. That is an estimate for a word on which every step
// runs, and whose list is as long as a random word's. It is no bound.
func (plan *Plan) String() string {
	var text strings.Builder
	for i, step := range plan.Steps {
		fmt.Fprintf(&text, "step %d: length %d, radius %d: %s; work %.2g\n",
			i+1, step.N, step.Radius(), step.Method.describe(step), step.Work*plan.weight)
	}
	fmt.Fprintf(&text, "about %.2g field operations for a typical word, in %.1f MiB\n",
		plan.Operations(), plan.Memory/(1<<20))
	switch {
	case plan.Joint != nil:
		text.WriteString("a word that needs the search takes more, up to the work limit\n")
	case plan.usesTrait(func(t traits) bool { return t.varies }):
		text.WriteString("a word with algebraic structure, such as a power of x, can take many times as much\n")
	}
	return text.String()
}
