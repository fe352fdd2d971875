package search_test

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// walkOnAllThreads starts from the codeword through the first k symbols, and returns the distance that a walk leaves.
func walkOnAllThreads(t *testing.T, c testkit.Case, word []uint64, take walk) int {
	const steps = 3000
	decoder, searcher := instance.NewEngine(codec.Of(c.Code)), instance.NewSearcher(lane.Of(c.Field()))
	start := decoder.Compile(&plan.Plan{Steps: []*plan.Node{plan.Exact(c.K(), c.K())}})
	codeword := testkit.Must(testkit.SameOnAllThreads(t, 1, func(ctx context.Context) ([]uint64, error) {
		job := testkit.Must(decoder.Start(ctx, word, engine.Best))
		defer job.Close()
		job.Run(start)
		take(searcher, job, steps)
		_, err := job.Finish()
		return job.AppendCodeword(nil, 0), err
	}))
	return reference.Distance(codeword, word)
}

// In these codes the record often falls after the first leg, and many codewords are equally near.
func TestLegsGiveTheAnswerOfOneWalk(t *testing.T) {
	words := 8
	if testing.Short() {
		words = 2
	}
	for _, size := range [][3]int{{32, 31, 15}, {47, 46, 30}, {64, 60, 8}} {
		c := testkit.New(uint64(size[0]), size[1], size[2], gf.Auto)
		for range words {
			word := c.Plain.Random(c.Rand, c.N())
			for _, take := range walks {
				walkOnAllThreads(t, c, word, take)
			}
		}
	}
}

// orderAfter returns the positions after so many steps through windows of k+1, with the seed 1. The window comes first.
func orderAfter(n, k, steps int) (order []int) {
	for position := range n {
		order = append(order, position)
	}
	random := rand.NewPCG(1, 0)
	swapWithLast := func(from, count int) {
		i, _ := bits.Mul64(random.Uint64(), uint64(count))
		order[from+int(i)], order[k] = order[k], order[from+int(i)]
	}
	for step := range steps {
		if step > 0 {
			swapWithLast(0, k+1)
		}
		swapWithLast(k, n-k)
	}
	return order
}

// By chance, two codewords next to never beat the record in one window. So these are planted: each passes through all
// but one position of a late window, and agrees at one more outside it.
func TestATieInALateWindowGoesAsInOneWalk(t *testing.T) {
	const n, k = 40, 6
	c, order := testkit.New(testkit.BabyBear, n, k, gf.Auto), orderAfter(n, k, 1500)
	points := c.Points()
	for range 8 {
		word := c.Plain.Random(c.Rand, n)
		for i, dropped := range c.Rand.Perm(k)[:2] {
			var x, y []uint64
			for _, position := range slices.Delete(slices.Clone(order[:k+1]), dropped, dropped+1) {
				x, y = append(x, points[position]), append(y, word[position])
			}
			word[order[n-1-i]] = c.Plain.Encode(c.Plain.Interpolate(x, y))[order[n-1-i]]
		}
		if distance := walkOnAllThreads(t, c, word, walks["windows"]); distance != n-k-1 {
			t.Fatalf("the walk ends at the distance %d, and so has missed that window", distance)
		}
	}
}
