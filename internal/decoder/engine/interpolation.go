package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// interpolation decodes one prefix or many, with or without a hidden derivative. It interpolates once. On the
// way it notes the prefixes that may have a solution, and then it seeks roots for those, longest first.
//
// A row is low on a prefix if its degree is below s·t. Every low row vanishes on every solution.
type interpolation[E lane.Symbol] struct {
	frame  *poly.Frame[E]
	layout *koetter.Layout[E]
	shape  koetter.Shape
	stops  []plan.Stop
	probes int
	method rootMethod[E]
}

// A rootMethod gets from the low rows to the solutions.
type rootMethod[E lane.Symbol] interface {
	// probe returns a polynomial that vanishes at f(x) for every solution f. The least rows, of
	// which so many are low, have their coefficients at x among their watches, from the first on.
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

// probePoints picks values of x. Above a point that has been interpolated every
// row has a root, so it prefers other elements, and then the last points.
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
	// The roots belong to the re-encoded word, so the polynomial through the head goes back in.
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
