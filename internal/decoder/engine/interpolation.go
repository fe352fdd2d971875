package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
)

// interpolation is Guruswami and Sudan's decoder, on one prefix or on many. It
// interpolates once. On the way it notes the prefixes that may have a solution,
// and then it seeks roots for those, longest first.
type interpolation[E lane.Symbol] struct {
	frame           *poly.Frame[E]
	layout          *koetter.Layout[E]
	stops           []plan.Stop
	s, rows, probes int
}

// An openPrefix is a prefix that the probes did not rule out, and its least row.
type openPrefix struct {
	plan.Stop
	row koetter.Row
}

func newInterpolation[E lane.Symbol](w *poly.Work[E], g *geometry[E], node *plan.Node) *interpolation[E] {
	var watches []koetter.Watch[E]
	probes := probePoints(w.Q, g.Points[:node.N], node.Probes)
	for _, x := range probes {
		for power := range node.Ell + 1 {
			watches = append(watches, koetter.Watch[E]{X: x, Power: power})
		}
	}
	frame, stops := g.Frame(w, node.K), stops(node)
	return &interpolation[E]{
		frame:  frame,
		layout: koetter.NewLayout(w, frame, stops[0].N, node.N, node.S, node.Ell, watches),
		stops:  stops,
		s:      node.S,
		rows:   node.Ell + 1,
		probes: len(probes),
	}
}

// probePoints picks values of x. Above a point that has been interpolated every
// row has a root, so it prefers other elements, and then the last points.
func probePoints[E lane.Symbol](q uint64, points []E, count int) (probes []E) {
	sorted := slices.Sorted(slices.Values(points))
	for x := uint64(0); x < q && len(probes) < count; x++ {
		if _, taken := slices.BinarySearch(sorted, E(x)); !taken {
			probes = append(probes, E(x))
		}
	}
	return append(probes, points[max(0, len(points)-(count-len(probes))):]...)
}

func (t *interpolation[E]) solve(j *job[E], y []E) int {
	w := &j.Work
	defer w.Release(w.Mark())
	j.basis.Start(w, t.layout, t.frame.Reduce(w, y), 0)
	j.prefixes = j.prefixes[:0]
	for _, stop := range t.stops {
		if !j.basis.Advance(w, stop.N) {
			return 0
		}
		if t.mayHaveSolution(j, stop) {
			j.prefixes = append(j.prefixes, openPrefix{Stop: stop, row: j.basis.Row(0)})
		}
	}
	found := j.found
	for _, prefix := range slices.Backward(j.prefixes) {
		t.extract(j, y, prefix)
		if j.found > found {
			return prefix.N
		}
	}
	return len(y)
}

// mayHaveSolution tests what a solution f implies. Every row of degree below
// s·t vanishes on it, so at each probe x those rows share the root y = f(x). And
// not all rows can vanish on it, since they generate a polynomial in x alone.
func (t *interpolation[E]) mayHaveSolution(j *job[E], stop plan.Stop) bool {
	w, low := &j.Work, 1
	for low < t.rows && j.basis.Row(low).Degree < t.s*stop.T {
		low++
	}
	// A replay takes rows·k vector products for each constraint, and 32 of those cost about as much as a scalar one.
	saving := float64(stop.N-t.frame.K) * float64(t.s*(t.s+1)/2) * float64(t.rows) * float64(t.frame.K) / 32
	possible, mark := low < t.rows, w.Mark()
	for probe := 0; probe < t.probes && possible; probe++ {
		common := poly.Trim(j.basis.Watched(0)[probe*t.rows:][:t.rows])
		for i := 1; i < low && len(common) != 1; i++ {
			common = roots.GCD(w, common, j.basis.Watched(i)[probe*t.rows:][:t.rows])
		}
		possible = j.code.rootFinder(w).MayHaveRoot(w, common, saving)
		w.Release(mark)
	}
	return possible
}

// extract reports the roots of a row that agree with its prefix often enough.
func (t *interpolation[E]) extract(j *job[E], y []E, prefix openPrefix) {
	w, size := &j.Work, t.frame.K
	defer w.Release(w.Mark())
	found := j.code.rootFinder(w).Candidates(w, size, t.s*t.rows, prefix.row.Degree, func(terms int) poly.Bivariate[E] { return j.basis.Polynomial(w, prefix.row, terms) })
	if len(found) == 0 {
		return
	}
	// The roots belong to the re-encoded word, so the polynomial through the head goes back in.
	base, values := w.Take(size), w.Take(prefix.N)
	t.frame.Interpolate(w, base, y)
	for ; len(found) > 0 && !j.stopped(); found = found[size:] {
		f := found[:size]
		w.Sum(f, f, base)
		t.frame.Evaluate(w, values, 0, f)
		if w.Distance(values, y) <= prefix.N-prefix.T {
			j.reportValues(t.frame, values, f)
		}
	}
}
