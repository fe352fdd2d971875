// Package blocks protects bytes with a Reed–Solomon code, and mends them.
//
// A [Codec] cuts a stream into blocks, each of one codeword or of several interleaved ones. A [ShardSet] works
// on n slices or files, as an erasure coder does. Unlike one, it also finds the shards that are silently wrong.
//
// A symbol takes as many bytes as q−1 needs: the high one first, unless [WithLittleEndian] says otherwise. Both
// types are safe for concurrent use.
package blocks

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/option"
	"github.com/rscover/rscover/internal/wordwise"
)

// ErrHopeless marks a block or a stripe that is past mending.
var ErrHopeless = wordwise.ErrHopeless

// A Range is the blocks or bytes from Start up to End, counted from 0, and what was wrong with the first of them.
type Range struct {
	Start, End int64
	Cause      error
}

// maxRanges bounds a list of ranges. The last one then grows to hold all that follow.
const maxRanges = 1 << 12

// appendRange merges a range with the one before, if they meet.
func appendRange(ranges []Range, r Range) []Range {
	if last := len(ranges) - 1; last >= 0 && (ranges[last].End == r.Start || len(ranges) == maxRanges) {
		ranges[last].End = r.End
		return ranges
	}
	return append(ranges, r)
}

type settings struct {
	wordwise.Shape
	shortLast bool
	decoding  []decode.Option
	forBlocks bool // one of the above was set

	littleEndian bool
	threads      int
	progress     func(done, total int64)
}

// newSheets returns the matrices of a code, for symbols in the byte order of the settings.
func (s *settings) newSheets(code *grs.Code) sheet.Code {
	sheets := instance.NewSheets(codec.Of(code))
	if s.littleEndian {
		return sheets.LittleEndian()
	}
	return sheets
}

// An Option changes a default of [New] or [NewShardSet].
type Option func(*settings)

func forBlocks(set func(*settings)) Option {
	return func(s *settings) {
		s.forBlocks = true
		set(s)
	}
}

// WithInterleave puts so many words in each block of a [Codec], symbol by symbol. A burst is then shared among them.
func WithInterleave(depth int) Option { return forBlocks(func(s *settings) { s.Depth = depth }) }

// WithJoint decodes the words of a block as one, as [decode.WithJoint] describes.
func WithJoint() Option { return forBlocks(func(s *settings) { s.Joint = true }) }

// WithDecoding passes options, such as a radius, to the decoder. Of a list, a block takes the nearest entry.
// Among them, [decode.WithJoint] stands for [WithJoint], and must have the depth of [WithInterleave].
func WithDecoding(options ...decode.Option) Option {
	return forBlocks(func(s *settings) { s.decoding = append(s.decoding, options...) })
}

// WithErasures erases some positions, counted from 0, in every word that is decoded.
func WithErasures(positions ...int) Option {
	return forBlocks(func(s *settings) { s.Erasures = append(s.Erasures, positions...) })
}

// WithShortLast allows data of any length: a partial last block is of the shortened code.
func WithShortLast() Option { return forBlocks(func(s *settings) { s.shortLast = true }) }

// WithDataOnly has decoding write the messages, and not the codewords.
func WithDataOnly() Option { return forBlocks(func(s *settings) { s.DataOnly = true }) }

// WithKeepGoing has decoding pass a hopeless word on as it is, and name its block in the [Tally].
func WithKeepGoing() Option { return forBlocks(func(s *settings) { s.KeepGoing = true }) }

// WithLittleEndian reads and writes each symbol with its low byte first, in a [Codec] or a [ShardSet].
func WithLittleEndian() Option { return func(s *settings) { s.littleEndian = true } }

// WithThreads replaces the default, which is all cores.
func WithThreads(threads int) Option { return func(s *settings) { s.threads = threads } }

// WithProgress has [ShardSet.Repair] report the bytes of a shard that are done, and a [Codec] those of its input.
// The total of a stream is given as 0. The calls for one input come one at a time.
func WithProgress(report func(done, total int64)) Option {
	return func(s *settings) { s.progress = report }
}

func configure(code *grs.Code, options []Option) (settings, error) {
	s := settings{Shape: wordwise.Shape{Depth: 1}, threads: runtime.GOMAXPROCS(0)}
	option.Apply(&s, options)
	if err := codec.Check(code); err != nil {
		return s, err
	}
	slices.Sort(s.Erasures)
	s.Erasures = slices.Compact(s.Erasures)
	switch last := len(s.Erasures) - 1; {
	case s.threads < 1:
		return s, fmt.Errorf("%w: it takes at least 1 thread, not %d", grs.ErrParameter, s.threads)
	case s.Depth < 1:
		return s, fmt.Errorf("%w: a block holds at least 1 word, not %d", grs.ErrParameter, s.Depth)
	case last >= 0 && (s.Erasures[0] < 0 || s.Erasures[last] >= code.N()):
		return s, fmt.Errorf("%w: an erased position is outside 0..%d", grs.ErrParameter, code.N()-1)
	}
	return s, s.CheckSize(code.N())
}
