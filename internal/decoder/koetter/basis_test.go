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

type problem struct {
	*rapid.T
	testkit.Case
}

func drawLayout[E lane.Symbol](
	p problem, w *lane.Work[E], frame *poly.Frame[E], shortest int, shape koetter.Shape, watches ...koetter.Watch[E],
) *koetter.Layout[E] {
	points, terms := rapid.IntRange(0, 4).Draw(p.T, "points in a stage"), rapid.IntRange(2, 40).Draw(p.T, "terms")
	return koetter.NewStagedLayout(w, frame, shortest, p.N(), shape, watches, points, terms)
}

// For every prefix from the shortest on, recovered after the last point, the least row must have the
// textbook's degree and the multiplicity at every point; and the watches must be its values.
func TestEveryPrefixIsInterpolated(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 9)
		lane.VisitNarrow(lane.Of(c.Field()), problem{t, c}, checkPrefixes, checkPrefixes, checkPrefixes, checkPrefixes)
	})
}

func checkPrefixes[E symbol.Narrow](f *lane.Field[E], p problem) bool {
	w, ref, x, k := new(lane.Work[E]{Field: f}), p.Plain.Field, p.Points(), p.K()
	s := rapid.IntRange(1, 3).Draw(p.T, "s")
	ell := s + rapid.IntRange(0, 3).Draw(p.T, "ell−s")
	y := append(make([]uint64, k), ref.Random(p.Rand, p.N()-k)...)
	watch := koetter.Watch[E]{X: E(p.Rand.Uint64N(f.Q)), Coefficient: p.Rand.IntN(ell + 1)}
	frame := poly.NewFrame(w, poly.NewEvaluator(f.Pack(x)), k)

	var basis koetter.Basis[E]
	var rows []koetter.Row
	var watched []E
	shortest := k + p.Rand.IntN(p.N()-k+1)
	layout := drawLayout(p, w, frame, shortest, koetter.Shape{S: s, Ell: ell}, watch)
	basis.Start(w, layout, frame.Reduce(w, f.Pack(y)), 0)
	for m := shortest; m <= p.N(); m++ {
		basis.Advance(w, m)
		rows, watched = append(rows, basis.Row(0)), append(watched, basis.Watched(0)[0])
	}
	for i, row := range rows {
		m, whole, cut := shortest+i, basis.Polynomial(w, row, row.Degree+1), basis.Polynomial(w, row, 1+row.Degree/2)
		q, degree := reference.Bivariate{}, -1
		for j := range ell + 1 {
			if q = append(q, f.Widen(nil, poly.Trim(whole.Row(j)))); len(q[j]) > 0 {
				degree = max(degree, len(q[j])-1+j*(k-1))
			}
			if !slices.Equal(cut.Row(j), whole.Row(j)[:cut.Width]) {
				p.Fatalf("length %d: the truncated row %d differs", m, j)
			}
		}
		if _, want := ref.Koetter(x[:m], y[:m], k, s, ell); degree != want || row.Degree != want {
			p.Fatalf("length %d: the degree is %d, said to be %d, want %d", m, degree, row.Degree, want)
		}
		if want := ref.Evaluate(q[watch.Coefficient], uint64(watch.X)); uint64(watched[i]) != want {
			p.Fatalf("length %d: the watch is %d, want %d", m, watched[i], want)
		}
		for point := range m {
			for a, derivatives := range ref.Hasse(q, x[point], y[point], s) {
				if slices.Max(derivatives[:s-a]) != 0 {
					p.Fatalf("length %d: point %d has less than multiplicity %d", m, point, s)
				}
			}
		}
	}
	return true
}

// Along any f through a point, Q(x, f, f′) must have a zero of order S there, in every characteristic. And
// the degrees must add up as they do if no constraint is wasted, or asks for too much.
func TestEveryRowWithADerivativeHasTheMultiplicity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if c := testkit.Draw(t, testkit.Orders, 7); c.K() > 1 {
			lane.VisitNarrow(lane.Of(c.Field()), problem{t, c}, checkDerivative, checkDerivative,
				checkDerivative, checkDerivative)
		}
	})
}

func checkDerivative[E symbol.Narrow](f *lane.Field[E], p problem) bool {
	w, ref, x, k := new(lane.Work[E]{Field: f}), p.Plain.Field, p.Points(), p.K()
	shape := koetter.Shape{S: 1 + p.Rand.IntN(5), M: 1 + p.Rand.IntN(3)}
	shape.Ell = shape.S + shape.M - 1 + p.Rand.IntN(3)
	y := append(make([]uint64, k), ref.Random(p.Rand, p.N()-k)...)
	frame := poly.NewFrame(w, poly.NewEvaluator(f.Pack(x)), k)
	var basis koetter.Basis[E]
	layout := drawLayout(p, w, frame, k+p.Rand.IntN(p.N()-k+1), shape)
	basis.Start(w, layout, frame.Reduce(w, f.Pack(y)), 0)
	basis.Advance(w, p.N())

	spare := p.N() * shape.PerPoint()
	for c := range shape.M + 1 {
		for b := range shape.Ell - c + 1 {
			spare += b*(k-1) + c*(k-2)
		}
	}
	for i := range shape.Rows() {
		row := basis.Row(i)
		spare -= row.Degree
		packed, q := basis.Polynomial(w, row, row.Degree+1), make([]reference.Bivariate, shape.M+1)
		for j := range packed.Rows {
			q[j/(shape.Ell+1)] = append(q[j/(shape.Ell+1)], f.Widen(nil, packed.Row(j)))
		}
		point := p.Rand.IntN(p.N())
		curve := append([]uint64{y[point]}, ref.Random(p.Rand, shape.S)...)
		if along := ref.AlongCurve(q, x[point], curve, shape.S); slices.Max(along) != 0 {
			p.Fatalf("%+v: at point %d, row %d starts with %v", shape, point, i, along)
		}
	}
	if spare != 0 {
		p.Fatalf("%+v: the degrees are %d short", shape, spare)
	}
	return true
}
