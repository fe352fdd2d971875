package plan

import (
	"fmt"
	"math"
)

// Ties serves T = K, where no codeword is nearer than N−K. Every K positions then give a nearest codeword, and it
// finds only the one with the least message.
var Ties Method = ties{}

type ties struct{}

func (ties) String() string { return "ties" }
func (ties) traits() traits { return traits{} }

func (ties) Compile(c Compiler, node *Node) { c.(interface{ Ties(*Node) }).Ties(node) }

func (ties) describe(node *Node) string {
	return fmt.Sprintf("the smallest message among %.0f ties", Binomial(node.N, node.K))
}

// footprint is a row of N values for each position of a set.
func (ties) footprint(m *Model, node *Node) footprint {
	return footprint{scratch: float64(node.K) * float64(node.N) * m.bytes}
}

// ties is the work to find the first symbols of all C(n,k) messages, and to rank those that share the least.
func (m *Model) ties(n, k int) float64 {
	const nevilleSums = 3 // beside one product, in each step of Neville's rule
	sets := Binomial(n, k)
	firstSymbols := sets*(m.Overhead(m.cost.TieSet)+m.Product+nevilleSums) + Binomial(n, k-1)*m.Overhead(m.cost.TieRow)
	ranked := m.cost.TiesRanked + math.Floor(sets/float64(m.q))
	return firstSymbols + ranked*(m.candidate(n, k)+float64(k)*m.Overhead(m.cost.TieTerm+m.Inverse))
}
