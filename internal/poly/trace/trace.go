package trace

import (
	"sync"

	"github.com/rscover/rscover/internal/field/binary64"
	"github.com/rscover/rscover/internal/field/scratch"
)

// maxBits is the greatest m.
const maxBits = 64

// A Finder finds roots in one field. It is safe for concurrent use.
type Finder struct {
	field      *binary64.Field
	conjugates []uint64 // β_j^(2^i) is at j·m + i, for a basis β_0, …, β_(m−1)
	quadratics quadratics
	searches   sync.Pool // of *search
}

// NewFinder builds the tables of a field, in m² products.
func NewFinder(field *binary64.Field) *Finder {
	// The basis is γ·x^j, for a γ without pattern. Under a sparse modulus nearly
	// all Tr(x^j) are 0, so with γ = 1 few traces would part roots that are small integers.
	const golden = 0x9e3779b97f4a7c15
	m, beta := field.M, uint64(golden)>>(64-field.M)
	f := &Finder{field: field, conjugates: make([]uint64, m*m), quadratics: newQuadratics(field)}
	for j := range m {
		for i, power := 0, beta; i < m; i, power = i+1, field.Mul(power, power) {
			f.conjugates[j*m+i] = power
		}
		beta = field.Mul(beta, 2)
	}
	return f
}

// Append appends the distinct roots of p, in any order. p has degree 1 or more, and no leading zero. For a
// degree of n it takes about 4·n² bytes. Once done is closed it returns early, and roots may be missing.
func (f *Finder) Append(done <-chan struct{}, roots, p []uint64) []uint64 {
	s, _ := f.searches.Get().(*search)
	if s == nil {
		s = &search{finder: f, ring: ring{field: f.field}}
	}
	s.done, s.roots = done, roots
	s.Release(0)
	s.run(s.monic(s.clone(p)))
	roots, s.roots = s.roots, nil
	f.searches.Put(s)
	return roots
}

// A search is the state of one call.
type search struct {
	ring
	finder *Finder
	done   <-chan struct{}
	roots  []uint64

	frobenius []uint64            // row i is F_i = x^(2^i) mod f, for i ≤ m
	path      [maxBits + 2]factor // f, and then the factors down to the one in hand
}

// A factor is a node of the tree.
type factor struct {
	monic     []uint64
	reduction powerTable // the powers of x from this factor's degree up to its parent's
	traces    []uint64   // row j is Tr(β_j·x) modulo this factor, if bit j of known is set
	known     uint64
}

func (g *factor) degree() int { return len(g.monic) - 1 }

func (s *search) cancelled() bool {
	select {
	case <-s.done:
		return true
	default:
		return false
	}
}

func (s *search) run(f []uint64) {
	if s.solveDirectly(f) {
		return
	}
	s.enter(0, f)
	rest := s.clone(s.fillFrobenius(f))
	if s.cancelled() {
		return
	}
	rest[1] ^= 1
	if rest = trim(rest); len(rest) == 0 {
		s.split(0, 0)
		return
	}
	s.descend(1, s.gcd(s.clone(f), rest), 0)
}

// solveDirectly appends the roots of a monic g, and reports true, if there is a formula for them.
func (s *search) solveDirectly(g []uint64) bool {
	switch {
	case len(g) == 1:
	case len(g) == 2:
		s.roots = append(s.roots, g[0])
	case len(g) == 3 && g[1] != 0:
		s.roots = s.finder.quadratics.appendRoots(s.roots, g[1], g[0])
	default:
		return false
	}
	return true
}

// fillFrobenius computes all F_i, and returns F_m.
func (s *search) fillFrobenius(f []uint64) []uint64 {
	n, m := len(f)-1, s.field.M
	stride, half := scratch.Stride[uint64](n), (n+1)/2
	s.frobenius = s.Zeros((m + 1) * stride)
	defer s.Release(s.Mark())
	evenPowers, squares := s.newPowerTable(f, 2*half, 2, n-half), s.Take(n)
	power := s.frobenius[:n]
	power[1] = 1
	for i := 1; i <= m && !s.cancelled(); i++ {
		s.field.Square(squares, power)
		power = s.frobenius[i*stride:][:n]
		for j, c := range squares[:half] {
			power[2*j] = c
		}
		evenPowers.addTo(s.field, power, trim(squares[half:]))
	}
	return power
}

// enter puts a factor on the path, with no trace known yet.
func (s *search) enter(depth int, monic []uint64) {
	g := &s.path[depth]
	*g = factor{monic: monic}
	g.traces = s.Take(s.field.M * scratch.Stride[uint64](g.degree()))
	if depth > 0 {
		g.reduction = s.newPowerTable(monic, g.degree(), 1, s.path[depth-1].degree()-g.degree())
	}
}

// descend appends the roots of a monic product of distinct linear factors, which divides the factor at depth−1. For
// each j < first, Tr(β_j·x) is known to be the same at all those roots.
func (s *search) descend(depth int, monic []uint64, first int) {
	if s.solveDirectly(monic) || s.cancelled() {
		return
	}
	mark := s.Mark()
	s.enter(depth, monic)
	s.split(depth, first)
	s.Release(mark)
}

// split tries β_j for j = first, first+1, …, until Tr(β_j·x) takes both values on the roots of the factor at a depth.
func (s *search) split(depth, first int) {
	whole := s.path[depth].monic
	for j := first; j < s.field.M; j++ {
		// A constant trace is the same at all roots. Any other takes both values there.
		trace := trim(s.trace(depth, j))
		if len(trace) <= 1 {
			continue
		}
		part := s.gcd(s.clone(whole), s.clone(trace))
		other := s.quotient(s.clone(whole), part)
		s.descend(depth+1, part, j+1)
		s.descend(depth+1, other, j+1)
		return
	}
}

// trace returns Tr(β_j·x) modulo the factor at a depth.
func (s *search) trace(depth, j int) []uint64 {
	g, m := &s.path[depth], s.field.M
	n := g.degree()
	stride := scratch.Stride[uint64](n)
	row := g.traces[j*stride:][:n]
	if g.known>>j&1 == 1 {
		return row
	}
	g.known |= 1 << j
	clear(row[:stride])
	if depth == 0 {
		s.field.Combine(row, s.frobenius, stride, s.finder.conjugates[j*m:][:m])
		return row
	}
	above := s.trace(depth-1, j)
	copy(row, above)
	g.reduction.addTo(s.field, row, above[n:])
	return row
}
