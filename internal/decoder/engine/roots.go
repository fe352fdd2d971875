package engine

import (
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/parallel"
)

// This file searches the solutions of joint key equations for the locators that have all their roots among the points.
// It goes through the positions in rising order, and either makes each a root or passes it over. A root costs one of
// Kötter's steps, and one dimension. When a single row is left, that is tried as the locator.
//
// A codeword with fewer than most wrong positions is found on many paths, as each multiple of its locator leads to it.
// It is added on one: that whose roots are its wrong positions, filled up to most with the first of the others. No path
// needs to pass over more than n−most positions to get there.

// candidates are a basis of the locators that are left, by their values at the points, in the Work's memory.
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

// searchLocators adds the codewords of a branch, up to a degree. The planner has counted so much work for that.
func (j *jointJob[E]) searchLocators(b branch[E], most int, work float64) {
	c := j.newCandidates(len(b.rows))
	for i, row := range b.rows {
		c.degrees = append(c.degrees, uint32(row.Degree()))
		j.codec.Evaluate(&j.single.work, c.row(i), 0, row)
	}
	if work >= leastDivided && j.single.Team().Idle() > 0 {
		// Each root takes away a dimension, so a path has that many roots less one, or fewer.
		roots := b.dimension(most) - 1
		j.divideRoots(c, most, cutSubsets(j.code.N-most+roots, roots, roots, work))
		return
	}
	j.searchRoots(c, 0, most, 0, j.code.N)
}

// searchRoots chooses the next root among the positions from start on. A position at which all candidates vanish is a
// root anyway. Of the others, it passes over at least from, and fewer than to.
func (j *jointJob[E]) searchRoots(c candidates[E], start, most, from, to int) {
	s, depth := j.single, len(j.passed)
	if len(c.degrees) == 0 || j.known.explain(c.values, len(c.degrees), c.stride) {
		return
	}
	if len(c.degrees) == 1 {
		if from == 0 {
			j.tryLocator(c.row(0), int(c.degrees[0]), most)
		}
		return
	}
	for child, position := from, j.passOver(c, start, from); child < to && !s.stopped(); child++ {
		if position == c.n || len(j.passed) > c.n-most {
			break
		}
		mark := s.work.Mark()
		j.searchRoots(j.withRoot(c, position, most), position+1, most, 0, c.n)
		s.work.Release(mark)
		position = j.passOver(c, position, 1)
	}
	j.passed = j.passed[:depth]
}

// passOver notes so many positions from start on as passed over, among those at which some candidate does not vanish.
// It returns the next such position, or n.
func (j *jointJob[E]) passOver(c candidates[E], start, count int) int {
	for position := start; position < c.n; position++ {
		if c.pivot(position) < 0 {
			continue
		}
		if count == 0 {
			return position
		}
		j.passed, count = append(j.passed, position), count-1
	}
	return c.n
}

// divideRoots is searchRoots on the idle threads too. Each task has a joint job of its own, around a fork.
func (j *jointJob[E]) divideRoots(all candidates[E], most int, tasks []parallel.Branches) {
	var mu sync.Mutex // guards j's list and counts
	j.single.divide(len(tasks), func(fork *job[E], task int) {
		own := j.code.joints.Get().(*jointJob[E])
		defer own.recycle()
		own.single, own.received, own.values, own.counting = fork, j.received, j.values, j.counting
		own.erased = append(own.erased[:0], j.erased...)
		own.searchBranches(all, most, tasks[task])
		fork.found = 0 // the words that it has completed are no answer of j.single
		fork.list.clear()

		mu.Lock()
		defer mu.Unlock()
		j.counts.addAll(own.counts, 0)
		if limit := j.code.maxEntries(); len(j.list.entries)+len(own.list.entries) > limit {
			fork.refusal = tooLong(limit)
			return
		}
		for _, e := range own.list.entries {
			j.add(own.list.kept(e), own.list.message(e), e.distance)
		}
	})
}

// searchBranches follows a path of roots, and searches some branches at its end. A path can come to a single row early.
// That row then belongs to the task that passes over nothing from there on.
func (j *jointJob[E]) searchBranches(c candidates[E], most int, b parallel.Branches) {
	start, path := 0, b.Path
	for ; len(path) > 0 && len(c.degrees) > 1; path = path[1:] {
		position := j.passOver(c, start, path[0])
		if position == c.n || len(j.passed) > c.n-most {
			return
		}
		c, start = j.withRoot(c, position, most), position+1
	}
	if len(path) == 0 || slices.Max(path) == 0 {
		j.searchRoots(c, start, most, b.From, b.To)
	}
}

// pivot returns the row of the least degree that has no root at a position, or −1.
func (c candidates[E]) pivot(position int) int {
	pivot := -1
	for i, degree := range c.degrees {
		if !symbol.IsZero(c.row(i)[position]) && (pivot < 0 || degree < c.degrees[pivot]) {
			pivot = i
		}
	}
	return pivot
}

// withRoot returns the candidates that vanish at a position, by Kötter's step. The pivot row cancels that value in the
// other rows, and is then multiplied by x−α, or dropped if that would take it past the greatest degree.
func (j *jointJob[E]) withRoot(c candidates[E], position, most int) candidates[E] {
	w, next, pivot := &j.single.work, j.newCandidates(len(c.degrees)), c.pivot(position)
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

// tryLocator adds a locator's codeword, if the locator has all its roots and this is that codeword's path.
func (j *jointJob[E]) tryLocator(values []E, degree, most int) {
	s := j.single
	if s.stopped() || s.work.Field.Distance(values, j.code.plain.zeros) != len(values)-degree {
		return
	}
	defer s.work.Release(s.work.Mark())
	j.roots = slices.AppendSeq(j.roots[:0], s.work.ZeroIndices(values))
	codeword, message := j.complete(j.roots)
	if codeword == nil {
		return
	}
	distance := j.compare(codeword)
	j.known.add(len(values), func(position int) bool { return j.wrong[position] })
	if isOwnPath(j.passed, j.wrong, most-distance-len(j.erased)) {
		j.add(codeword, message, distance)
	}
}

// isOwnPath reports whether a path's roots are some wrong positions and the first so many of the others. Then the path
// has passed over no wrong position, and over no other before it had that many.
func isOwnPath(passed []int, wrong []bool, others int) bool {
	if len(passed) == 0 {
		return true
	}
	for _, isWrong := range wrong[:passed[0]] {
		if !isWrong {
			others--
		}
	}
	return others == 0 && !slices.ContainsFunc(passed, func(position int) bool { return wrong[position] })
}
