package plan

import (
	"fmt"
	"math"
)

// This file is the dynamic programme that mixes the methods for one problem.

// split decides whether the last position agrees, and leaves two smaller problems to other methods.
type split struct{}

func (split) String() string                    { return "splitting" }
func (split) footprint(*Model, *Node) footprint { return footprint{} } // memory counts the deepest path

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
	for _, m := range leafMethods {
		if problems[m] > 0 {
			text += fmt.Sprintf(", %.0f by %v", problems[m], m)
		}
	}
	return text
}

// tree returns the cheapest way to find all codewords with t agreements among the
// first n positions. Where that costs more than bound, any way may be returned,
// with its work, or one whose work is +Inf.
func (p Planner) tree(n, t int, bound float64) *Node {
	root := p.leaf(n, p.K, t, false)
	if p.KoetterOnly || !p.allows(Derivative) || min(bound, root.Work) < p.budget(derivativeFromTicks) {
		root = p.splitIfCheaper(root, bound)
	} else {
		root = p.treeWithDerivatives(root, bound)
	}
	root.Work += math.Floor(p.expected(n, p.K, n-t) * p.candidate(p.N, p.K))
	return &root
}

// splitIfCheaper returns a tree of splits in place of a leaf, if it finds a cheaper one.
func (p Planner) splitIfCheaper(leaf Node, bound float64) Node {
	if p.KoetterOnly || *p.problems <= 0 {
		return leaf
	}
	s := splitter{Planner: p, root: leaf.Stop, bound: min(bound, leaf.Work)}
	if best := s.solve(0, 0, 1); best.Method == Split && best.Work < leaf.Work {
		return *best
	}
	return leaf
}

type splitter struct {
	Planner
	root  Stop
	bound float64
	memo  [][]*Node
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

	// Below a split there is at least one leaf, and none is cheaper than this.
	least := s.split(n) + min(float64(k-1)*s.vote(n-k+1), s.interpolation(n-1, k, 1, 1, 0))
	if n <= maxSieveLength {
		least = s.split(n) + 2*s.vote(n-1)
	}
	// If this problem is split, so are those in line above it, on all their paths.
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
	if work := s.split(n) + ignore.Work + agree.Work; work < node.Work {
		node = Node{Stop: node.Stop, K: k, Method: Split, Work: work, Ignore: ignore, Agree: agree}
	}
	return &node
}
