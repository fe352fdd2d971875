package plan

import (
	"math"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/galois"
)

// A Model counts work in one field. The unit is a multiply-add in a vector
// kernel. Whatever runs outside the kernels is charged in ticks, which stand for
// about a processor cycle each and were fitted to the AVX2 back end.
//
// Counts are whole numbers in a float64. They cannot overflow, and below 2^53
// they are exact, whichever instructions a compiler fuses.
type Model struct {
	spec    galois.Spec
	q       uint64
	bytes   float64 // in a lane
	tick    float64 // multiply-adds in a tick, and at least one
	slow    float64 // ticks in a multiply-add, and at least one
	product float64 // multiply-adds in a lane-by-lane product
	inverse float64 // ticks in an inversion
	weight  float64 // the operations that users are told of, for each multiply-add: a power of two
	long    longModel

	singleStage bool // an interpolation is counted as one tableau, which is never less
}

// NewModel returns the model of a field.
func NewModel(s galois.Spec) Model {
	m := Model{
		spec:    s,
		q:       s.Q,
		bytes:   float64(s.Kind().LaneBytes()),
		tick:    1,
		slow:    1,
		product: 2,
		inverse: 5,
		weight:  s.Weight(),
	}
	switch {
	case s.P == 2 && s.M <= 8:
		m.tick, m.product = 12, 4
	case s.P == 2 && s.M <= 16:
		m.tick, m.product = 4, 6
	case s.M == 1 && m.bytes == 1:
		m.tick = 10
	case s.M == 1 && m.bytes <= 4:
		m.tick = 8 / m.bytes
	default:
		m.slow = 6
	}
	if s.Q > 1<<16 {
		m.inverse = 100 * m.bytes
	}
	if s.Huge != nil {
		m.slow, m.inverse = 4*m.weight, 400
	}
	m.long = newLongModel(s)
	return m
}

// budget converts ticks to work.
func (m Model) budget(ticks float64) float64 { return math.Floor(ticks * m.tick / m.slow) }

// interpolation is the work to re-encode and to take in all constraints, with
// extra columns that are carried along.
func (m Model) interpolation(n, k, s, ell, extra int) float64 {
	share := m.stagedShare(koetter.Shape{S: s, Ell: ell}, n-k)
	return m.elimination(n, k, constraints(n, k, s), float64(ell+1), share, extra)
}

func (m *Model) stagedShare(shape koetter.Shape, points int) float64 {
	if m.singleStage {
		return 1
	}
	return koetter.StagedShare(m.spec, shape, points)
}

// elimination is that for c constraints of any kind. Stages may leave only a share of a tableau's products.
func (m Model) elimination(n, k int, c, rows, share float64, extra int) float64 {
	columns := math.Floor(c/2*share) + float64(extra)
	reencoding := float64(k)*float64(n-k) + m.tick*float64(300+4*k)
	return reencoding + c*(columns*(rows+m.product)+2*rows*m.product+m.tick*(70+m.inverse+10*rows))
}

// extraction is the work to recover a row and to find its roots.
func (m Model) extraction(n, k, s, ell int) float64 {
	c, rows := constraints(n, k, s), float64(ell+1)
	return c*(math.Floor(c/2)+4*rows*m.tick) + m.roots(n, k, ell)
}

// roots is the work to find those of one polynomial.
func (m Model) roots(n, k, ell int) float64 {
	rows := float64(ell + 1)
	return float64(k) * (float64(n)*rows + 40*rows*m.tick)
}

func (m Model) split(n int) float64 { return 60*m.tick + float64(n)*(m.product+1) }

// Binomial returns C(n,r), exactly while that is below 2^40, and +Inf from there on.
func Binomial(n, r int) float64 {
	c := 1.0
	for i := range min(r, n-r) {
		c = c * float64(n-i) / float64(i+1)
		if c >= 1<<40 {
			return math.Inf(1)
		}
	}
	return c
}

// candidate is the work to complete, encode and rank one codeword that a step finds.
func (m Model) candidate(n, k int) float64 {
	return m.orByTransforms(n, float64(k)*(float64(n)+m.tick*float64(min(n, 256)+100)))
}

func constraints(n, k, s int) float64 { return float64(n-k) * (float64(s) * float64(s+1) / 2) }

// walk visits every node under root once, parents before children.
func walk(root *Node, visit func(*Node)) {
	for level := []*Node{root}; len(level) > 0; {
		var next []*Node
		for _, node := range level {
			visit(node)
			if node.Method != Split {
				continue
			}
			// A level is in order of falling K, so only neighbours share a child.
			if len(next) == 0 || next[len(next)-1] != node.Ignore {
				next = append(next, node.Ignore)
			}
			next = append(next, node.Agree)
		}
		level = next
	}
}

// expected returns the mean number of codewords within radius of a random word:
// Vol(radius)/q^(n−k). It is +Inf or 0 past the range of a float64.
func (m Model) expected(n, k, radius int) float64 {
	// Far outside that range, the size of the outermost shell settles it.
	if logarithm := m.logShell(n, k, radius); n-k > 1000 && math.Abs(logarithm) > 1000 {
		return math.Exp(logarithm)
	}
	// The shells are summed relative to the outermost, whose size is fraction·2^exponent.
	q, fraction, exponent, shells := float64(m.q), 1.0, 0, 1.0
	for j := 1; j <= n-k; j++ {
		fraction /= q
		if j <= radius {
			growth := (q - 1) * float64(n-j+1) / float64(j)
			fraction, shells = fraction*growth, 1+shells/growth
		}
		var shift int
		fraction, shift = math.Frexp(fraction)
		exponent += shift
	}
	return math.Ldexp(fraction*shells, exponent)
}

// logShell returns the logarithm of the mean number of codewords at a distance from a random word.
func (m Model) logShell(n, k, distance int) float64 {
	logFactorial := func(n int) float64 {
		v, _ := math.Lgamma(float64(n + 1))
		return v
	}
	q := float64(m.q)
	return logFactorial(n) - logFactorial(distance) - logFactorial(n-distance) +
		float64(distance)*math.Log(q-1) - float64(n-k)*math.Log(q)
}
