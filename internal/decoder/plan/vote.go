package plan

// vote serves K = 1: the solutions are the values that occur often enough.
type vote struct{}

func (vote) String() string                    { return "vote" }
func (vote) describe(*Node) string             { return "a vote" }
func (vote) footprint(*Model, *Node) footprint { return footprint{} } // the tally is within pointBytes

func (vote) weigh(p *Planner, best *Node, _ bool) {
	if best.K == 1 {
		best.Method, best.Work = Vote, p.vote(best.N)
	}
}

func (m Model) vote(n int) float64 { return m.tick * float64(40+3*n) }
