// Package stream answers batches of words on several goroutines, and writes the
// answers in the input's order, in bounded memory.
//
// No output is buffered: a batch is written as soon as those before it are. As a
// reader hands over whatever has arrived, a program can hold a conversation over pipes.
package stream

import (
	"context"
	"io"
	"sync"

	"github.com/rscover/rscover/internal/words"
)

// A Handler appends a batch's answers to out. With an error, it returns the answers before it.
type Handler func(ctx context.Context, b *words.Batch, out []byte) ([]byte, error)

// slotsPerThread is how far the threads may run ahead of a slow batch.
const slotsPerThread = 4

type slot struct {
	batch words.Batch
	out   []byte
	err   error
	ready bool
}

type stream struct {
	read func(*words.Batch) error
	out  io.Writer
	room chan struct{} // a token for each free slot
	end  chan error

	reading sync.Mutex
	next    int // the slot to fill
	drained bool

	writing sync.Mutex
	oldest  int // the slot to write
	ended   bool
	slots   []*slot
}

// Run reads batches until io.EOF or the first error, which it returns once all
// earlier answers are written. Each goroutine gets a handler of its own.
//
// Run does not wait for a read that is blocked, so it may leave a goroutine
// behind; that one writes nothing more.
func Run(ctx context.Context, threads int, read func(*words.Batch) error, newHandler func() Handler, out io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &stream{read: read, out: out, room: make(chan struct{}, threads*slotsPerThread), end: make(chan error, 1)}
	for range cap(s.room) {
		s.slots = append(s.slots, new(slot))
		s.room <- struct{}{}
	}
	for range threads {
		go func() {
			for handle := newHandler(); s.step(ctx, handle); {
			}
		}()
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

// step takes one batch from the input to the output, and reports whether to go on.
func (s *stream) step(ctx context.Context, handle Handler) bool {
	select {
	case <-s.room:
	case <-ctx.Done():
		return false
	}
	s.reading.Lock()
	if s.drained {
		s.reading.Unlock()
		return false
	}
	mine := s.slots[s.next]
	mine.out, mine.err = mine.out[:0], s.read(&mine.batch)
	s.next, s.drained = (s.next+1)%len(s.slots), mine.err != nil
	s.reading.Unlock()

	if mine.err == nil {
		mine.out, mine.err = handle(ctx, &mine.batch, mine.out)
	}

	s.writing.Lock()
	defer s.writing.Unlock()
	for mine.ready = true; !s.ended && ctx.Err() == nil && s.slots[s.oldest].ready; s.oldest = (s.oldest + 1) % len(s.slots) {
		done := s.slots[s.oldest]
		if len(done.out) > 0 {
			if _, err := s.out.Write(done.out); err != nil {
				done.err = err
			}
		}
		if s.ended = done.err != nil; s.ended {
			s.end <- done.err
		}
		done.ready = false
		s.room <- struct{}{}
	}
	return !s.ended && ctx.Err() == nil
}
