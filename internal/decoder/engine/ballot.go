package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// ballot finds the codewords at each distance in turn. Their locators lie in a small space, which is held as rows
// of values. To guess an error is a pivot, and leaves a row less. With two rows left, each position votes for the one
// combination that vanishes there.
type ballot[E lane.Symbol] struct {
	basis  *unique[E]
	rounds []plan.Round // by rising distance
}

func (c *compiler[E]) Ballot(node *plan.Node) { c.solvers[node] = newBallot(c.work, c.geometry, node) }

func newBallot[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node) *ballot[E] {
	b := &ballot[E]{basis: newLocatorBasis(w, g, node)}
	for errors := plan.UniqueRadius(node.N, node.K) + 1; errors <= node.Radius(); errors++ {
		b.rounds = append(b.rounds, g.model.Round(node.N, node.K, errors))
	}
	return b
}

// An election is one round on one word.
type election[E lane.Symbol] struct {
	job   *job[E]
	space locatorSpace[E]
	round plan.Round
	known knownErrors[E]

	// The space is spanned by x^i·A and x^i·B. Each of these rows has its values twice over, so that they go round.
	spanning       []E
	spanningStride int
	multiplesOfA   int

	// A window is the positions that vote. Its rows have their values there, and then their coordinates in the space.
	group        int
	start, width int
	guessable    int // columns
	stride       int
	levels       [][]E // by the number of guesses so far
	ballots      uint
}

func (b *ballot[E]) solve(j *job[E], y []E) int {
	w, e := &j.work, &j.election
	defer w.Release(w.Mark())
	if !e.space.find(j, b.basis, y, b.rounds[len(b.rounds)-1].Errors) {
		return len(y)
	}
	e.job = j
	e.known.clear()
	if e.space.degrees[0] < e.space.degrees[1] && e.space.report(j, w.Copy([]E{w.One}), nil) {
		e.known.addLocator(e.space.values[0])
	}
	for _, round := range b.rounds {
		if round.Errors >= e.space.degrees[1] && !j.stopped() {
			e.hold(round)
		}
	}
	return len(y)
}

func (e *election[E]) dimension() int { return e.round.Guesses + 2 }

func (e *election[E]) hold(round plan.Round) {
	w, n := &e.job.work, len(e.space.y)
	defer w.Release(w.Mark())
	e.round = round
	e.span()
	e.stride = scratch.Stride[E](round.Start(round.Voting, n) + 1 + e.dimension())
	e.levels = e.levels[:0]
	for rows := e.dimension(); rows >= 2; rows-- {
		e.levels = append(e.levels, w.Zeros(rows*e.stride))
	}
	for e.group = 0; e.group < round.Groups && !e.stopped(); e.group++ {
		e.openWindow()
		e.guess(0, 0)
	}
}

// stopped looks at the context only now and then.
func (e *election[E]) stopped() bool {
	e.ballots++
	return e.job.refusal != nil || e.ballots%64 == 0 && e.interrupt()
}

func (e *election[E]) interrupt() bool {
	if e.job.work.Cancelled() {
		e.job.refusal = e.job.ctx.Err()
	}
	return e.job.refusal != nil
}

func (e *election[E]) span() {
	w, n := &e.job.work, len(e.space.y)
	e.spanningStride, e.multiplesOfA = scratch.Stride[E](2*n), e.round.Errors-e.space.degrees[0]+1
	e.spanning = w.Take((e.dimension() + 1) * e.spanningStride)
	for i := range e.dimension() {
		row := e.spanning[i*e.spanningStride:][:n]
		switch i {
		case 0:
			copy(row, e.space.values[0])
		case e.multiplesOfA:
			copy(row, e.space.values[1])
		default:
			w.Product(row, e.spanning[(i-1)*e.spanningStride:], e.space.unique.frame.Points)
		}
		copy(row[n:2*n], row)
	}
}

func (e *election[E]) openWindow() {
	r, n := e.round, len(e.space.y)
	e.start = r.Start(e.group, n)
	e.guessable, e.width = r.Start(e.group+1, n)-e.start, r.Start(e.group+r.Voting, n)-e.start
	for i := range e.dimension() {
		row := e.levels[0][i*e.stride:][:e.width+e.dimension()]
		copy(row[:e.width], e.spanning[i*e.spanningStride+e.start:])
		clear(row[e.width:])
		row[e.width+i] = e.job.work.One
	}
}

// guess tries each column from one on as the next error in the window.
func (e *election[E]) guess(guessed, from int) {
	if guessed == e.round.Guesses {
		e.vote(from)
		return
	}
	for column := from; column <= e.guessable-(e.round.Guesses-guessed) && !e.stopped(); column++ {
		if e.eliminate(guessed, column) {
			e.guess(guessed+1, column+1)
		}
	}
}

// eliminate sets the next level to the combinations that vanish at a column. It returns false if all do: the
// errors of a codeword at this distance are independent, so none lies that way.
func (e *election[E]) eliminate(guessed, column int) bool {
	f, rows, next := e.job.work.Field, e.levels[guessed], e.levels[guessed+1]
	count := e.dimension() - guessed
	pivot := 0
	for pivot < count && symbol.IsZero(rows[pivot*e.stride+column]) {
		pivot++
	}
	if pivot == count {
		return false
	}
	from, to := f.Pad(column+2)-f.Pad(1), f.Pad(e.width+e.dimension())
	pivotRow := rows[pivot*e.stride:][:to]
	for i, at := 0, 0; i < count; i++ {
		if i != pivot {
			row := rows[i*e.stride:][:to]
			f.Mix(next[at:][from:to], row[from:], pivotRow[from:], pivotRow[column], f.Neg(row[column]))
			at += e.stride
		}
	}
	return true
}

// vote holds the ballot among the columns after the last guess.
func (e *election[E]) vote(from int) {
	w, pencil := &e.job.work, e.levels[e.round.Guesses]
	first, second := pencil[:e.stride], pencil[e.stride:]
	for _, winner := range e.job.ratios.Popular(w, first[from:e.width], second[from:e.width], e.round.Votes) {
		e.examine(from, w.One, w.Neg(winner))
		if symbol.IsZero(winner) {
			e.examine(from, symbol.Zero[E](), w.One)
		}
	}
}

// examine follows up one combination of the last two rows.
func (e *election[E]) examine(from int, ofFirst, ofSecond E) {
	j, n := e.job, len(e.space.y)
	w, pencil := &j.work, e.levels[e.round.Guesses]
	mark := w.Mark()
	coordinates, values := w.Take(e.dimension()), w.Zeros(n)
	for i := range coordinates {
		coordinates[i] = w.Add(w.Mul(ofFirst, pencil[e.width+i]), w.Mul(ofSecond, pencil[e.stride+e.width+i]))
	}
	w.Combine(w.Padded(values), e.spanning, 0, e.spanningStride, coordinates)
	splits := w.Distance(values, j.code.zeros) == n-e.round.Errors
	if splits && !e.known.explain(values, 1, 0) && e.isFirstFinding(values, from) && !j.stopped() {
		if e.space.report(j, coordinates[:e.multiplesOfA], coordinates[e.multiplesOfA:]) {
			e.known.addLocator(values)
		}
	}
	w.Release(mark)
}

// isFirstFinding picks one of the ballots that a locator wins: that in the first group that is sure to find it,
// where the guesses were its first roots.
func (e *election[E]) isFirstFinding(values []E, from int) bool {
	w, r, n := &e.job.work, e.round, len(values)
	below := w.TakeCounts(n + 1) // the roots before each position
	below[0] = 0
	for i, x := range values {
		below[i+1] = below[i]
		if symbol.IsZero(x) {
			below[i+1]++
		}
	}
	roots := func(from, to int) int { return int(below[min(to, n)] - below[from] + below[max(0, to-n)]) }
	for group := range e.group + 1 {
		start := r.Start(group, n)
		if roots(start, r.Start(group+1, n)) >= r.Guesses &&
			roots(start, r.Start(group+r.Voting, n)) >= r.Guesses+r.Votes {
			return group == e.group && roots(start, start+from) == r.Guesses
		}
	}
	return false
}
