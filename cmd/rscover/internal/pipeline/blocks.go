package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

// This file takes bytes to bytes through package blocks, a batch at a time, and counts what became of them.

// servesBlocks reports whether the input and the output both have the byte format of package blocks.
func (w *Words) servesBlocks() bool {
	o, in := w.pipeline.Output, w.format.Binary
	switch {
	case w.whole == nil || w.whole.BlockOptions == nil:
		return false
	case w.rawOutput():
		return true
	}
	// In an array, a value outside the field is an error, so the field must have all bytes.
	bytesIn := in.Size == 1 && in.Class == words.Unsigned && !in.Masked && w.whole.Code.Field().Order() == 1<<8
	return bytesIn && w.format.IsPlain() && (o.Format == output.NPY && !o.Wire || o.Wire && w.Encodes)
}

func (w *Words) newCodec() (*blocks.Codec, error) {
	options := []blocks.Option{
		blocks.WithThreads(1), blocks.WithInterleave(w.Depth), blocks.WithErasures(w.Erasures...),
	}
	for _, flag := range []struct {
		set    bool
		option blocks.Option
	}{
		{w.Joint, blocks.WithJoint()}, {w.ShortLast, blocks.WithShortLast()},
		{w.DataOnly, blocks.WithDataOnly()}, {w.KeepGoing, blocks.WithKeepGoing()},
	} {
		if flag.set {
			options = append(options, flag.option)
		}
	}
	return blocks.New(w.whole.Code, append(options, w.whole.BlockOptions...)...)
}

func (w *Words) newBlockHandler(codec *blocks.Codec) stream.Handler {
	return func(ctx context.Context, b *words.Batch, out *stream.Output) (rows int, err error) {
		data, first := b.Blocks()
		if len(data) == 0 {
			return 0, io.EOF
		}
		if w.Encodes {
			out.Bytes, err = codec.AppendEncoded(ctx, out.Bytes, data)
		} else {
			var tally blocks.Tally
			out.Bytes, tally, err = codec.AppendDecoded(ctx, out.Bytes, data)
			out.InTurn(func() { w.blocks.add(w.pipeline, first, tally) })
		}
		if fault, ok := errors.AsType[*blocks.BlockError](err); ok {
			err = atRow(first+fault.Block, w.format.Binary, fault.Err)
		}
		return max(1, len(data)/w.format.Binary.BlockBytes(w.format.Length)), err
	}
}

// maxNamedRuns is the runs of hopeless blocks that get a note each.
const maxNamedRuns = 20

// A blockCount follows the decoding of a raw file.
type blockCount struct {
	mu                  sync.Mutex
	clean, mended, lost int64

	runs  int          // of hopeless blocks, so far
	run   blocks.Range // the latest of those, counted from 1
	named int64        // blocks in the runs that got a note
}

// add takes the tallies in order, each with the number of its first block. It names a run once that has ended.
func (c *blockCount) add(p *Pipeline, first int64, tally blocks.Tally) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.clean += tally.Clean
	c.mended += tally.Mended
	c.lost += tally.Lost
	for _, r := range tally.Hopeless {
		if c.runs == 0 || first+r.Start != c.run.End {
			c.endRun(p)
			c.runs++
			c.run = blocks.Range{Start: first + r.Start, Cause: r.Cause}
		}
		c.run.End = first + r.End
	}
}

func (c *blockCount) endRun(p *Pipeline) {
	if c.runs == 0 || c.runs > maxNamedRuns {
		return
	}
	note, first, last := p.Console.NotesOn(p.name), c.run.Start, c.run.End-1
	c.named += c.run.End - first
	if first == last {
		note(fmt.Sprintf("block %d: %v; it is passed on as it is", first, c.run.Cause))
		return
	}
	note(fmt.Sprintf("blocks %d to %d are hopeless, and are passed on as they are; the first: %v",
		first, last, c.run.Cause))
}

// summarise names what is left to name, and counts the blocks of a run that did not fail.
func (c *blockCount) summarise(p *Pipeline, failure error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.endRun(p)
	if c.named < c.lost {
		p.Console.Note(fmt.Sprintf("%s: %d more blocks are hopeless, up to block %d",
			p.name, c.lost-c.named, c.run.End-1))
	}
	summary := fmt.Sprintf("%d blocks: %d clean, %d mended, %d lost",
		c.clean+c.mended+c.lost, c.clean, c.mended, c.lost)
	switch {
	case failure != nil:
		return failure
	case c.lost > 0:
		return errors.New(summary)
	}
	p.Console.Note(summary)
	return nil
}
