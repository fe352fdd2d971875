package plan

import (
	"math"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file is the dynamic programme that mixes the methods for one problem.

// maxLeafMultiplicity ends the search for parameters where splitting is
// allowed: long before it, splitting is cheaper.
const maxLeafMultiplicity = 64

// A sieve numbers positions in bytes, and its table should stay in the cache.
const (
	maxSieveLength = 256
	maxSieveBytes  = 128 << 10
)

// leaf returns the cheapest direct method for a problem; its work is +Inf if there is none.
func (p Planner) leaf(n, k, t int, inner bool) Node {
	node := p.algebraic(n, k, t, inner)
	if p.inDerivativePass {
		node = p.orDerivative(node, inner)
	}
	if p.KoetterOnly || k == 1 || t == n || n > maxSieveLength || p.sieveBytes(n, t) > maxSieveBytes {
		return node
	}
	if work, checks := p.sieve(n, k, t); work < node.Work {
		return Node{Stop: node.Stop, K: k, Method: Sieve, Work: work, Probes: checks}
	}
	return node
}

// algebraic is leaf without the sieve. An inner leaf, one among many, seldom has a
// solution, and a tableau's probes rule that out early.
func (p Planner) algebraic(n, k, t int, inner bool) Node {
	node := p.byTableau(n, k, t, inner)
	interpolates := node.Method == Koetter || node.Method == Unique && t < n && !math.IsInf(node.Work, 1)
	if interpolates && !inner && !p.KoetterOnly && !p.noHalving {
		p.halve(&node)
	}
	return node
}

func (p Planner) byTableau(n, k, t int, inner bool) Node {
	node := Node{Stop: Stop{N: n, T: t}, K: k, Method: Unique, Shape: Rational}
	most := maxLeafMultiplicity
	switch {
	case k == 1:
		node.Method, node.Work = Vote, p.vote(n)
		return node
	case p.KoetterOnly:
		most = MaxMultiplicity
	case t == n:
		node.Work = p.orByTransforms(n, float64(k)*float64(n)+300*p.tick)
		return node
	case n-t <= UniqueRadius(n, k):
		return p.uniqueNode(n, k, t)
	}
	s, ell, ok := Parameters(n, k, t, most)
	if !ok {
		node.Work = math.Inf(1)
		return node
	}
	node.Method, node.S, node.Ell = Koetter, s, max(s, ell)
	extraction := p.extraction(n, k, s, node.Ell)
	switch {
	case !inner:
	case surplus(n, k, t, int64(s), int64(ell)) > 1:
		// Two rows must share a root, which at one probe they hardly ever do by chance.
		node.Probes, extraction = 1, p.tick*float64(40*ell)+math.Floor(extraction/float64(min(p.q, 1<<20)))
	default:
		// One row must have a root, which at each probe it has by chance two times in three.
		node.Probes, extraction = 4, p.tick*400+math.Floor(extraction/4)
	}
	node.Work = p.interpolation(n, k, s, node.Ell, node.Probes*(node.Ell+1)) + extraction
	if tables, scratch := p.leafBytes(&node); tables+scratch > limit.MaxMemory {
		node.Work = math.Inf(1)
	}
	return node
}

// tree returns the cheapest way to find all codewords with t agreements among the
// first n positions. Where that costs more than bound, any way may be returned,
// with its work, or one whose work is +Inf.
func (p Planner) tree(n, t int, bound float64) *Node {
	root := p.leaf(n, p.K, t, false)
	if p.KoetterOnly || p.noDerivative || min(bound, root.Work) < p.budget(derivativeFromTicks) {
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
