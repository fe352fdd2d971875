package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

// A task is a size at which the planner may pick a method.
type task struct {
	n, k, radius, depth int
	nearest             bool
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

func (c task) plan(field *gf.Field) (*plan.Plan, error) {
	p := testkit.Must(plan.New(lane.Of(field).Spec(), c.n, c.k, nil, false))
	switch {
	case c.nearest:
		return p.Nearest()
	case c.depth > 1:
		return p.Joint(c.radius, c.depth)
	}
	return p.List(c.radius)
}

// A fault can hide behind an empty list. So each method must find a planted codeword in each kind of field, where
// the planner picks it. The long tasks run in any case, as each takes the transforms another way.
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
				for i, backend := range backends {
					if fits(p, i == 0) {
						c.findPlanted(t, sample.On(backend), p)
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

func (c task) findPlanted(t *testing.T, field *gf.Field, p *plan.Plan) {
	code, random := testkit.Must(grs.New(field, c.n, c.k)), rand.New(rand.NewPCG(1, 2))
	decoder, goal, wrong := instance.NewEngine(codec.Of(code)), engine.All, random.Perm(c.n)[:c.radius]
	if c.nearest {
		goal, wrong = engine.Best, random.Perm(c.n)[:c.n-c.k]
	}
	if c.depth > 1 {
		decoder = decoder.Joint(c.depth, false)
	}
	var words, codewords [][]uint64
	for range max(1, c.depth) {
		planted := testkit.Plant(code, random, wrong)
		words, codewords = append(words, planted.Word), append(codewords, planted.Codeword)
	}
	job := testkit.Must(decoder.Start(t.Context(), testkit.Interleave(field.Limbs(), words...), goal))
	defer job.Close()
	job.Run(decoder.Compile(p))
	count, err := job.Finish()
	for i := range count {
		if c.nearest && job.Distance(i) <= len(wrong) ||
			slices.Equal(job.AppendCodeword(nil, i), testkit.Interleave(field.Limbs(), codewords...)) {
			return
		}
	}
	t.Errorf("%+v on %s: the planted codeword is not among %d; %v", c, field.Backend(), count, err)
}

// Large interpolations are taken in stages, with and without a hidden derivative.
func TestStagesMeetEveryKindOfWideField(t *testing.T) {
	c := task{n: 440, k: 110, radius: 218}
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
			c.findPlanted(t, field, p)
		})
	}
}
