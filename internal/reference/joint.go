package reference

import (
	"cmp"
	"slices"
)

// Interleave returns words of one length, symbol by symbol.
func Interleave(words [][]uint64) (row []uint64) {
	for i := range words[0] {
		for _, word := range words {
			row = append(row, word[i])
		}
	}
	return row
}

// JointList returns the interleaved codewords within a radius of some words, sorted as [Code.Matches] sorts.
// Such a codeword agrees with all words in some k positions that are not erased, so it tries every such set.
func (c Code) JointList(words [][]uint64, erased []int, radius int) (list []Match) {
	var choose func(from int, chosen []int)
	choose = func(from int, chosen []int) {
		if len(chosen) == c.K {
			list = append(list, c.jointThrough(words, erased, chosen))
			return
		}
		for i := from; i < len(c.Points); i++ {
			if !slices.Contains(erased, i) {
				choose(i+1, append(chosen, i))
			}
		}
	}
	choose(0, nil)
	list = slices.DeleteFunc(list, func(m Match) bool { return m.Distance > radius })
	slices.SortFunc(list, func(a, b Match) int {
		return cmp.Or(cmp.Compare(a.Distance, b.Distance), slices.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(list, func(a, b Match) bool { return slices.Equal(a.Message, b.Message) })
}

// jointThrough returns the codeword that agrees with all words in k positions.
func (c Code) jointThrough(words [][]uint64, erased, chosen []int) Match {
	var codewords, messages [][]uint64
	wrong := map[int]bool{}
	for _, word := range words {
		var x, y []uint64
		values := c.values(word)
		for _, i := range chosen {
			x, y = append(x, c.Points[i]), append(y, values[i])
		}
		m := c.Matches([][]uint64{c.Interpolate(x, y)}, word)[0]
		codewords, messages = append(codewords, m.Codeword), append(messages, m.Message)
		for i := range word {
			if m.Codeword[i] != word[i] && !slices.Contains(erased, i) {
				wrong[i] = true
			}
		}
	}
	return Match{Codeword: Interleave(codewords), Message: Interleave(messages), Distance: len(wrong)}
}
