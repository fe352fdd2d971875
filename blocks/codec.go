package blocks

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// A Codec encodes and decodes a stream of blocks. Only [New] makes one.
type Codec struct {
	encoding, decoding *direction
}

// A Tally counts the blocks that were decoded.
type Tally struct {
	Clean, Mended, Lost int64
	// Hopeless has the runs of lost blocks. Past 4,096 runs, the last reaches over all that follow.
	Hopeless []Range
}

// add takes in the tally of the blocks that follow.
func (t *Tally) add(next Tally) {
	before := t.blocks()
	for _, r := range next.Hopeless {
		t.Hopeless = appendRange(t.Hopeless, Range{Start: before + r.Start, End: before + r.End, Cause: r.Cause})
	}
	t.Clean += next.Clean
	t.Mended += next.Mended
	t.Lost += next.Lost
}

func (t *Tally) blocks() int64 { return t.Clean + t.Mended + t.Lost }

// A BlockError is the fault of one block. All blocks before it have been written.
type BlockError struct {
	Block int64 // counted from 0 here, and from 1 in the text
	Err   error
}

func (e *BlockError) Error() string { return fmt.Sprintf("block %d: %v", e.Block+1, e.Err) }

func (e *BlockError) Unwrap() error { return e.Err }

// New returns the codec of a code. Without options, a block is one word, and is decoded within half the distance.
func New(code *grs.Code, options ...Option) (*Codec, error) {
	s, err := configure(code, options)
	if err != nil {
		return nil, err
	}
	// Encoding must not be refused for the decoder's sake, so only options that were given are tried here.
	var whole *decode.Decoder
	if len(s.decoding) > 0 {
		if whole, err = s.settleDecoding(code); err != nil {
			return nil, err
		}
		if err := s.checkLocked(whole); err != nil {
			return nil, err
		}
	}
	sheets := s.newSheets(code)
	c := &Codec{encoding: newDirection(code, sheets, s, true), decoding: newDirection(code, sheets, s, false)}
	if whole != nil {
		c.decoding.whole = func() (*decode.Decoder, error) { return whole, nil }
	}
	return c, nil
}

// checkLocked refuses the options that do not go with a decoder's locked positions.
func (s *settings) checkLocked(whole *decode.Decoder) error {
	if s.shortLast && len(whole.Locked()) > 0 {
		return fmt.Errorf("%w: a short last block moves the positions, so none can be locked", grs.ErrParameter)
	}
	_, err := whole.Erasing(s.Erasures...)
	return err
}

// settleDecoding returns the decoder of a whole block, and takes in what its options say of joint words.
func (s *settings) settleDecoding(code *grs.Code) (*decode.Decoder, error) {
	whole, err := decode.New(code, slices.Concat([]decode.Option{decode.WithJoint(s.Together())}, s.decoding)...)
	switch {
	case err != nil || whole.Depth() == s.Together():
		return whole, err
	case whole.Depth() != s.Depth:
		return nil, fmt.Errorf("%w: the decoder takes %d words as one, and a block interleaves %d",
			grs.ErrParameter, whole.Depth(), s.Depth)
	}
	s.Joint = true
	return whole, nil
}

// AppendEncoded appends the blocks of some data. Unless [WithShortLast] is given, the data must fill its last block.
func (c *Codec) AppendEncoded(ctx context.Context, dst, data []byte) ([]byte, error) {
	dst, _, err := c.encoding.appendAll(ctx, dst, data)
	return dst, err
}

// AppendDecoded appends the nearest codewords of some blocks, or their data. A symbol outside the field is an erasure.
func (c *Codec) AppendDecoded(ctx context.Context, dst, blocks []byte) ([]byte, Tally, error) {
	return c.decoding.appendAll(ctx, dst, blocks)
}

// Encode is AppendEncoded from a reader to a writer, in bounded memory. A block is written once it has arrived.
func (c *Codec) Encode(ctx context.Context, w io.Writer, r io.Reader) error {
	_, err := c.encoding.stream(ctx, w, r)
	return err
}

// Decode is AppendDecoded from a reader to a writer, likewise.
func (c *Codec) Decode(ctx context.Context, w io.Writer, r io.Reader) (Tally, error) {
	return c.decoding.stream(ctx, w, r)
}
