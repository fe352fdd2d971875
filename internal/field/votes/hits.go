package votes

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
)

// Hits counts, for each codeword of a pencil, the positions whose set holds its symbol. A row holds one set, as bits in
// a layout of [HitShape]. Its zero value is ready. After Reset and Fill, each part of a pencil (see layout.go) goes
// through Enter, [Locate], Count and Best.
//
// The counters are bit-sliced: plane i has bit i of the counters of all λ. Each starts at 2^top − wanted, where top is
// the highest plane. So that plane marks the codewords with at least the wanted hits, and nearly always it is all 0.
//
// A table that is too large for the cache is taken a few rows at a time, with a queue of many parts of pencils
// passing through each group of rows. A small one has a queue of one.
type Hits struct {
	table
	members, cells []byte // scratch for one row, by element

	size, planes int // of the counters of one part: the bytes in a plane, and the planes
	paddedRows   int // whole BitRowGroups; the added ones start in the row of zeros
	groupRows    int // in one call of a kernel

	starts   []uint32 // paddedRows for each place in the queue
	counters []byte   // size·planes for each place in the queue
	wanted   []int    // by place in the queue

	initial    []byte // the counters with which a part starts
	initialFor int    // the hits that those want
	args       kernel.RowSums
}

const (
	// cachedBytes is the largest table that is read whole for each part: about a core's second-level cache.
	cachedBytes = 384 << 10
	// A larger one has groups of about groupBytes, but of no fewer than leastGroupRows, and a queue of queuedParts.
	// These were the fastest at q = 1009, 1024 and 4001 on Zen 3.
	groupBytes     = 192 << 10
	leastGroupRows = 48
	queuedParts    = 256
	// maxQueueBytes bounds the starts and the counters of a queue.
	maxQueueBytes = 16 << 20
)

// Reset makes room for at least one row. Call Fill for each.
func (h *Hits) Reset(layout *Layout, rows int) {
	h.reset(layout, rows)
	h.members, h.cells = resized(h.members, layout.q), resized(h.cells, layout.q)

	vector := 8
	if layout.kernels != nil {
		vector = layout.kernels.Vector
	}
	h.size, h.planes = roundUp(layout.Span, vector), max(8, bits.Len(uint(rows)))+1
	h.paddedRows, h.groupRows = roundUp(rows, kernel.BitRowGroup), kernel.MaxRowGroup
	queue := 1
	if len(h.bytes) > cachedBytes {
		h.groupRows = min(h.groupRows, max(leastGroupRows, roundUp(groupBytes/layout.Pitch, kernel.BitRowGroup)))
		queue = max(1, min(queuedParts, maxQueueBytes/(4*h.paddedRows+h.size*h.planes)))
	}

	h.starts, h.counters = resized(h.starts, queue*h.paddedRows), resized(h.counters, queue*h.size*h.planes)
	for i := range h.starts {
		h.starts[i] = uint32(rows * layout.Pitch)
	}
	h.wanted = append(h.wanted[:0], make([]int, queue)...)
	h.initial, h.initialFor = resized(h.initial, h.size*h.planes), -1
	h.args = kernel.RowSums{Table: &h.bytes[0], Shuffles: &shuffles, Size: h.size, Planes: h.planes}
}

// Fill sets row j to a set of elements.
func (h *Hits) Fill(j int, set []uint64) {
	members, cells, q := h.members, h.cells, h.layout.q
	clear(members)
	for _, x := range set {
		members[x] = 1
	}
	copy(cells, members)
	step := h.layout.Parts * h.layout.Span
	for bit := 1; bit < 8; bit++ {
		added := bit * step % q
		if h.layout.p != 2 {
			orShifted(cells[:q-added], members[added:], bit)
			orShifted(cells[q-added:], members, bit)
			continue
		}
		for x := 0; x < q; x += step {
			orShifted(cells[x:][:step], members[x^added:], bit)
		}
	}
	h.fill(j, cells)
}

// orShifted sets dst[i] |= src[i] << bit, where src holds zeros and ones.
func orShifted(dst, src []byte, bit int) {
	bit &= 7
	src = src[:len(dst)]
	for len(dst) >= 8 && len(src) >= 8 {
		binary.LittleEndian.PutUint64(dst, binary.LittleEndian.Uint64(dst)|binary.LittleEndian.Uint64(src)<<bit)
		dst, src = dst[8:], src[8:]
	}
	for i := range dst {
		dst[i] |= src[i] << bit
	}
}

// Queue returns the number of parts that one Count can take.
func (h *Hits) Queue() int { return len(h.wanted) }

// Enter takes a place in the queue, for a part in which only words with the wanted hits matter. It returns the
// starts of its rows, for [Locate] to set.
func (h *Hits) Enter(place, wanted int) (starts []uint32) {
	wanted = min(max(0, wanted), h.rows+1)
	if wanted != h.initialFor {
		h.initialFor = wanted
		start := uint64(1<<(h.planes-1) - wanted)
		for plane := range slices.Chunk(scratch.View[uint64](h.initial), h.size/8) {
			for i := range plane {
				plane[i] = -(start & 1)
			}
			start >>= 1
		}
	}
	h.wanted[place] = wanted
	copy(h.countersAt(place), h.initial)
	return h.starts[place*h.paddedRows:][:h.rows]
}

func (h *Hits) countersAt(place int) []byte {
	return h.counters[place*len(h.initial):][:len(h.initial)]
}

// Count counts the hits of the parts in the first so many places of the queue.
func (h *Hits) Count(parts int) {
	for first := 0; first < h.paddedRows; first += h.groupRows {
		count := min(h.groupRows, h.paddedRows-first)
		for place := range parts {
			h.add(h.countersAt(place), h.starts[place*h.paddedRows+first:][:count])
		}
	}
}

func (h *Hits) add(counters []byte, starts []uint32) {
	h.args.Sums, h.args.Starts, h.args.Count = &counters[0], &starts[0], len(starts)
	switch kernels := h.layout.kernels; {
	case kernels == nil:
		h.addInGo(scratch.View[uint64](counters), starts)
	case h.layout.p == 2:
		kernels.AddBitsXor(&h.args)
	default:
		kernels.AddBits(&h.args)
	}
}

// addInGo is the twin of the AddBits kernels. It adds 8 rows at a time into three planes, and ripples their carries
// through the others.
func (h *Hits) addInGo(counters []uint64, starts []uint32) {
	words := h.size / 8
	for i := range words {
		ones, twos, fours := counters[i], counters[words+i], counters[2*words+i]
		for first := 0; first < len(starts); first += 8 {
			var x [8]uint64
			h.load(&x, starts[first:], 8*i)
			var twosA, twosB, foursA, foursB, carries uint64
			ones, twosA = fullAdder(ones, x[0], x[1])
			ones, twosB = fullAdder(ones, x[2], x[3])
			twos, foursA = fullAdder(twos, twosA, twosB)
			ones, twosA = fullAdder(ones, x[4], x[5])
			ones, twosB = fullAdder(ones, x[6], x[7])
			twos, foursB = fullAdder(twos, twosA, twosB)
			fours, carries = fullAdder(fours, foursA, foursB)
			for at := 3*words + i; at < len(counters); at += words {
				counters[at], carries = counters[at]^carries, counters[at]&carries
			}
		}
		counters[i], counters[words+i], counters[2*words+i] = ones, twos, fours
	}
}

func (t *table) load(dst *[8]uint64, starts []uint32, place int) {
	for j, start := range starts[:len(dst)] {
		if t.layout.p == 2 {
			dst[j] = t.permutedWord(start, place)
		} else {
			dst[j] = t.rotatedWord(start, place)
		}
	}
}

func fullAdder(a, b, c uint64) (sum, carries uint64) { return a ^ b ^ c, a&b | (a^b)&c }

// Best returns a λ with the most hits in a counted part, unless none has the wanted number. Which of several it
// returns does not depend on the back end. It uses up the part's counters.
func (h *Hits) Best(place, part int) (lambda uint64, hits int, found bool) {
	counters, span := h.countersAt(place), h.layout.Span
	top := h.planes - 1
	best := counters[top*h.size:]
	clear(best[span:])
	leaders := scratch.View[uint64](best)
	if !intersect(leaders, leaders) {
		return 0, 0, false
	}

	// From the highest plane down, keep those of the leaders that have a 1, if there are any.
	hits = h.wanted[place]
	for plane := top - 1; plane >= 0; plane-- {
		if intersect(leaders, scratch.View[uint64](counters[plane*h.size:])) {
			hits += 1 << plane
		}
	}
	i := 0
	for best[i] == 0 {
		i++
	}
	step := h.layout.Parts * span
	return uint64((part*span + i + bits.TrailingZeros8(best[i])*step) % h.layout.q), hits, true
}

// intersect reports whether a and b share a bit, and only then sets a &= b.
func intersect(a, b []uint64) bool {
	b = b[:len(a)]
	var common uint64
	for i, x := range a {
		common |= x & b[i]
	}
	if common == 0 {
		return false
	}
	for i := range a {
		a[i] &= b[i]
	}
	return true
}
