package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/support/lazy"
)

// This file runs plans in a derived code. A codeword that agrees with the word at the locked positions is c + V·g,
// where c passes through those symbols and V vanishes there. The g are the derived code, and its word is (y−c)/V.

type derivedCode[E lane.Symbol] struct {
	whole, part *code[E]
	derivation  Derivation
	points      []E // the locked ones, and then the kept ones
	locks       lazy.Value[poly.Frame[E]]
}

func (c *code[E]) Derive(d Derivation) Code {
	points := gather(scratch.Make[E](len(d.Locked)+len(d.Kept)), c.codec.Points, d)
	part := codec.NewPlain(c.codec.Field, scratch.Clone(points[len(d.Locked):]), c.K-len(d.Locked))
	return &derivedCode[E]{whole: c, part: newCode(part, c.model, c.jobs), derivation: d, points: points}
}

// gather sets dst to the symbols at the locked positions, and then to those at the kept ones.
func gather[E lane.Symbol](dst, src []E, d Derivation) []E {
	for i, position := range d.Locked {
		dst[i] = src[position]
	}
	kept := dst[len(d.Locked):][:len(d.Kept)]
	for i, position := range d.Kept {
		kept[i] = src[position]
	}
	return dst
}

func (c *derivedCode[E]) Compile(p *plan.Plan) Program { return c.part.Compile(p) }
func (*derivedCode[E]) Derive(Derivation) Code         { panic("engine: a code is derived twice") }
func (*derivedCode[E]) Joint(int, bool) Code           { panic("engine: a derived code has no lists") }

func (c *derivedCode[E]) Start(ctx context.Context, word []uint64, goal Goal, _ ...int) (Job, error) {
	started, err := c.whole.Start(ctx, word, goal, c.derivation.Erased...)
	if err != nil {
		return nil, err
	}
	j := c.part.take(ctx, goal)
	w, origin, locked := &j.work, &j.origin, len(c.derivation.Locked)
	origin.whole, origin.locked = started.(*job[E]), c.derivation.Locked
	j.word = gather(w.Take(len(c.points)), origin.whole.word, c.derivation)
	origin.through, origin.vanishing = w.Take(locked), append(w.Take(1)[:0], w.One)
	if locked > 0 {
		frame := c.locks.Get(w.Done, func() *poly.Frame[E] {
			return poly.NewFrame(w, poly.NewEvaluator(c.points),
				locked)
		})
		frame.Interpolate(w, origin.through, j.word)
		origin.vanishing, j.word = frame.Vanishing, frame.Reduce(w, j.word)
	}
	return j, nil
}

// An origin ties a job in a derived code to the job in the whole one, which ranks all that it finds.
type origin[E lane.Symbol] struct {
	whole              *job[E] // nil if the code is not derived
	locked             []int
	through, vanishing []E // c and V
}

// outermost returns the job that has the answers.
func (j *job[E]) outermost() *job[E] { return cmp.Or(j.origin.whole, j) }

// pass reports the polynomial of a derived codeword to the whole job.
func (o *origin[E]) pass(g []E) {
	if len(o.locked) == 0 {
		o.whole.report(g)
		return
	}
	w := &o.whole.work
	mark := w.Mark()
	f := w.Zeros(o.whole.code.K)
	copy(f, o.through)
	poly.AddProduct(w, f, 0, o.vanishing, g)
	o.whole.report(f)
	w.Release(mark)
}

// firstSymbol describes the first symbol of the outermost message that is not the same for all codewords. As an
// element, it is offset + factor·g(z) for a solution g of this job.
func (j *job[E]) firstSymbol() (z, offset, factor E) {
	w, o, c := &j.work, &j.origin, j.outermost().codec
	offset, factor = symbol.Zero[E](), w.One
	if c.Message == codec.Coefficients {
		if len(o.locked) > 0 { // and if 0 is among their points, f_0 is fixed
			first := slices.IndexFunc(o.vanishing, func(v E) bool { return !symbol.IsZero(v) })
			factor = o.vanishing[first]
			if first < len(o.through) {
				offset = o.through[first]
			}
		}
		return z, offset, factor
	}
	position := c.MessageAt()
	for slices.Contains(o.locked, position) {
		position++
	}
	z = c.Points[position]
	if len(o.locked) > 0 {
		offset, factor = w.Horner(o.through, z), w.Horner(o.vanishing, z)
	}
	return z, w.Mul(offset, c.Multiplier(position)), w.Mul(factor, c.Multiplier(position))
}
