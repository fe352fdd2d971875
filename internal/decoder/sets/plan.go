package sets

import (
	"fmt"
	"math"
	"sort"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

// A Plan is the way to list the codewords within one radius of one word.
type Plan struct {
	Radius int
	Work   float64 // in field operations

	hits              int
	multiplicity, ell int // of the interpolation; or 0, if the list is empty or comes from votes
	byVotes           bool
}

// A Planner plans the lists of one word.
type Planner struct {
	field   galois.Spec
	n, k    int
	symbols int
	sizes   []int // of the sets that are not empty, rising
}

// NewPlanner returns the planner for a word of an [n,k] code.
func NewPlanner(field galois.Spec, k int, word *Word) Planner {
	return Planner{field: field, n: word.N(), k: k, symbols: word.Symbols, sizes: word.Sizes()}
}

// Plan chooses the cheaper method. It refuses a radius that is past the bound, or that takes more than maxWork field
// operations or too much memory, and names the radius that would fit.
func (p Planner) Plan(radius int, maxWork float64) (Plan, error) {
	planned := p.cheapest(radius)
	if planned.Work <= maxWork {
		return planned, nil
	}
	instead := "no radius would fit; give smaller sets, or use cover"
	if widest, ok := p.Widest(maxWork); ok {
		instead = fmt.Sprintf("radius %d would fit", widest.Radius)
	}
	var cause string
	switch {
	case !p.withinBound(p.n - radius):
		cause = fmt.Sprintf("is past the bound (n−R)² > (k−1)·Σ|set|, with n = %d, k = %d and %d symbols in the sets",
			p.n, p.k, p.symbols)
	case math.IsInf(planned.Work, 1):
		cause = "needs more than 1 GiB of memory with these sets"
	default:
		cause = fmt.Sprintf("needs %.3g field operations with these sets, and the limit is %.3g", planned.Work, maxWork)
	}
	return Plan{}, fmt.Errorf("%w: radius %d %s; %s", limit.ErrLimit, radius, cause, instead)
}

// Widest returns the plan of the largest radius within a limit on work, if there is one.
func (p Planner) Widest(maxWork float64) (Plan, bool) {
	radius := sort.Search(p.n, func(radius int) bool { return p.cheapest(radius).Work > maxWork }) - 1
	if radius < 0 {
		return Plan{}, false
	}
	return p.cheapest(radius), true
}

func (p Planner) withinBound(hits int) bool {
	return int64(hits)*int64(hits) > int64(p.k-1)*int64(p.symbols)
}

// cheapest gives infinite work to a radius that no method reaches.
func (p Planner) cheapest(radius int) Plan {
	planned := Plan{Radius: radius, hits: p.n - radius, Work: math.Inf(1)}
	switch {
	case !p.withinBound(planned.hits):
		return planned
	case planned.hits > len(p.sizes):
		planned.Work = 0
		return planned
	}
	if s, ell, ok := plan.Parameters(p.symbols, p.k, planned.hits, plan.MaxMultiplicity); ok && p.k > 1 {
		planned.multiplicity, planned.ell, planned.Work = s, ell, p.interpolationWork(s, ell)
	}
	if work := p.votingWork(planned.hits); work < planned.Work {
		planned.multiplicity, planned.ell, planned.Work, planned.byVotes = 0, 0, work, true
	}
	return planned
}

// interpolationWork counts as package interp does. Each of the c constraints is a step of Kötter's algorithm, on ℓ+1
// rows that have c/2 columns on average. The roots take far less.
func (p Planner) interpolationWork(s, ell int) float64 {
	const stepOverhead = 128 // in columns
	c, rows := float64(p.symbols)*float64(s)*float64(s+1)/2, float64(ell+1)
	lane := float64(p.field.Kind().LaneBytes())
	bytes := (c+stepOverhead)*((3*rows+24)*lane+12) + rows*max(8, lane)*c
	if ell >= koetter.MaxRows || bytes > limit.MaxMemory {
		return math.Inf(1)
	}
	return p.field.Weight() * c * (c + stepOverhead) * (rows + 1) / 2
}

// votingWork counts the pencils, which are the (k−1)-th elementary symmetric function of the sizes of the sets that
// may be pinned. Each takes a pass over the positions for each pin, and a vote of each symbol.
func (p Planner) votingWork(hits int) float64 {
	const (
		mostPins = 16 // past that the pencils are too many, and so would be the terms of this count
		// A scalar step takes as long as many of the operations that the kernels do in vectors.
		pencilOverhead, eachVote = 2000, 40
	)
	if p.k-1 > mostPins || VoterBytes(p.field, p.symbols) > limit.MaxMemory {
		return math.Inf(1)
	}
	pencils := [mostPins + 1]float64{1} // by the number of pins
	for _, size := range p.sizes[:pinnable(len(p.sizes), p.k, hits)] {
		for pins := p.k - 1; pins > 0; pins-- {
			pencils[pins] += float64(pencils[pins-1] * float64(size))
		}
	}
	each := int64(p.k)*(pencilOverhead+3*int64(p.n)) + eachVote*int64(p.n+p.symbols)
	return p.field.Weight() * pencils[p.k-1] * float64(each)
}

// pinnable returns the number of sets of which a codeword with so many hits must hit k−1.
func pinnable(sets, k, hits int) int { return sets - hits + k - 1 }
