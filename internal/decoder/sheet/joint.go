package sheet

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
)

// This file finds the positions that explain all words of a sheet, within Roth and Vontobel's bound.
//
// Within the bound the key equations leave one locator. For let another, of a degree within the bound too, miss
// some of the t wrong positions. The errors there, scaled by its values, are words of a code of a large distance,
// and too many of them are independent for Singleton's bound.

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

// independentWords returns, in the Work's memory, words whose syndromes span all, once the erasures are taken out.
func (s *sheet[E]) independentWords(erased []int) []uint32 {
	_, rest := s.explain(erased)
	span := lane.NewSpan(&s.work, s.width, len(rest))
	for _, row := range rest {
		span.Add(row)
	}
	return span.Pivots
}

// locate sets s.shared to the roots of the words' one locator, which has the erasures among them.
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
