package engine_test

import (
	"context"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/testkit"
)

// anyTree mixes the methods at random, where the planner would take the cheapest. Its leaves claim enough work
// that threads share the tree.
func anyTree(c testkit.Case, n, k, t int) *plan.Node {
	node := &plan.Node{Stop: plan.Stop{N: n, T: t}, K: k, Work: float64(1+c.Rand.IntN(9)) * parallel.Grain}
	for methods := plan.Methods(); ; {
		node.Shape = koetter.Shape{}
		switch node.Method = methods[c.Rand.IntN(len(methods))]; node.Method {
		case plan.Unique:
			if 2*t >= n+k {
				return node
			}
		case plan.Vote:
			if k == 1 {
				return node
			}
		case plan.Sieve:
			if t < n && c.Rand.IntN(2) == 0 {
				node.Probes = c.Rand.IntN(t - k + 1)
				return node
			}
		case plan.Koetter:
			if s, ell, ok := plan.Parameters(n, k, t, 6); ok && k > 1 {
				node.S, node.Ell, node.Probes = s, max(s, ell), c.Rand.IntN(4)
				return node
			}
		case plan.Halving:
			if s, ell, ok := plan.Parameters(n, k, t, 4); ok && k > 1 {
				node.S, node.Ell = s, max(s, ell)
				return node
			}
		case plan.Squaring:
			if s, _, ok := plan.Parameters(n, k, t, 6); ok && k > 1 {
				if node.Shape, ok = plan.SquaringShape(node.Stop, k, s); ok {
					return node
				}
			}
		case plan.Derivative:
			if k > 1 && withDerivative(c, node) {
				return node
			}
		case plan.Ballot:
			if k > 1 && n-t > plan.UniqueRadius(n, k) {
				return node
			}
		case plan.Wu:
			for s := 1 + c.Rand.IntN(3); k > 1 && n-t > plan.UniqueRadius(n, k) && s <= 6; s++ {
				if ell, ok := plan.WuListSize(node.Stop, k, s); ok {
					node.S, node.Ell = s, ell
					return node
				}
			}
		case plan.Split:
			if k > 1 && t < n {
				node.Ignore, node.Agree = anyTree(c, n-1, k, t), anyTree(c, n-1, k-1, t-1)
				node.Work = node.Ignore.Work + node.Agree.Work
				return node
			}
		case plan.Ties, plan.Joint: // these give no list for one word
		default:
			panic("no problem is drawn for " + node.Method.String())
		}
	}
}

// withDerivative gives a node a random shape, if one with a small multiplicity serves it.
func withDerivative(c testkit.Case, node *plan.Node) (ok bool) {
	m := 1 + c.Rand.IntN(3)
	for s := 1 + c.Rand.IntN(3); s <= 7 && !ok; s++ {
		node.Shape, ok = plan.LeastShape(node.Stop, node.K, s, m)
	}
	node.Probes = c.Rand.IntN(3)
	return ok
}

func onThreads(threads int) context.Context {
	return parallel.Use(threads).ForWord(context.Background(), 2*parallel.Grain)
}

func TestEveryMixOfMethodsIsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 11)
		code := instance.NewEngine(codec.Of(c.Code))
		for radius := range c.N() - c.K() + 1 {
			word := c.Word()
			want := c.Plain.Matches(c.Plain.BruteForce(word, radius), word)
			for _, threads := range []int{1, 1, 1, 2, 3, 16} {
				root := anyTree(c, c.N(), c.K(), c.N()-radius)
				p := &plan.Plan{Steps: []*plan.Node{root}, Work: root.Work}
				var drawing sync.Mutex
				p.Fallback = func(node *plan.Node, stop plan.Stop) (*plan.Node, error) {
					drawing.Lock()
					defer drawing.Unlock()
					return anyTree(c, stop.N, node.K, stop.T), nil
				}
				job := testkit.Must(code.Start(onThreads(threads), word, engine.All))
				job.Run(code.Compile(p))
				if count := testkit.Must(job.Finish()); count != len(want) {
					t.Fatalf("%v, word %v, radius %d: %d codewords, want %d", c, word, radius, count, len(want))
				}
				for i, m := range want {
					if !slices.Equal(job.AppendCodeword(nil, i), m.Codeword) ||
						!slices.Equal(job.AppendMessage(nil, i), m.Message) || job.Distance(i) != m.Distance {
						t.Fatalf("%v, word %v, radius %d: entry %d is not %v", c, word, radius, i, m)
					}
				}
				job.Close()
			}
		}
	})
}

func TestTiesGoToTheSmallestMessage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 10)
		word := c.Plain.Random(c.Rand, c.N())
		want := c.Plain.Nearest(word)
		if c.K() == 1 || want.Distance < c.N()-c.K() {
			return // there are no ties to break
		}
		code := instance.NewEngine(codec.Of(c.Code))
		const work = 1000 * parallel.Grain // so that threads share the sets
		program := code.Compile(&plan.Plan{
			Steps: []*plan.Node{{Stop: plan.Stop{N: c.N(), T: c.K()}, K: c.K(), Method: plan.Ties, Work: work}},
			Work:  work,
		})
		for i, goal := range []engine.Goal{engine.Best, engine.Any, engine.Best} {
			job := testkit.Must(code.Start(onThreads(1+i), word, goal))
			job.Run(program)
			testkit.Must(job.Finish())
			if job.Distance(0) != want.Distance ||
				goal == engine.Best && !slices.Equal(job.AppendMessage(nil, 0), want.Message) {
				t.Fatalf("%v, word %v: got %v, want %v", c, word, job.AppendMessage(nil, 0), want)
			}
			job.Close()
		}
	})
}
