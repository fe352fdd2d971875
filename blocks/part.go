package blocks

import (
	"io"
	"sort"

	"github.com/rscover/rscover/internal/field/scratch"
)

// This file reads a shard, and finds which of its bytes are absent.

// A part is a range of one shard, in whole symbols. It has zeros for absent bytes.
type part struct {
	bytes []byte
	gaps  []gap // in order
}

// A gap is the bytes of symbols that are absent, even in part.
type gap struct{ from, to int }

// lacks reports whether the symbol at a byte is absent. Calls must not go back.
func (p *part) lacks(at int) bool {
	for len(p.gaps) > 0 && p.gaps[0].to <= at {
		p.gaps = p.gaps[1:]
	}
	return len(p.gaps) > 0 && p.gaps[0].from <= at
}

// read takes a range of a source, which may be nil or short. It returns the ranges that failed.
func (p *part) read(source *io.SectionReader, start int64, length, symbolSize int) (unreadable []Range) {
	roundUp := func(bytes int) int { return (bytes + symbolSize - 1) / symbolSize * symbolSize }
	if cap(p.bytes) < roundUp(length) {
		p.bytes = scratch.Make[byte](roundUp(length))
	}
	p.bytes, p.gaps = p.bytes[:roundUp(length)], p.gaps[:0]
	erase := func(from, to int) {
		clear(p.bytes[from:to])
		p.gaps = append(p.gaps, gap{from: from - from%symbolSize, to: roundUp(to)})
	}
	held := int(min(max(0, sizeOf(source)-start), int64(length)))
	for at := 0; at < held; {
		n, err := readPrefix(source, p.bytes[at:held], start+int64(at))
		at += n
		if err != nil {
			const stretch = 4096 // that one search covers at most, so that it does not leap over good bytes
			bad := unreadableRun(source, start+int64(at), min(held-at, stretch))
			erase(at, at+bad)
			unreadable = appendRange(unreadable,
				Range{Start: start + int64(at), End: start + int64(at+bad), Cause: err})
			at += bad
		}
	}
	if held < len(p.bytes) {
		erase(held, len(p.bytes))
	}
	return unreadable
}

// readPrefix reads up to the first byte that fails on its own. Some readers refuse a whole call for one bad byte.
func readPrefix(source io.ReaderAt, dst []byte, offset int64) (done int, err error) {
	for size := len(dst); done < len(dst); {
		size = min(size, len(dst)-done)
		n, err := source.ReadAt(dst[done:][:size], offset+int64(done))
		done += n
		switch {
		case n == size:
			size *= 2
		case n > 0:
			size = 1
		case size > 1:
			size /= 2
		case err == nil || err == io.EOF:
			return done, io.ErrUnexpectedEOF
		default:
			return done, err
		}
	}
	return done, nil
}

// unreadableRun counts the bytes that fail, from one that does. A failed read can be slow, so it tries few.
func unreadableRun(source io.ReaderAt, offset int64, most int) int {
	var one [1]byte
	reads := func(i int) bool {
		n, _ := source.ReadAt(one[:], offset+int64(i))
		return n == 1
	}
	bad, next := 1, 1
	for next < most && !reads(next) {
		bad, next = next+1, 2*next
	}
	return bad + sort.Search(min(next, most)-bad, func(i int) bool { return reads(bad + i) })
}
