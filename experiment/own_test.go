package experiment_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// constant answers every word alike.
type constant []uint64

func (c constant) Cover(context.Context, []uint64) (cover.Result, error) {
	return cover.Result{Codeword: c}, nil
}

func always(name string, word ...uint64) experiment.Option {
	return experiment.WithCoverer(name, func(*grs.Code) (experiment.Coverer, error) { return constant(word), nil })
}

var zero = always("zero", make([]uint64, 10)...)

func TestOwnCoverersMeetTheSameWords(t *testing.T) {
	mine := experiment.WithCoverer("mine", func(code *grs.Code) (experiment.Coverer, error) {
		return cover.New(code, cover.GS, cover.WithMultiplicity(2))
	})
	all := codes(11, 10, 4)
	rows := run(all, []cover.Kind{"gs:2"}, mine, zero, experiment.WithTrials(300), experiment.WithSeed(3))
	if !reflect.DeepEqual(rows[1].Distances[:7], rows[0].Distances) || rows[1].Decoder != "mine" {
		t.Errorf("got %v, want %v", rows[1], rows[0])
	}
	weights := make(experiment.Histogram, 11)
	for trial := range int64(300) {
		word := testkit.Must(experiment.AppendWord(nil, all[0].Field(), 10, 3, trial))
		weights[len(slices.DeleteFunc(word, func(symbol uint64) bool { return symbol == 0 }))]++
	}
	if !reflect.DeepEqual(rows[2].Distances, weights) {
		t.Errorf("the distances from zero are %v, want %v", rows[2].Distances, weights)
	}
}

func TestFaultyCoverers(t *testing.T) {
	for _, word := range [][]uint64{nil, {1, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {11, 0, 0, 0, 0, 0, 0, 0, 0, 0}} {
		if _, err := sample(always("bad", word...)).Run(t.Context()); !errors.Is(err, experiment.ErrCoverer) {
			t.Errorf("%v: got %v", word, err)
		}
	}
	for _, options := range [][]experiment.Option{
		{zero, experiment.WithExact()}, {always("bw"), experiment.WithTrials(1)},
		{zero, zero, experiment.WithTrials(1)},
	} {
		if _, err := experiment.New(codes(11, 10, 4), nil, options...); !errors.Is(err, grs.ErrParameter) {
			t.Errorf("got %v", err)
		}
	}
}

// Version 2 is for experiments with a coverer of one's own.
func TestVersion2(t *testing.T) {
	want := testkit.Must(sample(zero).Run(t.Context()))
	got, err := merge(string(testkit.Must(os.ReadFile("testdata/v2/shard.jsonl"))))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the shard gives %v, %v", got, err)
	}
	// A coverer that would fail shows that the rows are the checkpoint's.
	path := filepath.Join(t.TempDir(), "checkpoint.json")
	testkit.Must(0, os.WriteFile(path, testkit.Must(os.ReadFile("testdata/v2/checkpoint.json")), 0o666))
	got, err = sample(always("zero"), experiment.WithCheckpoint(path)).Run(t.Context())
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the checkpoint gives %v, %v", got, err)
	}
}
