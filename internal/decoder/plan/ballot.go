package plan

import (
	"fmt"
	"math"
)

// Ballot searches the space of error locators, a little past the unique radius. Each error that it guesses takes one
// dimension from that space. When two are left, each position votes for the one locator that vanishes there.
// docs/internals/locators.md has the mathematics.
var Ballot leafMethod = ballot{}

type ballot struct{}

const (
	mostVotes  = 16      // that a winner is asked for: more would rule out no more false winners
	negligible = 0x1p-20 // a mean number of false winners that adds no work
)

func (ballot) String() string { return "ballots among locators" }
func (ballot) traits() traits { return traits{locates: true, appetite: someRows} }

func (ballot) Compile(c Compiler, node *Node) { c.(interface{ Ballot(*Node) }).Ballot(node) }

func (b ballot) describe(node *Node) string {
	return fmt.Sprintf("%v, after guessing %d of the errors", b, guesses(node.N, node.K, node.Radius()))
}

// footprint is a row of values for each dimension, at each depth of guessing, and a hash table for the votes.
func (ballot) footprint(m *Model, node *Node) footprint {
	const spareRows, spareEach, slotsEach, countBytes = 4, 6, 8, 4
	own, rows := m.basisFootprint(node), float64(guesses(node.N, node.K, node.Radius())+spareRows)
	own.scratch += rows * (rows + spareEach) / 2 * (float64(node.N) + rows + 2*rowPadding) * m.bytes
	own.scratch += slotsEach * float64(node.N) * (countBytes + m.bytes)
	return own
}

func (ballot) weigh(p *Planner, best *Node, _ bool) {
	if !best.pastUnique() {
		return
	}
	node := Node{Stop: best.Stop, K: best.K, Method: Ballot}
	for errors := node.Radius(); errors > UniqueRadius(node.N, node.K) && node.Work < best.Work; errors-- {
		node.Work += p.round(node.N, node.K, errors, best.Work).Work
	}
	if float64(node.N) >= p.cost.LongBallot {
		node.Work = math.Floor(p.cost.BallotMargin * node.Work)
	}
	node.Work += p.locatorBasis(node.N, node.K)
	if node.Work < best.Work && Ballot.footprint(&p.Model, &node).fits() {
		*best = node
	}
}

// locatorBasis is the work to find the two locators that span all others, and their values.
func (m *Model) locatorBasis(n, k int) float64 {
	return m.UniqueWork(n, k) + m.Overhead(m.cost.LocatorBasis)
}

// basisFootprint is the memory for that.
func (m *Model) basisFootprint(node *Node) footprint {
	return m.tableauFootprint(&Node{Stop: node.Stop, K: node.K, Shape: Rational})
}

// guesses returns how many errors to guess, so that the locators form a space of two dimensions. A locator of e errors
// has e+1 coefficients and meets n−k−e key equations, which leaves 2e−(n−k)+1 dimensions. Each guess takes one.
func guesses(n, k, errors int) int { return 2*errors - (n - k) - 1 }

// A Round finds the codewords at exactly one distance. The positions stand in a circle, and are parted into groups.
// By the cycle lemma there is a group such that, for every j, the j groups that start with it hold at least
// j·Errors/Groups errors. So the round tries each group as the first, guesses errors within that group only, and
// lets only the first Voting groups vote.
type Round struct {
	Errors, Guesses int
	Groups          int
	Voting          int // the groups whose positions vote, counted from the one that holds the guesses
	Votes           int // the least number that the true locator gets: the errors in those groups, less the guesses

	Work float64 // in multiply-adds
}

// Start returns the first position of a group, among n. Groups past the last go round again.
func (r Round) Start(group, n int) int { return int(int64(group) * int64(n) / int64(r.Groups)) }

// Round shapes the search for the codewords at a distance past the unique radius.
func (m *Model) Round(n, k, errors int) Round { return m.round(n, k, errors, math.Inf(1)) }

// round tries each number of voting groups. It gives up, with infinite work, where the ballots alone pass a bound.
func (m *Model) round(n, k, errors int, bound float64) Round {
	r := Round{Errors: errors, Guesses: guesses(n, k, errors), Groups: 1}
	switch {
	case r.Guesses == 1:
		r.Groups = n
	case r.Guesses > 1:
		r.Groups = (errors - 1) / (r.Guesses - 1)
	}
	r.Voting, r.Votes, r.Work = r.Groups, errors-r.Guesses, math.Inf(1)
	size := (n + r.Groups - 1) / r.Groups
	ballots := float64(r.Groups) * Binomial(size, r.Guesses)
	if ballots*m.Overhead(m.cost.Ballot) >= bound {
		return r
	}
	each := m.ballot(n, r)
	for wanted := 2; wanted < min(mostVotes, errors-r.Guesses); wanted++ {
		fewer := r
		fewer.Voting = int(int64(r.Guesses+wanted-1)*int64(r.Groups)/int64(errors)) + 1
		fewer.Votes = int((int64(fewer.Voting)*int64(errors)-1)/int64(r.Groups)) + 1 - r.Guesses
		if work := m.ballot(n, fewer); work < each {
			r, each = fewer, work
		}
	}
	// A guess short of the last has more rows to change, and there are fewer of those.
	earlier := float64(r.Groups) * Binomial(size+1, max(0, r.Guesses-1)) * float64(r.Guesses+2)
	r.Work = ballots*each + earlier*(m.Overhead(m.cost.Guess)+2*float64(r.Start(r.Voting, n)))
	return r
}

// ballot is the work of the last guess and the vote, and of following up those that win by chance.
func (m *Model) ballot(n int, r Round) float64 {
	voters := r.Start(r.Voting, n) - r.Start(r.Guesses, n)/(r.Guesses+1)
	winners := float64(voters)
	for i := 1; i < r.Votes && winners > negligible; i++ {
		winners = winners * float64(max(0, voters-i)) / float64(i+1) / float64(m.q)
	}
	followUp := m.Overhead(m.cost.FollowUp) + float64(n*(r.Guesses+3)) // its values, from the rows of all guesses
	voting := m.Overhead(m.cost.Ballot) + float64(voters)*(m.cost.Voter+m.EachVote())
	return voting + math.Floor(min(winners, float64(m.q))*followUp)
}
