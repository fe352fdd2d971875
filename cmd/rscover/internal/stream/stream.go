// Package stream answers batches of words on several goroutines, and writes the
// answers in the input's order, in bounded memory.
//
// No output is held back: a batch is written as soon as those before it are. As a
// reader hands over whatever has arrived, a program can hold a conversation over pipes.
package stream

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A Handler takes one or more rows from a batch, appends their answers to out, and counts them. At the
// end of the batch it returns io.EOF.
type Handler func(ctx context.Context, b *words.Batch, out *Output) (rows int, err error)

// An Output gathers a batch's answers.
type Output struct {
	Bytes []byte

	stream *stream
	slot   *slot
	inTurn []func()
}

// InTurn has f called once all earlier answers are written. Such calls come one at a time, in the input's order.
func (o *Output) InTurn(f func()) { o.inTurn = append(o.inTurn, f) }

// Spill writes what has been gathered, if that is much, once all earlier answers are written.
// A handler calls it between the parts of a long answer.
func (o *Output) Spill(ctx context.Context) error {
	if len(o.Bytes) < spillBytes {
		return nil
	}
	return o.stream.spill(ctx, o.slot)
}

const (
	// slotsPerThread is how far the threads may run ahead of a slow batch.
	slotsPerThread = 4
	// batchTime is long enough that threads seldom meet, and short enough to share out a small file.
	batchTime = time.Millisecond
	// spillBytes is the most output that a batch gathers: one line can hold many words, with long lists.
	spillBytes = 1 << 20
)

type slot struct {
	batch words.Batch
	out   Output
	err   error
	ready bool
}

type stream struct {
	in   *words.Reader
	out  io.Writer
	room chan struct{} // a token for each free slot
	end  chan error
	team *parallel.Team // a thread is busy while it answers a batch; otherwise it may help with a word

	reading sync.Mutex
	next    int // the slot to fill
	drained bool

	writing sync.Mutex
	moved   sync.Cond // oldest has changed, or the run is over
	oldest  int       // the slot to write
	ended   bool
	slots   []*slot
}

// Run answers words until the input ends or the first error, which it returns once
// all earlier answers are written. Each goroutine gets a handler of its own.
//
// Run does not wait for a read that is blocked, so it may leave a goroutine
// behind; that one writes nothing more.
func Run(ctx context.Context, threads int, in *words.Reader, newHandler func() Handler, out io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &stream{in: in, out: out, room: make(chan struct{}, threads*slotsPerThread), end: make(chan error, 1)}
	ctx, s.team = parallel.WithTeam(ctx, threads)
	s.moved.L = &s.writing
	context.AfterFunc(ctx, func() {
		s.writing.Lock()
		defer s.writing.Unlock()
		s.moved.Broadcast()
	})
	for range cap(s.room) {
		empty := new(slot)
		empty.out = Output{stream: s, slot: empty}
		empty.batch.AwaitTurn = func() error { return s.spill(ctx, empty) }
		s.slots = append(s.slots, empty)
		s.room <- struct{}{}
	}
	for range threads {
		go func() { s.work(ctx, newHandler()) }()
	}
	select {
	case err := <-s.end:
		if err == io.EOF {
			return nil
		}
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// work takes batches from the input to the output, and sizes each by the pace of the last.
func (s *stream) work(ctx context.Context, handle Handler) {
	for lines := 1; ; {
		mine := s.read(ctx, lines)
		if mine == nil {
			return
		}
		start, answered := time.Now(), 0
		s.team.Join()
		for mine.err == nil {
			rows, err := handle(ctx, &mine.batch, &mine.out)
			answered += rows
			if err == io.EOF {
				break
			}
			if err == nil {
				err = mine.out.Spill(ctx)
			}
			mine.err = err
		}
		s.team.Leave()
		growth := min(4, float64(batchTime)/float64(time.Since(start)+1))
		lines = 1 + int(growth*float64(answered))
		s.finish(ctx, mine)
	}
}

// read fills the next slot. It returns nil when there is no more to do.
func (s *stream) read(ctx context.Context, lines int) *slot {
	select {
	case <-s.room:
	case <-ctx.Done():
		return nil
	}
	s.reading.Lock()
	defer s.reading.Unlock()
	if s.drained || ctx.Err() != nil {
		return nil
	}
	mine := s.slots[s.next]
	mine.err = s.in.Next(&mine.batch, lines)
	s.next, s.drained = (s.next+1)%len(s.slots), mine.err != nil
	return mine
}

// spill waits for an unfinished batch's turn, and writes what it has so far.
func (s *stream) spill(ctx context.Context, mine *slot) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	for ctx.Err() == nil {
		if !s.ended && s.slots[s.oldest] == mine {
			return s.write(mine)
		}
		s.moved.Wait()
	}
	return ctx.Err()
}

// finish hands in a batch, and writes all those whose turn has come.
func (s *stream) finish(ctx context.Context, mine *slot) {
	s.writing.Lock()
	defer s.writing.Unlock()
	mine.ready = true
	for !s.ended && ctx.Err() == nil && s.slots[s.oldest].ready {
		done := s.slots[s.oldest]
		if err := s.write(done); err != nil {
			done.err = err
		}
		if done.err != nil {
			s.ended = true
			s.end <- done.err
		}
		done.ready = false
		s.oldest = (s.oldest + 1) % len(s.slots)
		s.room <- struct{}{}
	}
	s.moved.Broadcast()
}

func (s *stream) write(from *slot) (err error) {
	if len(from.out.Bytes) > 0 {
		_, err = s.out.Write(from.out.Bytes)
	}
	for _, f := range from.out.inTurn {
		f()
	}
	from.out.Bytes, from.out.inTurn = from.out.Bytes[:0], nil
	return err
}
