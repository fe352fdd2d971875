package engine_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

// structured returns a word of a kind that is likely to give all low rows a common factor.
func structured(c testkit.Case) []uint64 {
	f, q := c.Plain.Field, c.Field().Order()
	above, below := f.Random(c.Rand, 1+c.Rand.IntN(c.N())), f.Random(c.Rand, 1+c.Rand.IntN(4))
	exponent, table := c.Rand.Uint64N(uint64(2*c.N())), f.Random(c.Rand, c.N())
	kinds := []func(x uint64) uint64{
		func(x uint64) uint64 { return f.Pow(x, exponent) },
		func(x uint64) uint64 { return f.Mul(f.Evaluate(above, x), f.Inv(max(1, f.Evaluate(below, x)))) },
		func(x uint64) uint64 { return table[f.Pow(x, (q-1)/(2+exponent%4))%uint64(len(table))] },
		func(x uint64) uint64 { return f.Evaluate(above, f.Pow(x, f.P)) }, // its derivative is 0
	}
	kind := c.Rand.IntN(len(kinds) + 2)
	if kind >= len(kinds) {
		return c.Word()
	}
	word := c.Points()
	for i, v := range c.Multipliers() {
		word[i] = f.Mul(v, kinds[kind](word[i]))
	}
	return word
}

// forced plans a radius by the hidden derivative alone, or returns nil. Its fallback is the planner's, and is counted.
func forced(c testkit.Case, n, radius int, fallbacks *int) *plan.Plan {
	node := &plan.Node{Stop: plan.Stop{N: n, T: n - radius}, K: c.K(), Method: plan.Derivative}
	if c.K() == 1 || radius <= plan.UniqueRadius(n, c.K()) || !withDerivative(c, node) {
		return nil
	}
	planner := testkit.Must(plan.New(lane.Of(c.Field()).Spec(), n, c.K(), nil, false))
	usual := testkit.Must(planner.List(radius))
	return &plan.Plan{Steps: []*plan.Node{node}, Fallback: func(node *plan.Node, stop plan.Stop) (*plan.Node, error) {
		*fallbacks++
		return usual.Fallback(node, stop)
	}}
}

func TestAHiddenDerivativeGivesTheListOfEnumeration(t *testing.T) {
	var runs, fallbacks int
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{8, 9, 13, 16, 17, 27, 81, 256, 65537, 1 << 32, testkit.Goldilocks}, 13)
		code := instance.NewEngine(codec.Of(c.Code))
		for range 20 {
			word, erasures := structured(c), c.Rand.IntN(2)*c.Rand.IntN(c.N()-c.K()+1)/2
			erased := c.Rand.Perm(c.N())[:erasures]
			left := testkit.Of(testkit.Must(c.Puncture(erased...)), 0)
			for _, i := range erased {
				word[i] = engine.Erased
			}
			kept := slices.DeleteFunc(slices.Clone(word), func(x uint64) bool { return x == engine.Erased })
			for radius := range left.N() - c.K() {
				p := forced(c, left.N(), radius, &fallbacks)
				if p == nil {
					continue
				}
				runs++
				job := testkit.Must(code.Start(context.Background(), word, engine.All))
				job.RunPunctured(p)
				var got, want [][]uint64
				for i := range testkit.Must(job.Finish()) {
					got = append(got, job.AppendCodeword(nil, i))
				}
				job.Close()
				for _, f := range left.Plain.BruteForce(kept, radius) {
					want = append(want, c.Plain.Encode(f))
				}
				slices.SortFunc(got, slices.Compare)
				slices.SortFunc(want, slices.Compare)
				if !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("%v, word %v, radius %d, %+v: got %v, want %v",
						c, word, radius, p.Steps[0].Shape, got, want)
				}
			}
		}
	})
	t.Logf("%d runs, %d fallbacks", runs, fallbacks)
	if runs < 50 || 4*fallbacks > runs {
		t.Errorf("the method itself answered only %d of %d words", runs-fallbacks, runs)
	}
}

// With a surplus of one monomial, an ordinary word has one low row, which pins nothing down.
func TestAWordThatIsNotPinnedDownFallsBackOrIsRefused(t *testing.T) {
	c := testkit.New(65537, 18, 4, gf.Auto) // where no low curve serves either
	code, errRefused := instance.NewEngine(codec.Of(c.Code)), errors.New("refused")
	node := &plan.Node{
		Stop:   plan.Stop{N: 18, T: 8},
		K:      4,
		Method: plan.Derivative,
		Shape:  koetter.Shape{S: 2, Ell: 5, M: 1},
	}
	run := func(word []uint64, fallback func(*plan.Node, plan.Stop) (*plan.Node, error)) (int, error) {
		job := testkit.Must(code.Start(t.Context(), word, engine.All))
		defer job.Close()
		job.Run(code.Compile(&plan.Plan{Steps: []*plan.Node{node}, Fallback: fallback}))
		return job.Finish()
	}
	planner := testkit.Must(plan.New(lane.Of(c.Field()).Spec(), c.N(), c.K(), nil, false))
	word := c.Noisy(10)
	if _, err := run(word, func(*plan.Node, plan.Stop) (*plan.Node, error) {
		return nil, errRefused
	}); err != errRefused {
		t.Errorf("without a fallback: %v", err)
	}
	count, err := run(word, testkit.Must(planner.List(10)).Fallback)
	if want := len(c.Plain.BruteForce(word, 10)); count != want || err != nil {
		t.Errorf("with one: %d codewords, want %d; %v", count, want, err)
	}
}
