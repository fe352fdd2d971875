package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// interpolation finds polynomials Q that vanish to order s at the word's points, and then their roots. It serves
// Guruswami and Sudan's Q(x, y), and the one with a hidden derivative.
//
// If f has t agreements, Q(x, f) has s·t zeros. So it is zero if Q's weighted degree is below s·t. We call such a row
// of the basis low, and every low row vanishes on every solution.
//
// After m points, Kötter's basis is that of the prefix of length m. So one interpolation, a sweep, serves many
// prefixes: it notes those that may have a solution, and then seeks roots for them, longest first. Most are ruled out
// by probes. A probe follows each row at one value x₀. If the low rows share no root y there, there is no f(x₀).
type interpolation[E lane.Symbol] struct {
	frame  *poly.Frame[E]
	layout *koetter.Layout[E]
	shape  koetter.Shape
	stops  []plan.Stop // the prefixes, shortest first
	probes int
	method rootMethod[E]
}

// A rootMethod gets from the low rows to the solutions.
type rootMethod[E lane.Symbol] interface {
	// probe returns a polynomial in y that vanishes at f(x₀) for every solution f. The basis has so many low rows.
	// The watches of each, from the index first on, are its coefficients at x₀.
	probe(j *job[E], low, first int) []E
	// candidates returns, in the job's memory, polynomials among which are the solutions for the re-encoded
	// word. If the rows do not pin those down, it solves the problem on y by other means, and returns none.
	candidates(j *job[E], y []E, stop plan.Stop, low []koetter.Row) []E
}

// A sweep is the state of one interpolation.
type sweep[E lane.Symbol] struct {
	basis    koetter.Basis[E]
	prefixes []openPrefix
	lowRows  []koetter.Row
}

// An openPrefix is one that the probes did not rule out.
type openPrefix struct {
	plan.Stop
	first, end int // its part of lowRows
}

func newInterpolation[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node, method rootMethod[E]) solver[E] {
	var watches []koetter.Watch[E]
	shape, probes := node.Shape, probePoints(w.Field, g.points[:node.N], node.Probes)
	for _, x := range probes {
		for coefficient := range shape.Coefficients() {
			watches = append(watches, koetter.Watch[E]{X: x, Coefficient: coefficient})
		}
	}
	frame, stops := g.frame(w, node.K), stops(node)
	return &interpolation[E]{
		frame:  frame,
		layout: koetter.NewLayout(w, frame, stops[0].N, node.N, shape, watches),
		shape:  shape,
		stops:  stops,
		probes: len(probes),
		method: method,
	}
}

// probePoints picks the x₀. At a point that has been interpolated, the word's value is a root of every row, and the
// probe rules out nothing. So it prefers elements that are no points, and then the points that are interpolated last.
func probePoints[E lane.Symbol](f *lane.Field[E], points []E, count int) (probes []E) {
	taken := make([]bool, len(points)+count) // of the least elements, among which count are no points
	for _, point := range points {
		if x := f.Low(point); x < uint64(len(taken)) && f.Of(x) == point {
			taken[x] = true
		}
	}
	for x := uint64(0); x < f.Q && len(probes) < count; x++ {
		if !taken[x] {
			probes = append(probes, f.Of(x))
		}
	}
	return append(probes, points[max(0, len(points)-(count-len(probes))):]...)
}

func (t *interpolation[E]) solve(j *job[E], y []E) int {
	w := &j.work
	defer w.Release(w.Mark())
	j.sweep.basis.Start(w, t.layout, t.frame.Reduce(w, y), 0)
	j.sweep.prefixes, j.sweep.lowRows = j.sweep.prefixes[:0], j.sweep.lowRows[:0]
	rows := t.shape.Rows()
	for _, stop := range t.stops {
		if !j.sweep.basis.Advance(w, stop.N) {
			return 0
		}
		low := 1
		for low < rows && j.sweep.basis.Row(low).Degree < t.shape.S*stop.T {
			low++
		}
		// Not all rows can vanish on a solution, since they generate a polynomial in x alone.
		if low < rows && t.passesProbes(j, stop, low) {
			first := len(j.sweep.lowRows)
			j.sweep.prefixes = append(j.sweep.prefixes, openPrefix{Stop: stop, first: first, end: first + low})
			for i := range low {
				j.sweep.lowRows = append(j.sweep.lowRows, j.sweep.basis.Row(i))
			}
		}
	}
	found := j.found
	for _, prefix := range slices.Backward(j.sweep.prefixes) {
		t.extract(j, y[:prefix.N], prefix)
		if j.found > found || j.stopped() {
			return prefix.N
		}
	}
	return len(y)
}

// passesProbes reports whether a prefix may have a solution. The test for a root is skipped where it would cost more
// than it can save, which is the replay of one row.
func (t *interpolation[E]) passesProbes(j *job[E], stop plan.Stop, low int) bool {
	w, k := &j.work, t.frame.K
	// A replay takes rows·k vector products for each constraint, and 32 of those cost about as much as a scalar one.
	saving := float64(stop.N-k) * float64(t.shape.PerPoint()) * float64(t.shape.Rows()) * float64(k) / 32
	possible, mark := true, w.Mark()
	for probe := 0; probe < t.probes && possible; probe++ {
		common := t.method.probe(j, low, probe*t.shape.Coefficients())
		possible = j.code.rootFinder(w).MayHaveRoot(w, common, saving)
		w.Release(mark)
	}
	return possible
}

// extract reports the candidates that agree with a prefix often enough.
func (t *interpolation[E]) extract(j *job[E], y []E, prefix openPrefix) {
	defer j.work.Release(j.work.Mark())
	found := t.method.candidates(j, y, prefix.Stop, j.sweep.lowRows[prefix.first:prefix.end])
	j.reportReencoded(t.frame, y, prefix.Radius(), found)
}

// reportReencoded takes candidates for the re-encoded word, and reports those that are within a radius of y.
func (j *job[E]) reportReencoded(frame *poly.Frame[E], y []E, radius int, found []E) {
	w, k := &j.work, frame.K
	if len(found) == 0 {
		return
	}
	// Re-encoding has subtracted the polynomial through the first k positions, so that is added to each root.
	base, values := w.Take(k), w.Take(len(y))
	frame.Interpolate(w, base, y)
	for ; len(found) > 0 && !j.stopped(); found = found[k:] {
		f := found[:k]
		w.Sum(f, f, base)
		frame.Evaluate(w, values, 0, f)
		if w.Distance(values, y) <= radius {
			j.reportValues(frame, values, f)
		}
	}
}
