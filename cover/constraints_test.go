package cover_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

func randomConstraints(random *rand.Rand, n, k int) cover.Constraints {
	positions := random.Perm(n)
	return cover.Constraints{
		Order:  random.Perm(n)[:random.IntN(n+1)],
		Locked: positions[:random.IntN(k+1)],
		Erased: positions[k:][:random.IntN(n-k+1)],
	}
}

func allPolynomials(q uint64, k int) (all [][]uint64) {
	if k == 0 {
		return [][]uint64{nil}
	}
	for _, rest := range allPolynomials(q, k-1) {
		for c := range q {
			all = append(all, append([]uint64{c}, rest...))
		}
	}
	return all
}

// byDefinition tries every codeword. A nil radius asks for a nearest one.
func byDefinition(c testkit.Case, word []uint64, with cover.Constraints, radius func(n, k int) int) cover.Result {
	var order []int // of puncturing
	fromLast := make([]int, c.N())
	for i := range fromLast {
		fromLast[i] = c.N() - 1 - i
	}
	for _, position := range slices.Concat(with.Order, fromLast) {
		if !slices.Contains(slices.Concat(order, with.Locked, with.Erased), position) {
			order = append(order, position)
		}
	}
	all, k := c.Plain.Matches(allPolynomials(c.Field().Order(), c.K()), word), c.K()-len(with.Locked)
	slices.SortFunc(all, func(a, b reference.Match) int { return slices.Compare(a.Message, b.Message) })
	for punctures := 0; ; punctures++ {
		best := cover.Result{Distance: math.MaxInt}
		for _, m := range all {
			wrong := func(positions []int) int {
				return len(slices.DeleteFunc(slices.Clone(positions),
					func(i int) bool { return m.Codeword[i] == word[i] }))
			}
			near := radius == nil || k == 0 || wrong(order[punctures:]) <= radius(len(order)-punctures, k)
			if m.Distance = wrong(order); near && wrong(with.Locked) == 0 && m.Distance < best.Distance {
				best = result(m, punctures)
			}
		}
		if best.Codeword != nil {
			return best
		}
	}
}

func TestConstraintsAreThoseOfTheDefinition(t *testing.T) {
	t.Parallel()
	radii := map[cover.Kind]func(n, k int) int{
		cover.BW: func(n, k int) int { return (n - k) / 2 }, cover.GS: reference.JohnsonRadius, cover.MAP: nil,
	}
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{4, 5, 7, 8, 9}, 8)
		if math.Pow(float64(c.Field().Order()), float64(c.K())) > 1000 {
			return
		}
		word, with := c.Word(), randomConstraints(c.Rand, c.N(), c.K())
		for kind, radius := range radii {
			var own cover.Result
			testkit.Must(0, testkit.Must(cover.New(c.Code, kind)).CoverWith(background, &own, word, with))
			shared, want := run(c, word, kind, cover.WithConstraints(with)), byDefinition(c, word, with, radius)
			if !reflect.DeepEqual(shared, want) || !reflect.DeepEqual(own, want) {
				t.Fatalf("%s, %v, %v, %+v: got %v and %v, want %v", kind, c, word, with, shared, own, want)
			}
		}
	})
}

func TestConstraintsInEveryKindOfField(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range testkit.Samples() {
		field := sample.On(gf.Auto)
		n := int(min(field.Order(), 24))
		code := testkit.Must(grs.New(field, n, n/3+1))
		with := cover.Constraints{Order: random.Perm(n), Locked: []int{n - 1, 2}, Erased: []int{0, 5}}
		planted := testkit.Plant(code, random, []int{0, 1, 3, 4, 5})
		for _, kind := range []cover.Kind{cover.BW, "gs:2", "search:5", "auto:100"} {
			var own cover.Result
			testkit.Must(0, testkit.Must(cover.New(code, kind)).CoverWith(background, &own, planted.Word, with))
			coverer := testkit.Must(cover.New(code, kind, cover.WithConstraints(with)))
			shared := testkit.Must(coverer.Cover(background, planted.Word))
			if !slices.Equal(own.Codeword, planted.Codeword) || own.Distance != 3 || !reflect.DeepEqual(own, shared) {
				t.Errorf("%v, %s: got %v and %v", code, kind, own, shared)
			}
		}
	}
}

func TestBadConstraints(t *testing.T) {
	c := testkit.New(7, 6, 2, gf.Auto)
	for _, bad := range []cover.Constraints{
		{Order: []int{1, 1}}, {Order: []int{6}}, {Locked: []int{-1}}, {Locked: []int{0, 1, 2}},
		{Locked: []int{3}, Erased: []int{3}}, {Erased: []int{0, 1, 2, 3, 4}}, {Erased: []int{2, 2}},
	} {
		_, shared := cover.New(c.Code, cover.BW, cover.WithConstraints(bad))
		own := testkit.Must(cover.New(c.Code, cover.BW)).CoverWith(background, new(cover.Result), c.Word(), bad)
		if !errors.Is(shared, cover.ErrConstraints) || !errors.Is(own, cover.ErrConstraints) {
			t.Errorf("%+v: got %v and %v", bad, shared, own)
		}
	}
}

// All that comes before the search takes time in proportion to the length, so this is quick.
func TestALongCodeWithNearlyAllItsMessageLocked(t *testing.T) {
	if testing.Short() {
		t.Skip("the code is long")
	}
	const n, k, locks = 1 << 17, 1<<17 - 4, 1<<17 - 13
	field, random := testkit.Field(testkit.BabyBear, gf.Auto), rand.New(rand.NewPCG(1, 2))
	points := testkit.Must(grs.Subgroup(field, n))
	code := testkit.Must(grs.New(field, n, k, grs.WithPoints(points), grs.WithSystematic()))
	var constraints cover.Constraints
	for position := range locks {
		constraints.Locked = append(constraints.Locked, position)
	}
	word := testkit.Symbols(field, random, n)
	coverer := testkit.Must(cover.New(code, cover.MAP, cover.WithConstraints(constraints)))
	r := testkit.Must(coverer.Cover(t.Context(), word))
	if r.Distance != n-k || !slices.Equal(r.Codeword[:locks], word[:locks]) || !code.Contains(r.Codeword) {
		t.Errorf("no codeword at the distance n−k that keeps the locked symbols; the distance is %d", r.Distance)
	}
}
