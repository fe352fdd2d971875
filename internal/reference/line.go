package reference

import (
	"cmp"
	"slices"
)

// An Exception is a scalar z, and a codeword near u + z·v that agrees with it where v is no codeword.
type Exception struct {
	Z uint64
	Match
}

// At returns u + z·v.
func (f Field) At(u, v []uint64, z uint64) []uint64 { return f.addScaled(slices.Clone(u), z, v) }

// Exceptions returns those of a line at a radius below n−k, by z and then as [Code.Matches] sorts. An exception
// agrees in k positions, and in one more at which v is not the codeword through those. So it tries every such choice.
func (c Code) Exceptions(u, v []uint64, radius int) (list []Exception) {
	var choose func(from int, chosen []int)
	choose = func(from int, chosen []int) {
		if len(chosen) < c.K {
			for i := from; i <= radius+len(chosen); i++ {
				choose(i+1, append(chosen, i))
			}
			return
		}
		g, h := c.through(u, chosen), c.through(v, chosen)
		ofU, ofV := c.Encode(g), c.Encode(h)
		for i := from; i < len(u); i++ {
			if v[i] == ofV[i] {
				continue
			}
			z := c.Div(c.Sub(ofU[i], u[i]), c.Sub(v[i], ofV[i]))
			if word := c.At(u, v, z); Distance(word, c.At(ofU, ofV, z)) <= radius {
				list = append(list, Exception{Z: z, Match: c.Matches([][]uint64{c.At(g, h, z)}, word)[0]})
			}
		}
	}
	choose(0, nil)
	compare := func(a, b Exception) int {
		return cmp.Or(cmp.Compare(a.Z, b.Z), cmp.Compare(a.Distance, b.Distance), slices.Compare(a.Message, b.Message))
	}
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, func(a, b Exception) bool { return compare(a, b) == 0 })
}

// ExceptionsByLoop returns the same list by the definition: it decodes at every z.
func (c Code) ExceptionsByLoop(u, v []uint64, radius int) (list []Exception) {
	for z := range c.Order() {
		word := c.At(u, v, z)
		for _, m := range c.Matches(c.BruteForce(word, radius), word) {
			var agreeing []int
			for i := range word {
				if m.Codeword[i] == word[i] {
					agreeing = append(agreeing, i)
				}
			}
			ofV := c.Encode(c.through(v, agreeing[:c.K]))
			if slices.ContainsFunc(agreeing, func(i int) bool { return v[i] != ofV[i] }) {
				list = append(list, Exception{Z: z, Match: m})
			}
		}
	}
	return list
}

// through returns the polynomial of the codeword that agrees with a word in k positions.
func (c Code) through(word []uint64, positions []int) []uint64 {
	var x, y []uint64
	for _, i := range positions {
		x, y = append(x, c.Points[i]), append(y, c.Div(word[i], c.Multipliers[i]))
	}
	return c.Interpolate(x, y)
}
