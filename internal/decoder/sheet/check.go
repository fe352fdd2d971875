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

	// Check sets these.
	width     int     // words
	residuals rows[E] // n−k rows, which are set only if some word is damaged
	damaged   set     // the words that were no codewords
	pending   set     // those of them that are not yet mended or dropped

	patterns   patterns[E]
	rebuilding *rebuilder[E] // the one that Rebuild used last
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
	if len(residuals) == 0 {
		_, ok := s.loadAll(&s.sources, rows, s.code.InPlace())
		return ok
	}
	extender := s.code.extender(&s.work)
	loaded, ok := s.loadAll(&s.sources, rows, s.code.InPlace() || extender.takesBytes())
	if !ok {
		return false
	}
	head, tail := loaded[:s.code.K], loaded[s.code.K:]
	extender.apply(&s.work, residuals, head)
	if equal(residuals, tail) {
		return true
	}
	for i, row := range residuals {
		s.work.MulAdd(row, tail[i], s.work.Neg(s.work.One))
		if extender.takesBytes() { // so the field is GF(2^16), where a difference is the same in either byte order
			s.load(row, scratch.View[uint8](row))
		}
	}
	s.damaged = s.nonZero(s.damaged, residuals)
	s.pending = append(s.pending, s.damaged...)
	return true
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
