package plan

// unique is rational interpolation on a tableau, for T ≥ (N+K)/2.
type unique struct{}

func (unique) String() string                           { return "unique decoding" }
func (unique) footprint(m *Model, node *Node) footprint { return m.tableauFootprint(node) }
func (unique) describe(node *Node) string               { return "unique decoding" + describeTableau(node) }

func (unique) weigh(p *Planner, best *Node, _ bool) {
	switch n, k := best.N, best.K; {
	case k == 1 || best.pastUnique():
	case best.T == n:
		best.Work = p.orByTransforms(n, float64(k)*float64(n)+300*p.tick)
	default:
		*best = p.uniqueNode(n, k, best.T)
	}
}

// uniqueNode returns the node of a tableau that decodes up to half the distance.
func (m Model) uniqueNode(n, k, t int) Node {
	work := m.interpolation(n, k, 1, 1, 0) + float64(n-k)*(float64(n)+30*m.tick)
	return Node{Stop: Stop{N: n, T: t}, K: k, Method: Unique, Shape: Rational, Work: work}
}
