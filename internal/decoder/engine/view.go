package engine

import (
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A View is a Job in its own lane, for a caller that finds codewords by other means. The job's goal
// must be a single codeword. Words and codewords are the values of a polynomial, without multipliers.
type View[E lane.Symbol] struct {
	*poly.Work[E]
	Code *codec.Code[E]
	Word []E

	job *job[E]
}

// ViewOf returns the view of a job whose lane is E. It lasts until the job is closed.
func ViewOf[E lane.Symbol](opaque Job) View[E] {
	j := opaque.(*job[E])
	return View[E]{Work: &j.Work, Code: j.code.Code, Word: j.word, job: j}
}

// Found reports whether the job has a codeword, and is not cancelled.
func (v *View[E]) Found() bool { return len(v.job.entries) > 0 && !v.job.stopped() }

// BestDistance returns the distance of that codeword.
func (v *View[E]) BestDistance() int { return v.job.entries[0].distance }

// Best sets dst to that codeword.
func (v *View[E]) Best(dst []E) {
	copy(dst, v.job.codewords)
	v.Code.ToValues(dst, 0)
}

// Forget drops it.
func (v *View[E]) Forget() { v.job.list.clear() }

// Offer ranks a codeword against it, and uses the codeword up.
func (v *View[E]) Offer(values []E) { v.job.reportValues(v.Code.Frame(v.Work, v.Code.K), values, nil) }

// OfferThrough offers the codeword that agrees with the word in k positions.
func (v *View[E]) OfferThrough(positions []uint32) { v.job.reportThrough(positions) }

// Correct offers the codeword within half the distance of y, if there is one. y is 0 where it is erased.
func (v *View[E]) Correct(y []E, erased []int) {
	v.job.correct(y, plan.UniqueRadius(len(y)-len(erased), v.Code.K), erased)
}

// InverseDifferences returns 1/(α_i−α_m) for all i, with 0 at m. It may take memory from the Work.
func (v *View[E]) InverseDifferences(m int) []E {
	return v.job.code.geometry.inverseDifferences(v.Work, m, v.Code.N)
}
