package sheet

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file mends the words whose errors lie within known positions.
//
// To add a vector e of changes at t positions takes H·e off a word's residuals r, where H has n−k rows and t columns.
// Those columns are independent, as the code is MDS. So some invertible M takes H to a unit matrix above zeros, and
//
//	r = H·e   exactly when   M·r is e above n−k−t zeros.

// A pattern is t positions, and their M.
type pattern[E lane.Symbol] struct {
	positions []int
	matrix    matrix[E]
}

// patterns holds the last few that a sheet has used, the latest first.
type patterns[E lane.Symbol] [3]pattern[E]

// pattern returns the M of some positions.
func (s *sheet[E]) pattern(positions []int) matrix[E] {
	last := len(s.patterns) - 1
	i := slices.IndexFunc(s.patterns[:], func(p pattern[E]) bool {
		return p.matrix != nil && slices.Equal(p.positions, positions)
	})
	if i < 0 {
		i = last
		p := &s.patterns[last]
		p.positions, p.matrix = append(p.positions[:0], positions...), s.solve(p.matrix[:0], positions)
	}
	found := s.patterns[i]
	copy(s.patterns[1:], s.patterns[:i])
	s.patterns[0] = found
	return found.matrix
}

// solve appends the M of some positions to dst. It is Gauss and Jordan's elimination on H, beside a unit matrix.
func (s *sheet[E]) solve(dst matrix[E], positions []int) matrix[E] {
	defer s.work.Release(s.work.Mark())
	k, checks, t := s.code.K, s.code.checks(), len(positions)
	parity, stride := s.code.parityMatrix(&s.work), scratch.Stride[E](t+checks)
	cells := s.work.Zeros(checks * stride)
	row := func(i int) []E { return s.work.Padded(cells[i*stride:][:t+checks]) }
	for i := range checks {
		row(i)[t+i] = s.work.One
		for column, position := range positions {
			if position < k {
				row(i)[column] = s.work.Neg(parity[position*checks+i])
			} else if position == k+i {
				row(i)[column] = s.work.One
			}
		}
	}
	for column := range t {
		pivot := row(column)
		for i := column + 1; symbol.IsZero(pivot[column]); i++ {
			s.work.Sum(pivot, pivot, row(i))
		}
		s.work.Scale(pivot, pivot, s.work.Inv(pivot[column]))
		for i := range checks {
			if c := row(i)[column]; i != column && !symbol.IsZero(c) {
				s.work.MulAdd(row(i), pivot, s.work.Neg(c))
			}
		}
	}
	for source := range checks {
		for i := range checks {
			dst = append(dst, row(i)[t+source])
		}
	}
	return dst
}

// explain returns M·r for all words, in the Work's memory: its first t rows, and the rest, which are 0 in the words
// whose errors lie within the positions.
func (s *sheet[E]) explain(positions []int) (changes, rest [][]E) {
	all := s.take(&s.targets, s.code.checks(), s.width)
	s.pattern(positions).apply(&s.work, all, s.residuals)
	return all[:len(positions)], all[len(positions):]
}

func (s *sheet[E]) Mend(rows [][]byte, positions []int) (mended int) {
	if len(positions) == 0 || s.Next(0) == s.width {
		return 0
	}
	defer s.work.Release(s.work.Mark())
	changes, rest := s.explain(positions)
	s.unexplained = s.nonZero(s.unexplained, rest)
	for i, unexplained := range s.unexplained {
		explained := s.pending[i] &^ unexplained
		clearWords(changes, 64*i, s.damaged[i]&^explained)
		s.pending[i] &= unexplained
		mended += bits.OnesCount64(explained)
	}
	s.change(rows, positions, changes)
	return mended
}

// mendAll is Mend if that leaves no word pending, and otherwise does nothing.
func (s *sheet[E]) mendAll(rows [][]byte, positions []int) bool {
	defer s.work.Release(s.work.Mark())
	changes, rest := s.explain(positions)
	zeros := s.work.Zeros(s.width)
	if slices.ContainsFunc(rest, func(row []E) bool { return s.work.Distance(row, zeros) > 0 }) {
		return false
	}
	s.change(rows, positions, changes)
	clear(s.pending)
	return true
}

// change adds a row of changes to the row of each position.
func (s *sheet[E]) change(rows [][]byte, positions []int, changes [][]E) {
	for i, position := range positions {
		mark := s.work.Mark()
		// Check has seen that the symbols are in the field.
		elements, _ := s.loadAll(&s.sources, rows[position:position+1], s.code.InPlace())
		s.work.Sum(elements[0], elements[0], changes[i])
		s.store(rows[position], elements[0])
		s.work.Release(mark)
	}
}
