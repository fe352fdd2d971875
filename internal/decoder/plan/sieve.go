package plan

import (
	"fmt"
	"math"
)

// Sieve tries every set of N−T errors. A set explains the word if its locator meets T−K linear checks against the
// syndromes. The locators stand in a table, so a few checks are made on all of them in vectors, and the rest on those
// that pass.
var Sieve leafMethod = sieve{}

type sieve struct{}

const (
	maxSieveLength = 256       // a sieve numbers positions in bytes
	maxSieveBytes  = 128 << 10 // its table should stay in the cache
	// sieveRarity is the number of sets for each one that may pass the checks in vectors by chance.
	sieveRarity = 512
)

func (sieve) String() string { return "sieve" }
func (sieve) traits() traits { return traits{} }

func (sieve) Compile(c Compiler, node *Node) { c.(interface{ Sieve(*Node) }).Sieve(node) }

func (sieve) describe(node *Node) string {
	return fmt.Sprintf("a sieve through %.0f sets of errors", Binomial(node.N, node.Radius()))
}

// footprint is the locators with their sets, and a matrix for the syndromes.
func (sieve) footprint(m *Model, node *Node) footprint {
	sets := 2 * m.sieveBytes(node.N, node.T)
	return footprint{tables: sets + float64(node.N*(node.N+rowPadding))*m.bytes, scratch: sets, frame: true}
}

func (sieve) weigh(p *Planner, best *Node, _ bool) {
	n, k, t := best.N, best.K, best.T
	if k == 1 || t == n || n > maxSieveLength || p.sieveBytes(n, t) > maxSieveBytes {
		return
	}
	if work, checks := p.sieve(n, k, t); work < best.Work {
		*best = Node{Stop: best.Stop, K: k, Method: Sieve, Work: work, Probes: checks}
	}
}

// sieve returns the work to try all sets of n−t errors, and the number of checks that every set gets. Each check lets
// one set in q pass by chance.
func (m *Model) sieve(n, k, t int) (work float64, checks int) {
	sets, errors := Binomial(n, n-t), float64(n-t)
	passing := sets
	for ; checks < t-k && sieveRarity*passing > sets; checks++ {
		passing /= float64(m.q)
	}
	check := errors + 2 + math.Floor(m.PerCycle/m.cost.SieveChecksPerCycle) // a locator's terms, a store and a scan
	passed := math.Floor(passing) * (m.cost.SievePassed + m.cost.SievePassedEach*errors)
	return float64(checks)*sets*check + m.Overhead(m.cost.SieveStart+m.cost.SieveEach*float64(n)+passed), checks
}

// sieveBytes is the memory of the coefficients of all locators.
func (m *Model) sieveBytes(n, t int) float64 { return Binomial(n, n-t) * float64(n-t+1) * m.bytes }
