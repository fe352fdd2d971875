package reference

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A Code is a generalised Reed–Solomon code.
type Code struct {
	Field
	Points, Multipliers []uint64
	K                   int
	Systematic          bool // a Match's message is the start of its codeword
	LowFirst            bool // or its end
}

// CodeOf copies the definition of a *grs.Code over its *gf.Field.
func CodeOf(field interface {
	Characteristic() uint64
	Degree() int
	Modulus() uint64
}, code interface {
	K() int
	Points() []uint64
	Multipliers() []uint64
	Systematic() bool
	LowFirst() bool
},
) Code {
	return Code{
		Field:       Field{P: field.Characteristic(), M: field.Degree(), Modulus: field.Modulus()},
		Points:      code.Points(),
		Multipliers: code.Multipliers(),
		K:           code.K(),
		Systematic:  code.Systematic(),
		LowFirst:    code.LowFirst(),
	}
}

// Random returns n uniformly random symbols.
func (f Field) Random(random *rand.Rand, n int) []uint64 {
	word := make([]uint64, n)
	for i := range word {
		word[i] = random.Uint64N(f.Order())
	}
	return word
}

// Corrupt returns a copy of word with exactly so many errors, in random positions.
func (f Field) Corrupt(random *rand.Rand, word []uint64, errors int) []uint64 {
	word = slices.Clone(word)
	for _, i := range random.Perm(len(word))[:errors] {
		word[i] = f.Add(word[i], 1+random.Uint64N(f.Order()-1))
	}
	return word
}

// Noisy returns a random codeword with exactly so many errors.
func (c Code) Noisy(random *rand.Rand, errors int) []uint64 {
	return c.Corrupt(random, c.Encode(c.Random(random, c.K)), errors)
}

// A Match is a codeword and its distance from some word.
type Match struct {
	Codeword, Message []uint64
	Distance          int
}

// Encode evaluates the polynomial p, and applies the multipliers.
func (c Code) Encode(p []uint64) []uint64 {
	word := make([]uint64, len(c.Points))
	for i, x := range c.Points {
		word[i] = c.Mul(c.Multipliers[i], c.Evaluate(p, x))
	}
	return word
}

// Prefix returns the code punctured to its first m positions.
func (c Code) Prefix(m int) Code {
	c.Points, c.Multipliers = c.Points[:m], c.Multipliers[:m]
	return c
}

// values divides the multipliers out of a word.
func (c Code) values(word []uint64) []uint64 {
	y := make([]uint64, len(word))
	for i := range y {
		y[i] = c.Div(word[i], c.Multipliers[i])
	}
	return y
}

// Distance counts the positions in which two words differ.
func Distance(a, b []uint64) (d int) {
	for i := range a {
		if a[i] != b[i] {
			d++
		}
	}
	return d
}

// Matches encodes polynomials, and sorts them by distance from word and then by message.
func (c Code) Matches(polynomials [][]uint64, word []uint64) []Match {
	var list []Match
	for _, p := range polynomials {
		m := Match{Codeword: c.Encode(p), Message: p}
		m.Distance = Distance(m.Codeword, word)
		switch {
		case c.Systematic:
			m.Message = m.Codeword[:c.K]
		case c.LowFirst:
			m.Message = m.Codeword[len(word)-c.K:]
		}
		list = append(list, m)
	}
	slices.SortFunc(list, func(a, b Match) int {
		return cmp.Or(cmp.Compare(a.Distance, b.Distance), slices.Compare(a.Message, b.Message))
	})
	return list
}

// within keeps the distinct polynomials whose codewords lie within radius of word.
func (c Code) within(polynomials [][]uint64, word []uint64, radius int) [][]uint64 {
	polynomials = slices.DeleteFunc(polynomials, func(p []uint64) bool { return Distance(c.Encode(p), word) > radius })
	slices.SortFunc(polynomials, slices.Compare)
	return slices.CompactFunc(polynomials, slices.Equal)
}

// BruteForce returns the polynomial of every codeword within radius ≤ n−k. Such
// a codeword agrees with word in k of the first k+radius positions, so it tries
// every such set.
func (c Code) BruteForce(word []uint64, radius int) [][]uint64 {
	values := c.values(word)
	var found [][]uint64
	var choose func(from int, x, y []uint64)
	choose = func(from int, x, y []uint64) {
		if len(x) == c.K {
			found = append(found, c.Interpolate(x, y))
			return
		}
		for i := from; i <= radius+len(x); i++ {
			choose(i+1, append(x, c.Points[i]), append(y, values[i]))
		}
	}
	choose(0, nil, nil)
	return c.within(found, word, radius)
}

// Nearest returns the nearest codeword, with ties to the smaller message.
func (c Code) Nearest(word []uint64) Match {
	return c.Matches(c.BruteForce(word, len(word)-c.K), word)[0]
}

// Cover is the paper's Algorithm 1: it decodes afresh after each puncture.
func (c Code) Cover(word []uint64, decode func(c Code, word []uint64) [][]uint64) (best Match, punctures int) {
	for m := len(word); ; m-- {
		if list := decode(c.Prefix(m), word[:m]); len(list) > 0 {
			return c.Matches(list, word)[0], len(word) - m
		}
	}
}

// BerlekampWelch returns the polynomial within e = ⌊(n−k)/2⌋ of word, if there
// is one. It solves N(α) = y·E(α) for a monic E of degree e, and divides.
func (c Code) BerlekampWelch(word []uint64) [][]uint64 {
	e := (len(word) - c.K) / 2
	var rows [][]uint64
	for i, y := range c.values(word) {
		var row []uint64
		for j := range e + c.K {
			row = append(row, c.Pow(c.Points[i], uint64(j)))
		}
		for j := range e {
			row = append(row, c.Sub(0, c.Mul(y, row[j])))
		}
		rows = append(rows, append(row, c.Mul(y, row[e])))
	}
	solution := c.solve(rows)
	if solution == nil {
		return nil
	}
	p, _ := c.divide(solution[:e+c.K], append(solution[e+c.K:], 1))
	return c.within([][]uint64{p}, word, e)
}
