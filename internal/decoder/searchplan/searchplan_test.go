package searchplan

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"testing"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

func exactPlanner(t *testing.T, q uint64, n, k int, maxWork float64) plan.Planner {
	spec, err := galois.NewSpec(q)
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.New(spec, n, k, &maxWork, false)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

var advice = regexp.MustCompile(`effort (\d+) would fit`)

func TestTheEffortThatWouldFitDoes(t *testing.T) {
	for _, c := range []struct {
		q    uint64
		n, k int
		work float64
	}{
		{256, 255, 64, 1e9}, {65537, 4096, 1024, 1e12}, {256, 255, 64, 1e7}, {47, 46, 23, 1e6},
		{1<<61 - 1, 2000, 1000, 1e12}, {1 << 16, 65535, 32768, 1e12},
	} {
		p := For(exactPlanner(t, c.q, c.n, c.k, c.work))
		err := p.CheckSearch(0, math.MaxInt64)
		m := advice.FindStringSubmatch(fmt.Sprint(err))
		if !errors.Is(err, limit.ErrLimit) || m == nil {
			t.Fatalf("%+v, the largest effort: %v", c, err)
		}
		if effort, _ := strconv.ParseInt(m[1], 10, 64); p.CheckSearch(0, effort) != nil {
			t.Errorf("%+v: effort %d was advised, and gives %v", c, effort, p.CheckSearch(0, effort))
		}
	}
}

func TestAutoPlansEveryCode(t *testing.T) {
	for _, q := range []uint64{2, 256, 59049, 1 << 16, 1 << 32, 1<<64 - 59} {
		for _, n := range []int{1, 2, 30, 256, 3000, 1 << 16, limit.MaxLength} {
			for _, k := range []int{1, 2, n / 2, n - 2, n - 1, n} {
				if uint64(n) > q || k < 1 || k > n {
					continue
				}
				exact := exactPlanner(t, q, n, k, limit.DefaultMaxWork)
				auto, autoErr := For(exact).Auto(DefaultEffort)
				bw, bwErr := exact.BW()
				err := errors.Join(autoErr, bwErr)
				if err != nil || For(exact).CheckSearch(bw.Work, auto.Effort) != nil {
					t.Errorf("[%d,%d] over GF(%d): %v, effort %d", n, k, q, err, auto.Effort)
				}
			}
		}
	}
}

func TestARefitDoesNotMoveAuto(t *testing.T) {
	refit := frozen
	refit.Binary8.PerCycle, refit.Step, refit.Ballot = 1, 7000, 15000
	exact := exactPlanner(t, 256, 255, 239, limit.DefaultMaxWork)
	want, wantErr := For(exact).Auto(DefaultEffort)
	got, gotErr := For(exact.CountingBy(&refit)).Auto(DefaultEffort)
	if err := errors.Join(wantErr, gotErr); err != nil {
		t.Fatal(err)
	}
	if got.Exact.String() != want.Exact.String() || got.Effort != want.Effort || got.Windows != want.Windows {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
