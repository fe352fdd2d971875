package testkit

import (
	"math/rand/v2"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
)

// At returns u + z·v in any field.
func At(field *gf.Field, u, v, z []uint64) (word []uint64) {
	limbs, slopes := field.Limbs(), symbol.Bigs(v, field.Limbs())
	for i, x := range symbol.Bigs(u, limbs) {
		word = symbol.AppendLimbs(word, field.BigAdd(x, field.BigMul(symbol.Big(z), slopes[i])), limbs)
	}
	return word
}

// A PlantedLine is a line on which u + Z·v is a planted word.
type PlantedLine struct {
	U, V, Z []uint64
	Planted
}

// PlantLine returns the line with the direction v that has a codeword with some errors at a random z.
func PlantLine(code *grs.Code, random *rand.Rand, v []uint64, positions []int) PlantedLine {
	field := code.Field()
	l := PlantedLine{V: v, Z: Symbols(field, random, 1), Planted: Plant(code, random, positions)}
	minus := field.BigSub(symbol.Big([]uint64{0}), symbol.Big(l.Z))
	l.U = At(field, l.Word, v, symbol.AppendLimbs(nil, minus, field.Limbs()))
	return l
}

// Power returns the word of x^e.
func (c Case) Power(e int) []uint64 { return c.Plain.Encode(append(make([]uint64, e), 1)) }

// Lines returns, by name, one of each sort that people study or that is hard for some method at a radius.
func (c Case) Lines(radius int) map[string][2][]uint64 {
	n, f := c.N(), c.Plain
	power := c.Power
	sparse := func() []uint64 {
		word := f.Random(c.Rand, n)
		for i := range word {
			word[i] = []uint64{0, 0, 1, word[i]}[c.Rand.IntN(4)]
		}
		return word
	}
	joint := func(errors int) [2][]uint64 {
		wrong := c.Rand.Perm(n)[:min(n, max(0, errors))]
		return [2][]uint64{Plant(c.Code, c.Rand, wrong).Word, Plant(c.Code, c.Rand, wrong).Word}
	}
	patchwork, other := joint(0), joint(0)
	for _, i := range c.Rand.Perm(n)[:n/2] {
		patchwork[0][i], patchwork[1][i] = other[0][i], other[1][i]
	}
	planted := func(errors int) [2][]uint64 {
		l := PlantLine(c.Code, c.Rand, f.Random(c.Rand, n), c.Rand.Perm(n)[:errors])
		return [2][]uint64{l.U, l.V}
	}
	word, a := c.Word(), c.K()+c.Rand.IntN(n-c.K())
	return map[string][2][]uint64{
		"planted":                  planted(radius),
		"through a codeword":       planted(0),
		"close to a codeword":      planted(min(radius, 1)),
		"two words":                {c.Word(), c.Word()},
		"sparse":                   {sparse(), sparse()},
		"v = 0":                    {word, make([]uint64, n)},
		"v = u":                    {word, word},
		"v a codeword":             {c.Noisy(radius), c.Codeword()},
		"two codewords":            joint(0),
		"within a joint codeword":  joint(radius - 1),
		"at a joint codeword":      joint(radius),
		"next to a joint codeword": joint(radius + 1),
		"two joint codewords":      patchwork,
		"x^a + z·x^b":              {power(a), power(c.Rand.IntN(n))},
		"x^a + z·x^(a−1)":          {power(a), power(a - 1)},
		"x^t + z·x^k":              {power(n - radius), power(c.K())},
		"x^(n−1) + z·x^(n−2)":      {power(n - 1), power(n - 2)},
		"x^(n/2+1) + z·x^(n/2)":    {power(n/2 + 1), power(n / 2)},
	}
}
