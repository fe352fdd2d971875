package plan

import (
	"fmt"
	"math"
	"strings"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file plans the exceptions of a line, for package line. Its problems split as a word's do, and
// linemethods.go counts the methods that end the splitting.

const (
	// MaxLineLimbs is the most uint64s that a line's answer may hold. The rest of the memory is for its growth.
	MaxLineLimbs = limit.MaxMemory / 8 / 4
	// maxLineProblems is the most subproblems that one plan weighs.
	maxLineProblems = 20_000
)

// A LineNode is a problem on a line, and its method.
type LineNode struct {
	Stop
	K      int
	Method LineMethod
	Work   float64 // estimated multiply-adds, for this node and all below it

	Quorum        int     // of LineVotes: the equal votes that pass package line's filter, or 0 for no filter
	koetter.Shape         // of a determinant
	SampleWork    float64 // likewise: for its value at one z

	Ignore, Agree *LineNode // of a split: (N−1, K, T) and (N−1, K−1, T−1)

	footprint footprint
	untried   []koetter.Shape // for a determinant that stands in for another: those to try if it fails too
}

// A LinePlan is safe for concurrent use.
type LinePlan struct {
	Root *LineNode
	// Shortcuts has a line tested first for a solution of the key equation, and for a codeword.
	Shortcuts bool
	Memory    float64 // bytes, for the tables and one worker

	// Some work depends on the line, and is counted as it is done: so much for each exception, and for each pin that is
	// taken outside the vectors. A line is refused if all that passes SpareWork. That is what the limit leaves, but
	// never less than the estimate, so that a typical line is not refused under a plan that fits.
	EntryWork, PinWork, SpareWork float64

	planner Planner
	instead memo[*LineNode, *LineNode] // from a node that has failed, to the one that takes its place
}

// Line plans the exceptions at a radius from 0 to N−K−1.
func (p Planner) Line(radius int) (*LinePlan, error) {
	totals := func(plan *LinePlan) *Plan { return &Plan{Work: plan.Work(), Memory: plan.Memory} }
	plan := p.line(radius)
	if p.fits(totals(plan)) {
		return plan, nil
	}
	task := fmt.Sprintf("a line at radius %d", radius)
	if fitting := largest(0, radius-1, func(r int) bool { return p.fits(totals(p.line(r))) }); fitting >= 0 {
		return nil, p.refuse(totals(plan), task, fmt.Sprintf("radius %d would fit", fitting))
	}
	return nil, p.refuseOutright(totals(plan), task)
}

func (p Planner) line(radius int) *LinePlan {
	root := p.lineLeaf(Stop{N: p.N, T: p.N - radius}, p.K)
	root = cheaper(root, p.lineScalars(root.Stop, p.K))
	s := lineSplitter{Planner: p, bound: min(p.MaxWork, root.Work), memo: map[[2]int]*LineNode{}}
	plan := p.linePlan(cheaper(root, s.solve(root.Stop, p.K, 1)))
	plan.Shortcuts = true
	return plan
}

// LineBy is for tests. It splits so many times, and then wherever a method does not apply, and has no shortcuts.
func (p Planner) LineBy(method LineMethod, radius, splits int) *LinePlan {
	const mostMultiplicity = 3
	var force func(stop Stop, k, splits int) *LineNode
	force = func(stop Stop, k, splits int) *LineNode {
		node := p.lineVotes(stop, k)
		switch {
		case k == 0:
			return node
		case method == LineScalars:
			node = p.lineScalars(stop, k)
		case method == LineKeyEquation:
			node = p.lineKeyEquation(stop, k)
		case method == LineDeterminant:
			node = p.leastDeterminant(stop, k)
		}
		if stop.Radius() == 0 || splits <= 0 && !math.IsInf(node.Work, 1) && node.S <= mostMultiplicity {
			return node
		}
		ignore, agree := Stop{N: stop.N - 1, T: stop.T}, Stop{N: stop.N - 1, T: stop.T - 1}
		return p.lineSplit(force(ignore, k, splits-1), force(agree, k-1, splits-1))
	}
	return p.linePlan(force(Stop{N: p.N, T: p.N - radius}, p.K, splits))
}

func (p Planner) linePlan(root *LineNode) *LinePlan {
	plan := &LinePlan{Root: root, PinWork: 2 * p.split(p.N), planner: p}
	plan.EntryWork = p.Overhead(lineEntry) + 2*float64(p.N)
	limbs := min(plan.expected(), float64(p.q)) * float64(p.spec.Limbs())
	if !p.CountsOnly {
		plan.EntryWork += p.candidate(p.N, p.K)
		limbs = plan.expected() * float64(1+(1+p.K)*p.spec.Limbs())
	}
	plan.SpareWork = max(p.MaxWork-root.Work, plan.Work())
	scratch := 0.0
	for _, level := range root.levels() {
		for node := range level {
			plan.Memory += node.footprint.tables
			scratch = max(scratch, node.footprint.scratch)
		}
	}
	// The decoders have the points' tables again.
	plan.Memory += 2*p.pointBytes(p.N) + scratch + limbs*(limit.MaxMemory/MaxLineLimbs)
	return plan
}

// expected returns the mean number of exceptions on a random line, rounded down.
func (plan *LinePlan) expected() float64 {
	p := &plan.planner
	return math.Floor(float64(p.q) * p.expected(p.N, p.K, plan.Root.Radius()))
}

// Work returns the estimated multiply-adds for a random line.
func (plan *LinePlan) Work() float64 { return plan.Root.Work + plan.expected()*plan.EntryWork }

// Operations returns its Work as users are told of it.
func (plan *LinePlan) Operations() float64 { return plan.planner.Operations(plan.Work()) }

// List plans the decoding of one word of a node's problem.
func (plan *LinePlan) List(node *LineNode) (*Plan, error) {
	p := plan.planner
	p.N, p.K, p.CountsOnly = node.N, node.K, false
	if node.Method == LineDeterminant && node.N < plan.Root.N { // one of many, which seldom has two words to decode
		leaf := p.leaf(node.N, node.K, node.T, false)
		return p.assemble(1, &leaf), nil
	}
	return p.List(node.Radius())
}

// Instead plans a problem again, for a line on which its determinant has proved nothing. It tries a few other
// determinants, and then the methods that cannot fail. The work may be infinite.
func (plan *LinePlan) Instead(failed *LineNode) *LineNode {
	return plan.instead.get(failed, func() *LineNode { return plan.planner.replace(failed) })
}

// replace makes the plan that Instead keeps.
func (p Planner) replace(failed *LineNode) *LineNode {
	untried := failed.untried
	if untried == nil {
		untried = otherShapes(failed)
	}
	node := cheaper(p.lineVotes(failed.Stop, failed.K), p.lineScalars(failed.Stop, failed.K))
	if len(untried) > 0 {
		node = cheaper(node, p.lineDeterminant(failed.Stop, failed.K, untried[0]))
		node.untried = untried[1:]
	}
	return node
}

// Locator counts the search for the z at which a locator with so many terms in z has all its roots among n points.
// That takes the gcds of some pairs of positions, or else the roots at each position.
func (plan *LinePlan) Locator(n, degree, terms int) (work float64, byPairs bool) {
	return plan.planner.locatorSplits(n, degree, float64(terms))
}

func cheaper(a, b *LineNode) *LineNode {
	if b.Work < a.Work {
		return b
	}
	return a
}

// A lineSplitter is the state of the dynamic programme below one problem.
type lineSplitter struct {
	Planner
	bound float64              // on the root's work: a tree that costs more is of no use
	memo  map[[2]int]*LineNode // by n and k
}

// solve returns the cheapest way to solve a problem, to which so many paths lead.
func (s *lineSplitter) solve(stop Stop, k int, paths float64) *LineNode {
	key := [2]int{stop.N, k}
	if known := s.memo[key]; known != nil {
		return known
	}
	leaf := s.lineLeaf(stop, k)
	s.memo[key] = leaf
	// A split pays only if it leads to determinants, and each of those takes about so much at the least.
	least := s.interpolation(stop.N, k, 1, 1, 0) * math.Ceil(float64(stop.T-k)/2)
	if k == 1 || 3*stop.Radius() <= stop.N-k || least >= leaf.Work || paths*least > s.bound ||
		len(s.memo) > maxLineProblems {
		return leaf
	}
	depth, agreed := float64(s.N-stop.N+1), float64(s.K-k)
	agree := s.solve(Stop{N: stop.N - 1, T: stop.T - 1}, k-1, math.Round(paths*depth/(agreed+1)))
	if agree.Work >= min(leaf.Work, s.bound) {
		return leaf
	}
	ignore := s.solve(Stop{N: stop.N - 1, T: stop.T}, k, math.Round(paths*depth/(depth-agreed)))
	if ignore.Method != LineVotes || agree.Method != LineVotes { // the votes split by themselves
		s.memo[key] = cheaper(leaf, s.lineSplit(ignore, agree))
	}
	return s.memo[key]
}

// levels returns the nodes at each depth below one, with the number of paths that lead to each.
func (node *LineNode) levels() (levels []map[*LineNode]float64) {
	for level := map[*LineNode]float64{node: 1}; len(level) > 0; {
		next := map[*LineNode]float64{}
		for n, paths := range level {
			if n.Method == LineSplit {
				next[n.Ignore] += paths
				next[n.Agree] += paths
			}
		}
		levels, level = append(levels, level), next
	}
	return levels
}

// String describes the plan, for people.
func (plan *LinePlan) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "length %d, radius %d: %s\n", plan.Root.N, plan.Root.Radius(), plan.Root.describe())
	fmt.Fprintf(&text, "about %.2g field operations for a typical line, in %.1f MiB\n",
		plan.Operations(), plan.Memory/(1<<20))
	if plan.Root.Method != LineKeyEquation {
		text.WriteString("a line with algebraic structure or many exceptions can take more, up to the work limit\n")
	}
	return text.String()
}
