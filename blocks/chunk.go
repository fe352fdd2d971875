package blocks

import (
	"context"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/mend"
	"github.com/rscover/rscover/internal/wordwise"
)

// A chunk is a few stripes of all shards, and what was found in them. It reads them and names their bytes, and
// package mend judges them. It serves one goroutine.
type chunk struct {
	*repair
	repairer *mend.Repairer // with the chunk's findings

	start      int64
	parts      []part    // by position
	unreadable [][]Range // likewise
	hopeless   []Range
	refusal    error

	// These are scratch.
	rows   [][]byte
	absent []int
	ends   []int
}

func newChunk(r *repair) *chunk {
	unique, n := &wordwise.Decoder{Decoder: r.unique}, len(r.sources)
	repairer := mend.NewRepairer(&codec.Of(r.code).Definition, r.sheets, unique, r.tooWide != nil)
	return &chunk{repair: r, repairer: repairer, parts: make([]part, n), unreadable: make([][]Range, n)}
}

// mend reads and mends so many bytes of each shard, from start on.
func (c *chunk) mend(ctx context.Context, start int64, length int) {
	c.start, c.hopeless, c.ends = start, c.hopeless[:0], c.ends[:0]
	c.repairer.Findings.Clear()
	for position := range c.parts {
		p := &c.parts[position]
		c.unreadable[position] = p.read(c.sources[position], start, length, c.size)
		for _, g := range p.gaps {
			c.ends = append(c.ends, g.from/c.size, g.to/c.size)
		}
	}
	c.ends = mend.Stripes(c.ends, len(c.parts[0].bytes)/c.size)
	for i := 1; i < len(c.ends) && ctx.Err() == nil; i++ {
		from, to := c.ends[i-1]*c.size, c.ends[i]*c.size
		switch c.mendStripe(ctx, from, to) {
		case mend.Hopeless:
			lost := Range{Start: start + int64(from), End: start + int64(min(to, length)), Cause: ErrHopeless}
			c.hopeless = appendRange(c.hopeless, lost)
		case mend.Refused:
			c.refusal = c.tooWide
		}
	}
}

// mendStripe takes a range of the chunk's bytes in which no shard ends or resumes.
func (c *chunk) mendStripe(ctx context.Context, from, to int) mend.Verdict {
	c.rows, c.absent = c.rows[:0], c.absent[:0]
	for position := range c.parts {
		p := &c.parts[position]
		c.rows = append(c.rows, p.bytes[from:to])
		if p.lacks(from) {
			c.absent = append(c.absent, position)
		}
	}
	return c.repairer.Repair(ctx, c.rows, c.absent)
}
