// Package experiment measures the punctures and distances of covers, on random
// words or over all cosets, for many codes and decoders at once.
//
// A trial's word depends only on the seed, q, n and its number, and results are
// integer histograms. So decoders meet the same words, and neither threads nor
// shards nor interruptions change a result.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/option"
)

// The largest experiment: the trials, or the words that an exact average visits, for
// one code and decoder; and the lengths of all codes, summed over all decoders.
const (
	MaxTrials      = 1_000_000_000_000
	MaxExactWords  = 1_000_000_000
	MaxTotalLength = 1 << 22
)

type settings struct {
	trials               *int64
	exact                bool
	seed                 uint64
	multiplicity, effort *int64
	hasSearch            bool // among the decoders, so the effort may be for that alone
	maxWork              float64
	shard                *shard
	threads              int
	checkpoint           string
	progress             func(done, total int64)
	note                 func(string)
	own                  []own
}

// An Option changes a default of [New]. Exactly one of [WithTrials] and [WithExact] is needed.
type Option func(*settings)

// WithTrials covers so many uniformly random words.
func WithTrials(trials int64) Option { return func(s *settings) { s.trials = &trials } }

// WithExact gives true averages. Punctures and distance depend only on a word's
// coset, and not on its scale, so about q^(n−k−1) words stand for all.
func WithExact() Option { return func(s *settings) { s.exact = true } }

// WithSeed picks the random words, and the walk of the search. The default is 0.
func WithSeed(seed uint64) Option { return func(s *settings) { s.seed = seed } }

// WithMultiplicity is [cover.WithMultiplicity] for the gs decoder.
func WithMultiplicity(m int64) Option { return func(s *settings) { s.multiplicity = &m } }

// WithEffort is [cover.WithEffort] for the search and auto decoders. Beside
// search, auto keeps its default where this effort would be past its limit.
func WithEffort(steps int64) Option { return func(s *settings) { s.effort = &steps } }

// WithMaxWork is [cover.WithMaxWork] for all decoders.
func WithMaxWork(operations float64) Option { return func(s *settings) { s.maxWork = operations } }

// WithThreads sets the number of goroutines. The default is GOMAXPROCS.
func WithThreads(threads int) Option { return func(s *settings) { s.threads = threads } }

// WithShard runs part index, from 1, of count equal parts. See [Merge].
func WithShard(index, count int) Option {
	return func(s *settings) { s.shard = &shard{Index: index, Count: count} }
}

// WithCheckpoint saves progress in a file about every second, and resumes from it.
// A file that is damaged, or from another experiment, is refused and left as it is.
func WithCheckpoint(path string) Option { return func(s *settings) { s.checkpoint = path } }

// WithProgress has Run call report about every second, with the words covered
// so far and in all. Calls never overlap.
func WithProgress(report func(done, total int64)) Option {
	return func(s *settings) { s.progress = report }
}

// WithNotes has Run pass on what people should know: that its checkpoint is from another version of the auto decoder.
func WithNotes(note func(string)) Option { return func(s *settings) { s.note = note } }

// An Experiment is a checked list of cells: every code with every decoder. Only [New] makes one.
type Experiment struct {
	settings
	cells []cell
	auto  *atomic.Pointer[autoVersions]
}

type cell struct {
	code     *grs.Code
	kind     cover.Kind
	from, to int64 // this shard's words
}

// A shard is part Index of Count.
type shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// maxShards keeps a shard's bounds within 64 bits.
const maxShards = 1_000_000

// New checks every cell against the limits, so that none is refused halfway through a run.
//
// A decoder may have its own multiplicity or effort after a colon, as in "gs:2" or "search:1e4". Its rows have that
// name.
func New(codes []*grs.Code, decoders []cover.Kind, options ...Option) (*Experiment, error) {
	e := &Experiment{
		settings: settings{maxWork: decode.DefaultMaxWork, threads: runtime.GOMAXPROCS(0)},
		auto:     new(atomic.Pointer[autoVersions]),
	}
	option.Apply(&e.settings, options)
	decoders, err := e.withOwn(decoders)
	if err == nil {
		err = e.check(codes, decoders)
	}
	if err != nil {
		return nil, err
	}
	e.hasSearch = slices.Contains(decoders, cover.Search)
	part := e.part()
	for _, code := range codes {
		count, err := e.wordCount(code)
		if err != nil {
			return nil, err
		}
		for _, kind := range decoders {
			c := cell{
				code: code,
				kind: kind,
				from: count * int64(part.Index-1) / int64(part.Count),
				to:   count * int64(part.Index) / int64(part.Count),
			}
			if _, err := e.counter(c); err != nil {
				return nil, err
			}
			e.cells = append(e.cells, c)
		}
	}
	return e, nil
}

func (s settings) part() shard {
	if s.shard == nil {
		return shard{Index: 1, Count: 1}
	}
	return *s.shard
}

func (s settings) check(codes []*grs.Code, decoders []cover.Kind) error {
	var fault string
	switch part := s.part(); {
	case len(codes) == 0 || len(decoders) == 0 || slices.Contains(codes, nil):
		fault = "an experiment needs codes and decoders"
	case s.exact == (s.trials != nil):
		fault = "an experiment takes either a number of trials or exact averages"
	case !s.exact && (*s.trials < 1 || *s.trials > MaxTrials):
		fault = fmt.Sprintf("the trials must be from 1 to 10^12, not %d", *s.trials)
	case part.Index < 1 || part.Index > part.Count || part.Count > maxShards:
		fault = fmt.Sprintf("shard %d/%d is not I/N with 1 ≤ I ≤ N ≤ %d", part.Index, part.Count, maxShards)
	case s.threads < 1:
		fault = "the number of threads must be at least 1"
	case s.multiplicity != nil && !slices.Contains(decoders, cover.GS):
		fault = "a multiplicity is for the gs decoder, where that has none of its own"
	case s.effort != nil && !slices.Contains(decoders, cover.Search) && !slices.Contains(decoders, cover.Auto):
		fault = "an effort is for the search and auto decoders, where those have none of their own"
	}
	if fault != "" {
		return fmt.Errorf("%w: %s", grs.ErrParameter, fault)
	}
	total := int64(0)
	for _, code := range codes {
		if err := codec.Check(code); err != nil {
			return err
		}
		total += int64(code.N()) * int64(len(decoders))
	}
	if total > MaxTotalLength {
		return fmt.Errorf("%w: the lengths of all cells add up to more than %d; run fewer at a time",
			grs.ErrLimit, MaxTotalLength)
	}
	return nil
}

// A counter covers a range of words, and adds them to a row. It is safe for concurrent use.
type counter func(ctx context.Context, row Row, from, to int64) error

func (s settings) counter(c cell) (counter, error) {
	if s.findOwn(c.kind) >= 0 {
		return s.ownCounter(c)
	}
	coverer, err := s.coverer(c)
	field := lane.Of(c.code.Field()).Spec()
	return func(ctx context.Context, row Row, from, to int64) error {
		word := make([]uint64, c.code.N()*field.Limbs())
		for index := from; index < to; index++ {
			weight := s.word(word, &field, index)
			distance, punctures, err := coverer.Measure(ctx, word)
			if err != nil {
				return err
			}
			row.Punctures[punctures] += weight
			row.Distances[distance] += weight
		}
		return nil
	}, err
}

// coverer plans a cell. Plans are made anew for the run, so that only one cell's tables are in memory.
func (s settings) coverer(c cell) (*cover.Coverer, error) {
	options := []cover.Option{cover.WithSeed(s.seed), cover.WithMaxWork(s.maxWork)}
	if c.kind == cover.GS && s.multiplicity != nil {
		options = append(options, cover.WithMultiplicity(*s.multiplicity))
	}
	effortless := options
	if (c.kind == cover.Search || c.kind == cover.Auto) && s.effort != nil {
		options = append(options, cover.WithEffort(*s.effort))
	}
	coverer, err := cover.New(c.code, c.kind, options...)
	if c.kind == cover.Auto && s.hasSearch && errors.Is(err, grs.ErrLimit) {
		coverer, err = cover.New(c.code, c.kind, effortless...)
	}
	if err == nil {
		err = coverer.CheckRandom()
	}
	if err != nil {
		return nil, fmt.Errorf("%v: %w", c.code, err)
	}
	return coverer, nil
}
