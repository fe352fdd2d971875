package sheet

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/support/lazy"
)

// This file brings the additive transforms to the binary fields whose symbols are single bytes.
//
// There a matrix is hard to beat: its kernel keeps several sums in registers, and reads the shards where they lie.
// A transform has fewer products, but copies each row in and out. So it works on a strip of the sheet at a time, a
// range of words that stays in the cache, and only where the counts favour it.

const (
	// A strip has a power of two of words, between these.
	narrowestStrip, widestStrip = 256, 2048
	// stripBytes is the scratch that a strip should not pass.
	stripBytes = 64 << 10
	// fewestRows is the least number of sources, and of targets, for which a transform can win.
	fewestRows = 8
	// callCost is the time of the calls for one row of a strip, in products of a matrix. It is measured with AVX2.
	callCost = 1000
	// setUpCost is twice the time to prepare the transforms for one pattern of absent rows, likewise.
	setUpCost = 1 << 21
)

// A stripMap is a matrix, and a [cosetMap] that takes its place on rows that are long enough.
type stripMap[E lane.Symbol] struct {
	matrix           matrix[E]
	code             *code[E]
	sources, targets []int
	leastWork        int64 // the products of the matrix in one call, below which the transforms are not prepared
	transforms       lazy.Value[*stripTransforms[E]]
}

type stripTransforms[E lane.Symbol] struct {
	cosets *cosetMap[E] // nil if no decomposition beats the matrix
	cost   int64        // for each word, in products of the matrix
	strip  int          // words
}

// withStrips returns the matrix of some sources and targets, or a map that may also take transforms.
func (c *code[E]) withStrips(m matrix[E], sources, targets []int, leastWork int64) linearMap[E] {
	if scratch.Size[E]() > 1 || c.codec.Field.P != 2 || min(len(sources), len(targets)) < fewestRows {
		return m
	}
	return &stripMap[E]{matrix: m, code: c, sources: sources, targets: targets, leastWork: leastWork}
}

// transformCost converts a partition's cost, in operations on rows, to products of the field's matrix kernel.
func transformCost[E lane.Symbol](f *lane.Field[E], operations int64) int64 {
	switch {
	case f.HasPlanes(): // a matrix works on plain rows, whose products are dearer by this measured factor
		return operations * 5 / 8
	case scratch.Size[E]() > 1:
		return operations
	case f.Kernels != nil && f.Kernels.Tables == kernel.BitMatrices:
		// With GFNI a product is one instruction, and a butterfly is bound by its stores. This is counted, not timed.
		return operations * 3
	}
	return operations * 3 / 2 // measured with AVX2
}

func (*stripMap[E]) takesBytes() bool { return false }

func (m *stripMap[E]) apply(w *lane.Work[E], dst, src [][]E) {
	words := len(src[0])
	t := m.transformsFor(w, words)
	if t == nil {
		m.matrix.apply(w, dst, src)
		return
	}
	for from := 0; from < words; {
		to := min(words, from+nextStrip(words-from, t.strip))
		t.cosets.applyToWords(w, dst, src, from, to)
		from = to
	}
}

// nextStrip returns the width of the first strip of so many words. Only the last strip has words to spare.
func nextStrip(words, widest int) int {
	return min(widest, 1<<bits.Len(uint(words+narrowestStrip-1))/2)
}

// transformsFor returns the transforms if they beat the matrix on so many words, and otherwise nil.
func (m *stripMap[E]) transformsFor(w *lane.Work[E], words int) *stripTransforms[E] {
	byMatrix := int64(len(m.matrix)) * int64(words)
	if words < narrowestStrip || byMatrix < m.leastWork {
		return nil
	}
	t := m.transforms.Get(w.Done, func() *stripTransforms[E] { return m.prepare(w) })
	if t.cosets == nil || w.Cancelled() {
		return nil
	}
	padded := (words + narrowestStrip - 1) &^ (narrowestStrip - 1)
	strips := padded/t.strip + bits.OnesCount(uint(padded%t.strip))
	calls := int64(strips) * int64(len(m.sources)+len(m.targets))
	if t.cost*int64(padded)+callCost*calls >= byMatrix {
		return nil
	}
	return t
}

func (m *stripMap[E]) prepare(w *lane.Work[E]) *stripTransforms[E] {
	c := m.code
	d := c.decompose(m.sources, m.targets)
	if d == nil {
		return new(stripTransforms[E])
	}
	defer w.Release(w.Mark())
	return &stripTransforms[E]{
		cosets: c.newCosetMap(w, d, c.side(m.sources), c.side(m.targets)),
		cost:   transformCost(w.Field, d.cost),
		strip:  max(narrowestStrip, min(widestStrip, 1<<bits.Len(uint(stripBytes/d.rows))/2)),
	}
}
