package blocks_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/klauspost/reedsolomon"
	"pgregory.net/rapid"
	"storj.io/infectious"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// stripe is the words that a repair judges together, as the manual promises.
const stripe = 4096

func shardsOf(code *grs.Code, words [][]uint64) [][]byte {
	shards := make([][]byte, code.N())
	for _, word := range words {
		for i := range shards {
			shards[i] = format(code).Append(shards[i], word[i:i+1])
		}
	}
	return shards
}

// damagedStripe has errors of some rank in some shards, and perhaps a stray one.
func damagedStripe(c testkit.Case) (words [][]uint64) {
	wrong := c.Rand.Perm(c.N())[:c.Rand.IntN(c.N()-c.K()+1)]
	basis := make([][]uint64, 1+c.Rand.IntN(len(wrong)+1))
	for i := range basis {
		basis[i] = c.Plain.Random(c.Rand, len(wrong))
	}
	for range 1 + c.Rand.IntN(6) {
		word := c.Codeword()
		for i, factor := range c.Plain.Random(c.Rand, len(basis)) {
			for j, position := range wrong {
				word[position] = c.Plain.Add(word[position], c.Plain.Mul(factor, basis[i][j]))
			}
		}
		words = append(words, c.Plain.Corrupt(c.Rand, word, c.Rand.IntN(6)/5))
	}
	return words
}

func TestAStripeIsMendedAsDefined(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, append(orders, 7, 8), 8)
		words := damagedStripe(c)
		missing := c.Rand.Perm(c.N())[:c.Rand.IntN(c.N()-c.K()+1)*c.Rand.IntN(2)]
		shards := shardsOf(c.Code, words)
		for _, i := range missing {
			shards[i] = nil
		}
		codewords := c.Plain.MendStripe(words, missing)
		want := shardsOf(c.Code, codewords)
		if codewords == nil {
			want = shardsOf(c.Code, words)
			for _, i := range missing {
				clear(want[i])
			}
		}
		report := testkit.Must(testkit.Must(blocks.NewShardSet(c.Code)).Mend(t.Context(), shards))
		if (report.Lost == 1) != (codewords == nil) || !slices.EqualFunc(shards, want, bytes.Equal) {
			t.Fatalf("%v, %v without %v: got %v, want %v", c, words, missing, shards, want)
		}
	})
}

func klauspostShards(n, k, length int) [][]byte {
	shards := slices.Collect(slices.Chunk(noise(1, n*length), length))
	testkit.Must(0, testkit.Must(reedsolomon.New(k, n-k)).Encode(shards))
	return shards
}

func infectiousShards(n, k, length int) [][]byte {
	shards := make([][]byte, n)
	keep := func(share infectious.Share) { shards[share.Number] = bytes.Clone(share.Data) }
	testkit.Must(0, testkit.Must(infectious.NewFEC(k, n)).Encode(noise(1, k*length), keep))
	return shards
}

func cloned(shards [][]byte) (copies [][]byte) {
	for _, shard := range shards {
		copies = append(copies, bytes.Clone(shard))
	}
	return copies
}

func TestThePeersShardsAreEncodedAndMended(t *testing.T) {
	const length = 40*stripe + 777
	for name, write := range map[string]func(n, k, length int) [][]byte{
		"klauspost": klauspostShards, "infectious": infectiousShards,
	} {
		for _, size := range [][2]int{{14, 10}, {20, 17}, {6, 2}, {45, 29}} {
			n, k := size[0], size[1]
			set := testkit.Must(blocks.NewShardSet(testkit.Must(grs.NewNamed(name, 0, n, k)), blocks.WithThreads(3)))
			whole := write(n, k, length)
			shards := cloned(whole)
			clear(shards[k])
			wrongly := testkit.Must(set.Verify(shards))
			testkit.Must(0, set.Encode(shards))
			if wrongly || !testkit.Must(set.Verify(shards)) || !slices.EqualFunc(shards, whole, bytes.Equal) {
				t.Errorf("%s %v: Encode or Verify is wrong", name, size)
			}
			for i := range n - k - 1 {
				copy(shards[2*i][i*9*stripe%length:], noise(byte(2+i), length))
			}
			report := testkit.Must(set.Mend(t.Context(), shards))
			if report.Lost != 0 || !slices.EqualFunc(shards, whole, bytes.Equal) {
				t.Errorf("%s %v: n−k−1 bad shards are not mended", name, size)
			}
		}
	}
}

// A badSector cannot read one byte.
type badSector struct {
	data []byte
	at   int64
}

var errSector = errors.New("bad sector")

func (b badSector) ReadAt(p []byte, offset int64) (int, error) {
	if offset <= b.at && b.at < offset+int64(len(p)) {
		return copy(p, b.data[offset:b.at]), errSector
	}
	return bytes.NewReader(b.data).ReadAt(p, offset)
}

func sourcesOf(shards [][]byte) (sources []*io.SectionReader) {
	for _, shard := range shards {
		sources = append(sources, io.NewSectionReader(bytes.NewReader(shard), 0, int64(len(shard))))
	}
	return sources
}

func TestTheReportCountsEachKindOfDamage(t *testing.T) {
	const length = 60*stripe + 5
	whole := klauspostShards(14, 10, length)
	shards := cloned(whole)
	shards[1] = shards[1][:length-100]
	shards[2] = append(shards[2], "more"...)
	shards[3][50*stripe] ^= 1
	for i := 6; i < 10; i++ {
		copy(shards[i][17*stripe:], noise(byte(i), 2*stripe))
		copy(whole[i][17*stripe:], noise(byte(i), 2*stripe))
	}
	sources := sourcesOf(shards)
	sources[4] = io.NewSectionReader(badSector{shards[4], 31*stripe - 10}, 0, length)

	var done int64
	set := testkit.Must(blocks.NewShardSet(testkit.Must(grs.NewNamed("klauspost", 0, 14, 10)),
		blocks.WithProgress(func(bytes, _ int64) { done = bytes })))
	written := map[int]*bytes.Buffer{}
	report := testkit.Must(set.Repair(t.Context(), sources, func(position int) (io.Writer, error) {
		written[position] = new(bytes.Buffer)
		return written[position], nil
	}))
	want := blocks.Report{
		Length:  length,
		Stripes: 64,
		Lost:    2,
		Shards:  slices.Repeat([]blocks.Shard{{State: blocks.Unknown}}, 14),
	}
	want.Hopeless = []blocks.Range{{Start: 17 * stripe, End: 19 * stripe, Cause: blocks.ErrHopeless}}
	for position, symbols := range map[int]int64{1: 100, 2: 4, 3: 1, 4: 1} {
		want.Shards[position] = blocks.Shard{State: blocks.Damaged, Symbols: symbols}
		if !bytes.Equal(written[position].Bytes(), whole[position]) {
			t.Errorf("shard %d is written wrongly", position)
		}
	}
	want.Shards[4].Unreadable = []blocks.Range{{Start: 31*stripe - 10, End: 31*stripe - 9, Cause: errSector}}
	if fmt.Sprint(report) != fmt.Sprint(want) || len(written) != 4 || done != length {
		t.Errorf("got %v, want %v", report, want)
	}
}

func TestSymbolsOutsideTheFieldAreMended(t *testing.T) {
	c := testkit.New(257, 6, 2, gf.Auto)
	whole := shardsOf(c.Code, [][]uint64{make([]uint64, 6), c.Codeword()})
	shards := cloned(whole)
	shards[3] = []byte{0xff, 0xff, 0xff, 0xff}
	report := testkit.Must(testkit.Must(blocks.NewShardSet(c.Code)).Mend(t.Context(), shards))
	if !slices.EqualFunc(shards, whole, bytes.Equal) || report.Shards[3].Symbols != 2 {
		t.Errorf("got %v, %v", shards, report)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestBadSetsAreErrors(t *testing.T) {
	set := testkit.Must(blocks.NewShardSet(testkit.New(1<<16, 4, 2, gf.Auto).Code))
	for want, shards := range map[error][][]byte{
		grs.ErrLength:      {{1}, {1}, {1}, {1}},
		decode.ErrErasures: {{1, 1}, nil, {}, nil},
	} {
		if _, err := set.Mend(t.Context(), shards); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if _, err := set.Verify([][]byte{{1, 1}, {1, 1}, {1, 1}}); !errors.Is(err, grs.ErrLength) {
		t.Errorf("three shards: %v", err)
	}
	if err := set.Encode(make([][]byte, 4)); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("a code that is not systematic: %v", err)
	}
	zeros := make([]byte, 2<<20)
	full := func(int) (io.Writer, error) { return fullDisk{}, nil }
	if _, err := set.Repair(t.Context(), sourcesOf([][]byte{zeros, zeros, zeros, nil}), full); err != io.ErrShortWrite {
		t.Errorf("a full disk: %v", err)
	}
}

func klauspostSet(n, k int) *blocks.ShardSet {
	return testkit.Must(blocks.NewShardSet(testkit.Must(grs.NewNamed("klauspost", 0, n, k))))
}

func TestOnlyAbsentBytesAreErased(t *testing.T) {
	whole := klauspostShards(4, 2, 100)
	shards := cloned(whole)
	shards[0], shards[1] = shards[0][:99], shards[1][:99]
	shards[2][7] ^= 1
	report := testkit.Must(klauspostSet(4, 2).Mend(t.Context(), shards))
	if !slices.EqualFunc(shards, whole, bytes.Equal) || report.Unchecked != 1 || report.Lost != 0 {
		t.Errorf("got %v", report)
	}
}

// A badRange refuses every call that touches some bytes.
type badRange struct {
	data     []byte
	from, to int64
}

func (b badRange) ReadAt(p []byte, offset int64) (int, error) {
	if offset < b.to && b.from < offset+int64(len(p)) {
		return 0, errSector
	}
	return bytes.NewReader(b.data).ReadAt(p, offset)
}

// Every shard has a bad range in one stripe, but no two have the same.
func TestBytesResumeAfterABadRange(t *testing.T) {
	whole := klauspostShards(4, 3, 3000)
	var sources []*io.SectionReader
	for i, shard := range whole {
		sources = append(sources, io.NewSectionReader(badRange{shard, int64(700*i + 5), int64(700*i + 517)}, 0, 3000))
	}
	written := make([]bytes.Buffer, 4)
	create := func(position int) (io.Writer, error) { return &written[position], nil }
	report := testkit.Must(klauspostSet(4, 3).Repair(t.Context(), sources, create))
	for i, shard := range report.Shards {
		if shard.Symbols != 512 || !bytes.Equal(written[i].Bytes(), whole[i]) {
			t.Errorf("shard %d: %v", i, shard)
		}
	}
}

func TestTheLengthIsTheGreatestThatEnoughShardsReach(t *testing.T) {
	for _, c := range []struct{ k, long, length, lost int }{
		{k: 2, long: 2, length: 24}, {k: 2, long: 1, length: 5},
		{k: 4, long: 4, length: 24}, {k: 4, long: 3, length: 24, lost: 1}, {k: 4, long: 2, length: 5},
	} {
		whole := klauspostShards(8, c.k, 24)
		shards := cloned(whole)
		for i := c.long; i < 8; i++ {
			shards[i] = shards[i][:5]
		}
		report := testkit.Must(klauspostSet(8, c.k).Mend(t.Context(), shards))
		right := bytes.Equal(shards[0], whole[0][:c.length]) &&
			(c.lost > 0 || bytes.Equal(shards[7], whole[7][:c.length]))
		if !right || report.Length != int64(c.length) || report.Lost != int64(c.lost) {
			t.Errorf("%+v: got %v", c, report)
		}
	}
}

func TestAPartOfASymbolIsKept(t *testing.T) {
	c := testkit.New(1<<16, 5, 4, gf.Auto)
	shards := shardsOf(c.Code, [][]uint64{c.Codeword()})
	shards[0] = append(shards[0], 9)
	longer := bytes.Clone(shards[0])
	report := testkit.Must(testkit.Must(blocks.NewShardSet(c.Code)).Mend(t.Context(), shards))
	if !bytes.Equal(shards[0], longer) || len(report.Hopeless) != 1 || report.Hopeless[0].Start != 2 {
		t.Errorf("got %v, %v", shards, report)
	}
}
