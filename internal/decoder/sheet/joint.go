package sheet

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
)

// This file finds the positions that explain all words of a sheet, within Roth and Vontobel's bound: with e erasures
// and syndromes of the rank ρ, t other positions where 2t + e ≤ n−k+ρ−1.
//
// Within the bound, the stacked key equations leave only multiples of the true locator. For suppose that another
// solution Λ, of a degree within the bound, is not 0 at u > 0 of the t wrong positions. Multiply each word's errors by
// Λ's values. The results lie in those u positions, and span at least ρ−(t−u) dimensions. The key equations put them
// in a code whose distance is so large that Singleton's bound allows fewer.

func (s *sheet[E]) MendJointly(rows [][]byte, erased []int, radius int) bool {
	if s.Next(0) == s.width {
		return true
	}
	defer s.work.Release(s.work.Mark())
	words := s.independentWords(erased)
	rank := len(words)
	if rank == 0 {
		return s.mendAll(rows, erased)
	}
	most := len(erased) + min(radius, (s.code.checks()-len(erased)+rank-1)/2)
	if most < len(erased)+rank {
		return false
	}
	// The positions that were wrong the last time most often are again.
	s.positions = append(append(s.positions[:0], erased...), s.shared...)
	slices.Sort(s.positions)
	s.positions = slices.Compact(s.positions)
	if len(s.shared) > 0 && len(s.positions) <= most && s.mendAll(rows, s.positions) {
		return true
	}
	return s.locate(words, erased, most) && s.mendAll(rows, s.shared)
}

// independentWords returns the indices of ρ words whose syndromes span those of all words, once the erasures are
// taken out. The list is in the Work's memory.
func (s *sheet[E]) independentWords(erased []int) []uint32 {
	_, rest := s.explain(erased)
	span := lane.NewSpan(&s.work, s.width, len(rest))
	for _, row := range rest {
		span.Add(row)
	}
	return span.Pivots
}

// locate solves the key equations of some words, up to a degree. If they leave one locator, and that has all its
// roots, it sets s.shared to their positions and returns true. The erasures are among those.
func (s *sheet[E]) locate(words []uint32, erased []int, most int) bool {
	c, w := s.code, &s.work
	s.shared = s.shared[:0]
	s.locators.Start(w, c.codec.Evaluator.Locator(w, erased), most)
	for i := 0; i < len(words) && s.locators.Count() > 0; i++ {
		// The word that is 0 in its first k positions, and these residuals in the others, has the same locator.
		word, syndromes := s.work.Zeros(c.N), s.work.Take(c.checks())
		for j, row := range s.residuals {
			word[c.K+j] = row[words[i]]
		}
		c.toValues(word, 0)
		c.codec.Evaluator.Syndromes(w, syndromes, word)
		s.locators.Add(w, syndromes)
	}
	s.located = s.locators.Append(w, s.located[:0])
	if len(s.located) != 1 {
		return false
	}
	values := s.work.Take(c.N)
	c.codec.Evaluate(w, values, 0, s.located[0])
	s.shared = slices.AppendSeq(s.shared, s.work.ZeroIndices(values))
	return len(s.shared) == s.located[0].Degree()
}
