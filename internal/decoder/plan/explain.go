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
			i+1, step.N, step.N-step.T, step.describe(), step.Work*plan.weight)
	}
	bound := "at most"
	if plan.Router != nil {
		bound = "without a search,"
	}
	fmt.Fprintf(&text, "%s %.2g field operations a word, in %.1f MiB\n", bound, plan.Operations(), plan.Memory/(1<<20))
	return text.String()
}

func (node *Node) describe() string {
	switch node.Method {
	case Split:
		return node.describeLeaves()
	case Joint:
		return "stacked key equations, and a search among their solutions if a word leaves several"
	case Vote:
		return "a vote"
	case Sieve:
		return fmt.Sprintf("a sieve through %.0f sets of errors", Binomial(node.N, node.N-node.T))
	case Ties:
		return fmt.Sprintf("the smallest message among %.0f ties", Binomial(node.N, node.K))
	}
	text := fmt.Sprintf("interpolation with multiplicity %d and list size %d", node.S, node.Ell)
	if node.Method == Derivative {
		text = fmt.Sprintf("interpolation with a hidden derivative of degree %d, multiplicity %d and %d rows",
			node.M, node.S, node.Rows())
	} else if node.Method != Koetter && node.Ell == 1 {
		text = "unique decoding"
	}
	switch {
	case node.Method == Halving:
		text += ", by halving and transforms"
	case node.T < node.N:
		text += ", on a tableau"
	}
	if len(node.Shorter) > 0 {
		text += fmt.Sprintf(", in one sweep that also tests %d shorter prefixes", len(node.Shorter))
	}
	return text
}

func (node *Node) describeLeaves() string {
	paths, leaves, highest := map[*Node]float64{node: 1}, map[Method]float64{}, 0
	walk(node, func(n *Node) {
		leaves[n.Method] += paths[n]
		if n.Method == Split {
			paths[n.Ignore] += paths[n]
			paths[n.Agree] += paths[n]
		}
		if n.Method == Koetter {
			highest = max(highest, n.S)
		}
	})
	var parts []string
	for _, kind := range []struct {
		Method
		name string
	}{
		{Koetter, fmt.Sprintf("by interpolation (multiplicity up to %d)", highest)},
		{Derivative, "by interpolation with a hidden derivative"}, {Unique, "by unique decoding"}, {Sieve, "by sieve"},
		{Vote, "by vote"},
	} {
		if count := leaves[kind.Method]; count > 0 {
			parts = append(parts, fmt.Sprintf("%.0f %s", count, kind.name))
		}
	}
	return fmt.Sprintf("split into %.0f problems, %s", leaves[Split]+1, strings.Join(parts, ", "))
}
