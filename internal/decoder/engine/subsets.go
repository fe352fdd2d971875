package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file cuts a search through sets of positions into tasks for threads. Such a search goes through the positions in
// order, and chooses a set's members one by one. In its tree, a child is the number of positions that are passed over
// before the next member. So the path (0, 2, 1) chooses the positions 0, 3 and 5.

// cutSubsets cuts a search through the sets of k among n positions, which takes so much work in all. Tasks part on no
// more than their first few members, of which there must be at least one.
func cutSubsets(n, k, few int, work float64) []parallel.Branches {
	each := work / plan.Binomial(n, k)
	return parallel.CutTree(func(path []int) []float64 {
		if len(path) == few {
			return nil
		}
		return nextMembers(n, k, path, each)
	})
}

// nextMembers returns the work below each child at the end of a path, where one set takes so much.
func nextMembers(n, k int, path []int, each float64) []float64 {
	for _, passed := range path {
		n, k = n-passed-1, k-1
	}
	works := make([]float64, max(0, n-k+1))
	for passed := range works {
		works[passed] = each * plan.Binomial(n-passed-1, k-1)
	}
	return works
}
