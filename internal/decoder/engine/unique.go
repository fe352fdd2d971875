package engine

import (
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// unique is Welch and Berlekamp's decoder: interpolation with s = ℓ = 1.
//
// Its least row is Ω(x)·V(x) + Λ(x)·y. A codeword lies within half the distance
// exactly when that row leads in y and Λ has as many roots among the points as its
// degree. Then the roots are the errors, and the codeword is −Ω·V/Λ.
type unique[E lane.Symbol] struct {
	frame  *poly.Frame[E]
	layout *koetter.Layout[E] // nil at radius 0
	stops  []plan.Stop
}

func (c *compiler[E]) Unique(node *plan.Node) { c.solvers[node] = newUnique(c.work, c.geometry, node) }

func newUnique[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node) *unique[E] {
	u := &unique[E]{frame: g.frame(w, node.K), stops: stops(node)}
	var watches []koetter.Watch[E]
	if len(u.stops) > 1 {
		// With Λ's values at hand, testing a prefix is a count of zeros.
		for _, alpha := range g.points[:node.N] {
			watches = append(watches, koetter.Watch[E]{X: alpha, Coefficient: 1})
		}
	}
	if node.T < node.N || len(u.stops) > 1 {
		u.layout = koetter.NewLayout(w, u.frame, node.K, node.N, plan.Rational, watches)
	}
	return u
}

func (u *unique[E]) solve(j *job[E], y []E) int {
	if len(u.stops) > 1 {
		return u.longest(j, y)
	}
	u.correct(j, y, len(y)-u.stops[0].T, nil)
	return len(y)
}

// errors returns the degree of Λ in a row, if that row can stand for a codeword within radius.
func (u *unique[E]) errors(row koetter.Row, radius int) (count int, ok bool) {
	count = row.Degree - (u.frame.K - 1)
	return count, row.Lead == 1 && count <= radius
}

// longest interpolates once, and decodes the longest prefix that can be decoded.
func (u *unique[E]) longest(j *job[E], y []E) (length int) {
	w, basis := &j.work, &j.sweep.basis
	defer w.Release(w.Mark())
	var best koetter.Row
	z := u.frame.Reduce(w, y)
	basis.Start(w, u.layout, z, 0)
	for _, stop := range u.stops {
		if !basis.Advance(w, stop.N) {
			return 0
		}
		row := basis.Row(0)
		count, ok := u.errors(row, stop.N-stop.T)
		if ok && w.Distance(basis.Watched(0)[:stop.N], j.code.zeros) == stop.N-count {
			best, length = row, stop.N
		}
	}
	u.repair(j, y[:length], z, best, nil)
	return length
}

// correct makes the erasures' locator a factor of Λ.
func (u *unique[E]) correct(j *job[E], y []E, radius int, erased []int) {
	w, k := &j.work, u.frame.K
	defer w.Release(w.Mark())
	z := u.frame.Reduce(w, y)
	if (len(z) == 0 || symbol.IsZero(z[0])) && w.Distance(z, j.code.zeros) == 0 {
		j.reportValues(u.frame, w.Copy(y), nil)
		return
	}
	if u.layout == nil || len(erased) == 0 && radius > 0 && u.correctOne(j, y, z) {
		return
	}
	erasures, lifted := []E(nil), z
	if len(erased) > 0 {
		erasures, lifted = u.frame.Evaluator.Locator(w, erased), w.Take(len(z))
		u.frame.Evaluate(w, lifted, k, erasures)
		w.Product(lifted, lifted, z)
	}
	j.sweep.basis.Start(w, u.layout, lifted, len(erased))
	if !j.sweep.basis.Advance(w, len(y)) {
		return
	}
	if _, ok := u.errors(j.sweep.basis.Row(0), radius+len(erased)); ok {
		u.repair(j, y, z, j.sweep.basis.Row(0), erasures)
	}
}

// repair reports the codeword of a row, if Λ has all its roots.
func (u *unique[E]) repair(j *job[E], y, z []E, row koetter.Row, erasureLocator []E) {
	w := &j.work
	omega, lambda := u.polynomials(j, row)
	if w.Cancelled() {
		return
	}
	if erasureLocator != nil {
		product := w.Take(len(lambda) + len(erasureLocator) - 1)
		poly.Mul(w, product, lambda, erasureLocator)
		lambda = product
	}
	if codeword := u.codeword(j, y, z, omega, lambda); codeword != nil {
		j.reportValues(u.frame, codeword, nil)
	}
}

// polynomials returns those of a row, in the job's memory.
func (u *unique[E]) polynomials(j *job[E], row koetter.Row) (omega, lambda []E) {
	coordinates := j.sweep.basis.Coordinates(&j.work, row, row.Degree+1)
	return poly.Trim(coordinates.Row(0)), poly.Trim(coordinates.Row(1))
}

// codeword returns, in the job's memory, the values of −Ω·V/Λ; or nil unless Λ has all its roots. At a root,
// l'Hôpital's rule gives the re-encoded codeword: −Ω·V′/Λ′ in the head, where the re-encoded word is 0, and
// −Ω′·V/Λ′ in the tail, where it is z·V.
func (u *unique[E]) codeword(j *job[E], y, z, omega, lambda []E) []E {
	w, k := &j.work, u.frame.K
	values := w.Take(len(y))
	u.frame.Evaluate(w, values, 0, lambda)
	j.positions = j.positions[:0]
	for i := range w.ZeroIndices(values) {
		j.positions = append(j.positions, uint32(i))
	}
	if len(j.positions) != len(lambda)-1 {
		return nil
	}
	numerators, slopes := w.Take(len(y)), w.Take(len(y))
	u.frame.Evaluate(w, numerators[:k], 0, omega)
	u.frame.Evaluate(w, numerators[k:], k, poly.Derivative(w, omega))
	u.frame.Evaluate(w, slopes, 0, poly.Derivative(w, lambda))
	if w.Cancelled() {
		return nil
	}
	codeword, scales := append(values[:0], y...), u.frame.Scales
	for rank, i := range j.positions {
		slopes[rank] = slopes[i]
	}
	inverses := w.Take(len(j.positions))
	w.Invert(inverses, slopes)
	for rank, i := range j.positions {
		excess := w.Mul(w.Mul(numerators[i], scales[i]), inverses[rank])
		if int(i) >= k {
			excess = w.Add(excess, w.Mul(z[int(i)-k], scales[i]))
		}
		codeword[i] = w.Sub(codeword[i], excess)
	}
	return codeword
}
