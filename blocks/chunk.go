package blocks

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/mend"
	"github.com/rscover/rscover/internal/wordwise"
)

// A chunk is a few stripes of all shards, and what was found in them. It serves one goroutine.
type chunk struct {
	*repair
	mender  *mend.Mender
	nearest wordwise.Decoder

	start   int64
	parts   []part // by position
	found   Report
	refusal error
	damaged bool // the last stripe had more wrong than absent bytes

	// Of the stripe in hand.
	rows   [][]byte
	erased []int
	cuts   []int
}

func newChunk(r *repair) *chunk {
	c := &chunk{repair: r, mender: mend.New(&codec.Of(r.code).Definition, r.sheets),
		parts: make([]part, len(r.sources))}
	c.nearest.Decoder = r.unique
	c.found.Shards = make([]Shard, len(r.sources))
	return c
}

// mend reads and mends the bytes from one on.
func (c *chunk) mend(ctx context.Context, start int64, length int) {
	c.start = start
	clear(c.found.Shards)
	c.found = Report{Shards: c.found.Shards}
	for position := range c.parts {
		c.found.Shards[position].Unreadable = c.parts[position].read(c.sources[position], start, length, c.size)
	}
	c.cut(length)
	for i := 1; i < len(c.cuts) && ctx.Err() == nil; i++ {
		from, to := c.cuts[i-1], c.cuts[i]
		c.found.Stripes++
		if !c.mendStripe(ctx, from, to) {
			c.found.Lost++
			lost := Range{Start: start + int64(from), End: start + int64(min(to, length)), Cause: ErrHopeless}
			c.found.Hopeless = appendRange(c.found.Hopeless, lost)
		}
	}
}

// cut finds the ends of the stripes: after so many words, and wherever a shard's bytes end or resume.
func (c *chunk) cut(length int) {
	c.cuts = append(c.cuts[:0], len(c.parts[0].bytes))
	for at := 0; at < length; at += stripeWords * c.size {
		c.cuts = append(c.cuts, at)
	}
	for _, p := range c.parts {
		for _, g := range p.gaps {
			c.cuts = append(c.cuts, g.from, g.to)
		}
	}
	slices.Sort(c.cuts)
	c.cuts = slices.Compact(c.cuts)
}

// mendStripe counts what is wrong or absent in a stripe, and mends it or leaves it as it is.
func (c *chunk) mendStripe(ctx context.Context, from, to int) bool {
	words := (to - from) / c.size
	c.rows, c.erased = c.rows[:0], c.erased[:0]
	for position := range c.parts {
		p := &c.parts[position]
		c.rows = append(c.rows, p.bytes[from:to])
		if p.lacks(from) {
			c.erased = append(c.erased, position)
			c.found.Shards[position].Symbols += int64(words)
		}
	}
	spare := c.code.N() - c.code.K() - len(c.erased)
	if spare < 0 {
		return false
	}
	if spare == 0 {
		c.found.Unchecked += int64(to - from)
	}
	if (len(c.erased) > 0 && !c.damaged || c.tooWide != nil) && c.mender.Fill(ctx, c.rows, c.erased) {
		return true
	}
	if c.refusal = cmp.Or(c.refusal, c.tooWide); c.refusal != nil {
		return false
	}
	mended, states := c.mender.Mend(ctx, c.rows, mend.Task{
		Group: words, Sharing: mend.Perhaps, Erased: c.erased, Radius: spare / 2, Decoder: &c.nearest, Keep: true,
	})
	if states[0] != mend.Mended {
		c.damaged = states[0] != mend.Clean
		return !c.damaged
	}
	c.damaged = false
	for position, row := range c.rows {
		if !c.parts[position].lacks(from) {
			wrong := differences(row, mended[position], c.size)
			c.found.Shards[position].Symbols += int64(wrong)
			c.damaged = c.damaged || wrong > 0
		}
		copy(row, mended[position])
	}
	return true
}

// differences counts the symbols, of so many bytes, in which two rows differ.
func differences(a, b []byte, size int) (count int) {
	if bytes.Equal(a, b) {
		return 0
	}
	const lows = 0x7f7f7f7f7f7f7f7f
	for ; size == 1 && len(a) >= 8; a, b = a[8:], b[8:] {
		x := binary.LittleEndian.Uint64(a) ^ binary.LittleEndian.Uint64(b)
		count += bits.OnesCount64((x&lows + lows | x) &^ lows) // the top bit of each byte that is not 0
	}
	for ; len(a) > 0; a, b = a[size:], b[size:] {
		if !bytes.Equal(a[:size], b[:size]) {
			count++
		}
	}
	return count
}
