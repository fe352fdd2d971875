package engine_test

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// A task is a size at which the planner may pick a method.
type task struct {
	n, k, radius, depth int
	nearest             bool
	plantedOnly         bool // no other method is quick enough to compare with
}

// tasks rise in cost. A method that none of them reaches needs one more.
var tasks = []task{
	{n: 20, k: 1, radius: 15}, {n: 40, k: 20, radius: 10}, {n: 10, k: 5, radius: 3}, {n: 60, k: 8, radius: 32},
	{n: 6, k: 3, nearest: true}, {n: 30, k: 2, nearest: true}, {n: 30, k: 10, radius: 14, depth: 3},
	{n: 16, k: 3, radius: 12},
	{n: 100, k: 88, radius: 7}, {n: 125, k: 75, radius: 27}, {n: 250, k: 170, radius: 43},
	{n: 127, k: 20, radius: 74}, {n: 250, k: 48, radius: 133},
	{n: 127, k: 20, radius: 76}, {n: 127, k: 32, radius: 64},
	{n: 1100, k: 2, radius: 549}, {n: 2000, k: 1000, radius: 500}, {n: 1500, k: 300, radius: 700, depth: 2},
	{n: 2200, k: 100, radius: 1300}, {n: 20000, k: 2, radius: 9999},
}

func (c task) planner(field *gf.Field) plan.Planner {
	return testkit.Must(plan.New(lane.Of(field).Spec(), c.n, c.k, nil, false))
}

func (c task) plan(field *gf.Field) (*plan.Plan, error) {
	p := c.planner(field)
	switch {
	case c.nearest:
		return p.Nearest()
	case c.depth > 1:
		return p.Joint(c.radius, c.depth)
	}
	return p.List(c.radius)
}

// A fault can hide behind an empty list. So in each kind of field, where the planner picks a method, that must give the
// whole answer that another method gives for a word with planted codewords. The long tasks run in any case, as each
// takes the transforms another way.
func TestEveryMethodMeetsEveryKindOfField(t *testing.T) {
	backends := testkit.Backends()
	for _, sample := range testkit.Samples() {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			field, left := sample.On(backends[0]), plan.Methods()
			if field.Order() < 2000 { // too short for halving to pay
				left = slices.DeleteFunc(left, func(m plan.Method) bool { return m == plan.Halving })
			}
			if field.Order() < 128 { // and for squaring
				left = slices.DeleteFunc(left, func(m plan.Method) bool { return m == plan.Squaring })
			}
			for _, c := range tasks {
				if uint64(c.n) > field.Order() {
					continue
				}
				p, long := testkit.Must(c.plan(field)), c.n > 1000 && c.n < 3000 && !testing.Short()
				if !slices.ContainsFunc(left, p.Uses) && !long {
					continue
				}
				left = slices.DeleteFunc(left, p.Uses)
				if !fits(p, true) {
					continue
				}
				word, want := c.example(t, field, p)
				for i, backend := range backends {
					if fits(p, i == 0) {
						c.check(t, sample.On(backend), p, word, want)
					}
				}
			}
			if len(left) > 0 {
				t.Errorf("the planner never picks %v", left)
			}
		})
	}
}

// fits reports whether there is time for a plan. A full run takes every plan on the first back end, and the cheap ones
// on the others. A short run, which may be emulated, takes the cheap ones on the first.
func fits(p *plan.Plan, firstBackend bool) bool {
	cheap := p.Operations() < 1e8
	if testing.Short() {
		return cheap && firstBackend
	}
	return cheap || firstBackend
}

// answer runs a plan on a word.
func answer(t *testing.T, code *grs.Code, depth int, p *plan.Plan, goal engine.Goal, word []uint64) []reference.Match {
	runner := instance.NewEngine(codec.Of(code)).Listing(engine.Listing{Depth: depth})
	job := testkit.Must(runner.Start(t.Context(), word, goal))
	defer job.Close()
	job.Run(runner.Compile(p))
	var list []reference.Match
	for i := range testkit.Must(job.Finish()) {
		list = append(list, reference.Match{
			Codeword: job.AppendCodeword(nil, i), Message: job.AppendMessage(nil, i), Distance: job.Distance(i),
		})
	}
	return list
}

func (c task) check(t *testing.T, field *gf.Field, p *plan.Plan, word []uint64, want []reference.Match) {
	goal := engine.All
	if c.nearest {
		goal = engine.Best
	}
	got := answer(t, testkit.Must(grs.New(field, c.n, c.k)), max(1, c.depth), p, goal, word)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%+v on %s: %d codewords, which are not the %d of another method", c, field.Backend(), len(got),
			len(want))
	}
}

// example returns a word with planted codewords, and its answer by other methods than those of a plan.
func (c task) example(t *testing.T, field *gf.Field, p *plan.Plan) (word []uint64, want []reference.Match) {
	code, random, radius := testkit.Must(grs.New(field, c.n, c.k)), rand.New(rand.NewPCG(1, 2)), c.radius
	if c.nearest {
		radius = c.n - c.k
	}
	positions, other, limbs := random.Perm(c.n), c.otherPlan(t, field, p, radius), field.Limbs()
	var words [][]uint64
	want = []reference.Match{{}}
	for depth := range max(1, c.depth) {
		planted := testkit.Plant(code, random, positions[:radius])
		list := []reference.Match{{Codeword: planted.Codeword, Message: planted.Message}}
		if radius > plan.UniqueRadius(c.n, c.k) && !c.nearest {
			list = append(list, plantSecond(t, code, planted.Word, positions, radius))
		}
		if other != nil {
			plants := list
			list = answer(t, code, 1, other, engine.All, planted.Word)
			for _, plant := range plants {
				isPlant := func(m reference.Match) bool { return slices.Equal(m.Codeword, plant.Codeword) }
				if !slices.ContainsFunc(list, isPlant) {
					t.Fatalf("%+v: a planted codeword is not among the other method's %d", c, len(list))
				}
			}
		}
		words = append(words, planted.Word)
		word = testkit.Interleave(limbs, words...)
		want = join(want, list, word, depth, limbs, radius)
	}
	if c.nearest {
		return word, want[:1]
	}
	return word, want
}

// otherPlan returns the cheapest plan for a list by a method that p does not use, or at least not at its root. It
// returns nil where that would take too long. The planted codewords are then the whole list: by the code's distance, or
// but for a tiny chance.
func (c task) otherPlan(t *testing.T, field *gf.Field, p *plan.Plan, radius int) (other *plan.Plan) {
	switch {
	case c.plantedOnly || c.n > 1000 && radius <= plan.UniqueRadius(c.n, c.k):
		return nil
	case testing.Short() && field.Order() > 1<<17 && !c.nearest: // a short run may be emulated
		return nil
	case c.k == 1: // the planner knows only the vote there
		return &plan.Plan{Steps: []*plan.Node{{Stop: plan.Stop{N: c.n, T: c.n - radius}, K: 1, Method: plan.Sieve}}}
	}
	root := p.Steps[len(p.Steps)-1].Method
	unused := func(m plan.Method) bool { return m != plan.Split && !p.Uses(m) } // a split's leaves may be any
	for _, allows := range []func(plan.Method) bool{unused, func(m plan.Method) bool { return m != root }} {
		for _, method := range plan.Methods() {
			if !allows(method) {
				continue
			}
			if by := c.planner(field).ListBy(method, radius); by != nil && (other == nil || by.Work < other.Work) {
				other = by
			}
		}
		if other != nil {
			return other
		}
	}
	t.Fatalf("%+v: no other method serves", c)
	return nil
}

// plantSecond changes a word that is wrong at the first positions of an order, so that a second codeword is within that
// radius too. That one shares k−1 positions with the first, and takes its other agreements from the wrong ones.
func plantSecond(t *testing.T, code *grs.Code, word []uint64, positions []int, radius int) reference.Match {
	n, k, limbs := code.N(), code.K(), code.Field().Limbs()
	through := testkit.Must(testkit.Must(decode.New(code, decode.WithRadius(0))).Erasing(positions[1 : n-k+1]...))
	second := testkit.Must(through.Decode(t.Context(), word))[0]
	for _, i := range positions[:n-radius-k+1] {
		copy(word[i*limbs:][:limbs], second.Codeword[i*limbs:])
	}
	return reference.Match(second)
}

// join returns the sorted joint list of some interleaved words, from that of all but the last and the list of the last.
func join(before, last []reference.Match, word []uint64, depth, limbs, radius int) (joint []reference.Match) {
	weave := func(others, own []uint64) (row []uint64) {
		for i := range len(own) / limbs {
			row = append(append(row, others[i*depth*limbs:][:depth*limbs]...), own[i*limbs:][:limbs]...)
		}
		return row
	}
	for _, a := range before {
		for _, b := range last {
			m := reference.Match{Codeword: weave(a.Codeword, b.Codeword), Message: weave(a.Message, b.Message)}
			if m.Distance = symbol.Distance(m.Codeword, word, (depth+1)*limbs); m.Distance <= radius {
				joint = append(joint, m)
			}
		}
	}
	slices.SortFunc(joint, func(a, b reference.Match) int {
		return cmp.Or(a.Distance-b.Distance, symbol.CompareFlat(a.Message, b.Message, limbs))
	})
	return joint
}

// Large interpolations are taken in stages, with and without a hidden derivative.
func TestStagesMeetEveryKindOfWideField(t *testing.T) {
	c := task{n: 440, k: 110, radius: 218, plantedOnly: true}
	for _, sample := range testkit.Samples() {
		field := sample.On(testkit.Backends()[0])
		spec := lane.Of(field).Spec()
		if spec.Kind().LaneBytes() < 4 || spec.Weight() > 4 || testing.Short() && field.Order() != 65537 {
			continue
		}
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			p := testkit.Must(plan.New(spec, c.n, c.k, nil, false)).ListBy(plan.Derivative, c.radius)
			if shape := p.Steps[0].Shape; koetter.StagedShare(spec, shape, c.n-c.k) == 1 {
				t.Fatalf("%+v is not taken in stages", shape)
			}
			word, want := c.example(t, field, p)
			c.check(t, field, p, word, want)
		})
	}
}
