package sheet

import (
	"math/bits"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This file encodes the words of a sheet, and finds those that are no codewords.

type sheet[E lane.Symbol] struct {
	work lane.Work[E]
	code *code[E]

	width int
	// A word's residuals are what its last n−k symbols should be, by the first k, less what they are.
	// They are syndromes, in another basis. They are set only if a word is damaged.
	residuals        rows[E]
	damaged, pending set

	patterns   patterns[E]
	rebuilding *rebuilder[E] // the last one
	shared     []int         // the positions that MendJointly found last

	// These are scratch.
	correction       correction[E]
	sources, targets rows[E]
	unexplained      set
	picked           [][]byte
	wide             []uint64
	positions        []int
	locators         koetter.Locators[E]
	located          []koetter.Locator[E]
}

func (s *sheet[E]) Encode(dst, messages [][]byte) bool {
	return s.apply(s.code.encoder(&s.work), dst, nil, messages)
}

func (s *sheet[E]) Messages(dst, rows [][]byte) bool {
	return s.apply(s.code.interpolator(&s.work), dst, nil, rows[:s.code.K])
}

func (s *sheet[E]) Check(rows [][]byte) bool {
	s.work.Release(0)
	s.width = s.words(rows[0])
	s.damaged, s.pending = s.damaged[:0], s.pending[:0]
	residuals := s.take(&s.residuals, s.code.checks(), s.width)
	defer s.work.Release(s.work.Mark())
	tail, order, ok := s.extend(residuals, rows)
	if !ok || equal(residuals, tail) {
		return ok
	}
	for i, row := range residuals {
		s.work.MulAdd(row, tail[i], s.work.Neg(s.work.One))
		if order == lane.Swapped {
			s.work.SwapBytes(scratch.View[uint8](row), scratch.View[uint8](row))
		}
	}
	s.damaged = s.nonZero(s.damaged, residuals)
	s.pending = append(s.pending, s.damaged...)
	return true
}

// extend sets dst to what the last n−k rows should be, and returns what they are. Both have the same order of bytes.
func (s *sheet[E]) extend(dst [][]E, rows [][]byte) (tail [][]E, order lane.ByteOrder, ok bool) {
	k := s.code.K
	if s.swapped() && s.code.extending() != nil {
		stored := view(&s.sources, rows)
		s.code.extender(&s.work).(*cosetMap[E]).applyInOrder(&s.work, dst, stored[:k], lane.Swapped)
		return stored[k:], lane.Swapped, true
	}
	elements, ok := s.loadAll(&s.sources, rows)
	if !ok || len(dst) == 0 {
		return nil, lane.Native, ok
	}
	s.code.extender(&s.work).apply(&s.work, dst, elements[:k])
	return elements[k:], lane.Native, true
}

func (s *sheet[E]) Next(from int) int {
	for i, skip := from/64, from%64; i < len(s.pending); i, skip = i+1, 0 {
		if mask := s.pending[i] >> skip << skip; mask != 0 {
			return 64*i + bits.TrailingZeros64(mask)
		}
	}
	return s.width
}

func (s *sheet[E]) Drop(word int) { s.pending[word/64] &^= 1 << (word % 64) }
