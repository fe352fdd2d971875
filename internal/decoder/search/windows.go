package search

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/votes"
)

// windows is the walk that seeks the error locator. It erases all but a window of k+2e+1 positions, where the
// locators of e+1 errors form a pencil, and holds a ballot. Erased positions vote too, for the member that they
// would agree with. docs/locators.md has the mathematics.
//
// Two rows span the pencil. In the window a row holds its locator's values, and elsewhere its discrepancies.
// Only a column's ratio matters, and then adding a position and erasing one are the same step.
type windows[E lane.Symbol] struct {
	run     *run[E]
	rows    [2][]E // padded
	degrees [2]int // as numbers of errors
	spare   []E

	order  []uint32 // the window, and then the erased positions
	size   int      // of the window
	random dice

	ratios votes.Ratios[E]
	record int      // the least distance so far
	best   []uint32 // k positions of that codeword
}

func (r *run[E]) windowWalk(seed uint64, steps int64) {
	if r.unbeatable() {
		return
	}
	c, w, x := r.Code, r.Work, &r.windows
	defer w.Release(w.Mark())
	x.start(r, seed)
	checks, aimedAt, size := c.N-c.K, 0, 0
	for step := int64(0); step < steps && 2*x.record > checks+1 && !r.interrupted(step); step++ {
		if aimedAt != x.record-1 {
			aimedAt = x.record - 1
			size = plan.WindowSize(c.N, c.K, aimedAt)
		}
		x.move(size)
		x.vote()
	}
	if len(x.best) > 0 && !w.Cancelled() {
		r.Job.OfferThrough(x.best)
	}
}

// start takes the first k positions for the window. There the rows are the polynomial that vanishes on them, and
// y less the codeword through them.
func (x *windows[E]) start(r *run[E], seed uint64) {
	c, w := r.Code, r.Work
	x.run, x.random = r, newDice(seed)
	x.record, x.best = r.Job.BestDistance(), x.best[:0]
	x.order, x.size = naturalOrder(w, c.N), c.K
	x.rows, x.degrees = [2][]E{w.Padded(w.Zeros(c.N)), w.Padded(w.Zeros(c.N))}, [2]int{1, 0}
	x.spare = w.Padded(w.Take(c.N))
	w.AddConst(x.rows[0][c.K:c.N], x.rows[0][c.K:], w.One)
	w.AddConst(x.rows[1][:c.K], x.rows[1], w.One)
	copy(x.rows[1][c.K:], c.Frame(w, c.K).Reduce(w, r.Word))
}

// move goes to another window of a size.
func (x *windows[E]) move(size int) {
	for x.size >= size {
		x.exchange(x.random.below(x.size), x.size-1)
		x.size--
		x.degrees[1-x.toggle(x.order[x.size])]--
	}
	for x.size < size {
		x.exchange(x.size, x.size+x.random.below(len(x.order)-x.size))
		x.degrees[x.toggle(x.order[x.size])]++
		x.size++
	}
}

func (x *windows[E]) exchange(i, j int) { x.order[i], x.order[j] = x.order[j], x.order[i] }

// toggle is Kötter's step at a position, and returns its pivot. To erase the position would divide the other row by
// x−α, in place of multiplying the pivot, which gives the same ratios.
func (x *windows[E]) toggle(position uint32) (pivot int) {
	w, points := x.run.Work, x.run.Code.Points
	if x.degrees[1] < x.degrees[0] {
		pivot = 1
	}
	if symbol.IsZero(x.rows[pivot][position]) {
		pivot = 1 - pivot
	}
	row, other := x.rows[pivot], x.rows[1-pivot]
	w.MulAdd(other, row, w.Neg(w.Mul(other[position], w.Inv(row[position]))))
	w.AddConst(x.spare, w.Padded(points), w.Neg(points[position]))
	w.Product(row, row, x.spare)
	other[position] = w.One
	return pivot
}

// vote looks for a codeword nearer than the record. One at the distance d has n−k+1−d votes.
func (x *windows[E]) vote() {
	c, w := x.run.Code, x.run.Work
	defer w.Release(w.Mark())
	if x.degrees[0] != x.degrees[1] { // by chance one row is lower, and no other member is as low
		lower := min(1, max(0, x.degrees[0]-x.degrees[1]))
		x.examine(x.rows[lower], x.degrees[lower])
		return
	}
	for _, winner := range x.ratios.Popular(w, x.rows[0][:c.N], x.rows[1][:c.N], c.N-c.K+2-x.record) {
		w.Mix(x.spare, x.rows[0], x.rows[1], w.One, w.Neg(winner))
		x.examine(x.spare, x.degrees[0])
		if symbol.IsZero(winner) {
			x.examine(x.rows[1], x.degrees[1])
		}
	}
}

// examine takes a member for the record, if its locator has all its roots in the window, and it is near enough.
func (x *windows[E]) examine(member []E, degree int) {
	c, w := x.run.Code, x.run.Work
	zeros := 0
	for range w.ZeroIndices(member[:c.N]) {
		zeros++
	}
	distance := degree + (c.N - x.size) - (zeros - degree)
	if zeros < degree || distance >= x.record {
		return
	}
	agreeing := w.TakeCounts(x.size)[:0]
	for _, position := range x.order[:x.size] {
		if !symbol.IsZero(member[position]) {
			agreeing = append(agreeing, position)
		}
	}
	if len(agreeing) == x.size-degree {
		x.record, x.best = distance, append(x.best[:0], agreeing[:c.K]...)
	}
}
