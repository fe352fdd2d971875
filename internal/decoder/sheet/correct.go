package sheet

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file decodes words whose errors have nothing in common, with a word in each lane. A polynomial is a row for
// each coefficient. Errors e_i at the points α_i have the syndromes S_j = Σ u_i·e_i·α_i^j, where u is the multipliers
// of the dual code. The decoder takes three steps:
//
//	Berlekamp and Massey:  Λ = Π (1 − α_i·x), the shortest recurrence of S
//	Chien:                 its roots 1/α_i, by evaluating Λ at all positions
//	Forney:                e_i = −α_i·Ω(1/α_i) / (u_i·Λ′(1/α_i)), where Ω = Λ·S modulo x^radius
//
// This form of Λ starts with 1 in every lane, whatever its degree. But it cannot locate the point 0. So all points are
// first shifted by a constant that takes none to 0, which does not change the code.

// decoding is the tables for that. They are empty if every element is a point, as no such constant exists then.
type decoding[E lane.Symbol] struct {
	syndromes matrix[E] // from the residuals to −S
	powers    matrix[E] // row j has each 1/α_i^j
	factors   []E       // −α_i/u_i
}

func (c *code[E]) newDecoding(w *lane.Work[E]) *decoding[E] {
	defer w.Release(w.Mark())
	shifted, inverses := w.Take(c.N), w.Take(c.N)
	for shift := uint64(0); shift == 0 || slices.Contains(shifted, symbol.Zero[E]()); shift++ {
		if shift == w.Q {
			return new(decoding[E])
		}
		w.AddConst(shifted, c.codec.Points, w.Of(shift))
	}
	w.Invert(inverses, shifted)
	d := &decoding[E]{syndromes: make([]E, c.checks()*c.checks()), powers: slices.Repeat([]E{w.One}, c.N)}
	for i, weight := range c.codec.Evaluator.Weights(w) {
		dual := w.Mul(weight, w.Inv(c.codec.Multiplier(i)))
		d.factors = append(d.factors, w.Neg(w.Mul(shifted[i], w.Inv(dual))))
		if i >= c.K {
			w.Powers(d.syndromes[(i-c.K)*c.checks():][:c.checks()], dual, shifted[i])
		}
	}
	for j := range c.checks() / 2 {
		d.powers = append(d.powers, inverses...)
		w.Product(d.powers[(j+1)*c.N:], d.powers[j*c.N:], inverses)
	}
	return d
}

// A correction is the decoder's state for some of the pending words.
type correction[E lane.Symbol] struct {
	words   []int // the index in the sheet of each lane's word
	lengths []int // of each lane's recurrence: the errors that it stands for

	residuals, syndromes rows[E]
	locator, evaluator   rows[E] // Λ and Ω
	former               rows[E] // Λ as it was before its length last grew, times a power of x
	values, slopes       rows[E] // by position: those of Λ and later of Ω; those of Λ′

	roots  []root
	counts []int // of each lane's roots
}

type root struct{ lane, position int32 }

func (s *sheet[E]) Correct(rows [][]byte, radius int) {
	const fewest = 24 // words, below which the plain decoder is the quicker
	// The values at all points are the largest part, and should stay in the cache.
	most := min(512, max(64, 256<<10/(3*s.code.N*scratch.Size[E]())&^63))
	c := &s.correction
	for word := s.Next(0); radius > 0 && s.code.Pays(); {
		c.words = c.words[:0]
		for ; word < s.width && len(c.words) < most; word = s.Next(word + 1) {
			c.words = append(c.words, word)
		}
		if len(c.words) < fewest {
			return
		}
		d := s.code.decoding.Get(nil, func() *decoding[E] { return s.code.newDecoding(&s.work) })
		if d.factors == nil {
			return
		}
		mark := s.work.Mark()
		s.findSyndromes(d)
		s.findLocators(radius)
		s.findRoots(d)
		s.changeErrors(d, rows)
		s.work.Release(mark)
	}
}

// zeros is [sheet.lanes], cleared.
func (s *sheet[E]) zeros(list *rows[E], count int) [][]E {
	for _, row := range s.lanes(list, count) {
		clear(row)
	}
	return *list
}

// lanes sets a list to new rows that have a lane for each word of the correction, rounded up to whole vectors.
func (s *sheet[E]) lanes(list *rows[E], count int) [][]E {
	const vector = 128 // bytes that the widest kernel of Multiply takes at once
	whole := max(1, vector/scratch.Size[E]())
	return s.take(list, count, (len(s.correction.words)+whole-1)/whole*whole)
}

func (s *sheet[E]) findSyndromes(d *decoding[E]) {
	c := &s.correction
	for i, row := range s.zeros(&c.residuals, s.code.checks()) {
		all := s.residuals[i]
		for lane, word := range c.words {
			row[lane] = all[word]
		}
	}
	s.work.Multiply(s.lanes(&c.syndromes, s.code.checks()), c.residuals, d.syndromes)
}

// addProducts adds the coefficient of x^degree in Λ·S to dst.
func (s *sheet[E]) addProducts(dst, spare []E, degree int) {
	c := &s.correction
	for j, coefficient := range c.locator[:min(degree+1, len(c.locator))] {
		s.work.Product(spare, coefficient, c.syndromes[degree-j])
		s.work.Sum(dst, dst, spare)
	}
}

// findLocators is Berlekamp and Massey's algorithm, with masks in place of its branch. It keeps radius+1 terms of Λ.
// A lane that would need more gets a length past the radius, and has no codeword within that anyway.
func (s *sheet[E]) findLocators(radius int) {
	c, checks := &s.correction, s.code.checks()
	locator, former := s.zeros(&c.locator, radius+1), s.zeros(&c.former, checks+radius+1)
	width := len(locator[0])
	discrepancy, divisor := s.work.Take(width), s.work.Zeros(width)
	factor, spare := s.work.Take(width), s.work.Take(width)
	grows, stays := s.work.Take(width), s.work.Take(width)
	s.work.AddConst(locator[0], locator[0], s.work.One)
	s.work.AddConst(divisor, divisor, s.work.Neg(s.work.One))
	copy(former[checks], locator[0])
	c.lengths = append(c.lengths[:0], make([]int, width)...)

	for step := range checks {
		clear(discrepancy)
		s.addProducts(discrepancy, spare, step)
		s.work.Product(factor, discrepancy, divisor)
		s.lengthen(step, discrepancy, divisor, grows, stays)
		// Starting a row earlier multiplies the former locator by x.
		for j, shifted := range former[checks-1-step:][:min(step+1, radius)+1] {
			s.work.Product(spare, factor, shifted)
			s.work.Mask(shifted, shifted, stays)
			s.work.Mask(discrepancy, locator[j], grows)
			s.work.Sum(shifted, shifted, discrepancy)
			s.work.Sum(locator[j], locator[j], spare)
		}
	}
}

// lengthen sets the mask grows in the lanes whose recurrence gets longer in a step, and stays in the others. Where it
// grows, the divisor becomes −1 over the discrepancy.
func (s *sheet[E]) lengthen(step int, discrepancy, divisor, grows, stays []E) {
	lengths := s.correction.lengths[:len(discrepancy)]
	divisor, grows, stays = divisor[:len(lengths)], grows[:len(lengths)], stays[:len(lengths)]
	defer s.work.Release(s.work.Mark())
	inverses := s.work.Take(len(lengths))
	s.work.Invert(inverses, discrepancy)
	s.work.Scale(inverses, inverses, s.work.Neg(s.work.One))
	none, all := symbol.Zero[E](), symbol.Ones[E]()
	for lane, length := range lengths {
		grows[lane], stays[lane] = none, all
		if 2*length <= step && discrepancy[lane] != none {
			lengths[lane], divisor[lane] = step+1-length, inverses[lane]
			grows[lane], stays[lane] = all, none
		}
	}
}

// findRoots is Chien's search.
func (s *sheet[E]) findRoots(d *decoding[E]) {
	c := &s.correction
	s.work.Multiply(s.lanes(&c.values, s.code.N), c.locator, d.powers)
	c.roots = c.roots[:0]
	c.counts = append(c.counts[:0], make([]int, len(c.lengths))...)
	for position, row := range c.values {
		for from := 0; from < len(row); from += 64 {
			for mask := s.work.ZeroMask(row[from:min(from+64, len(row))]); mask != 0; mask &= mask - 1 {
				lane := from + bits.TrailingZeros64(mask)
				c.roots = append(c.roots, root{lane: int32(lane), position: int32(position)})
				c.counts[lane]++
			}
		}
	}
}

// changeErrors is Forney's formula. It mends the words whose locators have as many roots as their lengths.
func (s *sheet[E]) changeErrors(d *decoding[E], rows [][]byte) {
	c := &s.correction
	evaluator, spare := s.zeros(&c.evaluator, len(c.locator)-1), s.work.Take(len(c.lengths))
	for degree, row := range evaluator {
		s.addProducts(row, spare, degree)
	}
	derivative, exponent := c.locator[1:], s.work.One
	for _, row := range derivative {
		s.work.Scale(row, row, exponent)
		exponent = s.work.Add(exponent, s.work.One)
	}
	numerators, slopes := c.values, s.lanes(&c.slopes, s.code.N)
	s.work.Multiply(numerators, evaluator, d.powers)
	s.work.Multiply(slopes, derivative, d.powers)
	for _, r := range c.roots {
		if c.counts[r.lane] == c.lengths[r.lane] {
			change := s.work.MulDiv(numerators[r.position][r.lane], d.factors[r.position], slopes[r.position][r.lane])
			s.addTo(rows[r.position], c.words[r.lane], change)
		}
	}
	for lane, word := range c.words {
		if c.counts[lane] == c.lengths[lane] {
			s.Drop(word)
		}
	}
}
