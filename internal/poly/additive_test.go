package poly

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/reference"
)

// The lengths of the polynomials lie on both sides of the transform's threshold, and of its halvings.
func TestAdditiveTransform(t *testing.T) {
	for _, c := range []struct {
		q, modulus  uint64
		n, elements int
	}{{512, 0, 512, 512}, {1 << 16, 0, 1024, 1024}, {1 << 16, 0x1002b, 1500, 4096}, {1 << 32, 0, 1100, 2048}} {
		spec, err := lane.NewSpec(c.q)
		if err == nil && c.modulus != 0 {
			spec, err = spec.WithModulus(c.modulus)
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, avx2 := range []bool{false, lane.HasAVX2()} {
			t.Run(fmt.Sprintf("%v/avx2=%t", c, avx2), func(t *testing.T) {
				random := rand.New(rand.NewPCG(c.q, 1))
				arg := evaluation{t, random, random.Perm(c.elements)[:c.n]}
				lane.Visit(lane.New(spec, avx2), arg, checkEvaluation, checkEvaluation, checkEvaluation, checkEvaluation)
			})
		}
	}
}

type evaluation struct {
	*testing.T
	random *rand.Rand
	points []int
}

func checkEvaluation[E lane.Symbol](f *lane.Field[E], t evaluation) bool {
	w, ref, n := &lane.Work[E]{Field: f}, reference.Field{P: f.P, M: f.M, Modulus: f.Modulus}, len(t.points)
	points := lane.Make[E](n)
	for i, x := range t.points {
		points[i] = E(x)
	}
	e := NewEvaluator(f, points)
	if e.additive == nil || !e.additive.pays(n-3, n) {
		t.Fatal("the transform is not used")
	}
	for _, terms := range []int{65, 160, 200, 256, 257, 511, 512, 513, 1024, 1025, n, n + 1} {
		p, from := ref.Random(t.random, terms), t.random.IntN(4)
		got, direct := w.Take(n-from), w.Take(n-from)
		e.Evaluate(w, got, from, f.Pack(p))
		newPowers(f, points).Evaluate(w, direct, from, f.Pack(p))
		for i, value := range got {
			if value != direct[i] || i%97 == 0 && uint64(value) != ref.Evaluate(p, uint64(points[from+i])) {
				t.Fatalf("%d terms: the value at %d is not %d", terms, points[from+i], value)
			}
		}
	}
	return true
}
