package tableau

import (
	"cmp"
	"slices"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file applies the steps that a panel has postponed. Package kernel describes a batch.

type batch[E lane.Symbol] struct {
	args     kernel.Batch
	payments []kernel.Update
	since    []int // by row: its last step as the pivot, or −1

	strip, pitch int // in symbols
	copies       []E // each after a line for its left neighbour

	entries    []byte
	entryBytes int
	prepared   int // steps
	mostTerms  int // in one payment
}

const (
	// stripBytes is the widest tile of any kernel. A panel's copies of such a strip stay in the nearest cache.
	stripBytes = 512
	// largeEntry is the size from which the multipliers, which each strip reads anew, crowd that cache.
	largeEntry = 64
	// cachedBytes is as much as stays there.
	cachedBytes = 24 << 10
)

func (t *Tableau[E]) resetBatch(w *lane.Work[E]) {
	const hugeStrip = 256 // each strip prepares its coefficients anew
	b, size := &t.batch, scratch.Size[E]()
	b.strip, b.entryBytes, b.mostTerms = hugeStrip, size, t.panel.width
	forms := 1 // of a copy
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
	b.since = slices.Grow(b.since[:0], t.rows)[:t.rows]
	b.args = kernel.Batch{
		Cells:     t.args.Cells,
		HighNodes: scratch.Bytes(t.spare),
		Copies:    scratch.Pointer(b.copies[scratch.Line[E]():]),
		Entries:   scratch.Pointer(b.entries),
		Pitch:     b.pitch * size,
		Strip:     b.strip * size,
	}
}

// catchUp applies the steps from first on to a range of columns. That starts at the panel's end, or has no carries.
func (t *Tableau[E]) catchUp(from, to, first int) {
	b, steps := &t.batch, t.panel.steps
	if from >= to || first == len(steps) {
		return
	}
	t.schedule(first)
	if f := t.f; !symbol.IsHuge[E]() && b.prepared < len(steps) {
		entries, owed := b.entries[b.prepared*b.entryBytes:], t.panel.owed[b.prepared:]
		f.Kernels.Prepare(f.Constants, &entries[0], scratch.Pointer(owed), len(steps)-b.prepared, t.panel.width,
			t.rows)
		b.prepared = len(steps)
	}
	if ranges := t.ranges(len(steps)-first, to-from); ranges > 1 {
		t.inRanges(from, to, ranges)
		return
	}
	t.apply(from, to)
}

// apply carries out the schedule on a range of columns, which starts as catchUp's does.
func (t *Tableau[E]) apply(from, to int) {
	b, steps, size := &t.batch, t.panel.steps, scratch.Size[E]()
	for i, step := range steps {
		b.copies[i*b.pitch+scratch.Line[E]()-1] = step.edge
	}
	if symbol.IsHuge[E]() {
		t.payHuge(from, to)
		return
	}
	b.args.Updates, b.args.Last, b.args.Steps = &b.payments[0], &b.payments[len(b.payments)-1], len(steps)
	t.f.Kernels.CatchUp(t.f.Constants, &b.args, from*size, to*size)
}

// schedule lists the payments for the steps from first on: to each pivot before its step, and then to all rows.
func (t *Tableau[E]) schedule(first int) {
	b, steps := &t.batch, t.panel.steps
	b.payments = b.payments[:0]
	for j := range b.since {
		b.since[j] = -1
	}
	for i := first; i < len(steps); i++ {
		t.owe(steps[i].pivot, first, i)
		b.since[steps[i].pivot] = i
	}
	for j := range b.since {
		t.owe(j, first, len(steps))
	}
}

// owe lists the payments that bring row j to a step. They end in that step's copy, or past the last in the row.
func (t *Tableau[E]) owe(j, first, until int) {
	b, owed := &t.batch, t.panel.owed[j*t.panel.width:][:until]
	// A row's own step left −α among what it is owed, so only x is missing from x−α.
	from, raises, keeps := b.since[j], true, until < len(t.panel.steps)
	if from < 0 {
		from, raises = first, false
		for from < until && symbol.IsZero(owed[from]) {
			from++
		}
	}
	for more := from < until || keeps; more; raises = false {
		count := min(until-from, b.mostTerms)
		more = from+count < until
		b.payments = append(b.payments, kernel.Update{
			Row:    j * t.args.Stride,
			First:  from * b.args.Pitch,
			Entry:  (j*t.panel.width + from) * b.entryBytes,
			Count:  count,
			Copy:   until * b.args.Pitch,
			TimesX: raises,
			ToCopy: keeps && !more,
		})
		from += count
	}
}
