package blocks

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/mend"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file streams shards through the repair, a chunk of a few stripes at a time, and keeps the account.

// A State says what a repair found of a shard.
type State string

// The states.
const (
	Whole   State = "whole"
	Damaged State = "damaged"
	Missing State = "missing"
	Unknown State = "unknown" // in place of Whole if any stripe is hopeless, as any shard may be wrong there
)

// A Shard is the findings on one shard.
type Shard struct {
	State   State
	Symbols int64 // that were wrong, absent, or past the end
	// Unreadable has the ranges of bytes that could not be read, and so were erased.
	Unreadable []Range
}

// A Report is the findings of a repair. Past 4,096 ranges in a list, the last reaches over all that follow.
type Report struct {
	Shards []Shard // by position
	Length int64   // of a whole shard, in bytes

	Stripes, Lost int64 // in all, and hopeless
	// Hopeless has the ranges of bytes, in each shard, of the lost stripes.
	Hopeless []Range
	// Unchecked counts the bytes of a shard at which only k shards are present, so that no error can show.
	Unchecked int64
}

// add takes in the findings on some stripes, whose symbols have so many bytes.
func (r *Report) add(found mend.Findings, symbolSize int) {
	r.Stripes += found.Stripes
	r.Lost += found.Lost
	r.Unchecked += found.Unchecked * int64(symbolSize)
	for i, symbols := range found.Symbols {
		shard := &r.Shards[i]
		shard.Symbols += symbols
		if shard.State == Whole && shard.Symbols > 0 {
			shard.State = Damaged
		}
	}
}

// Repair checks n shards, of which the missing ones are nil, and mends them. Their length is the greatest that
// min(k, ⌊(n−k)/2⌋+1) of them reach. A short shard's tail is erased, and so is a range that cannot be read.
//
// A stripe is 4,096 words, and is cut again wherever a shard's bytes end or resume.
// It is mended in the shards that are wrong there if they are few enough: e that are erased and t others, where
// 2t + e ≤ n−k+ρ−1 and ρ is the rank of the errors. Noise has the full rank t, so up to n−k−1 shards are found.
// Otherwise it is mended word by word, within half the distance. Otherwise it is hopeless, and stays as it is,
// with zeros for what is absent. That is no error, so see [Report.Lost].
//
// For each damaged or missing shard, Repair calls create once and writes the whole shard there. If create is nil,
// it only checks. It never writes to a source, and its memory does not grow with their length.
func (s *ShardSet) Repair(
	ctx context.Context, sources []*io.SectionReader, create func(position int) (io.Writer, error),
) (Report, error) {
	r, err := s.newRepair(sources, create)
	if err != nil {
		return Report{}, err
	}
	if err := r.run(ctx); err != nil {
		return Report{}, err
	}
	for i, shard := range r.report.Shards {
		if shard.State == Whole && r.report.Lost > 0 {
			r.report.Shards[i].State = Unknown
		}
	}
	return r.report, nil
}

// length returns that of a whole shard.
func (s *ShardSet) length(sources []*io.SectionReader) int64 {
	sizes := make([]int64, len(sources))
	for i, source := range sources {
		sizes[i] = sizeOf(source)
	}
	return mend.Length(sizes, s.code.K())
}

func sizeOf(source *io.SectionReader) int64 {
	if source == nil {
		return 0
	}
	return source.Size()
}

// A repair is one run.
type repair struct {
	*ShardSet
	sources []*io.SectionReader
	create  func(position int) (io.Writer, error)
	writers []io.Writer
	report  Report
	unique  *decode.Decoder
	tooWide error // unless it is nil, the refusal of a stripe in which more is wrong than absent bytes
}

func (s *ShardSet) newRepair(sources []*io.SectionReader, create func(int) (io.Writer, error)) (*repair, error) {
	if err := s.checkCount(len(sources)); err != nil {
		return nil, err
	}
	r := &repair{ShardSet: s, sources: sources, create: create, writers: make([]io.Writer, len(sources))}
	r.report = Report{Shards: make([]Shard, len(sources)), Length: s.length(sources)}
	present, alike := 0, 0
	for i, source := range sources {
		shard := &r.report.Shards[i]
		switch size := sizeOf(source); {
		case source == nil:
			shard.State = Missing
		case size != r.report.Length:
			shard.State = Damaged
			shard.Symbols = (max(0, size-r.report.Length) + int64(s.size) - 1) / int64(s.size)
		default:
			shard.State = Whole
			alike++
		}
		if shard.State == Whole || sizeOf(source) > 0 {
			present++
		}
	}
	if err := s.checkPresent(present); err != nil {
		return nil, err
	}
	words := int(min(mend.StripeWords, r.report.Length/int64(s.size)))
	r.tooWide = s.sheets.CheckMending(words)
	err := s.sheets.CheckRebuilding(words)
	if 2*alike > present { // otherwise a last part of a symbol is damage, and no fault in the parameters
		err = cmp.Or(s.checkLength(r.report.Length), err)
	}
	if err == nil {
		r.unique, err = s.decoder()
	}
	return r, err
}

// run has the threads take chunks in rotation. Each hands its own in when the one before has.
func (r *repair) run(ctx context.Context) error {
	const chunkBytes, allBytes = 1 << 20, 24 << 20
	stripe := int64(mend.StripeWords * r.size)
	across := stripe * int64(len(r.sources))
	step := stripe * max(1, chunkBytes/across)
	chunks := (r.report.Length + step - 1) / step
	// A thread holds a chunk, and about five more stripes.
	threads := int(max(1, min(int64(r.threads), chunks, allBytes/(across*(step/stripe+5)))))

	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	turns := make([]chan struct{}, threads)
	for i := range turns {
		turns[i] = make(chan struct{}, 1)
	}
	turns[0] <- struct{}{}
	parallel.Each(threads, func(thread int) {
		c := newChunk(r)
		for start := int64(thread) * step; start < r.report.Length && ctx.Err() == nil; start += int64(threads) * step {
			c.mend(ctx, start, int(min(step, r.report.Length-start)))
			select {
			case <-ctx.Done():
				return
			case <-turns[thread]:
			}
			if err := r.handIn(ctx, c); err != nil {
				cancel(err)
			}
			turns[(thread+1)%threads] <- struct{}{}
		}
	})
	if err := context.Cause(ctx); err != nil {
		return err
	}
	return r.openAll(ctx, r.report.Length)
}

// handIn adds a chunk's findings to the report, and writes it.
func (r *repair) handIn(ctx context.Context, c *chunk) error {
	if err := cmp.Or(ctx.Err(), c.refusal); err != nil {
		return err
	}
	report := &r.report
	report.add(c.repairer.Findings, r.size)
	for _, lost := range c.hopeless {
		report.Hopeless = appendRange(report.Hopeless, lost)
	}
	for i, ranges := range c.unreadable {
		for _, unreadable := range ranges {
			report.Shards[i].Unreadable = appendRange(report.Shards[i].Unreadable, unreadable)
		}
	}
	if err := r.openAll(ctx, c.start); err != nil {
		return err
	}
	length := min(int64(len(c.parts[0].bytes)), report.Length-c.start)
	for i, w := range r.writers {
		if w == nil {
			continue
		}
		if _, err := w.Write(c.parts[i].bytes[:length]); err != nil {
			return err
		}
	}
	if r.progress != nil {
		r.progress(c.start+length, report.Length)
	}
	return nil
}

// openAll starts the output of each shard that is newly found not to be whole. Up to here it was, so that is copied.
func (r *repair) openAll(ctx context.Context, here int64) (err error) {
	for i, shard := range r.report.Shards {
		if r.create == nil || shard.State == Whole || r.writers[i] != nil {
			continue
		}
		if r.writers[i], err = r.create(i); err != nil {
			return err
		}
		if r.writers[i] == nil {
			return fmt.Errorf("%w: the writer for shard %d is nil", grs.ErrParameter, i)
		}
		if err := r.copyStart(ctx, i, here); err != nil {
			return err
		}
	}
	return nil
}

func (r *repair) copyStart(ctx context.Context, position int, length int64) error {
	buffer := make([]byte, min(length, 256<<10))
	for at := int64(0); at < length; at += int64(len(buffer)) {
		buffer = buffer[:min(int64(len(buffer)), length-at)]
		if n, err := r.sources[position].ReadAt(buffer, at); n < len(buffer) {
			return fmt.Errorf("shard %d could be read once, but not again: %w", position, err)
		}
		if _, err := r.writers[position].Write(buffer); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return nil
}
