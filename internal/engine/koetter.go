package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/factor"
	"github.com/rscover/rscover/internal/interp"
	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/plan"
	"github.com/rscover/rscover/internal/poly"
)

// koetter is Guruswami and Sudan's decoder, on one prefix or on many. It
// interpolates once. On the way it notes the prefixes that may have a solution,
// and then it seeks roots for those, longest first.
type koetter[E lane.Symbol] struct {
	frame           *poly.Frame[E]
	layout          *interp.Layout[E]
	stops           []plan.Stop
	s, rows, probes int
}

// A hopeful is a prefix that the probes did not rule out, and its least row.
type hopeful struct {
	plan.Stop
	row interp.Row
}

func newKoetter[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node) *koetter[E] {
	var watches []interp.Watch[E]
	probes := probePoints(w.Q, g.points[:node.N], node.Probes)
	for _, x := range probes {
		for power := range node.Ell + 1 {
			watches = append(watches, interp.Watch[E]{X: x, Power: power})
		}
	}
	frame, stops := g.frame(w, node.K), stops(node)
	return &koetter[E]{frame, interp.NewLayout(w, frame, stops[0].N, node.N, node.S, node.Ell, watches), stops, node.S, node.Ell + 1, len(probes)}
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

func (k *koetter[E]) solve(j *job[E], y []E) int {
	w := &j.Work
	defer w.Release(w.Mark())
	j.basis.Start(w, k.layout, k.frame.Reduce(w, y), 0)
	j.hopeful = j.hopeful[:0]
	for _, stop := range k.stops {
		if !j.basis.Advance(w, stop.N) {
			return 0
		}
		if k.mayHaveSolution(j, stop) {
			j.hopeful = append(j.hopeful, hopeful{stop, j.basis.Row(0)})
		}
	}
	for i, found := len(j.hopeful)-1, j.found; i >= 0; i-- {
		if k.extract(j, y, j.hopeful[i]); j.found > found {
			return j.hopeful[i].N
		}
	}
	return len(y)
}

// mayHaveSolution tests what a solution f implies. Every row of degree below
// s·t vanishes on it, so at each probe x those rows share the root y = f(x). And
// not all rows can vanish on it, since they generate a polynomial in x alone.
func (k *koetter[E]) mayHaveSolution(j *job[E], stop plan.Stop) bool {
	w, low := &j.Work, 1
	for low < k.rows && j.basis.Row(low).Degree < k.s*stop.T {
		low++
	}
	// A replay takes rows·k vector products for each constraint, and 32 of those cost about as much as a scalar one.
	saving := float64(stop.N-k.frame.K) * float64(k.s*(k.s+1)/2) * float64(k.rows) * float64(k.frame.K) / 32
	possible, mark := low < k.rows, w.Mark()
	for probe := 0; probe < k.probes && possible; probe++ {
		common := poly.Trim(j.basis.Watched(0)[probe*k.rows:][:k.rows])
		for i := 1; i < low && len(common) != 1; i++ {
			common = factor.GCD(w, common, j.basis.Watched(i)[probe*k.rows:][:k.rows])
		}
		possible = j.code.roots(w).MayHaveRoot(w, common, saving)
		w.Release(mark)
	}
	return possible
}

// extract reports the roots of a row that agree with its prefix often enough.
func (k *koetter[E]) extract(j *job[E], y []E, h hopeful) {
	w, size := &j.Work, k.frame.K
	defer w.Release(w.Mark())
	// k terms decide a simple root. A multiple one takes more until it parts, and
	// only a repeated factor takes them all.
	var roots []E
	all := h.row.Degree + 1
	for terms, ok := min(all, w.Pad(size+k.s*k.rows)), false; !ok; terms = all {
		q := j.basis.Polynomial(w, h.row, terms)
		if j.stopped() {
			return
		}
		roots, ok = j.code.roots(w).YRoots(w, q, size)
		ok = ok || terms == all
	}
	if len(roots) == 0 {
		return
	}
	// The roots belong to the re-encoded word, so the polynomial through the head goes back in.
	base, values := w.Take(size), w.Take(h.N)
	k.frame.Interpolate(w, base, y)
	for ; len(roots) > 0 && !j.stopped(); roots = roots[size:] {
		f := roots[:size]
		w.MulAdd(f, base, 1)
		if k.frame.Evaluate(w, values, 0, f); w.Distance(values, y) <= h.N-h.T {
			j.reportValues(k.frame, values, f)
		}
	}
}
