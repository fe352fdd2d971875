package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
)

// This file answers one row, which may interleave words, be a short last block, or be past mending.

// rows is what the threads of a run share.
type rows struct {
	*wordwise
	app    *app
	name   string // of the input
	format words.Format
	layout layout
	whole  *service

	clean, mended, lost atomic.Int64
}

// A hopeless word has no one nearest codeword within the radius.
type hopeless struct{ cause string }

func (h hopeless) Error() string {
	return h.cause + "; binary output cannot say so, but --format text can, and with --bytes --keep-going passes such a block on"
}

// A rowHandler is one thread's.
type rowHandler struct {
	*rows
	worker              worker
	short               map[int]*service // by the symbols that a word lacks
	row, word, gathered []uint64
	answer              answer
}

func (r *rows) newHandler() stream.Handler {
	return (&rowHandler{rows: r, worker: r.whole.newWorker(), short: map[int]*service{}}).handle
}

func (h *rowHandler) handle(ctx context.Context, b *words.Batch, out *stream.Output) (err error) {
	var line int64
	h.row, line, err = h.format.Next(b, h.row)
	if err != nil {
		return err
	}
	depth := h.depth
	if b.Short {
		depth, err = h.shortDepth(len(h.row))
	}
	lists, hasLists := h.layout.(listLayout)
	switch {
	case err != nil:
	case hasLists && !h.readsMessages:
		err = h.reportEach(ctx, depth, lists, out)
	default:
		err = h.gather(ctx, depth, line)
		if err == nil {
			h.printGathered(out, b.Odd)
		}
	}
	return atRow(line, h.format.Binary, err)
}

func (r *rows) checks() int { return r.whole.code.N() - r.whole.code.K() }

// shortDepth counts the words in a partial block. Each has at least one symbol of data, and all its checks.
func (r *rows) shortDepth(symbols int) (int, error) {
	least := 1 + r.checks()
	if r.readsMessages {
		least = 1
	}
	if symbols >= r.depth*least {
		return r.depth, nil
	}
	if symbols == 0 || symbols%least != 0 {
		return 0, fmt.Errorf("no shortened block has only %d symbols, as each word has %d checks; the file is cut short", symbols, r.checks())
	}
	return symbols / least, nil
}

// outputLength is the symbols that are gathered for a row.
func (r *rows) outputLength(symbols, depth int) int {
	switch {
	case r.readsMessages:
		return symbols + depth*r.checks()
	case r.dataOnly:
		return symbols - depth*r.checks()
	}
	return symbols
}

// take returns one of the row's words, with the service and the worker for its length.
func (h *rowHandler) take(index, depth int) ([]uint64, *service, worker, error) {
	word := h.row
	if depth > 1 {
		h.word = h.word[:0]
		for i := index; i < len(h.row); i += depth {
			h.word = append(h.word, h.row[i])
		}
		word = h.word
	}
	missing := h.format.Length/h.depth - len(word)
	if missing == 0 {
		return word, h.whole, h.worker, nil
	}
	if h.short[missing] == nil {
		short, err := h.shortened(missing)
		if err != nil {
			return nil, nil, nil, err
		}
		h.short[missing] = short
	}
	return word, h.short[missing], h.short[missing].newWorker(), nil
}

// shortened drops the highest degrees of a cyclic code, and the first positions of any other.
func (r *rows) shortened(by int) (*service, error) {
	positions := make([]int, by)
	for i := range positions {
		positions[i] = i
		if r.whole.code.LowFirst() {
			positions[i] = r.whole.code.N() - 1 - i
		}
	}
	code, err := r.whole.code.Shorten(positions...)
	if err != nil {
		return nil, err
	}
	return r.prepare(code)
}

func (h *rowHandler) reportEach(ctx context.Context, depth int, l listLayout, out *stream.Output) error {
	for index := range depth {
		word, _, worker, err := h.take(index, depth)
		if err == nil {
			err = worker.(reporter).report(ctx, word, l, out)
		}
		if err == nil {
			err = out.Spill(ctx)
		}
		if err != nil {
			return h.inWord(index, err)
		}
	}
	return nil
}

func (r *rows) inWord(index int, err error) error {
	if r.depth == 1 {
		return err
	}
	return fmt.Errorf("word %d of %d: %w", index+1, r.depth, err)
}

// gather interleaves the picks of all the row's words.
func (h *rowHandler) gather(ctx context.Context, depth int, line int64) error {
	length, outcome := h.outputLength(len(h.row), depth), &h.clean
	h.gathered = slices.Grow(h.gathered[:0], length)[:length]
	for index := range depth {
		m, lost, err := h.pick(ctx, index, depth, line)
		switch {
		case err != nil:
			return h.inWord(index, err)
		case lost:
			outcome = &h.lost
		case m.Distance > 0 && outcome == &h.clean:
			outcome = &h.mended
		}
		symbols := m.Codeword
		if h.dataOnly {
			symbols = m.Message
		}
		h.interleave(symbols, index, depth)
	}
	if h.erasures {
		outcome.Add(1)
	}
	return nil
}

func (h *rowHandler) interleave(symbols []uint64, index, depth int) {
	if depth == 1 {
		copy(h.gathered, symbols)
		return
	}
	for i, symbol := range symbols {
		h.gathered[index+i*depth] = symbol
	}
}

func (h *rowHandler) pick(ctx context.Context, index, depth int, line int64) (m decode.Match, lost bool, err error) {
	word, service, worker, err := h.take(index, depth)
	if err != nil {
		return m, false, err
	}
	m, err = worker.pick(ctx, word)
	failure, lost := errors.AsType[hopeless](err)
	if !lost || !h.keepGoing {
		return m, false, err
	}
	h.app.note(fmt.Sprintf("%s, block %d: %v; it is passed on as it is", h.name, line, h.inWord(index, errors.New(failure.cause))))
	if service.code.LowFirst() {
		return decode.Match{Codeword: word, Message: word[h.checks():]}, true, nil
	}
	// In a systematic code, this message is the first k symbols themselves.
	through, err := cover.Algorithm2(ctx, service.code, word)
	return decode.Match{Codeword: word, Message: through.Message}, true, err
}

// printGathered keeps the length of a raw file odd, as [words.NewBlockReader] describes.
func (h *rowHandler) printGathered(out *stream.Output, odd bool) {
	out.Bytes = h.layout.single(out.Bytes, h.answer.set(h.gathered, nil))
	switch {
	case !odd || !h.rawOutput():
	case h.dataOnly:
		out.Bytes = out.Bytes[:len(out.Bytes)-1]
	default:
		out.Bytes = append(out.Bytes, 0)
	}
}

// summarise ends the decoding of a raw file.
func (r *rows) summarise() error {
	if !r.erasures || !r.rawOutput() {
		return nil
	}
	clean, mended, lost := r.clean.Load(), r.mended.Load(), r.lost.Load()
	summary := fmt.Sprintf("%d blocks: %d clean, %d mended, %d lost", clean+mended+lost, clean, mended, lost)
	if lost > 0 {
		return errors.New(summary)
	}
	r.app.note(summary)
	return nil
}
