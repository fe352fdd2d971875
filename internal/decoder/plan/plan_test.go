package plan

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

func planner(t *testing.T, q uint64, n, k int, maxWork float64) Planner {
	spec, err := galois.NewSpec(q)
	if err != nil {
		t.Fatal(err)
	}
	p, err := New(spec, n, k, &maxWork, false)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

var advice = regexp.MustCompile(`(\d+) would fit`)

func TestWhatWouldFitDoes(t *testing.T) {
	for _, c := range []struct {
		q    uint64
		n, k int
		work float64
	}{
		{256, 255, 64, 1e9}, {65537, 4096, 1024, 1e12}, {256, 255, 64, 1e7}, {47, 46, 23, 1e6},
		{1<<61 - 1, 2000, 1000, 1e12}, {1 << 16, 65535, 32768, 1e12},
	} {
		p := planner(t, c.q, c.n, c.k, c.work)
		for name, attempt := range map[string]func(v int64) error{
			"radius":       func(v int64) error { _, err := p.List(int(min(v, int64(c.n-c.k)))); return err },
			"multiplicity": func(v int64) error { _, err := p.GS(v); return err },
		} {
			err := attempt(math.MaxInt64)
			m := advice.FindStringSubmatch(fmt.Sprint(err))
			if !errors.Is(err, limit.ErrLimit) || m == nil {
				t.Fatalf("%+v, the largest %s: %v", c, name, err)
			}
			if v, _ := strconv.ParseInt(m[1], 10, 64); attempt(v) != nil {
				t.Errorf("%+v: %s %d was advised, and gives %v", c, name, v, attempt(v))
			}
		}
	}
}

func TestExpectedListSize(t *testing.T) {
	// Vol(2) = 1 + 6·6 + 15·36 in length 6 over GF(7).
	short := planner(t, 7, 6, 3, 1)
	if got, want := short.expected(6, 3, 2), 577.0/343; math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
	p := planner(t, 1<<16, 65535, 32768, 1)
	if low, high := p.expected(p.N, p.K, 100), p.expected(p.N, p.K, 32767); low != 0 || !math.IsInf(high, 1) {
		t.Errorf("past the range of a float64: %v and %v", low, high)
	}
}

// The work of each list is what release 2a6bba6 counted for it, so under that limit it was just accepted.
func TestReleasedTasksStayAccepted(t *testing.T) {
	for _, c := range []struct {
		q            uint64
		n, k, radius int
		work         float64
	}{
		{256, 30, 7, 12, 49675}, {256, 255, 127, 64, 301792}, {256, 255, 224, 16, 97887},
		{65536, 30, 7, 17, 4127517}, {65536, 255, 63, 112, 1010176}, {65536, 255, 127, 74, 436909150},
		{65536, 255, 224, 17, 9058196}, {65536, 1024, 256, 385, 4447408}, {65536, 1024, 896, 64, 393904},
		{65537, 30, 1, 21, 260}, {65537, 30, 7, 17, 5167401}, {65537, 255, 63, 112, 970172},
		{65537, 255, 127, 74, 377820626}, {65537, 255, 224, 17, 4726180}, {2013265921, 255, 63, 112, 988532},
	} {
		if _, err := planner(t, c.q, c.n, c.k, c.work).List(c.radius); err != nil {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

// In these places `make costs` found the released choice at least 1.5 times slower than this one.
func TestListsFollowTheRefit(t *testing.T) {
	for _, c := range []struct {
		q            uint64
		n, k, radius int
		want         Method
	}{{256, 255, 127, 65, Wu}, {1 << 32, 1024, 512, 258, Wu}, {1<<64 - 1<<32 + 1, 16, 4, 7, Ballot}} {
		plan, err := planner(t, c.q, c.n, c.k, limit.DefaultMaxWork).List(c.radius)
		if err != nil || !plan.Uses(c.want) {
			t.Errorf("%+v: %v%v", c, plan, err)
		}
	}
}

func TestAnEstimateIsNotCalledABound(t *testing.T) {
	const warning = "algebraic structure"
	p := planner(t, 2013265921, 128, 32, limit.DefaultMaxWork)
	for radius, varies := range map[int]bool{48: false, 66: true} {
		plan, err := p.List(radius)
		if err != nil {
			t.Fatal(err)
		}
		text := plan.String()
		if !strings.Contains(text, "for a typical word") || strings.Contains(text, warning) != varies {
			t.Errorf("radius %d: %s", radius, text)
		}
	}
}
