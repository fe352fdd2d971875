package poly

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/reference"
)

// orders has fields with grids of every kind, with small ones, and with none; and the largest prime of each lane.
var orders = []uint64{
	127, 256, 257, 12289, 32749, 65537,
	89989, 2013265921, 1<<31 - 1, 3221225473, 1<<32 - 5, 1<<64 - 1<<32 + 1, 1<<64 - 59,
	512, 1 << 12, 1 << 16, 1 << 20, 1 << 32, 2401, 59049, 63001,
}

type suite[E symbol.Narrow] struct {
	*lane.Work[E]
	ref    reference.Field
	random *rand.Rand
}

func TestPolynomials(t *testing.T) {
	for _, q := range orders {
		spec, err := galois.NewSpec(q)
		if err != nil {
			t.Fatal(err)
		}
		for _, b := range backend.Usable() {
			t.Run(fmt.Sprintf("%s/q=%d", b.Name, q), func(t *testing.T) {
				t.Parallel()
				lane.VisitNarrow(lane.New(spec, b), t, runSuite, runSuite, runSuite, runSuite)
			})
		}
	}
}

func runSuite[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	w := lane.Work[E]{Field: f}
	s := suite[E]{
		Work:   &w,
		ref:    reference.Field{P: f.P, M: f.M, Modulus: f.Spec.Modulus},
		random: rand.New(rand.NewPCG(f.Q, 2)),
	}
	t.Run("partitions", s.partitions)
	t.Run("products", s.products)
	t.Run("division", s.division)
	t.Run("points", s.points)
	t.Run("through", s.through)
	return true
}

func (s suite[E]) draw(n int) []E { return s.Pack(s.ref.Random(s.random, n)) }

// term returns a coefficient of a·b, by the reference's arithmetic.
func (s suite[E]) term(a, b []E, at int) (sum uint64) {
	for i := max(0, at-len(b)+1); i <= min(at, len(a)-1); i++ {
		sum = s.ref.Add(sum, s.ref.Mul(uint64(a[i]), uint64(b[at-i])))
	}
	return sum
}

// partitions forces every convolver, at sizes that cut both factors, one, and none, and that wrap round.
func (s suite[E]) partitions(t *testing.T) {
	matrix := func(rows, columns, terms int, largest bool) Matrix[E] {
		m := NewMatrix(s.Work, rows, columns, terms)
		copy(m.Cells, s.draw(len(m.Cells)))
		if largest {
			copy(m.Cells, slices.Repeat([]E{E(s.Q - 1)}, len(m.Cells)))
		}
		return m
	}
	for _, c := range convolvers(s.Work) {
		for size := transform.MinSize; size <= min(c.MaxSize(), 512); size *= 2 {
			for i, shape := range [][4]int{
				{128, 129, 0, 256}, {129, 256, 128, 128}, {200, 150, 70, 300}, {30, 300, 0, 290},
				{65, 67, 0, 131}, {65, 167, 100, 131}, {90, 100, 110, 79}, // these leave a few top terms
			} {
				a, b := matrix(2, 3, shape[0], i == 0), matrix(3, 1, shape[1], i == 0)
				got, want := NewMatrix(s.Work, 2, 1, shape[3]), NewMatrix(s.Work, 2, 1, shape[3])
				p := product[E]{dst: got, from: shape[2], a: a, b: b}
				p.tighten()
				p.addTransformed(s.Work, p.partitionAt(c, size))
				for row := range 2 {
					var first uint64
					for l := range 3 {
						addDirect(s.Work, want.At(row, 0), shape[2], a.At(row, l), b.At(l, 0))
						first = s.ref.Add(first, s.term(a.At(row, l), b.At(l, 0), shape[2]))
					}
					if !slices.Equal(got.At(row, 0), want.At(row, 0)) || uint64(got.At(row, 0)[0]) != first {
						t.Fatalf("%T at size %d is wrong on %v", c, size, shape)
					}
				}
				s.Release(0)
			}
		}
	}
}

// products lets the costs choose, on lengths around powers of two.
func (s suite[E]) products(t *testing.T) {
	lengths := []int{1, shortestTransformed - 1, shortestTransformed, 65, 511, 512, 513, 2049, 4096}
	if testing.Short() {
		lengths = lengths[:6]
	}
	for _, n := range lengths {
		a, b := s.draw(n), s.draw(lengths[s.random.IntN(len(lengths))])
		for _, b := range [][]E{a, b} {
			got := scratch.Make[E](len(a) + len(b) - 1)
			Mul(s.Work, got, a, b)
			x := s.draw(1)[0]
			if s.Horner(got, x) != s.Mul(s.Horner(a, x), s.Horner(b, x)) || uint64(got[n/8]) != s.term(a, b, n/8) {
				t.Fatalf("the product of %d and %d terms is wrong", len(a), len(b))
			}
		}
	}
}

func (s suite[E]) division(t *testing.T) {
	for _, shape := range [][2]int{{1, 1}, {1, 9}, {9, 1}, {2, 2}, {128, 129}, {257, 40}, {40, 700}, {600, 513}} {
		quotient, divisor, remainder := s.draw(shape[0]), append(s.draw(shape[1]-1), E(s.Q-1)), s.draw(shape[1]-1)
		a := scratch.Make[E](shape[0] + shape[1] - 1)
		copy(a, remainder)
		AddProduct(s.Work, a, 0, quotient, divisor)
		if got := Divide(s.Work, a, divisor); !slices.Equal(got, quotient) || !slices.Equal(Trim(a), Trim(remainder)) {
			t.Fatalf("a quotient of %d terms by a divisor of %d is wrong", shape[0], shape[1])
		}
	}
}

func (s suite[E]) shuffled(points []E) []E {
	points = scratch.Clone(points)
	s.random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return points
}

func (s suite[E]) progression(n int, first, ratio uint64) []E {
	points := scratch.Make[E](n)
	s.Powers(points, E(first), E(ratio))
	return points
}

// through takes each of the methods for points that are used once.
func (s suite[E]) through(t *testing.T) {
	for _, n := range []int{1, 2, mostByNewton, mostByNewton + 1, 70, 200} {
		if uint64(n) > s.Q {
			return
		}
		points, p, values, back := NewElements[E](n).Points, s.draw(n), s.Take(n), s.Take(n)
		slices.Reverse(points)
		s.horner(values, points, p)
		if Through(s.Work, back, points, values); !slices.Equal(back, p) {
			t.Fatalf("%d terms do not come back", n)
		}
	}
}

func (s suite[E]) horner(dst, points, p []E) {
	clear(dst)
	for _, c := range slices.Backward(p) {
		s.Product(dst, dst, points)
		s.AddConst(dst, dst, c)
	}
}

// points holds each kind of structure to Horner's rule, and asks that it be recognised.
func (s suite[E]) points(t *testing.T) {
	const anyStructure, grid, progression = "", "*poly.onGrid", "*poly.chirp"
	check := func(name, want string, points []E) {
		e, n := NewEvaluator(points), len(points)
		if got := fmt.Sprintf("%T", e.fast(s.Work)); len(got) < len(want) || got[:len(want)] != want {
			t.Errorf("%s: the structure is %s, want %s", name, got, want)
		}
		for _, terms := range []int{n, min(n, babySteps+1), (n + 1) / 2} {
			p, got, want, back := s.draw(terms), s.Take(n), s.Take(n), s.Take(n)
			e.fast(s.Work).evaluate(s.Work, got, p)
			s.horner(want, points, p)
			e.Interpolate(s.Work, back, want)
			if !slices.Equal(got, want) || uint64(got[n/2]) != s.ref.Evaluate(s.Widen(nil, p), uint64(points[n/2])) {
				t.Fatalf("%s: %d terms at %d points have the wrong values", name, terms, n)
			}
			if !slices.Equal(Trim(back), Trim(p)) {
				t.Fatalf("%s: %d terms at %d points do not come back", name, terms, n)
			}
		}
		values := s.Take(n)
		e.Evaluate(s.Work, values, 0, e.Vanishing(s.Work))
		if slices.Max(values) != 0 || e.Vanishing(s.Work)[n] != 1 {
			t.Fatalf("%s: the vanishing polynomial is wrong", name)
		}
		s.Release(0)
	}
	g, n := s.Spec.Primitive(), int(min(s.Q, 300))
	scattered := slices.Compact(slices.Sorted(slices.Values(s.draw(n))))
	for _, count := range []int{1, 2, 64, 65, len(scattered)} {
		check("scattered", anyStructure, s.shuffled(scattered[:count]))
	}
	check("the first elements", anyStructure, NewElements[E](n).Points)
	if s.Q > 1<<14 {
		check("a progression", progression, s.progression(n, g, g))
		check("a progression with a gap", progression, slices.Delete(s.progression(n, 1, g), 100, 120))
	}
	if s.P == 2 && s.M > 8 {
		coset := NewElements[E](256).Points
		s.AddConst(coset, coset, E(s.Q/2))
		s.Scale(coset, coset, E(s.Q-3))
		check("an affine subspace", grid, s.shuffled(coset))
		check("most of one", grid, s.shuffled(coset)[:200])
	}
	for _, order := range s.Spec.SubgroupOrders(520) {
		// In GF(2^m), a subgroup that lies in a small subfield is on a grid.
		if order < 256 || s.P == 2 && (s.M < 16 || 1023%order == 0) {
			continue
		}
		want := progression
		if order&(order-1) == 0 && s.M == 1 {
			want = grid
		}
		coset := s.shuffled(s.progression(int(order), g, s.Spec.RootOfUnity(order).Uint64()))
		check("a coset", want, coset)
		check("most of a coset", want, coset[:order-5])
		check("a coset and 0", "*poly.withZero", s.shuffled(append(coset, 0)))
		if testing.Short() || order > 300 {
			break
		}
	}
}
