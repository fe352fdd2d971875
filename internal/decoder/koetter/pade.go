package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// Pade finds Padé approximants, by an approximator on the two series −1 and f.
// Its zero value is ready, and it reuses its memory.
type Pade[E lane.Symbol] struct{ approximator approximator[E] }

// Fraction returns, in w's memory, a and b of at most the given degrees, with a ≡ b·series. The series has one more
// term than the sum of those degrees. If any such a/b has b(0) ≠ 0, that one is returned, in lowest terms.
func (p *Pade[E]) Fraction(w *lane.Work[E], series []E, degreeA, degreeB int) (a, b []E) {
	column := poly.NewMatrix(w, 2, 1, len(series))
	column.At(0, 0)[0] = w.Neg(w.One)
	copy(column.At(1, 0), series)
	shifts := [2]int{degreeB, degreeA}
	p.approximator.start(2, func(row int) int { return shifts[row] })
	least := p.approximator.basis(w, column, len(series), true)
	return poly.Trim(least.At(0, 0)), poly.Trim(least.At(0, 1))
}
