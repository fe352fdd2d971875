package blocks

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/mend"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/support/limit"
)

// A ShardSet works on the n shards of a code: symbol j of each makes word j. Only [NewShardSet] makes one.
type ShardSet struct {
	threads  int
	progress func(done, total int64)

	code    *grs.Code
	sheets  sheet.Code
	size    int // bytes in a symbol
	step    int // bytes in a row of a sheet
	decoder func() (*decode.Decoder, error)
	// These refuse a code that is too large.
	encoding, rebuilding func() error

	slicers, passes sync.Pool
}

// NewShardSet returns the shards of a code. It takes [WithLittleEndian], [WithThreads] and [WithProgress], and
// refuses the other options.
func NewShardSet(code *grs.Code, options ...Option) (*ShardSet, error) {
	settings, err := configure(code, options)
	if err != nil {
		return nil, err
	}
	if settings.forBlocks {
		return nil, fmt.Errorf("%w: the only options of shards are byte order, threads and progress", grs.ErrParameter)
	}
	s := &ShardSet{
		threads:  settings.threads,
		progress: settings.progress,
		code:     code,
		sheets:   settings.newSheets(code),
	}
	s.size = s.sheets.ByteFormat().Size
	s.step = s.sheets.ShardWords() * s.size
	s.decoder = sync.OnceValues(func() (*decode.Decoder, error) { return decode.New(code) })
	s.encoding = sync.OnceValue(s.sheets.CheckEncoding)
	s.rebuilding = sync.OnceValue(func() error { return s.sheets.CheckRebuilding(s.sheets.Words()) })
	s.slicers.New = func() any { return &slicer{sheet: s.sheets.NewSheet()} }
	s.passes.New = func() any { return s.newPass() }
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
	if !s.code.Systematic() && !s.code.LowFirst() {
		return fmt.Errorf("%w: no shard of this code holds data, as it is not systematic", grs.ErrParameter)
	}
	ok, err := s.onAll(shards, (*pass).encode)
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
	return s.onAll(shards, (*pass).verify)
}

// onAll runs a pass that needs all shards.
func (s *ShardSet) onAll(shards [][]byte, job job) (bool, error) {
	p := s.openPass(shards)
	defer p.close()
	if err := p.measure(); err != nil {
		return false, err
	}
	if len(p.absent) > 0 && p.length > 0 {
		return false, fmt.Errorf("%w: shard %d has 0 bytes, and others have %d", grs.ErrLength, p.absent[0], p.length)
	}
	if err := s.encoding(); err != nil {
		return false, err
	}
	return p.run(nil, job), nil
}

// Reconstruct fills in the shards that are nil or empty, in their own capacity where that is enough. At least k
// others must be there, and of one length. It reads the first k of those, and checks nothing: one wrong byte there
// makes wrong shards. [ShardSet.Mend] checks too. After an error the list is as it was.
//
// It keeps what it needs for the last few patterns of missing shards, and then allocates nothing.
func (s *ShardSet) Reconstruct(ctx context.Context, shards [][]byte) error {
	if err := s.checkCount(len(shards)); err != nil {
		return err
	}
	p := s.openPass(shards)
	defer p.close()
	if err := cmp.Or(p.measure(), p.checkEnough(), s.rebuilding(), ctx.Err()); err != nil || len(p.absent) == 0 {
		return err
	}
	for _, position := range p.absent {
		p.shards[position] = slices.Grow(shards[position], p.length)[:p.length]
	}
	if !p.run(ctx.Done(), (*pass).rebuild) {
		return cmp.Or(ctx.Err(), fmt.Errorf("%w: a shard has a symbol outside %v", gf.ErrSymbol, s.code.Field()))
	}
	copy(shards, p.shards)
	return nil
}

// mendMissing is Mend where nothing is wrong but that shards are missing: one pass on the shards as they lie, with no
// copy of a chunk. If more is wrong, it changes nothing.
func (s *ShardSet) mendMissing(ctx context.Context, shards [][]byte) (report Report, ok bool) {
	p := s.openPass(shards)
	defer p.close()
	if cmp.Or(s.checkCount(len(shards)), ctx.Err()) != nil ||
		cmp.Or(p.measure(), p.checkEnough(), s.rebuilding()) != nil {
		return report, false
	}
	report = Report{Length: int64(p.length), Shards: slices.Repeat([]Shard{{State: Whole}}, len(shards))}
	for _, position := range p.absent {
		p.shards[position] = make([]byte, p.length)
		report.Shards[position].State = Missing
	}
	if !p.run(ctx.Done(), (*pass).rebuildAndCheck) {
		return report, false
	}
	report.add(mend.Filled(s.code.N(), s.code.K(), p.absent, int64(p.length/s.size)), s.size)
	copy(shards, p.shards)
	if s.progress != nil {
		s.progress(report.Length, report.Length)
	}
	return report, true
}

// Mend is [ShardSet.Repair] in memory. A missing shard is nil or empty. Each damaged or missing shard is replaced
// in the list by a new slice, and the old one's bytes stay as they are. After an error, so does the list.
//
// Bytes that are past mending are no error: look at [Report.Lost] before you trust the shards.
func (s *ShardSet) Mend(ctx context.Context, shards [][]byte) (Report, error) {
	if s.code != nil {
		if report, ok := s.mendMissing(ctx, shards); ok {
			return report, nil
		}
	}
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
