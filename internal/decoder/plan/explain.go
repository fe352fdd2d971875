package plan

import (
	"fmt"
	"strings"
)

// String describes the plan: a line for each step, and a total.
func (plan *Plan) String() string {
	var text strings.Builder
	for i, step := range plan.Steps {
		fmt.Fprintf(&text, "step %d: length %d, radius %d: %s; work %.2g\n",
			i+1, step.N, step.Radius(), step.Method.describe(step), step.Work*plan.weight)
	}
	bound := "at most"
	if plan.Router != nil {
		bound = "without a search,"
	}
	fmt.Fprintf(&text, "%s %.2g field operations a word, in %.1f MiB\n", bound, plan.Operations(), plan.Memory/(1<<20))
	return text.String()
}
