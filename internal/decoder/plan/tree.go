package plan

import (
	"fmt"
	"math"
)

// This file is the dynamic programme that mixes the methods for one problem.

// Split decides whether a solution agrees with the last position. If it does not, it solves (N−1, K, T). If it does,
// its divided differences solve (N−1, K−1, T−1). Both problems lie further inside the Johnson bound.
var Split Method = split{}

type split struct{}

func (split) String() string                    { return "splitting" }
func (split) footprint(*Model, *Node) footprint { return footprint{} } // Model.memory counts the deepest path
func (split) traits() traits                    { return traits{} }

func (split) Compile(c Compiler, node *Node) { c.(interface{ Split(*Node) }).Split(node) }

// describe counts the paths that end in each method.
func (split) describe(node *Node) string {
	paths, problems := map[*Node]float64{node: 1}, map[Method]float64{}
	walk(node, func(n *Node) {
		problems[n.Method] += paths[n]
		if n.Method == Split {
			paths[n.Ignore] += paths[n]
			paths[n.Agree] += paths[n]
		}
	})
	text := fmt.Sprintf("split into %.0f problems", problems[Split]+1)
	for _, m := range leaves() {
		if problems[m] > 0 {
			text += fmt.Sprintf(", %.0f by %v", problems[m], m)
		}
	}
	return text
}

// split is the work to take the divided differences of n values.
func (m *Model) split(n int) float64 { return m.Overhead(m.cost.Split) + float64(n)*(m.Product+1) }

// walk visits every node under root once, parents before children.
func walk(root *Node, visit func(*Node)) {
	for level := []*Node{root}; len(level) > 0; {
		var next []*Node
		for _, node := range level {
			visit(node)
			if node.Method != Split {
				continue
			}
			// A level is in order of falling K, so only neighbours share a child.
			if len(next) == 0 || next[len(next)-1] != node.Ignore {
				next = append(next, node.Ignore)
			}
			next = append(next, node.Agree)
		}
		level = next
	}
}

// tree returns the cheapest way to find all codewords with t agreements among the
// first n positions. Where that costs more than bound, any way may be returned,
// with its work, or one whose work is +Inf.
func (p Planner) tree(n, t int, bound float64) *Node {
	root := p.leaf(n, p.K, t, false)
	if p.mayGainByDerivative(min(bound, root.Work)) {
		root = p.treeWithDerivatives(root, bound)
	} else {
		root = p.splitIfCheaper(root, bound)
	}
	root.Work += math.Floor(p.expected(n, p.K, n-t) * p.candidate(p.N, p.K))
	return &root
}

// splitIfCheaper returns a tree of splits in place of a leaf, if it finds a cheaper one.
func (p Planner) splitIfCheaper(leaf Node, bound float64) Node {
	if p.koetterOnly || *p.problems <= 0 {
		return leaf
	}
	s := splitter{Planner: p, root: leaf.Stop, bound: min(bound, leaf.Work)}
	if best := s.solve(0, 0, 1); best.Method == Split && best.Work < leaf.Work {
		return *best
	}
	return leaf
}

// A splitter is the state of the dynamic programme below one problem.
type splitter struct {
	Planner
	root  Stop
	bound float64   // on the root's work: a tree that costs more is of no use
	memo  [][]*Node // by the numbers of positions that were ignored, and that agreed
}

// solve plans the problem that is left after some positions were ignored and
// some agreed. The number of paths that lead to it is C(ignored+agreed, agreed).
func (s *splitter) solve(ignored, agreed int, paths float64) *Node {
	for len(s.memo) <= ignored {
		s.memo = append(s.memo, nil)
	}
	for len(s.memo[ignored]) <= agreed {
		s.memo[ignored] = append(s.memo[ignored], nil)
	}
	if known := s.memo[ignored][agreed]; known != nil {
		return known
	}
	n, k, t := s.root.N-ignored-agreed, s.K-agreed, s.root.T-agreed
	node := s.leaf(n, k, t, true)
	s.memo[ignored][agreed] = &node

	// No split of this problem costs less than this: below it are k−1 votes, an interpolation, or two sieves.
	least := s.split(n) + min(float64(k-1)*s.vote(n-k+1), s.interpolation(n-1, k, 1, 1, 0))
	if n <= maxSieveLength {
		least = s.split(n) + 2*s.vote(n-1)
	}
	// If this problem is split, so are all its ancestors with the same number ignored, or with the same number agreed.
	// The paths to the larger of those two families add up to C(ignored+agreed+1, min(ignored, agreed)+1) splits.
	depth := float64(ignored + agreed + 1)
	splits := math.Round(paths * depth / float64(min(ignored, agreed)+1))
	*s.problems--
	if k == 1 || n-t <= UniqueRadius(n, k) || least >= node.Work || splits*least > s.bound || *s.problems < 0 {
		return &node
	}
	agree := s.solve(ignored, agreed+1, math.Round(paths*depth/float64(agreed+1)))
	if agree.Work >= min(node.Work, s.bound) {
		return &node
	}
	ignore := s.solve(ignored+1, agreed, math.Round(paths*depth/float64(ignored+1)))
	if joined := s.join(node, ignore, agree); joined.Work < node.Work {
		node = joined
	}
	return &node
}

// join returns the split of a problem into two that are planned.
func (s *splitter) join(problem Node, ignore, agree *Node) Node {
	work := s.split(problem.N) + ignore.Work + agree.Work
	return Node{Stop: problem.Stop, K: problem.K, Method: Split, Work: work, Ignore: ignore, Agree: agree}
}
