package sheet

import (
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// This file fills absent rows in from the first k that are present.

// A rebuilder is the map for one pattern of absent rows. It is immutable.
type rebuilder[E lane.Symbol] struct {
	absent  []int
	checks  bool  // it also computes the rows that are present but no sources
	sources []int // k positions
	targets []int // the absent positions; and if it checks, then the rest
	linearMap[E]
}

// rebuilders holds those of the last few patterns, for all goroutines.
type rebuilders[E lane.Symbol] struct {
	mu     sync.Mutex
	recent [4]*rebuilder[E]
	next   int
}

// rebuilder returns the map for a pattern, or nil if w is cancelled.
func (c *code[E]) rebuilder(w *lane.Work[E], absent []int, checks bool) *rebuilder[E] {
	all := &c.rebuilders
	all.mu.Lock()
	defer all.mu.Unlock()
	for _, r := range all.recent {
		if r != nil && r.checks == checks && slices.Equal(r.absent, absent) {
			return r
		}
	}
	r := &rebuilder[E]{absent: slices.Clone(absent), checks: checks, targets: slices.Clone(absent)}
	for position := range c.N {
		switch _, isAbsent := slices.BinarySearch(absent, position); {
		case isAbsent:
		case len(r.sources) < c.K:
			r.sources = append(r.sources, position)
		case checks:
			r.targets = append(r.targets, position)
		}
	}
	if r.linearMap = c.between(w, r.sources, r.targets); w.Cancelled() {
		return nil
	}
	all.recent[all.next], all.next = r, (all.next+1)%len(all.recent)
	return r
}

// mostMatrixBytes bounds the matrix of one pattern.
const mostMatrixBytes = 16 << 20

// between returns the cheapest map from k positions to others.
func (c *code[E]) between(w *lane.Work[E], sources, targets []int) linearMap[E] {
	defer w.Release(w.Mark())
	from, to := c.side(sources), c.side(targets)
	if scratch.Size[E]() == 1 {
		return c.withStrips(cauchyMatrix(w, from, to), sources, targets, setUpCost)
	}
	if d := c.decompose(sources, targets); d != nil {
		return c.newCosetMap(w, d, from, to)
	}
	cells := int64(len(sources)) * int64(len(targets))
	if len(targets) > 1 && cells*int64(scratch.Size[E]()) > mostMatrixBytes {
		return &wordwiseMap[E]{from: from, to: to}
	}
	return cauchyMatrix(w, from, to)
}

// A side is the sources or the targets of a map: their points, their multipliers, and the inverses of those.
type side[E lane.Symbol] struct {
	*poly.Evaluator[E]
	multipliers, divisors []E
}

func (c *code[E]) side(positions []int) side[E] {
	points := scratch.Make[E](len(positions))
	s := side[E]{poly.NewEvaluator(points), scratch.Make[E](len(positions)), scratch.Make[E](len(positions))}
	for i, position := range positions {
		points[i], s.multipliers[i] = c.codec.Points[position], c.codec.Multiplier(position)
	}
	c.codec.Field.Invert(s.divisors, s.multipliers)
	return s
}

// lagrange returns the factors of Lagrange's formula, c_β = after_β·Σ before_α·c_α/(β−α). They are
// before_α = 1/(v_α·V′(α)) and after_β = v_β·V(β).
func lagrange[E lane.Symbol](w *lane.Work[E], from, to side[E]) (before, after []E) {
	before, after = from.Weights(w), scratch.Make[E](len(to.Points))
	w.Product(before, before, from.divisors)
	vanishing := w.Copy(from.Vanishing(w))
	if len(after) > 0 && !w.Cancelled() {
		_, vanishing = poly.Reduce(w, vanishing, to.Vanishing(w))
		to.Evaluate(w, after, 0, vanishing)
		w.Product(after, after, to.multipliers)
	}
	return before, after
}

// cauchyMatrix is that formula as a matrix.
func cauchyMatrix[E lane.Symbol](w *lane.Work[E], from, to side[E]) matrix[E] {
	before, after := lagrange(w, from, to)
	m, gaps := make(matrix[E], len(before)*len(after)), w.Take(len(after))
	for j := 0; j < len(before) && !w.Cancelled(); j++ {
		row := m[j*len(after):][:len(after)]
		w.AddConst(gaps, to.Points, w.Neg(from.Points[j]))
		w.Invert(row, gaps)
		w.Product(row, row, after)
		w.Scale(row, row, before[j])
	}
	return m
}

// A wordwiseMap interpolates and evaluates a word at a time. It needs no matrix, and serves any points.
type wordwiseMap[E lane.Symbol] struct{ from, to side[E] }

func (*wordwiseMap[E]) takesBytes() bool { return false }

func (m *wordwiseMap[E]) apply(w *lane.Work[E], dst, src [][]E) {
	defer w.Release(w.Mark())
	known, f, found := w.Take(len(src)), w.Take(len(src)), w.Take(len(dst))
	for word := 0; word < len(src[0]) && !w.Cancelled(); word++ {
		for j, row := range src {
			known[j] = row[word]
		}
		w.Product(known, known, m.from.divisors)
		m.from.Interpolate(w, f, known)
		_, reduced := poly.Reduce(w, f, m.to.Vanishing(w))
		m.to.Evaluate(w, found, 0, reduced)
		w.Product(found, found, m.to.multipliers)
		for o, row := range dst {
			row[word] = found[o]
		}
	}
}

func (s *sheet[E]) Rebuild(done <-chan struct{}, rows [][]byte, absent []int, check bool) bool {
	w := &s.work
	w.Release(0)
	w.Done = done
	defer func() { w.Done = nil }()
	r := s.rebuilding
	if r == nil || r.checks != check || !slices.Equal(r.absent, absent) {
		if r = s.code.rebuilder(w, absent, check); r == nil {
			return false
		}
		s.rebuilding = r
	}
	s.picked = appendPicked(appendPicked(s.picked[:0], rows, r.sources), rows, r.targets)
	sources, targets := s.picked[:len(r.sources)], s.picked[len(r.sources):]
	missing, held := targets[:len(absent)], targets[len(absent):]
	return s.apply(r.linearMap, missing, held, sources) && !w.Cancelled()
}

func appendPicked(dst, rows [][]byte, positions []int) [][]byte {
	for _, position := range positions {
		dst = append(dst, rows[position])
	}
	return dst
}
