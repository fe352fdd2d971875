package engine

import (
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file finds the wrong positions that interleaved words share. Every codeword within the radius has an error
// locator that solves the key equations of all words ([koetter.Locators]). Most often those leave one locator, or none.
// Where they leave more, the planner picks the cheaper of two ways on, for this word:
//
//   - search all their combinations for those that have all their roots among the points (roots.go);
//   - list-decode one word alone. Each entry shows some wrong positions, with which the other words are solved.
//
// A locator also vanishes at the erased positions. So its greatest degree, called most here, is the radius plus those.

// A branch is the codewords whose wrong positions include some known ones.
type branch[E lane.Symbol] struct {
	known []int                // rising; the erasures are among them
	clean int                  // the first so many words of the basis have no other errors
	rows  []koetter.Locator[E] // a basis of the locators, the least degree first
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
	for degree := all.rows[0].Degree(); degree <= most && j.isEmpty() && !j.single.stopped(); degree++ {
		degree = j.widened(all, degree, most)
		j.spent = 0
		j.explore(all, degree)
	}
}

// findBasis picks words until their syndromes span those of all. The rank of the syndromes is at most the number of
// wrong positions, so it returns false if that passes most.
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

// newBranch solves the key equations of the words that are not clean, in the Work's memory.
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

// dimension returns that of the locators up to a degree, which no row may pass.
func (b branch[E]) dimension(most int) (dimension int) {
	for _, row := range b.rows {
		dimension += most - row.Degree() + 1
	}
	return dimension
}

// continuation returns the cheaper way to list a branch up to a degree, and its work.
func (j *jointJob[E]) continuation(b branch[E], most int) plan.Continuation {
	b = b.upTo(most)
	if len(b.rows) <= 1 {
		return plan.Continuation{}
	}
	return j.planner.Choose(len(b.known)-len(j.erased), most-len(b.known), len(b.rows), b.dimension(most),
		j.countsAlone(b))
}

// countsAlone reports whether the list of a branch's next word need only be counted. If that is the last word of the
// basis, each of its entries completes to exactly one codeword, which has no further errors.
func (j *jointJob[E]) countsAlone(b branch[E]) bool { return j.counting && b.clean+1 == len(j.basis) }

// widened returns a degree that costs at most twice what the given one does, so that few degrees are tried.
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
	case continuation.List == nil:
		j.searchLocators(b, most, continuation.Work)
	case j.countsAlone(b):
		j.countList(b, continuation.List)
	default:
		j.followList(b, continuation.List, most)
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

// countList counts the list of a branch's last word. An entry's joint distance takes in the known errors too.
func (j *jointJob[E]) countList(b branch[E], list *plan.Plan) {
	s := j.lend(j.basis[b.clean], b.known)
	s.goal = Count
	s.RunPunctured(list)
	j.counts.addAll(s.counts, len(b.known)-len(j.erased))
	s.goal, s.counts = Each, s.counts[:0]
}

// followList decodes a branch's next word alone. Each entry of its list shows some of the errors, and starts a branch.
func (j *jointJob[E]) followList(b branch[E], list *plan.Plan, most int) {
	s := j.lend(j.basis[b.clean], b.known)
	s.RunPunctured(list)
	s.list.sort() // so that the order in which threads found the entries does not decide between two refusals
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
