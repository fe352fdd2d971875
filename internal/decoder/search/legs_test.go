package search_test

import (
	"context"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

// In these codes the record often falls after the first leg, and codewords often tie.
func TestLegsGiveTheAnswerOfOneWalk(t *testing.T) {
	const steps = 3000
	words := 25
	if testing.Short() {
		words = 3
	}
	for _, size := range [][3]int{{32, 31, 15}, {47, 46, 30}, {64, 60, 8}} {
		c := testkit.New(uint64(size[0]), size[1], size[2], gf.Auto)
		decoder, searcher := instance.NewEngine(codec.Of(c.Code)), instance.NewSearcher(lane.Of(c.Field()))
		start := decoder.Compile(&plan.Plan{Steps: []*plan.Node{plan.Exact(c.K(), c.K())}})
		for range words {
			word := c.Plain.Random(c.Rand, c.N())
			for _, take := range walks {
				testkit.Must(testkit.SameOnAllThreads(t, 2, func(ctx context.Context) ([]uint64, error) {
					job := testkit.Must(decoder.Start(ctx, word, engine.Best))
					defer job.Close()
					job.Run(start)
					take(searcher, job, steps)
					_, err := job.Finish()
					return job.AppendCodeword(nil, 0), err
				}))
			}
		}
	}
}
