package searchplan

import (
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/votes"
)

// An Exchange is the shape of the exchange walk, which keeps k pins. In each step it drops each of them in turn, and
// the votes for those k choices stand side by side in vectors. It does not count all votes: it takes those of the
// first few voters as candidates, and looks only for those. Its zero value is no walk.
type Exchange struct {
	Columns int // of its matrix of votes: those of the k pins that it drops
	Groups  int // of candidates, with [kernel.CandidateGroup] in each
	Steps   int64
}

// Its costs in cycles, fitted to the AVX2 back end.
const (
	swapCycles     = 130 // to exchange a pin, beside a cycle and a row operation for each position
	invertedCycles = 8   // more for each position, where the inverses of the points' differences are in no table
	compareCycles  = 3.5 // to make one vector of a voter's votes, and again to compare it with each group of candidates
)

const (
	vectorBytes     = 32       // with AVX2; every back end walks as if it had those
	maxByteVotes    = 1<<8 + 1 // the largest field whose logarithms fit a byte
	maxGroups       = 8
	maxCachedPoints = 1 << 10 // whose inverses were in a table when these costs were frozen
)

// exchange shapes that walk for codewords with about so many votes. It returns the cycles of its start, and of a step.
func (p Planner) exchange(wantedVotes int) (x Exchange, start, step float64) {
	voters, perVector := p.N-p.K, vectorBytes
	if p.Order() > maxByteVotes {
		perVector /= 2
	}
	x.Columns = min(p.K, votes.MaxMatrixColumns)
	if x.Columns > perVector && x.Columns%perVector < perVector/2 { // the last vector would be less than half full
		x.Columns -= x.Columns % perVector
	}
	// A codeword with v votes is likely to have one among the first voters/v. Three quarters of those, and a few
	// more, found the most for the time.
	const spareCandidates = 6
	candidates := min(3*voters/wantedVotes/4+spareCandidates, voters)
	if p.Order() <= votes.MaxMatrixOrder {
		x.Groups = min(candidates/kernel.CandidateGroup, maxGroups)
	}

	swap := swapCycles + float64(p.N) + math.Floor(float64(p.N)*(p.Product+2)/p.PerCycle)*p.Cycles
	if p.N > maxCachedPoints {
		swap += invertedCycles * float64(p.N)
	}
	vectors := (x.Columns + perVector - 1) / perVector
	return x, float64(p.K) * swap, swap + float64(voters*vectors)*float64(x.Groups+1)*compareCycles
}
