package sheet

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file decodes words whose errors have nothing in common, with one in each lane: Berlekamp and Massey's
// locator, a search of all points for its roots, and Forney's values. A polynomial is a row for each coefficient.
//
// Each lane's locator has a degree of its own, so it stays reversed, and its roots are the inverses of the points.
// All points are first shifted away from 0, which does not change the code.

// decoding is the tables for that. They are empty if no element is left to shift the points by.
type decoding[E lane.Symbol] struct {
	syndromes matrix[E] // from the residuals
	powers    matrix[E] // row j has the j-th powers of the points' inverses
	factors   []E       // Forney's, for each position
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

// A correction is the work on some of the pending words.
type correction[E lane.Symbol] struct {
	words   []int // by lane
	lengths []int // of each lane's recurrence: the errors that it stands for

	residuals, syndromes, locator, former, evaluator rows[E]
	values, slopes                                   rows[E]

	roots  []root
	counts []int
}

type root struct{ lane, position int32 }

func (s *sheet[E]) Correct(rows [][]byte, radius int) {
	const fewest = 24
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

// zeros lays out rows of them, with a lane for each word and whole vectors of lanes.
func (s *sheet[E]) zeros(list *rows[E], count int) [][]E {
	for _, row := range s.lanes(list, count) {
		clear(row)
	}
	return *list
}

func (s *sheet[E]) lanes(list *rows[E], count int) [][]E {
	const vector = 128 // bytes, in the widest tile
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

// addProducts adds a coefficient of the product of the locator and the syndromes.
func (s *sheet[E]) addProducts(dst, spare []E, degree int) {
	c := &s.correction
	for j, coefficient := range c.locator[:min(degree+1, len(c.locator))] {
		s.work.Product(spare, coefficient, c.syndromes[degree-j])
		s.work.Sum(dst, dst, spare)
	}
}

// findLocators keeps radius+1 terms. A lane that would need more gets a length past the radius, and is lost anyway.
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

// lengthen sets the masks of the lanes whose recurrence grows in a step, and of the others. In the first, it
// sets the divisor to −1 over the discrepancy.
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

// changeErrors mends the words whose locators have all their roots.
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
