package plan

import (
	"fmt"
	"math"
)

// sieve tries every set of N−T errors.
type sieve struct{}

// A sieve numbers positions in bytes, and its table should stay in the cache.
const (
	maxSieveLength = 256
	maxSieveBytes  = 128 << 10
)

func (sieve) String() string { return "sieve" }

func (sieve) describe(node *Node) string {
	return fmt.Sprintf("a sieve through %.0f sets of errors", Binomial(node.N, node.Radius()))
}

func (sieve) footprint(m *Model, node *Node) footprint {
	sets := 2 * m.sieveBytes(node.N, node.T)
	return footprint{tables: sets + float64(node.N*(node.N+64))*m.bytes, scratch: sets, frame: true}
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

// sieve is the work to try all sets of n−t errors, and the number of checks that
// every set gets: enough that few sets pass by chance.
func (m Model) sieve(n, k, t int) (work float64, checks int) {
	sets := Binomial(n, n-t)
	passing := sets
	for ; checks < t-k && 512*passing > sets; checks++ {
		passing /= float64(m.q)
	}
	r := float64(n - t)
	return float64(checks)*sets*(r+2+math.Floor(m.tick/3)) +
		m.tick*(150+3*float64(n)+math.Floor(passing)*(30+6*r)), checks
}

func (m Model) sieveBytes(n, t int) float64 { return Binomial(n, n-t) * float64(n-t+1) * m.bytes }
