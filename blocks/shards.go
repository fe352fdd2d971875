package blocks

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"sync"
	"sync/atomic"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A ShardSet works on the n shards of a code: symbol j of each makes word j. Only [NewShardSet] makes one.
type ShardSet struct {
	threads  int
	progress func(done, total int64)

	code    *grs.Code
	sheets  sheet.Code
	size    int // bytes in a symbol
	decoder func() (*decode.Decoder, error)
	slicers sync.Pool
}

// A slicer is the scratch of Encode and Verify.
type slicer struct {
	sheet sheet.Sheet
	rows  [][]byte
}

// NewShardSet returns the shards of a code. Of the options, only [WithThreads] and [WithProgress] apply.
func NewShardSet(code *grs.Code, options ...Option) (*ShardSet, error) {
	settings, err := configure(code, options)
	if err != nil {
		return nil, err
	}
	if settings.forBlocks {
		return nil, fmt.Errorf("%w: shards take only the options for threads and progress", grs.ErrParameter)
	}
	s := &ShardSet{
		threads:  settings.threads,
		progress: settings.progress,
		code:     code,
		sheets:   instance.NewSheets(codec.Of(code)),
	}
	s.size = s.sheets.Spelling().Size
	s.decoder = sync.OnceValues(func() (*decode.Decoder, error) { return decode.New(code) })
	s.slicers.New = func() any { return &slicer{sheet: s.sheets.NewSheet()} }
	return s, nil
}

func (s *ShardSet) checkCount(count int) error {
	switch {
	case s.code == nil:
		return limit.Unmade("shard set")
	case count != s.code.N():
		return fmt.Errorf("%w: there are %d shards, and n is %d", grs.ErrLength, count, s.code.N())
	}
	return nil
}

func (s *ShardSet) checkLength(length int64) error {
	if length%int64(s.size) != 0 {
		return fmt.Errorf("%w: the shards have %d bytes, and a symbol has %d", grs.ErrLength, length, s.size)
	}
	return nil
}

// Encode computes the n−k shards of parity from the k of data. The data is the first k shards, or the last k if the
// code is [grs.Code.LowFirst]; a code that is not systematic is an error. All n must be there, of one length, and
// must not overlap.
//
// It overwrites the parity, and only reads the data. So others may read the data meanwhile, but not the parity.
// After an error the parity may hold anything.
func (s *ShardSet) Encode(shards [][]byte) error {
	if err := s.checkCount(len(shards)); err != nil {
		return err
	}
	k, checks := s.code.K(), s.code.N()-s.code.K()
	var encode func(on sheet.Sheet, rows [][]byte) bool
	switch {
	case s.code.Systematic():
		encode = func(on sheet.Sheet, rows [][]byte) bool { return on.Encode(rows[k:], rows[:k]) }
	case s.code.LowFirst():
		encode = func(on sheet.Sheet, rows [][]byte) bool { return on.Encode(rows[:checks], rows[checks:]) }
	default:
		return fmt.Errorf("%w: no shard of this code holds data, as it is not systematic", grs.ErrParameter)
	}
	ok, err := s.allSlices(shards, encode)
	if err == nil && !ok {
		return fmt.Errorf("%w: the data has a symbol outside %v", gf.ErrSymbol, s.code.Field())
	}
	return err
}

// Verify reports whether all words are codewords. All n shards must be there, and of one length. It only reads them.
func (s *ShardSet) Verify(shards [][]byte) (bool, error) {
	if err := s.checkCount(len(shards)); err != nil {
		return false, err
	}
	return s.allSlices(shards, func(on sheet.Sheet, rows [][]byte) bool {
		return on.Check(rows) && on.Next(0)*s.size == len(rows[0])
	})
}

// allSlices reports whether a test holds for every slice across the shards.
func (s *ShardSet) allSlices(shards [][]byte, test func(on sheet.Sheet, rows [][]byte) bool) (bool, error) {
	length := len(shards[0])
	for i, shard := range shards {
		if len(shard) != length {
			return false, fmt.Errorf("%w: shard %d has %d bytes, and the first has %d",
				grs.ErrLength, i+1, len(shard), length)
		}
	}
	if err := cmp.Or(s.checkLength(int64(length)), s.sheets.CheckEncoding()); err != nil {
		return false, err
	}
	step := s.sheets.Words() * s.size
	steps := (length + step - 1) / step
	threads := min(s.threads, steps, 1+length/(4*pieceBytes/len(shards)+1))
	var failed atomic.Bool
	parallel.Each(threads, func(thread int) {
		own := s.slicers.Get().(*slicer)
		defer s.slicers.Put(own)
		defer func() { clear(own.rows) }()
		for i, end := parallel.Share(steps, thread, threads); i < end && !failed.Load(); i++ {
			own.rows = cutAcross(own.rows[:0], shards, i*step, min(i*step+step, length))
			if !test(own.sheet, own.rows) {
				failed.Store(true)
			}
		}
	})
	return !failed.Load(), nil
}

// cutAcross appends a range of each shard.
func cutAcross(dst, shards [][]byte, from, to int) [][]byte {
	for _, shard := range shards {
		dst = append(dst, shard[from:to])
	}
	return dst
}

// Mend is [ShardSet.Repair] in memory. A missing shard is nil or empty. Each damaged or missing shard is replaced
// in the list by a new slice, and the old one's bytes stay as they are. After an error, so does the list.
//
// Bytes that are past mending are no error: look at [Report.Lost] before you trust the shards.
func (s *ShardSet) Mend(ctx context.Context, shards [][]byte) (Report, error) {
	sources, mended := make([]*io.SectionReader, len(shards)), make([]*bytes.Buffer, len(shards))
	for i, shard := range shards {
		if len(shard) > 0 {
			sources[i] = io.NewSectionReader(bytes.NewReader(shard), 0, int64(len(shard)))
		}
	}
	length := sync.OnceValue(func() int64 { return s.length(sources) })
	report, err := s.Repair(ctx, sources, func(position int) (io.Writer, error) {
		mended[position] = bytes.NewBuffer(make([]byte, 0, length()))
		return mended[position], nil
	})
	if err != nil {
		return report, err
	}
	for i, buffer := range mended {
		if buffer != nil {
			shards[i] = buffer.Bytes()
		}
	}
	return report, nil
}
