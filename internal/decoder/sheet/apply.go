package sheet

import (
	"bytes"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// apply takes src through a map whose first targets go to dst. It reports whether all symbols
// are in the field, and the other targets come out as held.
func (s *sheet[E]) apply(m linearMap[E], dst, held, src [][]byte) bool {
	s.work.Release(0)
	spares := s.take(&s.residuals, len(held), s.words(src[0]))
	if byCosets, ok := m.(*cosetMap[E]); ok && s.swapped() {
		s.targets = append(view(&s.targets, dst), spares...)
		byCosets.applyInOrder(&s.work, s.targets, view(&s.sources, src), lane.Swapped)
		return equal(spares, view(&s.sources, held))
	}
	sources, ok := s.loadAll(&s.sources, src)
	if !ok || len(dst)+len(held) == 0 {
		return ok
	}
	s.targets = append(s.room(&s.targets, dst), spares...)
	m.apply(&s.work, s.targets, sources)
	for i, row := range dst {
		s.store(row, s.targets[i])
	}
	want, ok := s.loadAll(&s.sources, held)
	return ok && equal(spares, want)
}

func equal[E lane.Symbol](a, b [][]E) bool {
	for i, row := range a {
		if !bytes.Equal(scratch.View[uint8](row), scratch.View[uint8](b[i])) {
			return false
		}
	}
	return true
}
