package blocks

import (
	"context"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/mend"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/wordwise"
)

// This file answers whole blocks. Groups of them go through a sheet, with a word in each lane.
// A block that is not done after that, and only such a one, is answered a word at a time.

const (
	// sheetBytes keeps a sheet in the cache.
	sheetBytes = 128 << 10
	// leastWords fill the vectors well enough.
	leastWords = 16
)

// A worker is the scratch of one goroutine.
type worker struct {
	*direction
	sheet   sheet.Sheet
	mender  *mend.Mender
	nearest wordwise.Decoder
	cutter  wordwise.Cutter[wordwise.Picker]

	in, out layout
	states  []mend.State
	copied  []byte
	symbols wordwise.Word
}

func newWorker(d *direction) *worker {
	w := &worker{direction: d, sheet: d.sheets.NewSheet(), mender: mend.New(&codec.Of(d.code).Definition, d.sheets)}
	w.cutter = wordwise.Cutter[wordwise.Picker]{Shape: d.Shape, Code: d.code, NewWorker: d.newPicker}
	return w
}

func (d *direction) newPicker(code *grs.Code, together int) (wordwise.Picker, error) {
	if d.Encodes {
		return &wordwise.Encoder{Code: code}, nil
	}
	decoder, err := d.decoder(code, together)
	return &wordwise.Decoder{Decoder: decoder}, err
}

// groupBlocks returns the blocks in a sheet. One that is deep enough is a sheet as it stands.
func (d *direction) groupBlocks() int {
	const deepEnough, widest = 256, 2048
	if d.Depth >= deepEnough || d.Joint && d.Depth >= leastWords {
		return 1
	}
	words := min(widest, max(128, sheetBytes/(d.code.N()*d.size)&^127))
	return max(1, words/d.Depth)
}

// answerAll fills dst from whole blocks, and counts them until one fails.
func (w *worker) answerAll(ctx context.Context, dst, src []byte, tally *Tally) error {
	for len(src) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		count := min(w.groupBlocks(), len(src)/w.inSize)
		w.answerGroup(ctx, dst[:count*w.outSize], src[:count*w.inSize])
		for _, s := range w.states {
			switch s {
			case mend.Clean:
				tally.Clean++
			case mend.Mended:
				tally.Mended++
			default:
				if _, err := w.appendBlock(ctx, dst[:0], src[:w.inSize], tally); err != nil {
					return err
				}
			}
			dst, src = dst[w.outSize:], src[w.inSize:]
		}
	}
	return nil
}

// answerGroup sets a state for each block, and fills dst for those that it finishes.
func (w *worker) answerGroup(ctx context.Context, dst, src []byte) {
	count := len(src) / w.inSize
	w.states = append(w.states[:0], make([]mend.State, count)...)
	var ok bool
	switch {
	case count*w.Depth < leastWords || !w.sheets.Pays():
	case w.Encodes:
		ok = w.encodeGroup(dst, src)
	default:
		ok = w.decodeGroup(ctx, dst, src)
	}
	for i := 0; i < count && !ok; i++ {
		w.states[i] = mend.Unfinished
	}
}

// span returns some positions of blocks that have so many.
func (w *worker) span(positions, first, count int) span {
	cell := w.Depth * w.size
	return span{cell: cell, blockSize: positions * cell, first: first, count: count}
}

// messageSpan returns the positions of the message in a systematic code's blocks, and the others.
func (w *worker) messageSpan() (message, others span) {
	n, k := w.code.N(), w.code.K()
	switch {
	case w.code.Systematic():
		return w.span(n, 0, k), w.span(n, k, n-k)
	case w.code.LowFirst():
		return w.span(n, n-k, k), w.span(n, 0, n-k)
	}
	return span{}, w.span(n, 0, n)
}

func (w *worker) encodeGroup(dst, src []byte) bool {
	data := w.span(w.code.K(), 0, w.code.K())
	message, others := w.messageSpan()
	if !w.sheet.Encode(w.out.room(dst, others), w.in.load(src, data)) {
		return false
	}
	w.out.store(dst, others)
	if message.count > 0 {
		copySpan(dst, message, src, data)
	}
	return true
}

func (w *worker) decodeGroup(ctx context.Context, dst, src []byte) bool {
	task, err := w.task()
	if err != nil || len(w.nearest.Locked()) > 0 { // a sheet would mend a locked position as any other
		return false
	}
	n, k := w.code.N(), w.code.K()
	all, words := w.span(n, 0, n), dst
	if w.DataOnly {
		w.copied = slices.Grow(w.copied[:0], len(src))[:len(src)]
		words = w.copied
	}
	copy(words, src)
	rows, states := w.mender.Mend(ctx, w.in.load(words, all), task)
	copy(w.states, states)
	if slices.Contains(states, mend.Mended) {
		w.in.store(words, all)
	}
	data := w.span(k, 0, k)
	switch message, _ := w.messageSpan(); {
	case !w.DataOnly:
	case message.count > 0:
		copySpan(dst, data, words, message)
	case w.sheet.Messages(w.out.room(dst, data), rows):
		w.out.store(dst, data)
	default:
		return false
	}
	return true
}

// task describes a group of blocks to the mender.
func (w *worker) task() (task mend.Task, err error) {
	task = mend.Task{Group: w.Depth, Erased: w.Erasures, Decoder: &w.nearest}
	if w.Together() > 1 {
		task.Sharing = mend.Shared
	}
	if w.nearest.Decoder, err = w.whole(); err == nil {
		task.Radius, err = w.nearest.Radius(len(w.Erasures))
	}
	return task, err
}

// appendBlock answers one block of any length, a word at a time.
func (w *worker) appendBlock(ctx context.Context, dst, src []byte, tally *Tally) ([]byte, error) {
	field, format := lane.Of(w.code.Field()).Spec(), w.sheets.ByteFormat()
	w.symbols.Symbols = format.Parse(w.symbols.Symbols[:0], src)
	w.symbols.Erased = w.symbols.Erased[:0]
	for i, limbs := 0, field.Limbs(); i*limbs < len(w.symbols.Symbols); i++ {
		switch own := w.symbols.Symbols[i*limbs:][:limbs]; {
		case field.Holds(own):
		case w.Encodes:
			return dst, field.Outside(i, own)
		default:
			w.symbols.Erased = append(w.symbols.Erased, i)
		}
	}
	symbols, outcome, err := w.cutter.Gather(ctx, w.symbols)
	switch {
	case err != nil:
		return dst, err
	case outcome.Lost != nil:
		tally.add(Tally{Lost: 1, Hopeless: []Range{{End: 1, Cause: outcome.Lost}}})
	case outcome.Mended:
		tally.Mended++
	default:
		tally.Clean++
	}
	return format.Append(dst, symbols), nil
}
