package pipeline

import (
	"context"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/wordwise"
)

// This file answers one row of symbols, which may interleave words, or be a short last block.

// A rowHandler answers rows for one thread, and holds its scratch.
type rowHandler struct {
	*Words
	cutter wordwise.Cutter[wordwise.Picker]
	row    wordwise.Word
	answer output.Answer
}

func (w *Words) newRowHandler() stream.Handler {
	cutter := wordwise.Cutter[wordwise.Picker]{Shape: w.Shape, Code: w.whole.Code, NewWorker: w.newWorker}
	return (&rowHandler{Words: w, cutter: cutter}).handle
}

func (w *Words) newWorker(code *grs.Code, together int) (wordwise.Picker, error) {
	if code == w.whole.Code && together == w.Together() {
		return w.whole.NewWorker(), nil
	}
	short, err := w.Prepare(code, together)
	if err != nil {
		return nil, err
	}
	return short.NewWorker(), nil
}

func (h *rowHandler) handle(ctx context.Context, b *words.Batch, out *stream.Output) (rows int, err error) {
	var line int64
	h.row.Symbols, line, err = h.format.Next(b, h.row.Symbols)
	if err != nil {
		return 0, err
	}
	h.row.Erased, h.row.Own = b.Erased, b.Own
	if lists, ok := h.layout.(output.ListLayout); ok && !h.Encodes {
		err = h.reportEach(ctx, lists, out)
	} else {
		err = h.printGathered(ctx, out, b.Spare)
	}
	if h.oneRow {
		return 1, err
	}
	return 1, atRow(line, h.format.Binary, err)
}

func (h *rowHandler) reportEach(ctx context.Context, l output.ListLayout, out *stream.Output) error {
	return h.cutter.Each(h.row, func(worker wordwise.Picker, word wordwise.Word) error {
		if err := worker.(Reporter).Report(ctx, word, l, out); err != nil {
			return err
		}
		return out.Spill(ctx)
	})
}

// printGathered prints one row for all the words.
func (h *rowHandler) printGathered(ctx context.Context, out *stream.Output, spare int) error {
	symbols, _, err := h.cutter.Gather(ctx, h.row)
	if err != nil {
		return err
	}
	out.Bytes = h.layout.Single(out.Bytes, h.answer.Set(symbols, nil))
	if h.rawOutput() {
		out.Bytes = h.EndShort(out.Bytes, h.format.Binary.Size, spare)
	}
	return nil
}
