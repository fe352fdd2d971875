package roots_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/testkit"
)

type problem struct {
	*rapid.T
	testkit.Case
}

func TestRoots(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 1)
		lane.VisitNarrow(lane.Of(c.Field()), problem{t, c}, checkRoots, checkRoots, checkRoots, checkRoots)
	})
}

// checkRoots plants roots, some repeated, and asks for them with and without scanning.
func checkRoots[E symbol.Narrow](f *lane.Field[E], p problem) bool {
	w := new(lane.Work[E]{Field: f})
	planted := p.Plain.Random(p.Rand, 1+p.Rand.IntN(40))
	planted = append(planted, planted[0], uint64(p.Rand.IntN(2)))
	product := w.Take(len(planted) + 1)
	poly.FromRoots(w, product, f.Pack(planted))
	slices.Sort(planted)
	for _, finder := range []*roots.Finder[E]{roots.NewFinder(f), roots.NewFactoringFinder(f)} {
		got := slices.Sorted(slices.Values(f.Widen(nil, finder.Roots(w, product))))
		if !slices.Equal(got, slices.Compact(slices.Clone(planted))) {
			p.Fatalf("GF(%d): got %v, want %v", f.Q, got, planted)
		}
		random := append(f.Pack(p.Plain.Random(p.Rand, 2+p.Rand.IntN(5))), 1)
		has := len(finder.Roots(w, random)) > 0
		if !finder.MayHaveRoot(w, product, 1e9) || finder.MayHaveRoot(w, random, 1e9) != has ||
			has && !finder.MayHaveRoot(w, random, 0) {
			p.Fatalf("GF(%d): MayHaveRoot is wrong about %v or %v", f.Q, product, random)
		}
	}
	return true
}

func TestYRoots(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 40)
		lane.VisitNarrow(lane.Of(c.Field()), problem{t, c}, checkYRoots, checkYRoots, checkYRoots, checkYRoots)
	})
}

// checkYRoots multiplies a power of x by factors y−f, where the f share their first
// coefficients or all of them. However few terms it is given, YRoots must find
// every f or say that it cannot.
func checkYRoots[E symbol.Narrow](f *lane.Field[E], p problem) bool {
	w, k, count, shift := new(lane.Work[E]{Field: f}), p.K(), 1+p.Rand.IntN(5), p.Rand.IntN(3)
	if p.Rand.IntN(2) == 0 {
		k += roots.LongFrom - 5
	}
	q := poly.NewBivariate(w, count+1, shift+count*(k-1)+1)
	q.Row(0)[shift] = 1
	var planted [][]E
	coefficients, term := p.Plain.Random(p.Rand, k), w.Take(q.Width)
	for range count {
		shared := p.Rand.IntN(k + 1)
		root := f.Pack(append(coefficients[:shared], p.Plain.Random(p.Rand, k-shared)...))
		planted = append(planted, root)
		for j := count; j >= 0; j-- {
			poly.Mul(w, term, q.Row(j), root)
			w.Scale(q.Row(j), term, w.Neg(1))
			if j > 0 {
				w.MulAdd(q.Row(j), q.Row(j-1), 1)
			}
		}
	}
	for _, terms := range []int{q.Width, 1 + p.Rand.IntN(q.Width), min(q.Width, k+shift+count)} {
		found, ok := roots.NewFinder(f).YRoots(w, q.Truncated(w, terms), k)
		if !ok && terms < q.Width {
			continue
		}
		for _, root := range planted {
			if !ok || !slices.ContainsFunc(slices.Collect(slices.Chunk(found, k)), func(g []E) bool {
				return slices.Equal(g, root)
			}) {
				p.Fatalf("GF(%d), %d of %d terms: %v is not among %v", f.Q, terms, q.Width, root, found)
			}
		}
	}
	return true
}
