package experiment_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func Example() {
	field, _ := gf.New(7)
	code, _ := grs.New(field, 6, 3)
	e, _ := experiment.New([]*grs.Code{code}, []cover.Kind{cover.BW, cover.GS}, experiment.WithExact())
	rows, _ := e.Run(context.Background())
	for _, row := range rows {
		fmt.Printf("%s: %.6f punctures, distances %v\n", row.Decoder, row.Punctures.Mean(), row.Distances)
	}
	// Output:
	// bw: 1.626822 punctures, distances [1 36 198 108]
	// gs: 0.069971 punctures, distances [1 36 294 12]
}

func codes(q uint64, n int, dimensions ...int) (list []*grs.Code) {
	for _, k := range dimensions {
		list = append(list, testkit.New(q, n, k, gf.Auto).Code)
	}
	return list
}

func run(codes []*grs.Code, decoders []cover.Kind, options ...experiment.Option) []experiment.Row {
	return testkit.Must(testkit.Must(experiment.New(codes, decoders, options...)).Run(context.Background()))
}

// The exact rows must agree to six digits, and the sampled ones within five standard errors.
func TestAverages(t *testing.T) {
	t.Parallel()
	records := testkit.Must(
		csv.NewReader(bytes.NewReader(testkit.Must(os.ReadFile("../testdata/vectors/averages.csv")))).ReadAll(),
	)
	for _, record := range records[1:] {
		field := func(name string) float64 {
			return testkit.Must(strconv.ParseFloat(record[slices.Index(records[0], name)], 64))
		}
		words := experiment.WithTrials(4000)
		if record[3] == "exact" && (!testing.Short() || field("words") < 2e4) {
			words = experiment.WithExact()
		}
		for _, row := range run(codes(uint64(field("q")), int(field("n")), int(field("k"))), []cover.Kind{
			cover.BW, cover.GS, cover.MAP, cover.Baseline,
		}, words) {
			check := func(name string, h experiment.Histogram) {
				name += string(row.Decoder)
				spread := field(name+"_sd") / math.Sqrt(float64(h.Total()))
				if row.Exact {
					spread = 0
				}
				if math.Abs(h.Mean()-field(name)) > 5.01e-7+5*spread || math.Abs(row.StdErr(h)-spread) > spread/4 {
					t.Errorf("%v: %s is %.7f ± %.7f, want %.6f ± %.7f",
						record[:4], name, h.Mean(), row.StdErr(h), field(name), spread)
				}
			}
			if check("dist_", row.Distances); row.Decoder == cover.BW || row.Decoder == cover.GS {
				check("punct_", row.Punctures)
			}
			if row.Exact && float64(row.Distances.Total()) != field("words") {
				t.Errorf("%v: %d cosets", record[:5], row.Distances.Total())
			}
		}
	}
}

func TestAWordDependsOnlyOnSeedFieldLengthAndNumber(t *testing.T) {
	trials, kinds := experiment.WithTrials(500), []cover.Kind{cover.BW, cover.Search}
	options := []experiment.Option{trials, experiment.WithSeed(5), experiment.WithEffort(20)}
	want := run(codes(17, 16, 5, 9), kinds, append(options, experiment.WithThreads(1))...)
	got := run(codes(17, 16, 5, 9), kinds, append(options, experiment.WithThreads(7))...)
	if !reflect.DeepEqual(got, want) {
		t.Error("threads change the result")
	}
	if got := run(codes(17, 16, 9), kinds[1:], options...); !reflect.DeepEqual(got[0], want[3]) {
		t.Error("the other cells change the result")
	}
	if !slices.Equal(want[0].Punctures, want[1].Punctures) {
		t.Error("search, whose punctures are bw's, met other words than bw")
	}
	if got := run(codes(17, 16, 5), kinds[:1], trials); reflect.DeepEqual(got[0], want[0]) {
		t.Error("the seed changes nothing")
	}
}

func TestSearchMeetsItsMeanDistances(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("a million steps of search for each code")
	}
	for _, test := range []struct {
		code []*grs.Code
		most float64
	}{{codes(47, 46, 23), 18.0}, {codes(257, 256, 128), 122.1}, {codes(257, 256, 64), 185.1}} {
		got := run(test.code, []cover.Kind{cover.Search}, experiment.WithTrials(100))[0].Distances.Mean()
		if got > test.most {
			t.Errorf("%v: the mean distance is %v, want at most %v", test.code[0], got, test.most)
		}
	}
}

func TestEveryCellIsCheckedFirst(t *testing.T) {
	type options = []experiment.Option
	small, one := codes(7, 6, 2), experiment.WithTrials(1)
	for i, test := range []struct {
		codes   []*grs.Code
		kind    cover.Kind
		options options
		want    error
	}{
		{append(codes(7, 6, 2), codes(4096, 4095, 1024)...), cover.GS, options{one}, grs.ErrLimit},
		{codes(256, 255, 64), cover.MAP, options{one}, grs.ErrLimit},
		{codes(47, 46, 23), cover.BW, options{experiment.WithExact()}, grs.ErrLimit},
		{codes(1<<61-1, 5, 3), cover.BW, options{experiment.WithExact()}, grs.ErrLimit},
		{nil, cover.BW, options{one}, grs.ErrParameter},
		{small, cover.BW, nil, grs.ErrParameter},
		{small, cover.BW, options{one, experiment.WithExact()}, grs.ErrParameter},
		{small, cover.BW, options{experiment.WithTrials(0)}, grs.ErrParameter},
		{small, cover.BW, options{one, experiment.WithShard(0, 2)}, grs.ErrParameter},
		{small, cover.BW, options{one, experiment.WithThreads(0)}, grs.ErrParameter},
		{small, cover.BW, options{one, experiment.WithMultiplicity(2)}, grs.ErrParameter},
	} {
		if _, err := experiment.New(test.codes, []cover.Kind{test.kind}, test.options...); !errors.Is(err, test.want) {
			t.Errorf("case %d: got %v, want %v", i, err, test.want)
		}
	}
}

func TestAnEffortThatOnlySearchAffords(t *testing.T) {
	try := func(kinds ...cover.Kind) error {
		_, err := experiment.New(codes(47, 46, 23), kinds, experiment.WithTrials(1), experiment.WithEffort(3e8))
		return err
	}
	if both, alone := try(cover.Auto, cover.Search), try(cover.Auto); both != nil || !errors.Is(alone, grs.ErrLimit) {
		t.Errorf("with search: %v; alone: %v", both, alone)
	}
}
