package textbook_test

import (
	"context"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/examples/textbook"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// restarting stands for a coverer of your own. It runs Gao's decoder afresh after each puncture.
type restarting struct{ code *grs.Code }

func (r restarting) Cover(ctx context.Context, word []uint64) (cover.Result, error) {
	return cover.Algorithm1(ctx, r.code, word, textbook.Gao{})
}

func BenchmarkCover(b *testing.B) {
	field, err := gf.New(47)
	if err != nil {
		b.Fatal(err)
	}
	code, err := grs.New(field, 46, 23)
	if err != nil {
		b.Fatal(err)
	}
	ours, err := cover.New(code, cover.BW)
	if err != nil {
		b.Fatal(err)
	}
	const seed = 0
	words := make([][]uint64, 100)
	for trial := range words {
		if words[trial], err = experiment.AppendWord(nil, field, code.N(), seed, int64(trial)); err != nil {
			b.Fatal(err)
		}
	}
	b.Run("impl=yours", func(b *testing.B) { timeCovers(b, restarting{code}, words) })
	b.Run("impl=rscover", func(b *testing.B) { timeCovers(b, ours, words) })
}

// timeCovers reports the time for one word, and the mean distance of all the words.
func timeCovers(b *testing.B, coverer experiment.Coverer, words [][]uint64) {
	distance := func(word []uint64) int {
		result, err := coverer.Cover(b.Context(), word)
		if err != nil {
			b.Fatal(err)
		}
		return result.Distance
	}
	total := 0
	for _, word := range words {
		total += distance(word)
	}
	for i := 0; b.Loop(); i++ {
		distance(words[i%len(words)])
	}
	b.ReportMetric(float64(total)/float64(len(words)), "distance")
}
