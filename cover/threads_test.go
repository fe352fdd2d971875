package cover_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func TestThreadsGiveTheSameCover(t *testing.T) {
	for _, cell := range []struct {
		kind cover.Kind
		q    uint64
		n, k int
	}{
		{cover.GS, 256, 200, 150}, {cover.GS, 128, 127, 80}, // many prefixes
		{cover.MAP, 32, 31, 12}, {cover.MAP, testkit.BabyBear, 24, 8}, // splits, and then ties
		{"auto:50000", 256, 255, 223}, {"auto:50000", 257, 256, 64}, {"search:20000", 65537, 60, 20}, // the walks
	} {
		for _, constraints := range []cover.Constraints{{}, {Locked: []int{3}, Erased: []int{5}, Order: []int{0}}} {
			t.Run(fmt.Sprint(cell, constraints), func(t *testing.T) {
				c := testkit.New(cell.q, cell.n, cell.k, gf.Auto)
				coverer := testkit.Must(cover.New(c.Code, cell.kind, cover.WithConstraints(constraints)))
				// A random word, and one that an early step answers while the later ones run.
				for i, word := range [][]uint64{c.Plain.Random(c.Rand, cell.n), c.Noisy((cell.n-cell.k)/2 + 2)} {
					testkit.Must(testkit.SameOnAllThreads(t, 4*(1-i), func(ctx context.Context) (cover.Result, error) {
						return coverer.Cover(ctx, word)
					}))
				}
			})
		}
	}
}

func TestCancellationOnThreads(t *testing.T) {
	for _, kind := range []cover.Kind{"search:20000", cover.GS, "auto:20000"} {
		c := testkit.New(256, 200, 150, gf.Auto)
		word := c.Plain.Random(c.Rand, c.N())
		testkit.CancelAtEveryStage(t, func() func(context.Context) (cover.Result, error) {
			coverer := testkit.Must(cover.New(c.Code, kind, cover.WithThreads(3)))
			return func(ctx context.Context) (cover.Result, error) { return coverer.Cover(ctx, word) }
		})
	}
}
