package search

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
)

// windows is the walk that seeks the error locator. It erases all but a window of k+2e+1 positions, where the
// locators of e+1 errors form a pencil, and holds a ballot. Erased positions vote too, for the member that they
// would agree with. docs/locators.md has the mathematics.
type windows[E lane.Symbol] struct {
	run    *run[E]
	pencil koetter.Window[E]
	ratios votes.Ratios[E]
	member []E // scratch
	erased []int

	order  []uint32 // the window, and then the erased positions
	size   int      // of the window
	random dice
	record int // the least distance so far
}

func (r *run[E]) windowWalk(seed uint64, steps int64) {
	if r.unbeatable() {
		return
	}
	c, w, x := r.Code, r.Work, &r.windows
	defer w.Release(w.Mark())
	x.run, x.random, x.record = r, newDice(seed), r.Job.BestDistance()
	x.order, x.size, x.member = naturalOrder(w, c.N), c.K, w.Padded(w.Take(c.N))
	x.pencil.Start(w, c.Frame(w, c.K), r.Word)
	aim, size := 0, 0
	for step := int64(0); step < steps && 2*x.record > c.N-c.K+1 && !r.interrupted(step); step++ {
		if aim != x.record-1 {
			aim = x.record - 1
			size = searchplan.WindowSize(c.N, c.K, aim)
		}
		x.move(size)
		x.vote()
	}
}

// move goes to another window of a size.
func (x *windows[E]) move(size int) {
	f := x.run.Work.Field
	for x.size >= size {
		x.exchange(x.random.below(x.size), x.size-1)
		x.size--
		x.pencil.Erase(f, int(x.order[x.size]))
	}
	for x.size < size {
		x.exchange(x.size, x.size+x.random.below(len(x.order)-x.size))
		x.pencil.Add(f, int(x.order[x.size]))
		x.size++
	}
}

func (x *windows[E]) exchange(i, j int) { x.order[i], x.order[j] = x.order[j], x.order[i] }

// vote looks for a codeword nearer than the record. One at the distance d has n−k+1−d votes.
func (x *windows[E]) vote() {
	c, w, rows, degrees := x.run.Code, x.run.Work, &x.pencil.Rows, x.pencil.Degrees
	if degrees[0] != degrees[1] { // by chance one row is lower, and no other member is as low
		x.examine(rows[x.pencil.Lower()], degrees[x.pencil.Lower()])
		return
	}
	for _, winner := range x.ratios.Popular(w, rows[0][:c.N], rows[1][:c.N], c.N-c.K+2-x.record) {
		w.Mix(x.member, rows[0], rows[1], w.One, w.Neg(winner))
		x.examine(x.member, degrees[0])
		if symbol.IsZero(winner) {
			x.examine(rows[1], degrees[1])
		}
	}
}

// examine takes a member for the record, if its locator has all its roots in the window, and it is near enough.
func (x *windows[E]) examine(member []E, degree int) {
	zeros, agreements := 0, 0
	for range x.run.Work.ZeroIndices(member[:len(x.order)]) {
		zeros++
	}
	if zeros < degree {
		return
	}
	for _, position := range x.order[x.size:] {
		if symbol.IsZero(member[position]) {
			agreements++
		}
	}
	distance := degree + len(x.order) - x.size - agreements
	if zeros-agreements == degree && distance < x.record {
		x.record = distance
		x.offer(member)
	}
}

// offer keeps k positions in which a member's codeword agrees, and has the job fill the others.
func (x *windows[E]) offer(member []E) {
	w, wanted := x.run.Work, x.run.Code.K
	defer w.Release(w.Mark())
	y := w.Copy(x.run.Word)
	x.erased = x.erased[:0]
	for _, position := range x.order {
		if wanted > 0 && !symbol.IsZero(member[position]) {
			wanted--
			continue
		}
		x.erased, y[position] = append(x.erased, int(position)), symbol.Zero[E]()
	}
	slices.Sort(x.erased)
	x.run.Job.OfferNear(y, x.erased)
}
