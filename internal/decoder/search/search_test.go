package search_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

type walk func(s search.Searcher, job engine.Job, steps int64)

var walks = map[string]walk{
	"plain":   func(s search.Searcher, job engine.Job, steps int64) { s.Walk(job, 1, steps) },
	"windows": func(s search.Searcher, job engine.Job, steps int64) { s.Windows(job, 1, steps) },
	"exchange": func(s search.Searcher, job engine.Job, steps int64) {
		s.Exchange(job, 1, searchplan.Exchange{Columns: 4, Groups: 1, Steps: steps})
	},
}

// after starts from the codeword through the first k symbols, and returns what a walk makes of it.
func after(t *testing.T, code *grs.Code, word []uint64, take walk, steps int64) (codeword []uint64, distance int) {
	decoder := instance.NewEngine(codec.Of(code))
	job := testkit.Must(decoder.Start(t.Context(), word, engine.Best))
	defer job.Close()
	job.Run(decoder.Compile(&plan.Plan{Steps: []*plan.Node{plan.Exact(code.K(), code.K())}}))
	take(instance.NewSearcher(lane.Of(code.Field())), job, steps)
	testkit.Must(job.Finish())
	return job.AppendCodeword(nil, 0), job.Distance(0)
}

func TestLongWalksFindANearestCodeword(t *testing.T) {
	for _, q := range []uint64{13, 16, 27, 257} {
		c := testkit.New(q, 12, 5, gf.Auto)
		for range 10 {
			word := c.Plain.Random(c.Rand, c.N())
			want := c.Plain.Nearest(word).Distance
			for name, take := range walks {
				// A walk stops at half the distance, where the engine has ruled out a nearer one.
				if _, got := after(t, c.Code, word, take, 5000); got != want && got > 4 {
					t.Errorf("%v, %s: %v is left at %d, want %d", c.Code, name, word, got, want)
				}
			}
		}
	}
}

func TestWalksFindAPlantedCodewordInEveryKindOfField(t *testing.T) {
	for _, sample := range testkit.Samples() {
		code := testkit.Must(grs.New(sample.On(gf.Auto), 20, 6))
		planted := testkit.Plant(code, rand.New(rand.NewPCG(1, 1)), []int{0, 2, 3, 5, 8, 11, 13, 17})
		for _, name := range []string{"plain", "windows"} {
			if got, _ := after(t, code, planted.Word, walks[name], 2000); !slices.Equal(got, planted.Codeword) {
				t.Errorf("%s misses it over %s", name, sample.Name)
			}
		}
	}
}

func TestStepsOnlyHelpAndBackEndsAgree(t *testing.T) {
	for _, q := range []uint64{64, 47, 257, 1 << 16} {
		plain := testkit.New(q, 46, 30, gf.Go)
		word := plain.Plain.Random(plain.Rand, plain.N())
		for name, take := range walks {
			farthest := plain.N() - plain.K()
			for steps := int64(1); steps < 3000; steps *= 7 {
				want, distance := after(t, plain.Code, word, take, steps)
				if distance > farthest || distance != reference.Distance(word, want) {
					t.Errorf("%v, %s: %d steps give %d, after %d", plain.Code, name, steps, distance, farthest)
				}
				farthest = distance
				for _, backend := range testkit.Backends() {
					if got, _ := after(t, testkit.New(q, 46, 30, backend).Code, word, take,
						steps); !slices.Equal(got, want) {
						t.Errorf("%v, %s: %s differs from pure Go", plain.Code, name, backend)
					}
				}
			}
		}
	}
}
