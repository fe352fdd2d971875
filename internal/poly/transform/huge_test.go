package transform_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/testkit"
)

// A hugeCase holds the transforms of one huge field to the reference.
type hugeCase struct {
	*testing.T
	testkit.Huge
	random *rand.Rand
}

func TestHugeTransforms(t *testing.T) {
	for _, h := range testkit.HugeFields {
		for _, b := range backend.Usable() {
			t.Run(h.Name+"/"+b.Name, func(t *testing.T) {
				t.Parallel()
				f := lane.New(testkit.Must(galois.New(h.Order, h.Modulus)), b)
				c := hugeCase{T: t, Huge: h, random: rand.New(rand.NewPCG(1, 1))}
				lane.Visit(f, c, nil, nil, nil, nil, checkHuge, checkHuge, checkHuge, checkHuge)
			})
		}
	}
}

func checkHuge[E symbol.Huge](f *lane.Field[E], c hugeCase) bool {
	const size = 2 * transform.MinSize
	w := &lane.Work[E]{Field: f}
	for _, convolver := range transform.Convolvers(f) {
		checkHugeProduct(c, w, convolver, size/2)
		checkHugeProduct(c, w, convolver, size)
	}
	points := make([]E, size)
	for i := range points {
		points[i] = symbol.Of[E](uint64(size + i))
	}
	grids := []*transform.Grid[E]{transform.NewCoset(f, size, points[3]), transform.AffineSpan(f, points, size)}
	for _, g := range grids {
		if g != nil {
			checkHugeGrid(c, w, g)
		}
	}
	return true
}

func lanesOf[E symbol.Huge](elements []*big.Int) (lanes []E) {
	for _, x := range elements {
		lanes = append(lanes, symbol.FromBig[E](x))
	}
	return lanes
}

func elementsOf[E symbol.Huge](c hugeCase, lanes ...E) []*big.Int {
	var flat []uint64
	for _, x := range lanes {
		flat = append(flat, symbol.Limbs(&x)[:c.Limbs()]...)
	}
	return c.Elements(flat)
}

// checkHugeProduct compares a sum of products with its factors at a random point.
func checkHugeProduct[E symbol.Huge](c hugeCase, w *lane.Work[E], convolver lane.Convolver[E], size int) {
	const count = 3
	pitch := convolver.Pitch(size)
	left, right := w.Take(count*pitch), w.Take(count*pitch)
	x, want := c.Random(c.random, 1)[0], new(big.Int)
	for j := range count {
		a, b := c.Random(c.random, 9), c.Random(c.random, size-8)
		convolver.Forward(w, size, left[j*pitch:][:pitch], lanesOf[E](a))
		convolver.Forward(w, size, right[j*pitch:][:pitch], lanesOf[E](b))
		want = c.Add(want, c.Mul(c.Evaluate(a, x), c.Evaluate(b, x)))
	}
	sum := make([]E, size)
	convolver.AddProducts(w, size, sum, 0, left, right, count)
	if c.Evaluate(elementsOf(c, sum...), x).Cmp(want) != 0 {
		c.Errorf("a sum of products of size %d is wrong", size)
	}
}

func checkHugeGrid[E symbol.Huge](c hugeCase, w *lane.Work[E], g *transform.Grid[E]) {
	p := c.Random(c.random, g.Size)
	points, values := w.Take(g.Size), w.Take(g.Size)
	g.Evaluate(w, points, []E{symbol.Zero[E](), w.One})
	g.Evaluate(w, values, lanesOf[E](p))
	for _, i := range []int{0, 1, 77, g.Size - 1} {
		if symbol.FromBig[E](c.Evaluate(p, elementsOf(c, points[i])[0])) != values[i] {
			c.Errorf("the value at point %d is wrong", i)
		}
	}
	w.Scale(values, values, g.Interpolate(w, values))
	if !slices.Equal(values, lanesOf[E](p)) {
		c.Error("Interpolate does not undo Evaluate")
	}
}
