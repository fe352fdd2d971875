package experiment_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/internal/testkit"
)

// sample is the experiment that the files in testdata are from.
func sample(options ...experiment.Option) *experiment.Experiment {
	options = append([]experiment.Option{
		experiment.WithTrials(300), experiment.WithSeed(7), experiment.WithThreads(2),
	}, options...)
	return testkit.Must(experiment.New(codes(11, 10, 4, 7), []cover.Kind{cover.BW, cover.GS}, options...))
}

func shardOf(e *experiment.Experiment) string {
	var text strings.Builder
	testkit.Must(0, e.WriteShard(&text, testkit.Must(e.Run(context.Background()))))
	return text.String()
}

func merge(texts ...string) ([]experiment.Row, error) {
	var shards []experiment.Shard
	for i, text := range texts {
		shards = append(shards, experiment.Shard{Name: fmt.Sprint("file", i+1), Data: strings.NewReader(text)})
	}
	return experiment.Merge(shards...)
}

func stored(name string) string {
	return string(testkit.Must(os.ReadFile(filepath.Join("testdata", "v1", name))))
}

func TestShardsJoinToTheWhole(t *testing.T) {
	for _, words := range []experiment.Option{
		experiment.WithTrials(5), experiment.WithTrials(101), experiment.WithExact(),
	} {
		kinds := []cover.Kind{cover.BW, cover.MAP}
		var parts []string
		for index := 7; index >= 1; index-- {
			parts = append(parts, shardOf(
				testkit.Must(experiment.New(codes(7, 6, 2, 5, 6), kinds, words, experiment.WithShard(index, 7))),
			))
		}
		want := run(codes(7, 6, 2, 5, 6), kinds, words)
		for _, texts := range [][]string{parts, {strings.ReplaceAll(strings.Join(parts, "\n"), "\n", "\r\n")}} {
			if got, err := merge(texts...); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("got %v, %v, want %v", got, err, want)
			}
		}
	}
}

func TestMergeRefusals(t *testing.T) {
	one, two := stored("shard-1.jsonl"), stored("shard-2.jsonl")
	var plain strings.Builder
	testkit.Must(0, experiment.Write(&plain, "jsonl", testkit.Must(sample().Run(t.Context()))))
	for _, test := range []struct {
		second string
		want   error
		text   string
	}{
		{one, experiment.ErrMismatch, "shard 1/2 is doubled"},
		{two[:strings.Index(two, "\n")], experiment.ErrMismatch, "shard 2/2 is missing, from its row 2"},
		{shardOf(sample(experiment.WithShard(2, 3))), experiment.ErrMismatch, "one of 3 shards"},
		{
			shardOf(sample(experiment.WithShard(2, 2), experiment.WithSeed(8))), experiment.ErrMismatch,
			"another experiment",
		},
		{"", experiment.ErrDamaged, "empty"},
		{two[:len(two)-20], experiment.ErrDamaged, "file2, line 4"},
		{strings.Replace(two, `histogram":[`, `histogram":[1`, 1), experiment.ErrDamaged, "checksum"},
		{strings.Replace(two, `"version":1`, `"version":3`, 1), experiment.ErrVersion, "version 3"},
		{plain.String(), experiment.ErrDamaged, "not from a shard"},
	} {
		if _, err := merge(one, test.second); !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.text) {
			t.Errorf("got %v, want %v with %q", err, test.want, test.text)
		}
	}
	if _, err := merge(two); !errors.Is(err, experiment.ErrMismatch) {
		t.Errorf("one shard of two: %v", err)
	}
}

// resume runs the sample from a checkpoint. It returns the file
// as it is afterwards, and the words that were done before.
func resume(
	t testing.TB, checkpoint string, options ...experiment.Option,
) (rows []experiment.Row, after string, before int64, err error) {
	path := filepath.Join(t.TempDir(), "checkpoint")
	testkit.Must(0, os.WriteFile(path, []byte(checkpoint), 0o644))
	before = -1
	first := experiment.WithProgress(func(done, _ int64) {
		if before < 0 {
			before = done
		}
	})
	rows, err = sample(append(options, experiment.WithCheckpoint(path), first)...).Run(t.Context())
	return rows, string(testkit.Must(os.ReadFile(path))), before, err
}

// Files of every format version must open, and give today's result, in every release.
func TestVersion1(t *testing.T) {
	want := testkit.Must(sample().Run(t.Context()))
	got, err := merge(stored("shard-1.jsonl"), stored("shard-2.jsonl"))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("stored shards: got %v, %v, want %v", got, err, want)
	}
	if got, err := merge(stored("shard-1.jsonl"), shardOf(sample(experiment.WithShard(2, 2)))); err != nil ||
		!reflect.DeepEqual(got, want) {
		t.Errorf("a stored shard and a new one: got %v, %v, want %v", got, err, want)
	}
	if got, _, before, err := resume(t, stored("checkpoint.json")); err != nil || !reflect.DeepEqual(got, want) ||
		before <= 300 || before >= 1200 {
		t.Errorf("a stored checkpoint, %d words in: got %v, %v, want %v", before, got, err, want)
	}
}

func TestResumingAfterEveryRound(t *testing.T) {
	path, want := filepath.Join(t.TempDir(), "checkpoint"), testkit.Must(sample().Run(t.Context()))
	for last, runs := int64(0), 1; ; runs++ {
		ctx, cancel := context.WithCancel(t.Context())
		reports := 0
		got, err := sample(experiment.WithCheckpoint(path), experiment.WithProgress(func(done, _ int64) {
			if reports++; reports == 1 && done != last {
				t.Fatalf("run %d starts at word %d, and the one before stopped at %d", runs, done, last)
			}
			if last = done; reports == 4 {
				cancel()
			}
		})).Run(ctx)
		if cancel(); !reflect.DeepEqual(got, want[:len(got)]) || err != nil && !errors.Is(err, context.Canceled) {
			t.Fatalf("run %d: got %v, %v", runs, got, err)
		}
		if err == nil {
			if runs < 3 || len(got) != len(want) {
				t.Errorf("%d rows after %d runs", len(got), runs)
			}
			return
		}
	}
}

func TestBadCheckpointsAreLeftAlone(t *testing.T) {
	good := stored("checkpoint.json")
	for i, test := range []struct {
		text   string
		option experiment.Option
		want   error
	}{
		{good, experiment.WithSeed(8), experiment.ErrMismatch},
		{good, experiment.WithTrials(301), experiment.ErrMismatch},
		{good, experiment.WithMultiplicity(2), experiment.ErrMismatch},
		{good, experiment.WithShard(1, 2), experiment.ErrMismatch},
		{"", experiment.WithSeed(7), experiment.ErrDamaged},
		{"my thesis", experiment.WithSeed(7), experiment.ErrDamaged},
		{good[:len(good)/2], experiment.WithSeed(7), experiment.ErrDamaged},
		{strings.Replace(good, `"done":300`, `"done":299`, 1), experiment.WithSeed(7), experiment.ErrDamaged},
		{strings.Replace(good, `"version":1`, `"version":3`, 1), experiment.WithSeed(7), experiment.ErrVersion},
	} {
		if _, after, _, err := resume(t, test.text, test.option); !errors.Is(err, test.want) || after != test.text {
			t.Errorf("case %d: got %v, want %v and the file as it was", i, err, test.want)
		}
	}
}

// Whatever is accepted gives the true result.
func FuzzCheckpoint(f *testing.F) {
	want := testkit.Must(sample().Run(context.Background()))
	f.Add(stored("checkpoint.json"))
	f.Add(`{"format":"rscover checkpoint","version":1,"cells":[null]}`)
	f.Fuzz(func(t *testing.T, text string) {
		got, after, _, err := resume(t, text)
		if err == nil && !reflect.DeepEqual(got, want) || err != nil && after != text {
			t.Errorf("got %v, %v", got, err)
		}
	})
}

func FuzzMerge(f *testing.F) {
	want := testkit.Must(sample().Run(context.Background()))
	f.Add(stored("shard-1.jsonl"), stored("shard-2.jsonl"))
	f.Add(`{"n":-1,"shard":{"version":1,"count":1000000000}}`, "null")
	f.Fuzz(func(t *testing.T, one, two string) {
		got, err := merge(one, two)
		if err == nil && (!reflect.DeepEqual(got, want) || experiment.Write(new(bytes.Buffer), "csv", got) != nil) {
			t.Errorf("got %v", got)
		}
	})
}

// autoSample is the experiment of the stored files that have words of auto.
func autoSample(options ...experiment.Option) *experiment.Experiment {
	return testkit.Must(experiment.New(codes(47, 46, 23), []cover.Kind{cover.Auto},
		append(options, experiment.WithTrials(40))...))
}

func TestVersionsOfAutoAreNoted(t *testing.T) {
	var notes []string
	note := func(text string) { notes = append(notes, text) }
	merged := func(texts ...string) uint64 {
		var shards []experiment.Shard
		for _, text := range texts {
			shards = append(shards, experiment.Shard{Data: strings.NewReader(text)})
		}
		return testkit.Must(experiment.MergeWithNotes(note, shards...))[0].Distances.Total()
	}
	second := shardOf(autoSample(experiment.WithShard(2, 2)))
	if merged(shardOf(autoSample(experiment.WithShard(1, 2))), second) != 40 || len(notes) != 0 ||
		!strings.Contains(second, `"auto":[3]`) {
		t.Errorf("new shards: %v, %s", notes, second)
	}
	if merged(stored("auto-shard-1.jsonl"), second) != 40 || len(notes) != 1 ||
		!strings.Contains(notes[0], "versions [1 3]") {
		t.Errorf("an old shard and a new one: %v", notes)
	}

	path := filepath.Join(t.TempDir(), "checkpoint")
	testkit.Must(0, os.WriteFile(path, []byte(stored("auto-checkpoint.json")), 0o600))
	resumed := shardOf(autoSample(experiment.WithCheckpoint(path), experiment.WithNotes(note)))
	saved := string(testkit.Must(os.ReadFile(path)))
	if len(notes) != 2 || !strings.Contains(saved, `"auto":[1,3]`) || !strings.Contains(resumed, `"auto":[1,3]`) {
		t.Errorf("an old checkpoint: %v, %s, %s", notes, saved, resumed)
	}
}
