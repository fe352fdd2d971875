package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file serves words with algebraic structure, such as y = x^d. Such a word lies on a curve Q(x, y) = 0 of a far
// lower degree than a random word does. The interpolation with a hidden derivative then fails, as all its low rows are
// multiples of that Q, and their resultants are zero. But a Q of low degree is all that Guruswami and Sudan's argument
// needs, so we look for one directly.

const (
	// mostCurveMultiplicity keeps the interpolations far cheaper than the one that has failed.
	mostCurveMultiplicity = 3
	// maxPencilOrder bounds the fields in which all q+1 combinations of two curves are tried.
	maxPencilOrder = 1 << 12
)

// solveByCurves reports all solutions with t agreements and returns true, if the word lies on such curves.
//
// Let Q have the multiplicity s at all points. For a solution f, Q(x, f) is a multiple of Λ^s, where Λ vanishes
// at t agreements. If Q's degree is below s·t, Q(x, f) is 0. If it is s·t, then Q(x, f) = c·Λ^s for a constant c,
// and so some combination of two such Q vanishes on f.
func (j *job[E]) solveByCurves(g *geometry[E], y []E, k, t int) (solved bool) {
	w := &j.work
	var curves koetter.Plain[E]
	points := make([]koetter.Point[E], len(y))
	for s := 1; s <= mostCurveMultiplicity && !solved; s++ {
		for i := range points {
			points[i] = koetter.Point[E]{X: g.points[i], Y: y[i], Multiplicity: s}
		}
		curves.Reset(k, 2+s*t/(k-1))
		if !curves.Add(w, points) {
			return true
		}
		mark := w.Mark()
		var found [][]E
		switch whole := s*t + 1; {
		case curves.Degree(0) < s*t:
			found, solved = j.appendRoots(nil, curves.Truncated(w, 0, whole), k), true
		case curves.Degree(1) == s*t && w.Q <= maxPencilOrder:
			found, solved = j.rootsOfPencil(curves.Truncated(w, 0, whole), curves.Truncated(w, 1, whole), k), true
		}
		values := w.Take(len(y))
		for i := 0; i < len(found) && !j.stopped(); i++ {
			g.codec.Evaluator.Evaluate(w, values, 0, found[i])
			if w.Distance(values, y) <= len(y)-t {
				j.report(found[i])
			}
		}
		w.Release(mark)
	}
	return solved
}

// rootsOfPencil returns, once each, polynomials among which are the roots of every combination of two curves.
func (j *job[E]) rootsOfPencil(first, second poly.Bivariate[E], k int) [][]E {
	w, member := &j.work, second.Clone(&j.work)
	found := j.appendRoots(nil, first, k)
	for c := uint64(0); c < w.Q && !j.stopped(); c++ {
		w.Mix(member.Cells, second.Cells, first.Cells, w.One, symbol.Of[E](c))
		found = j.appendRoots(found, member, k)
	}
	symbol.SortWords(found)
	return slices.CompactFunc(found, slices.Equal)
}

// appendRoots appends polynomials among which are all f with Q(x, f) = 0. Q must have all its terms.
func (j *job[E]) appendRoots(found [][]E, q poly.Bivariate[E], k int) [][]E {
	w := &j.work
	defer w.Release(w.Mark())
	candidates, _ := j.code.rootFinder(w).YRoots(w, q.Clone(w), k) // no terms are missing
	for f := range slices.Chunk(candidates, k) {
		found = append(found, slices.Clone(f))
	}
	return found
}
