package output

import "slices"

// LocateMisses is [Answer.Locate] for a word with sets: it lists the positions whose set lacks the codeword's symbol.
// The sets are flat lists of symbols of so many uint64s.
func (a *Answer) LocateMisses(sets [][]uint64, limbs int) {
	a.positions = slices.Grow(a.positions[:0], 1)
	for i, set := range sets {
		hit := false
		for symbol := range slices.Chunk(set, limbs) {
			hit = hit || slices.Equal(symbol, a.codeword[i*limbs:][:limbs])
		}
		if !hit {
			a.positions = append(a.positions, uint64(i))
		}
	}
}
