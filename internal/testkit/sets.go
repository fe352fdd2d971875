package testkit

import (
	"iter"
	"math"
	"slices"
)

// RandomSets returns a list of least to most random symbols for each position. They may repeat.
func (c Case) RandomSets(least, most int) (sets [][]uint64) {
	for range c.N() {
		sets = append(sets, Symbols(c.Field(), c.Rand, least+c.Rand.IntN(most-least+1)))
	}
	return sets
}

// SetsOf returns the sets that hold the symbols of some flat words.
func SetsOf(limbs int, words ...[]uint64) [][]uint64 {
	return slices.Collect(slices.Chunk(Interleave(limbs, words...), limbs*len(words)))
}

// Misses counts the sets that a codeword of single limbs misses.
func Misses(sets [][]uint64, codeword []uint64) (misses int) {
	for position, symbol := range codeword {
		if !slices.Contains(sets[position], symbol) {
			misses++
		}
	}
	return misses
}

// Codewords yields all codewords of a small code, by the reference's encoder.
func (c Case) Codewords() iter.Seq[[]uint64] {
	q, k := c.Field().Order(), c.K()
	return func(yield func([]uint64) bool) {
		for f, carried := make([]uint64, k), 0; carried < k && yield(c.Plain.Encode(f)); {
			for carried = 0; carried < k; carried++ {
				if f[carried] = (f[carried] + 1) % q; f[carried] != 0 {
					break
				}
			}
		}
	}
}

// Enumerable shortens a code until it has at most so many codewords.
func (c Case) Enumerable(most float64) Case {
	for math.Pow(float64(c.Field().Order()), float64(c.K())) > most {
		c = Of(Must(c.Shorten(0)), c.Rand.Uint64())
	}
	return c
}
