package blocks_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// orders has each way that a sheet reads symbols, and lanes that are wider than their byte format.
var orders = []uint64{256, 256, 256, 16, 251, 257, 1 << 16, 2187, 65537, 1 << 32, 1<<64 - 59}

func format(code *grs.Code) symbol.ByteFormat {
	most := new(big.Int).Sub(code.Field().BigOrder(), big.NewInt(1))
	return symbol.ByteFormat{Size: len(most.Bytes()), BigEndian: true}
}

// A stream is blocks of words.
type stream [][][]uint64

func (s stream) bytes(code *grs.Code) (data []byte) {
	for _, words := range s {
		data = format(code).Append(data, reference.Interleave(words))
	}
	return data
}

// mapped returns the stream of some function of each word.
func (s stream) mapped(f func(word []uint64) []uint64) (images stream) {
	for _, words := range s {
		var block [][]uint64
		for _, word := range words {
			block = append(block, f(word))
		}
		images = append(images, block)
	}
	return images
}

// damage keeps to the same positions for runs of words, and now and then passes half the distance.
func damage(c testkit.Case) func(codeword []uint64) []uint64 {
	var positions []int
	run, rarely := 1+c.Rand.IntN(40), c.Rand.IntN(2)
	return func(codeword []uint64) []uint64 {
		if c.Rand.IntN(run) == 0 {
			count := c.Rand.IntN((c.N()-c.K())/2+1) + rarely*(c.Rand.IntN(8)/7)
			positions = c.Rand.Perm(c.N())[:min(count, c.N())]
		}
		word := slices.Clone(codeword)
		for _, i := range positions {
			word[i] = c.Plain.Random(c.Rand, 1)[0]
		}
		return word
	}
}

func TestBlocksAgreeWithSingleWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, orders, 24)
		depth := rapid.SampledFrom([]int{1, 1, 2, 5, 40, 300}).Draw(t, "depth")
		shape := slices.Repeat(stream{make([][]uint64, depth)}, 1+c.Rand.IntN(400/depth+1))
		messages := shape.mapped(func([]uint64) []uint64 { return c.Plain.Random(c.Rand, c.K()) })
		codewords := messages.mapped(func(message []uint64) []uint64 { return testkit.Must(c.Encode(message)) })
		codec := testkit.Must(blocks.New(c.Code, blocks.WithInterleave(depth)))
		got, err := codec.AppendEncoded(t.Context(), nil, messages.bytes(c.Code))
		if err != nil || !bytes.Equal(got, codewords.bytes(c.Code)) {
			t.Fatalf("%v: wrong codewords, or %v", c, err)
		}
		erased := c.Rand.Perm(c.N())[:c.Rand.IntN(c.N()-c.K()+1)*c.Rand.IntN(2)/2]
		checkDecoding(t, c, codewords.mapped(damage(c)), erased)
	})
}

// checkDecoding holds both kinds of output, and the tally, to the decoder of single words.
func checkDecoding(t *rapid.T, c testkit.Case, received stream, erased []int) {
	single := testkit.Must(testkit.Must(decode.New(c.Code)).Erasing(erased...))
	var want blocks.Tally
	var nearest stream
	for i := range received {
		count := &want.Clean
		nearest = append(nearest, received[i:i+1].mapped(func(word []uint64) []uint64 {
			list := testkit.Must(single.Decode(t.Context(), word))
			if len(list) == 0 {
				count = &want.Lost
				return word
			}
			if !slices.Equal(list[0].Codeword, word) && count == &want.Clean {
				count = &want.Mended
			}
			return list[0].Codeword
		})...)
		*count++
	}
	options := []blocks.Option{
		blocks.WithInterleave(len(received[0])), blocks.WithErasures(erased...), blocks.WithKeepGoing(),
	}
	got, tally, err := testkit.Must(blocks.New(c.Code, options...)).AppendDecoded(t.Context(),
		nil, received.bytes(c.Code))
	tally.Hopeless = nil
	if err != nil || !bytes.Equal(got, nearest.bytes(c.Code)) || fmt.Sprint(tally) != fmt.Sprint(want) {
		t.Fatalf("%v: wrong codewords, or %v, or the tally %v for %v", c, err, tally, want)
	}
	if want.Lost > 0 {
		return
	}
	data := nearest.mapped(func(codeword []uint64) []uint64 { return testkit.Must(c.Message(codeword)) })
	codec := testkit.Must(blocks.New(c.Code, append(options, blocks.WithDataOnly())...))
	if got, _, err := codec.AppendDecoded(t.Context(), nil, received.bytes(c.Code)); !bytes.Equal(got,
		data.bytes(c.Code)) {
		t.Fatalf("%v: wrong data, or %v", c, err)
	}
}

func noise(seed byte, length int) []byte {
	data := make([]byte, length)
	rand.NewChaCha8([32]byte{seed}).Read(data)
	return data
}

func TestStreamsOfAnyLengthComeBack(t *testing.T) {
	codes := []*grs.Code{
		testkit.Must(grs.NewNamed("ccsds", 0, 0, 0)),
		testkit.New(1<<16, 9, 3, gf.Auto).Code,
		testkit.New(1<<16, 600, 500, gf.Auto).Code,
		testkit.Must(grs.NewCyclic(testkit.Binary128.On(gf.Auto), 9, 3, 1, grs.WithLowFirst())),
	}
	for _, code := range codes {
		options := []blocks.Option{
			blocks.WithInterleave(3), blocks.WithShortLast(), blocks.WithDataOnly(), blocks.WithThreads(3),
		}
		codec, whole := testkit.Must(blocks.New(code, options...)), 3*code.K()*format(code).Size
		for _, length := range []int{0, 1, whole - 1, whole, whole + 1, 2*whole - 1, 40*whole + 5, 300_001} {
			data := noise(1, length)
			var coded, mended bytes.Buffer
			testkit.Must(0, codec.Encode(t.Context(), &coded, iotest.HalfReader(bytes.NewReader(data))))
			if !bytes.Equal(coded.Bytes(), testkit.Must(codec.AppendEncoded(t.Context(), nil, data))) {
				t.Fatalf("%v, %d bytes: a stream is encoded otherwise than a slice", code, length)
			}
			for i := 0; i < coded.Len(); i += 1999 {
				coded.Bytes()[i] ^= 0x55
			}
			var in io.Reader = &coded
			if length < 10_000 {
				in = iotest.OneByteReader(in)
			}
			if _, err := codec.Decode(t.Context(), &mended, in); err != nil || !bytes.Equal(mended.Bytes(), data) {
				t.Errorf("%v, %d bytes: wrong data, or %v", code, length, err)
			}
		}
	}
}

func TestJointBlocksAreMendedPastHalfTheDistance(t *testing.T) {
	code := testkit.Must(grs.NewNamed("klauspost", 0, 14, 10))
	for _, depth := range []int{8, 64, 1000} {
		codec := testkit.Must(blocks.New(code, blocks.WithInterleave(depth), blocks.WithJoint(), blocks.WithShortLast(),
			blocks.WithDecoding(decode.WithRadius(3))))
		sent := testkit.Must(codec.AppendEncoded(t.Context(), nil, noise(1, 35*depth)))
		received := bytes.Clone(sent)
		for _, position := range []int{0, 5, 13, 28, 29, 30, 42, 44, 50} {
			copy(received[position*depth:], noise(byte(2+position), depth))
		}
		got, tally, err := codec.AppendDecoded(t.Context(), nil, received)
		if err != nil || !bytes.Equal(got, sent) || tally.Clean != 1 || tally.Mended != 3 {
			t.Errorf("depth %d: wrong codewords, or %v, %v", depth, tally, err)
		}
	}
}

func TestAFaultNamesItsBlockAndKeepsThoseBefore(t *testing.T) {
	codec := testkit.Must(blocks.New(testkit.New(7, 3, 1, gf.Auto).Code))
	const good = 200_000
	for want, last := range map[error]string{
		blocks.ErrHopeless: "\x01\x02\x03",
		grs.ErrLength:      "\x01",
		decode.ErrErasures: "\x07\x07\x07",
	} {
		var out bytes.Buffer
		tally, err := codec.Decode(t.Context(), &out,
			iotest.HalfReader(bytes.NewReader(append(make([]byte, 3*good), last...))))
		fault, ok := errors.AsType[*blocks.BlockError](err)
		if !ok || fault.Block != good || !errors.Is(err, want) || out.Len() != 3*good || tally.Clean != good {
			t.Errorf("got %v after %d bytes, want %v", err, out.Len(), want)
		}
	}
	got, err := codec.AppendEncoded(t.Context(), nil, append(make([]byte, 100), 7))
	if !errors.Is(err, gf.ErrSymbol) || len(got) != 300 {
		t.Errorf("a symbol outside the field: %d bytes, %v", len(got), err)
	}
	if err := codec.Encode(t.Context(), io.Discard, iotest.ErrReader(io.ErrClosedPipe)); err != io.ErrClosedPipe {
		t.Errorf("a failed read: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := codec.AppendDecoded(ctx, nil, make([]byte, 300)); err != context.Canceled {
		t.Errorf("a cancelled context: %v", err)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	code := testkit.New(7, 6, 2, gf.Auto).Code
	for i, option := range []blocks.Option{
		blocks.WithInterleave(0), blocks.WithErasures(6), blocks.WithErasures(-1), blocks.WithThreads(0),
		blocks.WithDecoding(decode.WithRadius(5)),
	} {
		if _, err := blocks.New(code, option); !errors.Is(err, grs.ErrParameter) {
			t.Errorf("option %d: %v", i, err)
		}
	}
	if _, err := blocks.NewShardSet(code, blocks.WithJoint()); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("an option for blocks: %v", err)
	}
}

func TestABlockWithFilledErasuresIsMended(t *testing.T) {
	code := testkit.Must(grs.NewNamed("dvb", 0, 0, 0))
	for _, count := range []int{1, 40} { // alone, and in a sheet
		for _, joint := range []blocks.Option{nil, blocks.WithJoint()} {
			codec := testkit.Must(blocks.New(code, blocks.WithInterleave(2), blocks.WithErasures(3), joint))
			coded := testkit.Must(codec.AppendEncoded(t.Context(), nil, noise(1, count*2*188)))
			coded[6] ^= 1
			_, tally, err := codec.AppendDecoded(t.Context(), nil, coded)
			if err != nil || tally.Mended != 1 || tally.Clean != int64(count-1) {
				t.Errorf("%d blocks: %+v, %v", count, tally, err)
			}
		}
	}
}

func TestACodecHonoursItsOptions(t *testing.T) {
	code := testkit.Must(grs.NewNamed("dvb", 0, 0, 0))
	var done int64
	joint := blocks.WithDecoding(decode.WithJoint(4), decode.WithRadius(12))
	progress := blocks.WithProgress(func(bytes, _ int64) { done = bytes })
	codec := testkit.Must(blocks.New(code, blocks.WithInterleave(4), joint, progress))
	whole := testkit.Must(codec.AppendEncoded(t.Context(), nil, noise(1, 4*188)))
	var mended bytes.Buffer
	testkit.Must(codec.Decode(t.Context(), &mended, bytes.NewReader(append(noise(2, 4*12), whole[4*12:]...))))
	if !bytes.Equal(mended.Bytes(), whole) || done != 4*204 {
		t.Errorf("12 shared errors are not mended, or %d bytes are reported", done)
	}
	if _, err := blocks.New(code, blocks.WithInterleave(2), joint); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("two depths: %v", err)
	}
}
