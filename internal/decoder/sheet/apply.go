package sheet

import (
	"bytes"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// A linearMap takes the rows of some positions, its sources, to those of its targets.
type linearMap[E lane.Symbol] interface {
	// apply sets dst from src. All rows have one length, and dst overlaps no source.
	apply(w *lane.Work[E], dst, src [][]E)
	// takesBytes reports whether the rows of apply are the sheet's bytes as they stand, in the code's byte order.
	// Otherwise they are elements, which the sheet loads before and stores after.
	takesBytes() bool
}

// A matrix is a linearMap with a row of coefficients for each source: that of source j in target o is at
// j·targets + o.
type matrix[E lane.Symbol] []E

func (m matrix[E]) apply(w *lane.Work[E], dst, src [][]E) { w.Multiply(dst, src, m) }
func (matrix[E]) takesBytes() bool                        { return false }

// apply takes src through a map. The first targets are stored in dst, and the others are compared with held. It
// reports whether those are equal, and all symbols that it read are in the field.
func (s *sheet[E]) apply(m linearMap[E], dst, held, src [][]byte) bool {
	s.work.Release(0)
	computed := s.take(&s.residuals, len(held), s.words(src[0]))
	inPlace := s.code.InPlace() || m.takesBytes()
	sources, ok := s.loadAll(&s.sources, src, inPlace)
	if !ok || len(dst)+len(held) == 0 {
		return ok
	}
	s.targets = append(s.room(&s.targets, dst, inPlace), computed...)
	m.apply(&s.work, s.targets, sources)
	for i := 0; i < len(dst) && !inPlace; i++ {
		s.store(dst[i], s.targets[i])
	}
	want, ok := s.loadAll(&s.sources, held, inPlace)
	return ok && equal(computed, want)
}

func equal[E lane.Symbol](a, b [][]E) bool {
	for i, row := range a {
		if !bytes.Equal(scratch.View[uint8](row), scratch.View[uint8](b[i])) {
			return false
		}
	}
	return true
}
