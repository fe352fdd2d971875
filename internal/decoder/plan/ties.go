package plan

import (
	"fmt"
	"math"
)

// ties serves T = K, where nothing is nearer. It finds only the smallest message.
type ties struct{}

func (ties) String() string { return "ties" }

func (ties) describe(node *Node) string {
	return fmt.Sprintf("the smallest message among %.0f ties", Binomial(node.N, node.K))
}

// footprint is a row of values for each position of a set.
func (ties) footprint(m *Model, node *Node) footprint {
	return footprint{scratch: float64(node.K) * float64(node.N) * m.bytes}
}

// ties is the work to find the least first symbol of all C(n,k) messages, and to rank those that share it.
func (m Model) ties(n, k int) float64 {
	sets := Binomial(n, k)
	ranked := 40 + math.Floor(sets/float64(m.q))
	return sets*(3*m.tick+m.product+3) + Binomial(n, k-1)*100*m.tick +
		ranked*(m.candidate(n, k)+float64(k)*m.tick*(200+m.inverse))
}
