package plan

import "github.com/rscover/rscover/internal/decoder/koetter"

// Unique serves 2T ≥ N+K, where there is at most one solution. It interpolates Q = A(x) + y·Λ(x) on a tableau, as
// Berlekamp and Welch do, and Λ is then the error locator.
var Unique leafMethod = unique{}

// Rational is the shape of that interpolation.
var Rational = koetter.Shape{S: 1, Ell: 1}

type unique struct{}

func (unique) String() string                           { return "unique decoding" }
func (unique) describe(node *Node) string               { return "unique decoding" + describeTableau(node) }
func (unique) footprint(m *Model, node *Node) footprint { return m.tableauFootprint(node) }
func (unique) traits() traits                           { return traits{interpolates: true} }

func (unique) Compile(c Compiler, node *Node) { c.(interface{ Unique(*Node) }).Unique(node) }

func (unique) weigh(p *Planner, best *Node, _ bool) {
	switch n, k := best.N, best.K; {
	case k == 1 || best.pastUnique():
	case best.T == n: // it only tests whether the word is a codeword
		best.Work = p.OrByTransforms(n, float64(k)*float64(n)+p.Overhead(p.cost.CheckStart))
	default:
		best.Work = p.UniqueWork(n, k)
	}
}

// UniqueWork is the work of a tableau that decodes up to half the distance.
func (m *Model) UniqueWork(n, k int) float64 {
	return m.interpolation(n, k, 1, 1, 0) + float64(n-k)*(float64(n)+m.Overhead(m.cost.UniqueEach))
}

// Exact returns the problem of radius 0 on the first n positions.
func Exact(n, k int) *Node {
	return &Node{Stop: Stop{N: n, T: n}, K: k, Method: Unique, Shape: Rational}
}
