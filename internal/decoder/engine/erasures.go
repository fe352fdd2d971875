package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This file decodes a word with erasures. Within half the distance that is left, the whole code's tables serve, as the
// erasures only add known factors to the error locator. Past that, the points that are left need tables of their own.

// A corrector is a unique decoder of errors and erasures, on the whole code's tables.
type corrector[E lane.Symbol] interface {
	// correct decodes y, apart from its erased positions, at a radius of at most half the distance that is left.
	// y must be 0 where it is erased.
	correct(j *job[E], y []E, radius int, erased []int)
}

// punctured is the program for the last pattern of erasures that a job met, which the next word often has too.
type punctured[E lane.Symbol] struct {
	erased  []int
	program *program[E]
}

func (j *job[E]) RunPunctured(p *plan.Plan) {
	c, w := j.code, &j.work
	if radius := p.Radius(); radius <= plan.UniqueRadius(c.N-len(j.erased), c.K) {
		j.correct(j.word, radius, j.erased)
		return
	}
	last := &j.punctured
	if last.program == nil || last.program.plan != p || !slices.Equal(last.erased, j.erased) {
		left := codec.NewGeometry(j.without(scratch.Make[E](c.N), c.codec.Points), c.K)
		last.erased = append(last.erased[:0], j.erased...)
		last.program = newGeometry(&left, &c.model).bind(p)
	}
	last.program.run(j, j.without(w.Take(c.N), j.word))
}

// correct runs the code's corrector.
func (j *job[E]) correct(y []E, radius int, erased []int) {
	errata := *j.code.errata.Get(j.work.Done, func() *corrector[E] { return new(j.code.newCorrector(&j.work)) })
	if !j.stopped() {
		errata.correct(j, y, radius, erased)
	}
}

func (c *code[E]) newCorrector(w *lane.Work[E]) corrector[E] {
	node := &plan.Node{Stop: plan.Stop{N: c.N, T: c.K}, K: c.K, Shape: plan.Rational}
	if c.model.CorrectsByHalving(c.N, c.K) {
		return newHalving(c.geometry, node)
	}
	return newUnique(w, c.geometry, node)
}

// without copies the positions of src that are not erased into dst.
func (j *job[E]) without(dst, src []E) []E {
	dst = dst[:0]
	from := 0
	for _, i := range j.erased {
		dst = append(dst, src[from:i]...)
		from = i + 1
	}
	return append(dst, src[from:]...)
}
