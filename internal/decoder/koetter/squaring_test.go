package koetter_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// A word of any kind must get a polynomial that is low, is not zero, and has the whole multiplicity. The words
// with structure are those on which the products' relations come first.
func TestSquaringFindsALowPolynomial(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if c := testkit.Draw(t, testkit.Orders, 16); c.K() > 1 {
			lane.VisitNarrow(lane.Of(c.Field()), problem{t, c}, checkSquaring, checkSquaring, checkSquaring,
				checkSquaring)
		}
	})
}

func checkSquaring[E symbol.Narrow](f *lane.Field[E], p problem) bool {
	w, ref, x, k := new(lane.Work[E]{Field: f}), p.Plain.Field, p.Points(), p.K()
	half := koetter.Shape{S: 1 + p.Rand.IntN(2), Ell: 2 + p.Rand.IntN(2)}
	y := append(make([]uint64, k), ref.Random(p.Rand, p.N()-k)...)
	clear(y[:k+p.Rand.IntN(p.N()-k+1)*p.Rand.IntN(2)])
	_, least := ref.Koetter(x, y, k, 2*half.S, 2*half.Ell)
	bound := least + 1 + p.Rand.IntN(2)

	frame := poly.NewFrame(w, poly.NewEvaluator(f.Pack(x)), k)
	var squaring koetter.Squaring[E]
	layout := drawLayout(p, w, frame, p.N(), half)
	first, _ := squaring.Solve(w, layout, frame.Reduce(w, f.Pack(y)), bound, 3)
	if first.Rows > half.Rows() && p.Rand.IntN(2) == 0 {
		first = koetter.SolveAgain(&squaring, w, bound, 3)
	}
	whole, multiplicity := squaring.Polynomial(w, max(3, squaring.Degree+1)), 2*half.S
	if whole.Rows == half.Rows() { // it stands for its square
		multiplicity, bound = half.S, (bound+1)/2
	}
	q, degree := reference.Bivariate{}, -1
	for j := range whole.Rows {
		if q = append(q, f.Widen(nil, poly.Trim(whole.Row(j)))); len(q[j]) > 0 {
			degree = max(degree, len(q[j])-1+j*(k-1))
		}
		if !slices.Equal(first.Row(j), whole.Row(j)[:3]) {
			p.Fatalf("the truncated row %d differs", j)
		}
	}
	if degree < 0 || degree > squaring.Degree || squaring.Degree >= bound {
		p.Fatalf("the degree is %d, said to be at most %d, and must be below %d", degree, squaring.Degree, bound)
	}
	for point := range p.N() {
		for a, derivatives := range ref.Hasse(q, x[point], y[point], multiplicity) {
			if slices.Max(derivatives[:multiplicity-a]) != 0 {
				p.Fatalf("point %d has less than multiplicity %d", point, multiplicity)
			}
		}
	}
	return true
}
