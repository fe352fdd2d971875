package engine

import (
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file finds the positions of the errors that interleaved words share. Every codeword within the radius
// has a locator that solves the key equations of all words. Most often those leave one locator, or none.
// Where they leave more, either all are searched for those that split, or one word is decoded alone and
// each entry of its list is followed up. Degrees count the erasures too.

// A branch is the codewords whose errors include some known positions.
type branch[E lane.Symbol] struct {
	known []int // rising; the erasures are among them
	clean int   // words of the basis that have no other errors
	rows  []koetter.Locator[E]
}

func (j *jointJob[E]) RunPunctured(p *plan.Plan) {
	most := p.Radius() + len(j.erased)
	j.planner, j.spent, j.rows = p.Joint, 0, j.rows[:0]
	if !j.findBasis(most) {
		return
	}
	all := j.newBranch(j.erased, 0, most)
	if !j.code.nearest || len(all.rows) <= 1 {
		j.explore(all, most)
		return
	}
	for degree := all.rows[0].Degree(); degree <= most && len(j.list.entries) == 0 && !j.single.stopped(); degree++ {
		degree = j.widened(all, degree, most)
		j.spent = 0
		j.explore(all, degree)
	}
}

// findBasis picks words until their syndromes span those of all. There are no more of them than of wrong positions,
// so it gives up past that many.
func (j *jointJob[E]) findBasis(most int) bool {
	c, w := j.code, &j.single.work
	j.basis = j.basis[:0]
	if c.depth == 1 {
		j.basis = append(j.basis, 0)
		return true
	}
	defer w.Release(w.Mark())
	frame, span := c.codec.Frame(w, c.K), lane.NewSpan(w, c.N-c.K, min(c.depth, most+1))
	for index := 0; index < c.depth && len(j.basis) <= most && !w.Cancelled(); index++ {
		mark := w.Mark()
		if span.Add(frame.Reduce(w, j.word(index))) {
			j.basis = append(j.basis, index)
		}
		w.Release(mark)
	}
	return len(j.basis) <= most && !w.Cancelled()
}

// newBranch solves the key equations, in the Work's memory.
func (j *jointJob[E]) newBranch(known []int, clean, most int) branch[E] {
	c, w := j.code, &j.single.work
	j.locators.Start(w, c.codec.Evaluator.Locator(w, known), most)
	for _, index := range j.basis[clean:] {
		if len(known) == c.N-c.K || w.Cancelled() {
			break
		}
		syndromes := w.Take(c.N - c.K)
		c.codec.Evaluator.Syndromes(w, syndromes, j.word(index))
		j.locators.Add(w, syndromes)
		if j.locators.Settled() {
			break
		}
	}
	if j.locators.Faulty {
		j.single.refusal = errFaulty
	}
	first := len(j.rows)
	j.rows = j.locators.Append(w, j.rows)
	return branch[E]{known: known, clean: clean, rows: j.rows[first:]}
}

// upTo drops the rows past a degree.
func (b branch[E]) upTo(most int) branch[E] {
	for len(b.rows) > 0 && b.rows[len(b.rows)-1].Degree() > most {
		b.rows = b.rows[:len(b.rows)-1]
	}
	return b
}

// continuation weighs the search of a branch.
func (j *jointJob[E]) continuation(b branch[E], most int) plan.Continuation {
	b = b.upTo(most)
	if len(b.rows) <= 1 {
		return plan.Continuation{}
	}
	dimension := 0
	for _, row := range b.rows {
		dimension += most - row.Degree() + 1
	}
	return j.planner.Choose(len(b.known)-len(j.erased), most-len(b.known), len(b.rows), dimension)
}

// widened returns a degree that costs not much more than the given one, so that few are tried.
func (j *jointJob[E]) widened(b branch[E], degree, most int) int {
	budget := min(2*j.continuation(b, degree).Work, j.planner.MaxWork())
	for step := 1; degree+step <= most && j.continuation(b, degree+step).Work <= budget; step *= 2 {
		degree += step
	}
	return degree
}

// explore adds the codewords of a branch, up to a degree.
func (j *jointJob[E]) explore(b branch[E], most int) {
	w := &j.single.work
	defer w.Release(w.Mark())
	b = b.upTo(most)
	continuation := j.continuation(b, most)
	j.spent += continuation.Work
	switch {
	case j.single.stopped():
	case j.spent > j.planner.MaxWork():
		j.single.refusal = j.unproved(most - len(j.erased))
	case continuation.List != nil:
		j.followList(b, continuation.List, most)
	default:
		j.searchRoots(j.evaluate(b.rows), 0, j.code.N-most, most)
	}
}

func (j *jointJob[E]) unproved(radius int) error {
	if j.code.nearest {
		return fmt.Errorf("%w: this word has no codeword nearer than %d, and the search at that radius "+
			"passes the limits; use a smaller radius", limit.ErrLimit, radius)
	}
	return fmt.Errorf("%w: this word's joint list at radius %d cannot be proved complete within the limits; "+
		"ask for the nearest entries only, or use a smaller radius", limit.ErrLimit, radius)
}

// followList decodes the next word alone. Each entry of its list shows some of the errors, and starts a branch.
func (j *jointJob[E]) followList(b branch[E], list *plan.Plan, most int) {
	s := j.lend(j.basis[b.clean], b.known)
	s.RunPunctured(list)
	var sets [][]int
	for i := 0; i < len(s.list.entries) && !s.stopped(); i++ {
		sets = append(sets, j.wrongPositions(s.list.entries[i], j.basis[b.clean], b.known))
	}
	for i := 0; i < len(sets) && !s.stopped(); i++ {
		mark, rows := s.work.Mark(), len(j.rows)
		j.explore(j.newBranch(sets[i], b.clean+1, most), most)
		s.work.Release(mark)
		j.rows = j.rows[:rows]
	}
}

// wrongPositions returns the known ones, and those at which an entry of the plain job differs from a word.
func (j *jointJob[E]) wrongPositions(e entry, index int, known []int) []int {
	defer j.single.work.Release(j.single.work.Mark())
	positions := slices.Clone(known)
	for i, x := range j.single.codeword(e) {
		if x != j.received[i*j.code.depth+index] {
			positions = append(positions, i)
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// candidates are locators by their values at the points, in the Work's memory.
type candidates[E lane.Symbol] struct {
	degrees []uint32
	values  []E
	n       int
	stride  int
}

func (c candidates[E]) row(i int) []E { return c.values[i*c.stride:][:c.n] }

func (j *jointJob[E]) newCandidates(count int) candidates[E] {
	w, stride := &j.single.work, j.codec.Field.Pad(j.code.N)
	return candidates[E]{degrees: w.TakeCounts(count)[:0], values: w.Take(count * stride), n: j.code.N, stride: stride}
}

func (j *jointJob[E]) evaluate(rows []koetter.Locator[E]) candidates[E] {
	c := j.newCandidates(len(rows))
	for i, row := range rows {
		c.degrees = append(c.degrees, uint32(row.Degree()))
		j.codec.Evaluate(&j.single.work, c.row(i), 0, row)
	}
	return c
}

// searchRoots tries each position from one on as the next root, until one candidate is left.
// So many of those positions may still be passed over.
func (j *jointJob[E]) searchRoots(c candidates[E], from, spare, most int) {
	s := j.single
	if j.known.explain(c.values, len(c.degrees), c.stride) {
		return
	}
	if len(c.degrees) == 1 {
		j.tryLocator(c.row(0), int(c.degrees[0]))
		return
	}
	for i := from; i < c.n && spare >= 0 && len(c.degrees) > 0 && !s.stopped(); i++ {
		if pivot := c.pivot(i); pivot >= 0 {
			mark := s.work.Mark()
			j.searchRoots(j.withRoot(c, pivot, i, most), i+1, spare, most)
			s.work.Release(mark)
			spare--
		}
	}
}

// pivot returns the least row that has no root at a position, or −1.
func (c candidates[E]) pivot(position int) int {
	pivot := -1
	for i, degree := range c.degrees {
		if !symbol.IsZero(c.row(i)[position]) && (pivot < 0 || degree < c.degrees[pivot]) {
			pivot = i
		}
	}
	return pivot
}

// withRoot is Kötter's step, for a root at one position.
func (j *jointJob[E]) withRoot(c candidates[E], pivot, position, most int) candidates[E] {
	w, next := &j.single.work, j.newCandidates(len(c.degrees))
	pivotRow := w.Padded(c.row(pivot))
	for i, degree := range c.degrees {
		row := w.Padded(next.row(len(next.degrees)))
		switch {
		case i != pivot:
			w.Scale(row, w.Padded(c.row(i)), pivotRow[position])
			w.MulAdd(row, pivotRow, w.Neg(c.row(i)[position]))
			next.degrees = append(next.degrees, degree)
		case int(degree) < most:
			w.AddConst(row, w.Padded(j.codec.Points), w.Neg(j.codec.Points[position]))
			w.Product(row, row, pivotRow)
			next.degrees = append(next.degrees, degree+1)
		}
	}
	return next
}

// tryLocator follows a locator up, if it has all its roots.
func (j *jointJob[E]) tryLocator(values []E, degree int) {
	s := j.single
	if s.stopped() || s.work.Field.Distance(values, j.code.plain.zeros) != len(values)-degree {
		return
	}
	j.roots = slices.AppendSeq(j.roots[:0], s.work.ZeroIndices(values))
	j.fill(j.roots)
}
