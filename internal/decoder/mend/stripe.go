package mend

import (
	"bytes"
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/sheet"
)

// StripeWords is the number of words that a repair judges together.
const StripeWords = 4096

// Stripes returns the ends of the stripes of so many words, in rising order from 0, in the memory of edges. Those
// are the words at which a shard's bytes end or resume. A stripe is cut there too, so that only absent bytes are
// erased.
func Stripes(edges []int, words int) []int {
	for at := 0; at < words; at += StripeWords {
		edges = append(edges, at)
	}
	edges = append(edges, words)
	slices.Sort(edges)
	return slices.Compact(edges)
}

// Length returns the length of a whole shard, from those of all n, which it sorts. It is the greatest that
// min(k, ⌊(n−k)/2⌋+1) shards reach. So many are more than the code takes to be wrong, or else enough to mend the
// others. Fewer count as having bytes added.
func Length(lengths []int64, k int) int64 {
	slices.Sort(lengths)
	n := len(lengths)
	return lengths[n-min(k, (n-k)/2+1)]
}

// Findings counts what a repair has found in some stripes.
type Findings struct {
	Symbols       []int64 // by position: those that were wrong or absent
	Stripes, Lost int64   // in all, and hopeless
	Unchecked     int64   // words in which only k shards are present, so that no error can show
}

// Filled returns the findings on shards of so many words, where rebuilding the absent ones has made every word a
// codeword. Each stripe would have been mended in the absent shards alone, so none needs to be judged.
func Filled(n, k int, absent []int, words int64) Findings {
	f := Findings{Symbols: make([]int64, n), Stripes: (words + StripeWords - 1) / StripeWords}
	f.addAbsent(absent, n-k, words)
	return f
}

// Clear forgets all stripes.
func (f *Findings) Clear() {
	clear(f.Symbols)
	*f = Findings{Symbols: f.Symbols}
}

func (f *Findings) addAbsent(absent []int, checks int, words int64) {
	for _, position := range absent {
		f.Symbols[position] += words
	}
	if len(absent) == checks {
		f.Unchecked += words
	}
}

// A Verdict is what became of a stripe.
type Verdict int

// The verdicts.
const (
	Whole    Verdict = iota // all its words are now codewords
	Hopeless                // it is past mending, and stays as it is
	Refused                 // it stays as it is, since more is wrong than a Repairer that only rebuilds can mend
)

// A Repairer mends stripes, and counts its findings. It serves one goroutine.
type Repairer struct {
	Findings Findings

	mender      *Mender
	decoder     Decoder
	rebuildOnly bool
	damaged     bool // the last stripe that was decoded had wrong symbols, and not only absent ones
}

// NewRepairer takes the code's unique decoder. With rebuildOnly it never decodes: that is for a code whose sheets
// cannot be mended within the limit on memory.
func NewRepairer(code *codec.Definition, sheets sheet.Code, unique Decoder, rebuildOnly bool) *Repairer {
	r := &Repairer{mender: New(code, sheets), decoder: unique, rebuildOnly: rebuildOnly}
	r.Findings.Symbols = make([]int64, code.N())
	return r
}

// Repair mends one stripe in place, or leaves it as it is. The rows of the absent positions hold zeros. If ctx is
// cancelled, the verdict means nothing.
func (r *Repairer) Repair(ctx context.Context, rows [][]byte, absent []int) Verdict {
	r.Findings.Stripes++
	r.Findings.addAbsent(absent, r.mender.checks, int64(len(rows[0])/r.mender.format.Size))
	verdict := r.judge(ctx, rows, absent)
	if verdict != Whole {
		r.Findings.Lost++
	}
	return verdict
}

func (r *Repairer) judge(ctx context.Context, rows [][]byte, absent []int) Verdict {
	// To rebuild is cheaper than to decode, but is wasted on a stripe with wrong symbols. Those come in runs.
	triesRebuilding := r.rebuildOnly || len(absent) > 0 && !r.damaged
	switch {
	case len(absent) > r.mender.checks:
		return Hopeless
	case triesRebuilding && r.mender.fill(ctx, rows, absent):
		return Whole
	case r.rebuildOnly:
		return Refused
	}
	return r.decode(ctx, rows, absent)
}

// decode mends a copy of the rows as one group, and takes it over if all words are mended.
func (r *Repairer) decode(ctx context.Context, rows [][]byte, absent []int) Verdict {
	size := r.mender.format.Size
	mended, states := r.mender.Mend(ctx, rows, Task{
		Group: len(rows[0]) / size, Sharing: Perhaps, Keep: true,
		Erased: absent, Radius: (r.mender.checks - len(absent)) / 2, Decoder: r.decoder,
	})
	r.damaged = states[0] == Unfinished
	switch states[0] {
	case Unfinished:
		return Hopeless
	case Clean:
		return Whole
	}
	for position, row := range rows {
		if _, isAbsent := slices.BinarySearch(absent, position); !isAbsent {
			wrong := differences(row, mended[position], size)
			r.Findings.Symbols[position] += int64(wrong)
			r.damaged = r.damaged || wrong > 0
		}
		copy(row, mended[position])
	}
	return Whole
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
