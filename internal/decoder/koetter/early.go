package koetter

import "github.com/rscover/rscover/internal/field/lane"

// This file ends unique decoding as soon as its answer is certain, so that t errors take about 2t steps, and not n−k.
//
// There the two rows are Ω(x)·V(x) + Λ(x)·y, and each point is one constraint. Say the least row leads in y, and
// fails d of the constraints that are left. Times the product of x−α over those d points it meets all constraints.
// If its degree is then still within the unique radius, it solves the key equation, and all such solutions have the
// same Ω/Λ. The row's discrepancies then give the errors at the d points.

// An earlyStop is that rule. Its zero value never stops an elimination.
type earlyStop[E lane.Symbol] struct {
	zeros    []E  // as many as there are constraints
	degree   int  // the highest (1, k−1)-degree of a solution
	refused  lead // the least row when the rule last failed. It fails again until that row has been the pivot
	failures int  // of the least row, if the rule has stopped the elimination
}

// stopsEarly applies the rule. It is worth trying where the least row has just met a constraint without a step.
func (s *elimination[E]) stopsEarly(w *lane.Work[E], constraints int) bool {
	least, stop := s.leads[0], &s.stop
	if least.row() != 1 || least == stop.refused {
		return false
	}
	failures := w.Distance(s.tableau.Row(1)[:constraints], stop.zeros)
	if least.degree()+failures > stop.degree {
		stop.refused = least
		return false
	}
	stop.failures = failures
	return true
}

// AdvanceOrSolve is [Basis.Advance] on a basis of two rows that has just been started. The degree must be within the
// unique radius: at most k−1 + ⌊(n−k+lift)/2⌋. zeros has n−k of those, or more.
//
// It may stop early, with a least row that leads in y and whose Degree, plus the number of its failures, is within
// that degree. If there are failures, it returns the row's discrepancies Ω + Λ·z at all n−k points of the tail, and
// otherwise nil.
func (b *Basis[E]) AdvanceOrSolve(w *lane.Work[E], n, degree int, zeros []E) (discrepancies []E, ok bool) {
	b.stop = earlyStop[E]{zeros: zeros, degree: degree}
	ok = b.Advance(w, n)
	if b.stop.failures > 0 {
		discrepancies = b.tableau.Row(1)[:b.cleared]
	}
	b.stop = earlyStop[E]{}
	return discrepancies, ok
}
