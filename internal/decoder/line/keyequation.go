package line

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/poly"
)

// shortcut solves the whole problem if its line has a structure that makes that easy, and the plan's method slow.
func (w *worker[E]) shortcut(p problem[E], node *plan.LineNode) bool {
	defer w.work.Release(w.work.Mark())
	ofU, ofV := w.syndromes(p, node, p.u), w.syndromes(p, node, p.v)
	return w.solveKeyEquation(p, node, ofU, ofV) || w.throughCodeword(p, node, ofU, ofV)
}

// syndromes returns the n−k syndromes of a word of a problem, in the worker's memory.
func (w *worker[E]) syndromes(p problem[E], node *plan.LineNode, word []E) []E {
	syndromes := w.work.Take(p.n - p.k)
	w.solver.tables.leaf(node).points.Syndromes(&w.work, syndromes, word[:p.n])
	return syndromes
}

// keyEquation solves a problem if some Λ of a degree c ≤ t−k makes Λ·u and Λ·v polynomials A and B of degree
// below k+c. There always is one if 3·(n−t) ≤ n−k.
//
// For any solution f, the polynomial Λ·f − A − z·B has t roots and a degree below t. So f is (A + z·B)/Λ, which
// is g + z·h for the quotients g and h of A and B by Λ.
func (w *worker[E]) keyEquation(p problem[E], node *plan.LineNode) bool {
	defer w.work.Release(w.work.Mark())
	return w.solveKeyEquation(p, node, w.syndromes(p, node, p.u), w.syndromes(p, node, p.v))
}

func (w *worker[E]) solveKeyEquation(p problem[E], node *plan.LineNode, ofU, ofV []E) bool {
	f := &w.work
	defer f.Release(f.Mark())
	w.locators.Start(f, append(f.Take(1)[:0], f.One), p.t-p.k)
	w.locators.Add(f, ofU)
	w.locators.Add(f, ofV)
	if w.locators.Count() == 0 || f.Cancelled() {
		return false
	}
	points, locator := w.solver.tables.leaf(node).points, w.locators.Append(f, nil)[0]
	g, exactG := w.quotient(points, locator, p.u, p.k)
	h, exactH := w.quotient(points, locator, p.v, p.k)
	if !exactG || !exactH {
		return false
	}
	w.vote(w.subtract(p, g, h))
	return true
}

// quotient interpolates Λ times a word, and divides by Λ, whose top terms may be 0. It returns the first k terms of
// the quotient, in the worker's memory, if the product has no more terms than Λ times a polynomial of k.
func (w *worker[E]) quotient(points *poly.Evaluator[E], locator, word []E, k int) (_ []E, exact bool) {
	f, n := &w.work, len(points.Points)
	values, product := f.Take(n), f.Take(n)
	points.Evaluate(f, values, 0, locator)
	f.Product(f.Padded(values), f.Padded(values), f.Padded(word[:n]))
	points.Interpolate(f, product, values)
	product = poly.Trim(product)
	if len(product) >= k+len(locator) || f.Cancelled() {
		return nil, false
	}
	quotient, _ := poly.Reduce(f, product, poly.Trim(locator))
	terms := f.Zeros(k)
	copy(terms, quotient)
	return terms, true
}
