package lane

import (
	"slices"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Span is a space of vectors in echelon form, in the memory of a [Work].
type Span[E Symbol] struct {
	// Pivots has, for each vector that was new, its first column that was not 0 after elimination.
	Pivots []uint32

	f      *Field[E]
	rows   []E // each row is 1 at its own pivot, and 0 at those of the earlier rows
	length int
}

// NewSpan returns the space {0} of vectors of a length, with room to grow to a dimension.
func NewSpan[E Symbol](w *Work[E], length, dimension int) Span[E] {
	pivots := w.TakeCounts(dimension)[:0]
	return Span[E]{Pivots: pivots, f: w.Field, rows: w.Take(dimension * scratch.Stride[E](length)), length: length}
}

func (s *Span[E]) row(i int) []E { return s.rows[i*scratch.Stride[E](s.length):][:s.length] }

// Add puts a vector into the space, and reports whether it was not there yet. It uses the vector up, which must come
// from package scratch.
func (s *Span[E]) Add(v []E) bool {
	f := s.f
	for i, pivot := range s.Pivots {
		if c := v[pivot]; !symbol.IsZero(c) {
			f.MulAdd(f.Padded(v), f.Padded(s.row(i)), f.Neg(c))
		}
	}
	pivot := slices.IndexFunc(v, func(x E) bool { return !symbol.IsZero(x) })
	if pivot < 0 {
		return false
	}
	f.Scale(f.Padded(s.row(len(s.Pivots))), f.Padded(v), f.Inv(v[pivot]))
	s.Pivots = append(s.Pivots, uint32(pivot))
	return true
}
