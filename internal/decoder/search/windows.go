package search

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
)

// windows is the state of the walk through windows, which seeks the error locator. It erases all but a window of k+2e+1
// positions. There the locators of e+1 errors form a pencil, which the two rows of Kötter's algorithm span. A position
// in the window votes for the member that has a root there, and an erased one for the member whose codeword would agree
// with it. A step exchanges one position of the window. docs/internals/locators.md has the mathematics.
type windows[E lane.Symbol] struct {
	run    *run[E]
	pencil koetter.Window[E]
	ratios votes.Ratios[E]
	at     *place // its order is the window, and then the erased positions

	member []E  // scratch
	best   []E  // the member that has beaten the record in this step
	tied   bool // another member of this step is as near
	erased []int
}

// windowLeg takes the steps from a place up to a later one.
//
// The pencil at a place is the same however it was reached, but its two rows are not. They decide only the order of
// the winners, and so which of two equally near ones is taken. A leg that starts late leaves such a tie open.
func (r *run[E]) windowLeg(at *place, until int64) {
	c, w, x := r.Code, r.Work, &r.windows
	defer w.Release(w.Mark())
	x.run, x.at, x.member, x.best = r, at, w.Padded(w.Take(c.N)), w.Take(c.N)
	x.start()
	size, late := at.windowSize(), at.step > 0
	for ; at.step < until && 2*at.record > c.N-c.K+1 && !r.interrupted(at.step); at.step++ {
		for at.size >= size {
			x.pencil.Erase(w.Field, at.shrink())
		}
		for at.size < size {
			x.pencil.Add(w.Field, at.grow())
		}
		record := at.record
		if x.vote(); at.record == record {
			continue
		}
		if x.tied && late {
			at.ambiguous = true
			break
		}
		x.offer(x.best)
		size = at.windowSize()
	}
	at.over = at.step < until
}

// start computes the pencil of the place's window, from that of the first k positions.
func (x *windows[E]) start() {
	c, w, at := x.run.Code, x.run.Work, x.at
	x.pencil.Start(w, c.Frame(w, c.K), x.run.Word)
	for _, position := range at.order[:at.size] {
		if int(position) >= c.K && !w.Cancelled() {
			x.pencil.Add(w.Field, int(position))
		}
	}
	for _, position := range at.order[at.size:] {
		if int(position) < c.K && !w.Cancelled() {
			x.pencil.Erase(w.Field, int(position))
		}
	}
}

// windowSize returns the size of the windows that are likeliest to beat the record.
func (p *place) windowSize() int { return searchplan.WindowSize(len(p.order), p.k, p.record-1) }

// shrink takes a random position out of the window, and returns it.
func (p *place) shrink() int {
	i := p.random.below(p.size)
	p.size--
	p.order[i], p.order[p.size] = p.order[p.size], p.order[i]
	return int(p.order[p.size])
}

// grow takes a random position into the window, and returns it.
func (p *place) grow() int {
	i := p.size + p.random.below(len(p.order)-p.size)
	p.order[i], p.order[p.size] = p.order[p.size], p.order[i]
	p.size++
	return int(p.order[p.size-1])
}

// skipWindows takes p to a later step of the walk through windows.
func (p *place) skipWindows(until int64) {
	for size := p.windowSize(); p.step < until; p.step++ {
		for p.size >= size {
			p.shrink()
		}
		for p.size < size {
			p.grow()
		}
	}
}

// vote looks for a codeword nearer than the record. One at the distance d has n−k+1−d votes.
func (x *windows[E]) vote() {
	c, w, rows, degrees := x.run.Code, x.run.Work, &x.pencil.Rows, x.pencil.Degrees
	if degrees[0] != degrees[1] { // by chance one row is lower, and no other member is as low
		x.examine(rows[x.pencil.Lower()], degrees[x.pencil.Lower()])
		return
	}
	for _, winner := range x.ratios.Popular(w, rows[0][:c.N], rows[1][:c.N], c.N-c.K+2-x.at.record) {
		w.Mix(x.member, rows[0], rows[1], w.One, w.Neg(winner))
		x.examine(x.member, degrees[0])
		if symbol.IsZero(winner) {
			x.examine(rows[1], degrees[1])
		}
	}
}

// examine makes a member of the pencil the record, if it is nearer. The member is a row with a zero at each position
// that votes for it. It stands for a codeword only if its locator, of this degree, has that many roots in the window.
func (x *windows[E]) examine(member []E, degree int) {
	at, zeros, agreements := x.at, 0, 0
	for range x.run.Work.ZeroIndices(member[:len(at.order)]) {
		zeros++
	}
	if zeros < degree {
		return
	}
	for _, position := range at.order[at.size:] {
		if symbol.IsZero(member[position]) {
			agreements++
		}
	}
	switch distance := degree + len(at.order) - at.size - agreements; {
	case zeros-agreements != degree:
	case distance < at.record:
		at.record, x.tied = distance, false
		copy(x.best, member)
	case distance == at.record:
		x.tied = true
	}
}

// offer gives the job a member's codeword. It keeps k positions of the window that are no roots of the locator, and so
// agree with the word, and has the job fill in the others as erasures.
func (x *windows[E]) offer(member []E) {
	w, wanted := x.run.Work, x.run.Code.K
	defer w.Release(w.Mark())
	y := w.Copy(x.run.Word)
	x.erased = x.erased[:0]
	for _, position := range x.at.order {
		if wanted > 0 && !symbol.IsZero(member[position]) {
			wanted--
			continue
		}
		x.erased, y[position] = append(x.erased, int(position)), symbol.Zero[E]()
	}
	slices.Sort(x.erased)
	x.run.Job.OfferNear(y, x.erased)
}
