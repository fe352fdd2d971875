package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/parallel"
)

// ballot finds the codewords at each distance e in turn, in one round for each. Their error locators lie in a space of
// 2e−(n−k)+1 dimensions (see [locatorSpace]), which is held as rows of values at the points. To guess that a position
// is wrong is one step of Gaussian elimination on its column, and leaves a row less. With two rows left, each further
// position votes for the one combination of them that vanishes there. If the guesses were right, all further errors
// vote alike.
//
// A [plan.Round] parts the positions into groups. Guesses are made within one group, and its window votes:
//
//	positions  |  group 0  |  group 1  |  group 2  |  group 3  |  and round again
//	window                 |  guesses  |                       |
//	                       |<------------ voters ------------->|
//
// docs/internals/locators.md proves that every codeword wins some ballot.
type ballot[E lane.Symbol] struct {
	basis  *unique[E]
	rounds []plan.Round // by rising distance
}

func (c *compiler[E]) Ballot(node *plan.Node) {
	b := &ballot[E]{basis: newLocatorBasis(c.work, c.geometry, node)}
	for errors := plan.UniqueRadius(node.N, node.K) + 1; errors <= node.Radius(); errors++ {
		b.rounds = append(b.rounds, c.geometry.model.Round(node.N, node.K, errors))
	}
	c.solvers[node] = b
}

// A guessing is the state of one round on one word.
type guessing[E lane.Symbol] struct {
	job   *job[E]
	space locatorSpace[E]
	round plan.Round
	known knownErrors[E]

	// The round's locators are spanned by x^i·A and x^i·B. Each of these rows has its n values twice over, so that a
	// window that passes the last position is one slice.
	spanning       []E
	spanningStride int
	multiplesOfA   int // the rows that come first

	// A row of a level has its values in the window, and then its coordinates in the spanning rows.
	group        int
	start, width int // of the window
	guessable    int // its first columns, which are the group's
	stride       int
	levels       [][]E // at g: the rows that are left after g guesses
	polls        uint  // calls of stopped
}

func (b *ballot[E]) solve(j *job[E], y []E) int {
	w, g := &j.work, &j.guessing
	defer w.Release(w.Mark())
	if !g.space.find(j, b.basis, y, b.rounds[len(b.rounds)-1].Errors) {
		return len(y)
	}
	g.job = j
	g.known.clear()
	// A itself is the locator of the codeword within half the distance, if there is one.
	if g.space.degrees[0] < g.space.degrees[1] && g.space.report(j, w.Copy([]E{w.One}), nil) {
		g.known.addLocator(g.space.values[0])
	}
	for _, round := range b.rounds {
		if round.Errors >= g.space.degrees[1] && !j.stopped() {
			g.run(round)
		}
	}
	return len(y)
}

func (g *guessing[E]) dimension() int { return g.round.Guesses + 2 }

// run reports the codewords at the distance of one round.
func (g *guessing[E]) run(round plan.Round) {
	w := &g.job.work
	defer w.Release(w.Mark())
	g.round = round
	g.span()
	if round.Guesses > 0 && g.job.divides(round.Work) {
		g.divide()
	} else {
		g.search(parallel.Branches{To: round.Groups})
	}
}

// divide searches a round on the idle threads too. Their forks only read the locators' rows.
func (g *guessing[E]) divide() {
	tasks := cutGuesses(g.round, len(g.space.y))
	g.job.divide(len(tasks), func(fork *job[E], task int) {
		own := &fork.guessing
		own.job, own.space, own.round = fork, g.space, g.round
		own.spanning, own.spanningStride, own.multiplesOfA = g.spanning, g.spanningStride, g.multiplesOfA
		own.known.copy(&g.known)
		own.search(tasks[task])
	})
}

// cutGuesses cuts a round on n positions into tasks. The children of the root are the groups. Below each is
// the tree of its sets of guesses, as subsets.go describes it.
func cutGuesses(r plan.Round, n int) []parallel.Branches {
	size := func(group int) int { return r.Start(group+1, n) - r.Start(group, n) }
	groups, ballots := make([]float64, r.Groups), 0.0
	for group := range groups {
		groups[group] = plan.Binomial(size(group), r.Guesses)
		ballots += groups[group]
	}
	each := r.Work / ballots
	for group := range groups {
		groups[group] *= each
	}
	return parallel.CutTree(func(path []int) []float64 {
		switch len(path) {
		case 0:
			return groups
		case 1 + r.Guesses:
			return nil
		}
		return nextMembers(size(path[0]), r.Guesses, path[1:], each)
	})
}

// search holds the ballots in some branches of the tree of [cutGuesses].
func (g *guessing[E]) search(b parallel.Branches) {
	w := &g.job.work
	g.stride = scratch.Stride[E](g.round.Start(g.round.Voting, len(g.space.y)) + 1 + g.dimension())
	g.levels = g.levels[:0]
	for rows := g.dimension(); rows >= 2; rows-- {
		g.levels = append(g.levels, w.Zeros(rows*g.stride))
	}
	if len(b.Path) == 0 {
		for group := b.From; group < b.To && !g.stopped(); group++ {
			g.openWindow(group)
			g.guess(0, 0, g.guessable)
		}
		return
	}
	g.openWindow(b.Path[0])
	column := 0
	for guessed, passed := range b.Path[1:] {
		if !g.eliminate(guessed, column+passed) {
			return
		}
		column += passed + 1
	}
	g.guess(len(b.Path)-1, column+b.From, column+b.To)
}

// stopped is the job's, but looks at the context only now and then, as a ballot takes little more time than that.
func (g *guessing[E]) stopped() bool {
	const pollEvery = 64
	g.polls++
	return g.job.refusal != nil || g.polls%pollEvery == 0 && g.noteCancellation()
}

// noteCancellation makes a cancellation the job's refusal, which every later call of stopped sees.
func (g *guessing[E]) noteCancellation() bool {
	if g.job.work.Cancelled() {
		g.job.refusal = g.job.ctx.Err()
	}
	return g.job.refusal != nil
}

// span computes the spanning rows, in the job's memory.
func (g *guessing[E]) span() {
	w, n := &g.job.work, len(g.space.y)
	g.spanningStride, g.multiplesOfA = scratch.Stride[E](2*n), g.round.Errors-g.space.degrees[0]+1
	g.spanning = w.Take((g.dimension() + 1) * g.spanningStride)
	for i := range g.dimension() {
		row := g.spanning[i*g.spanningStride:][:n]
		switch i {
		case 0:
			copy(row, g.space.values[0])
		case g.multiplesOfA:
			copy(row, g.space.values[1])
		default:
			w.Product(row, g.spanning[(i-1)*g.spanningStride:], g.space.unique.frame.Points)
		}
		copy(row[n:2*n], row)
	}
}

// openWindow sets level 0 to the spanning rows in a group's window.
func (g *guessing[E]) openWindow(group int) {
	r, n := g.round, len(g.space.y)
	g.group, g.start = group, r.Start(group, n)
	g.guessable, g.width = r.Start(group+1, n)-g.start, r.Start(group+r.Voting, n)-g.start
	for i := range g.dimension() {
		row := g.levels[0][i*g.stride:][:g.width+g.dimension()]
		copy(row[:g.width], g.spanning[i*g.spanningStride+g.start:])
		clear(row[g.width:])
		row[g.width+i] = g.job.work.One
	}
}

// guess tries each column in a range as the next error in the window, after so many guesses.
func (g *guessing[E]) guess(guessed, from, to int) {
	if guessed == g.round.Guesses {
		g.vote(from)
		return
	}
	to = min(to, g.guessable-(g.round.Guesses-guessed)+1) // leaves room for the guesses to come
	for column := from; column < to && !g.stopped(); column++ {
		if g.eliminate(guessed, column) {
			g.guess(guessed+1, column+1, g.guessable)
		}
	}
}

// eliminate sets the next level to the combinations of this one's rows that vanish at a column. It returns false if all
// rows do. The errors of a codeword at the round's distance are independent conditions, so then the guesses are wrong.
func (g *guessing[E]) eliminate(guessed, column int) bool {
	f, rows, next := g.job.work.Field, g.levels[guessed], g.levels[guessed+1]
	count := g.dimension() - guessed
	pivot := 0
	for pivot < count && symbol.IsZero(rows[pivot*g.stride+column]) {
		pivot++
	}
	if pivot == count {
		return false
	}
	// Only the columns after this one are read again, so the rows start from the block that holds the next.
	from, to := f.Pad(column+2)-f.Pad(1), f.Pad(g.width+g.dimension())
	pivotRow := rows[pivot*g.stride:][:to]
	for i, at := 0, 0; i < count; i++ {
		if i != pivot {
			row := rows[i*g.stride:][:to]
			f.Mix(next[at:][from:to], row[from:], pivotRow[from:], pivotRow[column], f.Neg(row[column]))
			at += g.stride
		}
	}
	return true
}

// vote holds the ballot among the columns from one on. With the last two rows P and R, column i votes for c = P_i/R_i,
// as P − c·R vanishes there. Where R_i is 0 it votes for R itself, and those votes are counted with the ones for c = 0.
func (g *guessing[E]) vote(from int) {
	w, last := &g.job.work, g.levels[g.round.Guesses]
	first, second := last[:g.stride], last[g.stride:]
	for _, winner := range g.job.ratios.Popular(w, first[from:g.width], second[from:g.width], g.round.Votes) {
		g.examine(from, w.One, w.Neg(winner))
		if symbol.IsZero(winner) {
			g.examine(from, symbol.Zero[E](), w.One)
		}
	}
}

// examine reports the codeword of one combination of the last two rows, if that has a root for each error.
func (g *guessing[E]) examine(from int, ofFirst, ofSecond E) {
	j, n := g.job, len(g.space.y)
	w, last := &j.work, g.levels[g.round.Guesses]
	mark := w.Mark()
	coordinates, values := w.Take(g.dimension()), w.Zeros(n)
	for i := range coordinates {
		coordinates[i] = w.Add(w.Mul(ofFirst, last[g.width+i]), w.Mul(ofSecond, last[g.stride+g.width+i]))
	}
	w.Combine(w.Padded(values), g.spanning, 0, g.spanningStride, coordinates)
	splits := w.Distance(values, j.code.zeros) == n-g.round.Errors
	if splits && !g.known.explain(values, 1, 0) && g.isFirstFinding(values, from) && !j.stopped() {
		if g.space.report(j, coordinates[:g.multiplesOfA], coordinates[g.multiplesOfA:]) {
			g.known.addLocator(values)
		}
	}
	w.Release(mark)
}

// isFirstFinding picks one of the ballots that a locator wins, so that its codeword is reported once. That ballot is in
// the first group that is sure to find the locator, and its guesses are the locator's first roots in that group.
func (g *guessing[E]) isFirstFinding(values []E, from int) bool {
	w, r, n := &g.job.work, g.round, len(values)
	below := w.TakeCounts(n + 1) // the roots before each position
	below[0] = 0
	for i, x := range values {
		below[i+1] = below[i]
		if symbol.IsZero(x) {
			below[i+1]++
		}
	}
	roots := func(from, to int) int { return int(below[min(to, n)] - below[from] + below[max(0, to-n)]) }
	for group := range g.group + 1 {
		start := r.Start(group, n)
		if roots(start, r.Start(group+1, n)) >= r.Guesses &&
			roots(start, r.Start(group+r.Voting, n)) >= r.Guesses+r.Votes {
			return group == g.group && roots(start, start+from) == r.Guesses
		}
	}
	return false
}
