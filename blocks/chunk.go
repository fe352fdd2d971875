package blocks

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/scratch"
)

// A chunk is a few stripes of all shards, and what was found in them. It serves one goroutine.
type chunk struct {
	*repair
	mender
	greatest []byte // symbol of the field

	start  int64
	shards [][]byte
	held   [][]int // for each stripe and shard, the bytes that could be read
	found  Report

	// Of the stripe in hand.
	rows, before [][]byte
	erased       []int
}

func newChunk(r *repair) *chunk {
	n := len(r.sources)
	c := &chunk{repair: r, mender: newMender(r.code, r.sheets), shards: make([][]byte, n), before: make([][]byte, n)}
	c.greatest = c.field.BigMost().FillBytes(make([]byte, r.size))
	c.found.Shards = make([]Shard, n)
	return c
}

// mend reads and mends the bytes from one on.
func (c *chunk) mend(ctx context.Context, start int64, length int) {
	stripe := stripeWords * c.size
	c.start = start
	clear(c.found.Shards)
	c.found = Report{Shards: c.found.Shards, Stripes: int64((length + stripe - 1) / stripe)}
	for len(c.held) < int(c.found.Stripes) {
		c.held = append(c.held, make([]int, len(c.shards)))
	}
	for position := range c.shards {
		if cap(c.shards[position]) < length {
			c.shards[position] = scratch.Make[byte](length)
		}
		c.shards[position] = c.shards[position][:length]
		c.read(position, stripe)
	}
	for from := 0; from < length && ctx.Err() == nil; from += stripe {
		to := min(from+stripe, length)
		c.rows = cutAcross(c.rows[:0], c.shards, from, to)
		if !c.mendStripe(ctx, c.held[from/stripe]) {
			c.found.Lost++
			lost := Range{Start: start + int64(from), End: start + int64(to), Cause: ErrHopeless}
			c.found.Hopeless = appendRange(c.found.Hopeless, lost)
		}
	}
}

// read fills a shard's part, with zeros for what is absent. After a failure it goes on with the next stripe.
func (c *chunk) read(position, stripe int) {
	data, source := c.shards[position], c.sources[position]
	wanted := int(min(max(0, sizeOf(source)-c.start), int64(len(data))))
	got := 0
	if wanted > 0 {
		got, _ = source.ReadAt(data[:wanted], c.start) // what is left is tried again below, which gives the cause
	}
	for from := 0; from < len(data); from += stripe {
		to := min(from+stripe, len(data))
		end := max(from, min(to, wanted))
		held := max(from, min(end, got))
		if held < end {
			held += c.readAgain(position, held, end)
		}
		clear(data[held:to])
		c.held[from/stripe][position] = held - from
	}
}

func (c *chunk) readAgain(position, from, to int) int {
	n, err := c.sources[position].ReadAt(c.shards[position][from:to], c.start+int64(from))
	if from+n < to {
		if err == io.EOF {
			err = io.ErrUnexpectedEOF
		}
		shard := &c.found.Shards[position]
		failed := Range{Start: c.start + int64(from+n), End: c.start + int64(to), Cause: err}
		shard.Unreadable = appendRange(shard.Unreadable, failed)
	}
	return n
}

// mendStripe counts what is wrong or absent in the rows, and mends them or leaves them as they are.
func (c *chunk) mendStripe(ctx context.Context, held []int) bool {
	length := len(c.rows[0])
	words := length / c.size
	c.erased = c.erased[:0]
	for position, bytes := range held {
		if bytes < length {
			c.erased = append(c.erased, position)
			c.found.Shards[position].Symbols += int64(words - bytes/c.size)
		}
	}
	if c.prepare(c.unique, c.erased) != nil {
		return false
	}
	inField := c.sheet.Check(c.rows)
	if inField && c.sheet.Next(0) == words {
		return true
	}
	for position, row := range c.rows {
		c.before[position] = append(c.before[position][:0], row...)
	}
	if !inField {
		c.clearOutside()
		c.sheet.Check(c.rows)
	}
	ok := c.mendWords(ctx, words)
	for position, row := range c.rows {
		if ok {
			whole := held[position] / c.size * c.size
			c.found.Shards[position].Symbols += int64(differences(row[:whole], c.before[position][:whole], c.size))
		} else {
			copy(row, c.before[position])
		}
	}
	return ok
}

func (c *chunk) mendWords(ctx context.Context, words int) bool {
	if _, ok := c.sheet.MendJointly(c.rows, c.erased, c.checks); ok {
		return true
	}
	c.sheet.Mend(c.rows, c.erased)
	for word := c.sheet.Next(0); word < words; word = c.sheet.Next(word + 1) {
		if c.mendWord(ctx, c.rows, word) != nil {
			return false
		}
	}
	return true
}

// clearOutside puts 0 for each symbol outside the field. It is wrong either way.
func (c *chunk) clearOutside() {
	for _, row := range c.rows {
		for symbol := range slices.Chunk(row, c.size) {
			if bytes.Compare(symbol, c.greatest) > 0 {
				clear(symbol)
			}
		}
	}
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
