package blocks

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/wordwise"
)

// This file cuts a stream into whole blocks and a last one, and shares them among the threads.

// A direction is the encoding or the decoding of a Codec.
type direction struct {
	settings
	code            *grs.Code
	sheets          sheet.Code
	size            int // bytes in a symbol
	inSize, outSize int // and in a whole block

	whole   func() (*decode.Decoder, error) // for the words of a whole block
	workers sync.Pool
}

func newDirection(code *grs.Code, sheets sheet.Code, s settings, encodes bool) *direction {
	if encodes {
		s.Shape = wordwise.Shape{Depth: s.Depth, Encodes: true}
	}
	d := &direction{settings: s, code: code, sheets: sheets, size: sheets.ByteFormat().Size}
	symbols := s.Depth * s.WordLength(code)
	d.inSize, d.outSize = symbols*d.size, s.OutputLength(code, symbols, s.Depth)*d.size
	d.whole = sync.OnceValues(func() (*decode.Decoder, error) { return d.newDecoder(code, d.Together()) })
	d.workers.New = func() any { return newWorker(d) }
	return d
}

func (d *direction) newDecoder(code *grs.Code, together int) (*decode.Decoder, error) {
	return decode.New(code, append(slices.Clip(d.decoding), decode.WithJoint(together))...)
}

func (d *direction) decoder(code *grs.Code, together int) (*decode.Decoder, error) {
	if code == d.code && together == d.Together() {
		return d.whole()
	}
	return d.newDecoder(code, together)
}

// overhang returns the bytes by which a last block may be longer than a whole one. Where data ends in a part of a
// symbol, that is filled up with zeros, and as many bytes as
// it had follow the block. So the length shows what was done.
func (d *direction) overhang() int {
	if d.Encodes || !d.shortLast {
		return 0
	}
	return d.size - 1
}

// A piece is what became of the blocks of one goroutine.
type piece struct {
	tally Tally
	err   error
}

// pieceBytes is enough to be worth a goroutine.
const pieceBytes = 128 << 10

// appendAll is append for a whole input.
func (d *direction) appendAll(ctx context.Context, dst, src []byte) (_ []byte, tally Tally, err error) {
	if d == nil {
		return dst, tally, limit.Unmade("codec")
	}
	dst, tally, err = d.append(ctx, dst, src)
	if err == nil && d.progress != nil {
		d.progress(int64(len(src)), int64(len(src)))
	}
	return dst, tally, err
}

func (d *direction) append(ctx context.Context, dst, src []byte) (_ []byte, tally Tally, err error) {
	count := len(src) / d.inSize
	if rest := len(src) % d.inSize; rest > 0 && rest <= d.overhang() {
		count = max(0, count-1)
	}
	whole, last := src[:count*d.inSize], src[count*d.inSize:]
	dst = slices.Grow(dst, count*d.outSize)
	for _, p := range d.answerPieces(ctx, dst[len(dst):][:count*d.outSize], whole) {
		tally.add(p.tally)
		dst = dst[:len(dst)+int(p.tally.blocks())*d.outSize]
		if p.err != nil {
			return dst, tally, inBlock(tally.blocks(), p.err)
		}
	}
	if len(last) > 0 {
		dst, err = d.appendLast(ctx, dst, last, &tally)
	}
	return dst, tally, inBlock(tally.blocks(), err)
}

func inBlock(index int64, err error) error {
	if err == nil || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return &BlockError{Block: index, Err: err}
}

// answerPieces shares whole blocks among the threads.
func (d *direction) answerPieces(ctx context.Context, dst, src []byte) []piece {
	count := len(src) / d.inSize
	pieces := make([]piece, min(d.threads, count, 1+len(src)/pieceBytes))
	parallel.Each(len(pieces), func(i int) {
		from, to := parallel.Share(count, i, len(pieces))
		w, p := d.workers.Get().(*worker), &pieces[i]
		defer d.workers.Put(w)
		p.err = w.answerAll(ctx, dst[from*d.outSize:to*d.outSize], src[from*d.inSize:to*d.inSize], &p.tally)
	})
	return pieces
}

func (d *direction) appendLast(ctx context.Context, dst, last []byte, tally *Tally) ([]byte, error) {
	if !d.shortLast {
		return dst, fmt.Errorf("%w: the input ends after %d of this block's %d bytes",
			grs.ErrLength, len(last), d.inSize)
	}
	spare := len(last) % d.size
	if spare > 0 && d.Encodes {
		last = append(slices.Clip(last), make([]byte, d.size-spare)...)
	} else {
		last = last[:len(last)-spare]
	}
	w := d.workers.Get().(*worker)
	defer d.workers.Put(w)
	dst, err := w.appendBlock(ctx, dst, last, tally)
	if err != nil {
		return dst, err
	}
	return d.EndShort(dst, d.size, spare), nil
}

func (d *direction) stream(ctx context.Context, w io.Writer, r io.Reader) (tally Tally, err error) {
	switch {
	case d == nil:
		return tally, limit.Unmade("codec")
	case w == nil || r == nil:
		return tally, fmt.Errorf("%w: the reader or the writer is nil", grs.ErrParameter)
	}
	// A block is known to be a whole one only when more than an overhang follows.
	held := d.overhang() + min(1, d.overhang())
	blocks := max(d.threads*pieceBytes*4/max(d.inSize, d.outSize), min(d.threads, 8))
	in, out := make([]byte, 0, blocks*d.inSize+held), []byte(nil)
	var done int64
	for ended := false; !ended && err == nil; {
		n, readErr := r.Read(in[len(in):cap(in)])
		in, ended = in[:len(in)+n], readErr == io.EOF
		ready := len(in)
		if !ended {
			ready = max(0, ready-held) / d.inSize * d.inSize
		}
		out, err = d.pass(ctx, w, out[:0], in[:ready], &tally)
		in = in[:copy(in, in[ready:])]
		done += int64(ready)
		if err == nil && ready > 0 && d.progress != nil {
			d.progress(done, 0)
		}
		if !ended {
			err = cmp.Or(err, readErr, ctx.Err())
		}
	}
	return tally, err
}

// pass answers the next blocks of a stream, in out's memory, and writes them.
func (d *direction) pass(ctx context.Context, w io.Writer, out, in []byte, tally *Tally) ([]byte, error) {
	out, more, err := d.append(ctx, out, in)
	if fault, ok := errors.AsType[*BlockError](err); ok {
		fault.Block += tally.blocks()
	}
	tally.add(more)
	if len(out) > 0 {
		if _, writeErr := w.Write(out); writeErr != nil {
			return out, writeErr
		}
	}
	return out, err
}
