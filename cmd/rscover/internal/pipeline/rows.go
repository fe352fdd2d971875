package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
)

// This file answers one row, which may interleave words, be a short last block, or be past mending.

// A HopelessError marks a word that has no one nearest codeword within the radius.
type HopelessError struct{ Cause string }

func (h HopelessError) Error() string {
	return h.Cause + "; binary output cannot say so, but --format text can, and with --bytes --keep-going passes such a block on"
}

// A rowHandler is one thread's.
type rowHandler struct {
	*Words
	worker    Worker
	short     map[int]*Service // by the symbols that a word lacks
	row, word Word
	gathered  []uint64
	answer    output.Answer
}

func (w *Words) newHandler() stream.Handler {
	return (&rowHandler{Words: w, worker: w.whole.NewWorker(), short: map[int]*Service{}}).handle
}

func (h *rowHandler) handle(ctx context.Context, b *words.Batch, out *stream.Output) (err error) {
	var line int64
	h.row.Symbols, line, err = h.format.Next(b, h.row.Symbols)
	if err != nil {
		return err
	}
	h.row.Erased = b.Erased
	depth := h.Depth
	if b.Short {
		depth, err = h.shortDepth(h.rowSymbols())
	}
	lists, hasLists := h.layout.(output.ListLayout)
	switch {
	case err != nil:
	case hasLists && !h.ReadsMessages:
		err = h.reportEach(ctx, depth, lists, out)
	default:
		err = h.gather(ctx, depth, line, out)
		if err == nil {
			h.printGathered(out, b.Spare)
		}
	}
	if h.oneRow {
		return err
	}
	return atRow(line, h.format.Binary, err)
}

func (h *rowHandler) rowSymbols() int { return len(h.row.Symbols) / h.format.Limbs() }

func (w *Words) checks() int { return w.whole.Code.N() - w.whole.Code.K() }

// shortDepth counts the words in a partial block. Each has at least one symbol of data, and all its checks.
func (w *Words) shortDepth(symbols int) (int, error) {
	least := 1 + w.checks()
	if w.ReadsMessages {
		least = 1
	}
	if symbols >= w.Depth*least {
		return w.Depth, nil
	}
	if symbols == 0 || symbols%least != 0 {
		return 0, fmt.Errorf("no shortened block has only %d symbols, as each word has %d checks; the file is cut short", symbols, w.checks())
	}
	return symbols / least, nil
}

// outputLength is the symbols that are gathered for a row.
func (w *Words) outputLength(symbols, depth int) int {
	switch {
	case w.ReadsMessages:
		return symbols + depth*w.checks()
	case w.DataOnly:
		return symbols - depth*w.checks()
	}
	return symbols
}

// take returns one of the row's words, with the service and the worker for its length.
func (h *rowHandler) take(index, depth int) (Word, *Service, Worker, error) {
	word, limbs := h.row, h.format.Limbs()
	if depth > 1 {
		h.word.Symbols = h.word.Symbols[:0]
		for i := index * limbs; i < len(h.row.Symbols); i += depth * limbs {
			h.word.Symbols = append(h.word.Symbols, h.row.Symbols[i:i+limbs]...)
		}
		word.Symbols = h.word.Symbols
	}
	h.word.Erased = append(h.word.Erased[:0], h.Erasures...)
	for _, i := range h.row.Erased {
		if i%depth == index {
			h.word.Erased = append(h.word.Erased, i/depth)
		}
	}
	slices.Sort(h.word.Erased)
	word.Erased = slices.Compact(h.word.Erased)
	missing := h.format.Length/h.Depth - len(word.Symbols)/limbs
	if missing == 0 {
		return word, h.whole, h.worker, nil
	}
	if h.short[missing] == nil {
		short, err := h.shortened(missing)
		if err != nil {
			return word, nil, nil, err
		}
		h.short[missing] = short
	}
	return word, h.short[missing], h.short[missing].NewWorker(), nil
}

// shortened drops the highest degrees of a cyclic code, and the first positions of any other.
func (w *Words) shortened(by int) (*Service, error) {
	positions := make([]int, by)
	for i := range positions {
		positions[i] = i
		if w.whole.Code.LowFirst() {
			positions[i] = w.whole.Code.N() - 1 - i
		}
	}
	code, err := w.whole.Code.Shorten(positions...)
	if err != nil {
		return nil, err
	}
	return w.Prepare(code)
}

func (h *rowHandler) reportEach(ctx context.Context, depth int, l output.ListLayout, out *stream.Output) error {
	for index := range depth {
		word, _, worker, err := h.take(index, depth)
		if err == nil {
			err = worker.(Reporter).Report(ctx, word, l, out)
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

func (w *Words) inWord(index int, err error) error {
	if w.Depth == 1 {
		return err
	}
	return fmt.Errorf("word %d of %d: %w", index+1, w.Depth, err)
}

// gather interleaves the picks of all the row's words.
func (h *rowHandler) gather(ctx context.Context, depth int, line int64, out *stream.Output) error {
	length, outcome := h.outputLength(h.rowSymbols(), depth)*h.format.Limbs(), &h.blocks.clean
	h.gathered = slices.Grow(h.gathered[:0], length)[:length]
	for index := range depth {
		m, lost, err := h.pick(ctx, index, depth)
		switch {
		case err != nil:
			return h.inWord(index, err)
		case lost != nil && outcome != &h.blocks.lost:
			outcome = &h.blocks.lost
			out.InTurn(func() { h.blocks.lose(h.pipeline, line, lost) })
		case m.Distance > 0 && outcome == &h.blocks.clean:
			outcome = &h.blocks.mended
		}
		symbols := m.Codeword
		if h.DataOnly {
			symbols = m.Message
		}
		h.interleave(symbols, index, depth)
	}
	if h.Decodes {
		outcome.Add(1)
	}
	return nil
}

func (h *rowHandler) interleave(symbols []uint64, index, depth int) {
	if depth == 1 {
		copy(h.gathered, symbols)
		return
	}
	for i, limbs := 0, h.format.Limbs(); i*limbs < len(symbols); i++ {
		copy(h.gathered[(index+i*depth)*limbs:][:limbs], symbols[i*limbs:])
	}
}

// pick returns a hopeless word as it is, with the cause, if the run is to keep going.
func (h *rowHandler) pick(ctx context.Context, index, depth int) (m decode.Match, lost, err error) {
	word, service, worker, err := h.take(index, depth)
	if err != nil {
		return m, nil, err
	}
	m, err = worker.Pick(ctx, word)
	failure, hopeless := errors.AsType[HopelessError](err)
	if !hopeless || !h.KeepGoing {
		return m, nil, err
	}
	lost = h.inWord(index, errors.New(failure.Cause))
	if service.Code.LowFirst() {
		return decode.Match{Codeword: word.Symbols, Message: word.Symbols[h.checks():]}, lost, nil
	}
	// In a systematic code, this message is the first k symbols themselves.
	through, err := cover.Algorithm2(ctx, service.Code, word.Symbols)
	return decode.Match{Codeword: word.Symbols, Message: through.Message}, lost, err
}

// printGathered keeps the length of a raw file odd, as [words.NewBlockReader] describes.
func (h *rowHandler) printGathered(out *stream.Output, spare int) {
	out.Bytes = h.layout.Single(out.Bytes, h.answer.Set(h.gathered, nil))
	switch {
	case spare == 0 || !h.rawOutput():
	case h.DataOnly:
		out.Bytes = out.Bytes[:len(out.Bytes)-h.format.Binary.Size+spare]
	default:
		out.Bytes = append(out.Bytes, make([]byte, spare)...)
	}
}
