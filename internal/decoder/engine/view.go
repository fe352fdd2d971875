package engine

import (
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
)

// A View is a Job in its own lane, for package search, which finds codewords by other means. The job's goal
// must be a single codeword. Words and codewords are the values of a polynomial, without multipliers.
type View[E lane.Symbol] struct {
	Work *lane.Work[E]
	Code *codec.Code[E]
	Word []E
	Job  LaneJob[E]
}

// A LaneJob is what a View can ask of its job. It is an interface, so that its callers do not compile the engine again.
type LaneJob[E lane.Symbol] interface {
	// Found reports whether the job has a codeword, and is not cancelled.
	Found() bool
	// BestDistance returns the distance of that codeword.
	BestDistance() int
	// Best sets dst to that codeword.
	Best(dst []E)
	// Forget drops it.
	Forget()
	// Offer ranks a codeword against it, and may overwrite the values.
	Offer(values []E)
	// OfferThrough offers the codeword that agrees with the word in k positions.
	OfferThrough(positions []uint32)
	// OfferNear offers the codeword within half the distance of y, if there is one. y is 0 where it is erased.
	OfferNear(y []E, erased []int)
	// InverseDifferences returns 1/(α_i−α_m) for all i, with 0 at m. It may take memory from the Work.
	InverseDifferences(m int) []E

	view() View[E]
}

// ViewOf returns the view of a job whose lane is E. It lasts until the job is closed.
func ViewOf[E lane.Symbol](j Job) View[E] { return j.(LaneJob[E]).view() }

func (j *job[E]) view() View[E] {
	return View[E]{Work: &j.work, Code: j.code.codec, Word: j.word, Job: j}
}

func (j *job[E]) Found() bool { return len(j.list.entries) > 0 && !j.stopped() }

func (j *job[E]) BestDistance() int { return j.list.entries[0].distance }

func (j *job[E]) Best(dst []E) {
	copy(dst, j.list.codewords)
	j.codec.ToValues(dst, 0)
}

func (j *job[E]) Forget() { j.list.clear() }

func (j *job[E]) Offer(values []E) {
	j.reportValues(j.codec.Frame(&j.work, j.code.K), values, nil)
}

func (j *job[E]) OfferThrough(positions []uint32) { j.reportThrough(positions) }

func (j *job[E]) OfferNear(y []E, erased []int) {
	j.correct(y, plan.UniqueRadius(len(y)-len(erased), j.code.K), erased)
}

func (j *job[E]) InverseDifferences(m int) []E {
	return j.code.geometry.inverses.Row(&j.work, m, j.code.N)
}
