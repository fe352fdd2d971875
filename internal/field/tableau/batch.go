package tableau

import (
	"cmp"
	"slices"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file applies the steps that a panel has postponed to the columns on its right.
//
// Let P_t be the pivot row of step t, as it was before that step, and c_jt the multiplier of row j there. Suppose that
// row j was last the pivot in step f. Then just before step u it is
//
//	x·P_f + Σ c_jt·P_t,  over f ≤ t < u,
//
// because its own c_jf is −α. If it has not been the pivot, it is its old value plus that sum over all t < u. So we
// first compute each P_u in turn, into a copy, and then the final value of every row. Each is one sum, an update, which
// is reduced and stored once. For the pivots A, B, A among the rows A, B, C, the updates are
//
//	P₀ = A                          A = x·P₂ + c·P₂
//	P₁ = B + c·P₀                   B = x·P₁ + c·P₁ + c·P₂
//	P₂ = x·P₀ + c·P₀ + c·P₁         C = C + c·P₀ + c·P₁ + c·P₂
//
// with another c in each term. The kernel runs through that list on one strip of columns at a time, so that the copies
// stay in the cache. [kernel.Batch] draws their layout.

// A batch is the list of updates, and the memory to carry it out.
type batch[E lane.Symbol] struct {
	args        kernel.Batch
	updates     []kernel.Update
	lastPivoted []int // by row: its last step as the pivot, or −1

	copies []E // a strip of each P_t. Before each is a cache line, which ends in the strip's left neighbour
	strip  int // columns
	pitch  int // the symbols from one copy to the next

	entries    []byte // the multipliers, in the form that the kernel's Prepare gives them
	entryBytes int    // of one of those
	prepared   int    // the steps whose multipliers are there
	mostTerms  int    // in one update; a longer sum takes several
}

const (
	// stripBytes is the most that any kernel's unrolled loop takes of a row. A panel's copies of so wide a strip stay
	// in the nearest cache.
	stripBytes = 512
	// largeEntry is the size from which the prepared multipliers crowd that cache. Each strip reads them all, so strips
	// are then wider.
	largeEntry = 64
	// cachedBytes is how much stays in that cache.
	cachedBytes = 24 << 10
)

func (t *Tableau[E]) resetBatch(w *lane.Work[E]) {
	const hugeStrip = 256 // columns: many, as a huge field prepares the multipliers again for each strip
	b, size := &t.batch, scratch.Size[E]()
	b.strip, b.entryBytes, b.mostTerms = hugeStrip, size, t.panel.width
	forms := 1 // the strips of room that one copy takes
	if k := w.Kernels; k != nil {
		b.strip, b.entryBytes, b.mostTerms = stripBytes/size, k.EntryBytes, cmp.Or(k.Terms, b.mostTerms)
		if k.EntryBytes >= largeEntry {
			b.strip *= 4
		}
		if k.ZippedStrip > 0 {
			b.strip, forms = k.ZippedStrip/size, 3
		}
		b.entries = w.TakeBytes(t.rows * t.panel.width * k.EntryBytes)
	}
	b.pitch = scratch.Stride[E](forms*b.strip + scratch.Line[E]())
	b.copies = w.Take(t.panel.width * b.pitch)
	b.lastPivoted = slices.Grow(b.lastPivoted[:0], t.rows)[:t.rows]
	b.args = kernel.Batch{
		Cells:     t.args.Cells,
		HighNodes: scratch.Bytes(t.spare),
		Copies:    scratch.Pointer(b.copies[scratch.Line[E]():]),
		Entries:   scratch.Pointer(b.entries),
		Pitch:     b.pitch * size,
		Strip:     b.strip * size,
	}
}

// catchUp applies the postponed steps, from step first on, to a range of columns. The range must start at the panel's
// end, where the steps have noted its left neighbours, or with a column that has no carry.
func (t *Tableau[E]) catchUp(from, to, first int) {
	b, steps := &t.batch, t.panel.steps
	if from >= to || first == len(steps) {
		return
	}
	t.schedule(first)
	if f := t.f; !symbol.IsHuge[E]() && b.prepared < len(steps) {
		entries, multipliers := b.entries[b.prepared*b.entryBytes:], t.panel.multipliers[b.prepared:]
		f.Kernels.Prepare(f.Constants, &entries[0], scratch.Pointer(multipliers), len(steps)-b.prepared,
			t.panel.width, t.rows)
		b.prepared = len(steps)
	}
	if ranges := t.ranges(len(steps)-first, to-from); ranges > 1 {
		t.inRanges(from, to, ranges)
		return
	}
	t.apply(from, to)
}

// apply carries out the updates on a range of columns, which starts as catchUp's does.
func (t *Tableau[E]) apply(from, to int) {
	b, steps, size := &t.batch, t.panel.steps, scratch.Size[E]()
	for i, step := range steps {
		b.copies[i*b.pitch+scratch.Line[E]()-1] = step.edge
	}
	if symbol.IsHuge[E]() {
		t.applyHuge(from, to)
		return
	}
	b.args.Updates, b.args.Last, b.args.Steps = &b.updates[0], &b.updates[len(b.updates)-1], len(steps)
	t.f.Kernels.CatchUp(t.f.Constants, &b.args, from*size, to*size)
}

// schedule lists the updates for the steps from first on: those that give each P_t, and then those of all rows.
func (t *Tableau[E]) schedule(first int) {
	b, steps := &t.batch, t.panel.steps
	b.updates = b.updates[:0]
	for j := range b.lastPivoted {
		b.lastPivoted[j] = -1
	}
	for i := first; i < len(steps); i++ {
		t.listUpdates(steps[i].pivot, first, i)
		b.lastPivoted[steps[i].pivot] = i
	}
	for j := range b.lastPivoted {
		t.listUpdates(j, first, len(steps))
	}
}

// listUpdates lists the updates that give row j as it is just before step until. Their result goes to that step's copy;
// or, where until is past the last step, to the row itself.
func (t *Tableau[E]) listUpdates(j, first, until int) {
	b, multipliers := &t.batch, t.panel.multipliers[j*t.panel.width:][:until]
	from, timesX, toCopy := b.lastPivoted[j], true, until < len(t.panel.steps)
	if from < 0 {
		from, timesX = first, false
		for from < until && symbol.IsZero(multipliers[from]) {
			from++
		}
	}
	// A long sum is taken in parts, which add up in the row. A copy is made even if its sum has no terms.
	for more := from < until || toCopy; more; timesX = false {
		count := min(until-from, b.mostTerms)
		more = from+count < until
		b.updates = append(b.updates, kernel.Update{
			Row:    j * t.args.Stride,
			First:  from * b.args.Pitch,
			Entry:  (j*t.panel.width + from) * b.entryBytes,
			Count:  count,
			Copy:   until * b.args.Pitch,
			TimesX: timesX,
			ToCopy: toCopy && !more,
		})
		from += count
	}
}
