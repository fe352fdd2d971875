package engine

import (
	"errors"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// halving is Guruswami and Sudan's decoder in quasi-linear time. With s = ℓ = 1 it is Gao's unique decoder.
type halving[E lane.Symbol] struct {
	points *poly.Evaluator[E]
	node   *plan.Node
}

func (c *compiler[E]) Halving(node *plan.Node) { c.solvers[node] = newHalving(c.geometry, node) }

func newHalving[E lane.Symbol](g *geometry[E], node *plan.Node) *halving[E] {
	if node.N < len(g.points) {
		return &halving[E]{points: poly.NewEvaluator(g.points[:node.N]), node: node}
	}
	return &halving[E]{points: g.codec.Evaluator, node: node}
}

func (h *halving[E]) solve(j *job[E], y []E) int {
	h.correct(j, y, len(y)-h.node.T, nil)
	return len(y)
}

func (h *halving[E]) correct(j *job[E], y []E, radius int, erased []int) {
	w, k := &j.work, h.node.K
	defer w.Release(w.Mark())
	g, r := h.points.Vanishing(w), w.Take(len(y))
	switch {
	case len(erased) == 0:
		h.points.Interpolate(w, r, y)
	case h.points.OnGrid(w):
		// The erasures' locator Z divides the polynomial through y·Z, and the quotient passes through the rest of y.
		z, values := h.points.Locator(w, erased), w.Take(len(y))
		h.points.Evaluate(w, values, 0, z)
		w.Product(values, values, y)
		h.points.Interpolate(w, r, values)
		if len(poly.Trim(r)) < k+len(z) {
			h.fill(j, y, erased, z, poly.Trim(r))
			return
		}
		g, r = poly.Divide(w, w.Copy(g), z), poly.Divide(w, r, z)
	default:
		h.points.Interpolate(w, r, y)
		g = poly.Divide(w, w.Copy(g), h.points.Locator(w, erased))
		poly.Divide(w, r, g)
		r = r[:len(g)-1]
	}
	found := r[:k]
	// A codeword leaves no room for another within half the distance.
	if len(poly.Trim(r)) > k || h.node.Ell > 1 {
		defer h.checkIfEmpty(j, y, erased, j.found)
		j.halving.Solve(w, g, r, k, h.node.S, h.node.Ell)
		found = j.code.rootFinder(w).Candidates(w, k, h.node.S*(h.node.Ell+1), j.halving.Degree,
			func(terms int) poly.Bivariate[E] { return j.halving.Polynomial(w, terms) })
	}
	values := w.Take(len(y))
	for ; len(found) > 0 && !j.stopped(); found = found[k:] {
		h.points.Evaluate(w, values, 0, found[:k])
		if j.distance(values, y, erased) <= radius {
			j.reportValues(nil, values, found[:k])
		}
	}
}

// checkIfEmpty holds the interpolation to the word, unless the job has found more than it had before. A codeword
// is checked as it is found, but a fault could hide behind an empty list.
func (h *halving[E]) checkIfEmpty(j *job[E], y []E, erased []int, before int) {
	if j.found > before || j.stopped() {
		return
	}
	sound := j.halving.IsLow(&j.work)
	for spot := range koetter.SpotChecks {
		i := spot * len(y) / koetter.SpotChecks
		for rank, _ := slices.BinarySearch(erased, i); rank < len(erased) && erased[rank] == i; rank++ {
			i++
		}
		sound = sound && (i == len(y) || j.halving.Vanishes(&j.work, h.points.Points[i], y[i]))
	}
	if !sound {
		j.refusal = errFaulty
	}
}

var errFaulty = errors.New("an interpolation failed its own check, so there is no answer; this is a bug in rscover")

// fill reports the codeword f of a word that has only erasures, given f·Z. Where Z is 0, f = (f·Z)′/Z′.
func (h *halving[E]) fill(j *job[E], y []E, erased []int, z, product []E) {
	w := &j.work
	numerators, slopes, inverses := w.Take(len(y)), w.Take(len(y)), w.Take(len(erased))
	h.points.Evaluate(w, numerators, 0, poly.Derivative(w, product))
	h.points.Evaluate(w, slopes, 0, poly.Derivative(w, z))
	for rank, i := range erased {
		numerators[rank], slopes[rank] = numerators[i], slopes[i]
	}
	if w.Cancelled() {
		return
	}
	w.Invert(inverses, slopes[:len(erased)])
	w.Product(inverses, inverses, numerators)
	codeword := w.Copy(y)
	for rank, i := range erased {
		codeword[i] = inverses[rank]
	}
	var f []E
	if j.codec.Message == codec.Coefficients {
		f = w.Take(len(y))
		h.points.Interpolate(w, f, codeword)
		f = f[:h.node.K]
	}
	j.keep(codeword, f)
}
