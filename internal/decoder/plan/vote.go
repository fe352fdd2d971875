package plan

// Vote serves K = 1. A solution is then a constant, so the solutions are the values that occur at least T times.
var Vote leafMethod = vote{}

type vote struct{}

func (vote) String() string                    { return "vote" }
func (vote) describe(*Node) string             { return "a vote" }
func (vote) footprint(*Model, *Node) footprint { return footprint{} } // the counts are within pointBytes
func (vote) traits() traits                    { return traits{textbook: true, interpolates: true, quasiLinear: true} }

func (vote) Compile(c Compiler, node *Node) { c.(interface{ Vote(*Node) }).Vote(node) }

func (vote) weigh(p *Planner, best *Node, _ bool) {
	if best.K == 1 {
		best.Method, best.Work = Vote, p.vote(best.N)
	}
}

// vote is the work to count n values.
func (m *Model) vote(n int) float64 { return m.Overhead(m.cost.VoteStart + m.cost.VoteEach*float64(n)) }
