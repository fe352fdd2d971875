package blocks

import (
	"context"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/block"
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
	mender
	cutter block.Cutter[block.Picker]

	in, out layout
	states  []state
	copied  []byte
	symbols block.Word
}

// A state is that of a block in a group.
type state uint8

const (
	clean state = iota
	mended
	unfinished
)

func newWorker(d *direction) *worker {
	w := &worker{direction: d, mender: newMender(d.code, d.sheets)}
	w.cutter = block.Cutter[block.Picker]{Shape: d.Shape, Code: d.code, NewWorker: d.newPicker}
	return w
}

func (d *direction) newPicker(code *grs.Code, together int) (block.Picker, error) {
	if d.Encodes {
		return &block.Encoder{Code: code}, nil
	}
	decoder, err := d.decoder(code, together)
	return &block.Decoder{Decoder: decoder}, err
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
			case clean:
				tally.Clean++
			case mended:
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
	w.states = append(w.states[:0], make([]state, count)...)
	var ok bool
	switch {
	case count*w.Depth < leastWords || !w.sheets.Pays():
	case w.Encodes:
		ok = w.encodeGroup(dst, src)
	default:
		ok = w.decodeGroup(ctx, dst, src)
	}
	for i := 0; i < count && !ok; i++ {
		w.states[i] = unfinished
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
	decoder, err := w.whole()
	if err != nil || w.prepare(decoder, w.Erasures) != nil {
		return false
	}
	n, k := w.code.N(), w.code.K()
	all, words := w.span(n, 0, n), dst
	if w.DataOnly {
		w.copied = slices.Grow(w.copied[:0], len(src))[:len(src)]
		words = w.copied
	}
	copy(words, src)
	rows := w.in.load(words, all)
	if !w.sheet.Check(rows) {
		return false
	}
	if w.sheet.Next(0) < len(w.states)*w.Depth {
		w.mendGroup(ctx, rows)
		w.in.store(words, all)
	}
	data := w.span(k, 0, k)
	switch message, _ := w.messageSpan(); {
	case !w.DataOnly:
	case message.count > 0:
		copySpan(dst, data, words, message)
	default:
		w.sheet.Messages(w.out.room(dst, data), rows)
		w.out.store(dst, data)
	}
	return true
}

// mendGroup mends the pending words, and sets the states of their blocks.
func (w *worker) mendGroup(ctx context.Context, rows [][]byte) {
	if w.Together() > 1 && len(w.states) == 1 {
		rank, ok := w.sheet.MendJointly(rows, w.Erasures, w.radius)
		switch {
		case !ok:
			w.states[0] = unfinished
		case rank > 0:
			w.states[0] = mended
		}
		return
	}
	w.sheet.Mend(rows, w.Erasures)
	width, damaged := len(w.states)*w.Depth, mended
	if w.Together() > 1 {
		damaged = unfinished
	}
	for word := w.sheet.Next(0); word < width; word = w.sheet.Next((word/w.Depth + 1) * w.Depth) {
		w.states[word/w.Depth] = damaged
	}
	for word := w.sheet.Next(0); word < width; {
		index := word / w.Depth
		if w.states[index] == unfinished || w.mendWord(ctx, rows, word) != nil {
			w.states[index] = unfinished
			word = (index+1)*w.Depth - 1
		}
		word = w.sheet.Next(word + 1)
	}
}

// appendBlock answers one block of any length, a word at a time.
func (w *worker) appendBlock(ctx context.Context, dst, src []byte, tally *Tally) ([]byte, error) {
	w.symbols.Symbols = w.spelling.Parse(w.symbols.Symbols[:0], src)
	w.symbols.Erased = w.symbols.Erased[:0]
	for i, limbs := 0, w.field.Limbs(); i*limbs < len(w.symbols.Symbols); i++ {
		switch own := w.symbols.Symbols[i*limbs:][:limbs]; {
		case w.field.Holds(own):
		case w.Encodes:
			return dst, w.field.Outside(i, own)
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
	return w.spelling.Append(dst, symbols), nil
}
