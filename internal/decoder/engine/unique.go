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
// V vanishes at the first k points, where the re-encoded word is 0.
// The least row is Ω(x)·V(x) + Λ(x)·y. A codeword lies within half the distance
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

// longest interpolates once, and decodes the longest prefix of y that has a codeword within its radius.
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
	u.repair(j, y[:length], z, best, nil, nil)
	return length
}

// correct decodes one word. It makes the erasures' locator Γ a factor of Λ, by interpolating Γ·y in place of y.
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
	basis, errata := &j.sweep.basis, radius+len(erased)
	basis.Start(w, u.layout, lifted, len(erased))
	discrepancies, ok := basis.AdvanceOrSolve(w, len(y), k-1+errata, j.code.zeros)
	if !ok {
		return
	}
	if _, ok := u.errors(basis.Row(0), errata); ok {
		u.repair(j, y, z, basis.Row(0), erasures, discrepancies)
	}
}

// repair reports the codeword of a row, if Λ has all its roots. The last two arguments may be nil.
func (u *unique[E]) repair(j *job[E], y, z []E, row koetter.Row, erasureLocator, discrepancies []E) {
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
	if codeword := u.codeword(j, y, z, omega, lambda, discrepancies); codeword != nil {
		j.reportValues(u.frame, codeword, nil)
	}
}

// polynomials returns a row's Ω and Λ, in the job's memory.
func (u *unique[E]) polynomials(j *job[E], row koetter.Row) (omega, lambda []E) {
	coordinates := j.sweep.basis.Coordinates(&j.work, row, row.Degree+1)
	return poly.Trim(coordinates.Row(0)), poly.Trim(coordinates.Row(1))
}
