package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rscover/rscover/internal/support/limit"
)

// roundTime is the time that a round aims for, and the least between two checkpoints.
// A round's words count only when all of them are done, so it is what an interruption costs.
const roundTime = time.Second

// A run is an experiment in progress.
type run struct {
	*Experiment
	rows  []Row
	done  []int64 // words of each cell
	saved time.Time
}

// Run returns a row for each code and decoder, with the decoders running fastest.
// After an error or a cancellation it saves the checkpoint, and returns the rows
// that are complete.
func (e *Experiment) Run(ctx context.Context) ([]Row, error) {
	if e.cells == nil {
		return nil, limit.Unmade("experiment")
	}
	r := &run{Experiment: e, done: make([]int64, len(e.cells))}
	for _, c := range e.cells {
		r.rows = append(r.rows, e.emptyRow(c))
	}
	r.settleAuto(nil)
	if err := r.resume(); err != nil {
		return nil, err
	}
	r.report()
	for i := range e.cells {
		if err := r.finishCell(ctx, i); err != nil {
			return r.rows[:i], errors.Join(err, r.save())
		}
	}
	return r.rows, r.save()
}

func (r *run) finishCell(ctx context.Context, i int) error {
	c := r.cells[i]
	if r.done[i] == c.to-c.from {
		return nil
	}
	count, err := r.counter(c)
	for size := int64(r.threads); err == nil && r.done[i] < c.to-c.from; {
		from, start := c.from+r.done[i], time.Now()
		to := min(from+size, c.to)
		if err := r.round(ctx, i, count, from, to); err != nil {
			return fmt.Errorf("%v, %s: %w", c.code, c.kind, err)
		}
		r.done[i] += to - from
		// Slow words get longer rounds, so that threads seldom wait for the last one.
		size = max(4*int64(r.threads), int64(float64(size)*min(8, roundTime.Seconds()/time.Since(start).Seconds())))
		r.report()
		if time.Since(r.saved) >= roundTime {
			err = r.save()
		}
	}
	return err
}

// round covers a range of words, and adds all of them to row i or none.
func (r *run) round(parent context.Context, i int, count counter, from, to int64) error {
	c := r.cells[i]
	ctx, fail := context.WithCancelCause(parent)
	defer fail(nil)
	var group sync.WaitGroup
	var next atomic.Int64
	next.Store(from)
	parts := make([]Row, min(int64(r.threads), to-from))
	chunks := 256 * len(parts)
	if isOwn(c.kind) { // which may have a cost for each call
		chunks = 8 * len(parts)
	}
	chunk := 1 + (to-from)/int64(chunks)
	for thread := range parts {
		group.Go(func() {
			parts[thread] = r.emptyRow(c)
			for end := next.Add(chunk); end-chunk < to; end = next.Add(chunk) {
				if err := count(ctx, parts[thread], end-chunk, min(end, to)); err != nil {
					fail(err)
					return
				}
			}
		})
	}
	group.Wait()
	if ctx.Err() != nil {
		return cmp.Or(parent.Err(), context.Cause(ctx))
	}
	for _, part := range parts {
		r.rows[i].add(part)
	}
	return nil
}

func (r *run) report() {
	if r.progress == nil {
		return
	}
	var done, total int64
	for i, c := range r.cells {
		done, total = done+r.done[i], total+c.to-c.from
	}
	r.progress(done, total)
}
