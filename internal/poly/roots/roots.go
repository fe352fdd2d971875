package roots

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// YRoots returns polynomials of k coefficients, one after another in w's memory,
// among which is every f with Q(x, f) = 0. The others solve it only modulo a
// power of x, and the caller weeds them out.
//
// q is Q modulo x^q.Width, and is used up. If those terms are too few, ok is false.
// That cannot happen if Q is not zero and its (1, k−1)-degree is below q.Width.
func (f *Finder[E]) YRoots(w *lane.Work[E], q poly.Bivariate[E], k int) (roots []E, ok bool) {
	return f.yRoots(w, q, k, false)
}

// yRoots is YRoots. With endless, it returns the first k terms of every root that is a power series, even where the
// next term shows that it is no polynomial of k terms.
func (f *Finder[E]) yRoots(w *lane.Work[E], q poly.Bivariate[E], k int, endless bool) (roots []E, ok bool) {
	roots = w.Take((q.Rows - 1) * k)[:0]
	mark := w.Mark()
	if k < LongFrom || endless {
		roots, ok = f.branch(w, roots, w.Take(k), expansion[E]{q: q, limit: q.Width, endless: endless})
	} else {
		roots, ok = f.byHalving(w, roots, q, k)
	}
	w.Release(mark)
	return roots, ok
}

// Candidates is YRoots for a non-zero Q of at most some (1, k−1)-degree, which it gets from truncated, modulo x^terms.
// k terms of Q decide a simple root, and a multiple root usually parts within margin more. So it asks for those first,
// and for all of Q only if they are too few, as at a repeated factor.
func (f *Finder[E]) Candidates(
	w *lane.Work[E], k, margin, degree int, truncated func(terms int) poly.Bivariate[E],
) []E {
	return f.candidates(w, k, margin, degree, false, truncated)
}

// Series is Candidates for the roots that are power series, of which it returns the first k terms.
func (f *Finder[E]) Series(w *lane.Work[E], k, margin, degree int, truncated func(terms int) poly.Bivariate[E]) []E {
	return f.candidates(w, k, margin, degree, true, truncated)
}

func (f *Finder[E]) candidates(
	w *lane.Work[E], k, margin, degree int, endless bool, truncated func(terms int) poly.Bivariate[E],
) []E {
	for terms := min(degree+1, w.Pad(k+margin)); ; terms = degree + 1 {
		q := truncated(terms)
		if w.Cancelled() {
			return nil
		}
		found, ok := f.yRoots(w, q, k, endless)
		if ok || terms > degree {
			return found
		}
	}
}

// An expansion is P(x,y) = Q(x, f+y), for the first depth coefficients f of a root. In P(x, x^depth·y), the terms
// below x^low are zero, and those from x^limit on are no longer kept.
type expansion[E lane.Symbol] struct {
	q                 poly.Bivariate[E]
	depth, low, limit int
	endless           bool // as in yRoots
}

// at returns the coefficient of x^low·y^j in P(x, x^depth·y).
func (e *expansion[E]) at(j int) E {
	if a := e.low - j*e.depth; a >= 0 {
		return e.q.Cells[j*e.q.Stride+a]
	}
	return symbol.Zero[E]()
}

// lowestTerm moves low up to the first power of x whose coefficient, a polynomial in y, is not zero. It returns that
// polynomial in dst, or nil if it reaches the limit first.
func (e *expansion[E]) lowestTerm(dst []E) []E {
	for ; e.low < e.limit; e.low++ {
		for j := range dst {
			dst[j] = e.at(j)
		}
		if term := poly.Trim(dst); len(term) > 0 {
			return term
		}
	}
	return nil
}

// shortRun is the length up to which scalar products beat a kernel, whose unaligned loads must wait for the stores of
// the call before it.
const shortRun = 6

// substitute replaces y by y + c·x^depth in P. That is a Taylor shift, by repeated Horner's rule on the rows that
// start below the limit.
func (e *expansion[E]) substitute(w *lane.Work[E], c E) {
	cells, stride, top := e.q.Cells, e.q.Stride, e.q.Rows-1
	for top*e.depth >= e.limit {
		top--
	}
	for done := 0; done < top && !symbol.IsZero(c); done++ {
		for j := top; j > done; j-- {
			from := max(0, e.low-j*e.depth)
			dst, src := cells[(j-1)*stride+from+e.depth:], cells[j*stride+from:j*stride+e.limit-j*e.depth]
			if len(src) > shortRun {
				src = w.Padded(src)
			}
			w.MulAdd(dst[:len(src)], src, c)
		}
	}
	e.depth++
}

// branch appends to found every root that starts with prefix[:e.depth]. ok is false if the expansion has too few terms
// to decide.
func (f *Finder[E]) branch(w *lane.Work[E], found, prefix []E, e expansion[E]) (_ []E, ok bool) {
	defer w.Release(w.Mark())
	term := e.lowestTerm(w.Take(e.q.Rows))
	if term == nil || w.Cancelled() {
		return found, false
	}
	roots, left := f.Roots(w, term), len(prefix)-1-e.depth
	for i, root := range roots {
		prefix[e.depth] = root
		if left == 0 {
			found = append(found, prefix...)
			continue
		}
		mark, next, mu := w.Mark(), e, multiplicity(w, term, root)
		if i < len(roots)-1 {
			next.q = e.q.Clone(w)
		}
		next.limit = min(e.limit, e.low+mu*(left+1)+1)
		next.substitute(w, root)
		ok = mu > 1 || e.low+left < e.limit
		switch {
		case mu > 1:
			found, ok = f.branch(w, found, prefix, next)
		case ok && next.lift(w, prefix):
			found = append(found, prefix...)
		}
		w.Release(mark)
		if !ok {
			return found, false
		}
	}
	return found, true
}

// lift completes prefix after a simple root, by Hensel lifting. From there on each lowest term is one place higher
// than the last, and is a + b·y with one and the same b. So the root always goes on as a power series. lift is false
// if the term after the last coefficient shows that it is no polynomial.
func (e *expansion[E]) lift(w *lane.Work[E], prefix []E) bool {
	e.low++
	for scale := w.Neg(w.Inv(e.at(1))); e.depth < len(prefix) && !w.Cancelled(); e.low++ {
		prefix[e.depth] = w.Mul(scale, e.at(0))
		e.substitute(w, prefix[e.depth])
	}
	return e.endless || e.low == e.limit || symbol.IsZero(e.at(0))
}
