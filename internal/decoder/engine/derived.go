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

// This file runs plans in a derived code. With l locked positions, a codeword that agrees with the word there is
//
//	f = c + V·g,
//
// where c has l coefficients and passes through the locked symbols, and V has its l roots at their points. The g, of
// k−l coefficients, are the derived code. Its word is (y−c)/V, and g agrees with that wherever f agrees with y.

type derivedCode[E lane.Symbol] struct {
	whole      *code[E]
	part       *code[E] // the derived code, or nil if l = k
	derivation Derivation
	points     []E                        // the locked ones, and then the kept ones
	locks      lazy.Value[*poly.Frame[E]] // of those points, with the locked ones for its head
}

func (c *code[E]) Derive(d Derivation) Runner { return c.derive(d) }

func (c *code[E]) derive(d Derivation) *derivedCode[E] {
	points := gather(scratch.Make[E](len(d.Locked)+len(d.Kept)), c.codec.Points, d)
	derived := &derivedCode[E]{whole: c, derivation: d, points: points}
	if k := c.K - len(d.Locked); k > 0 {
		part := codec.NewPlain(c.codec.Field, scratch.Clone(points[len(d.Locked):]), k)
		derived.part = newCode(part, c.model, c.jobs)
		derived.part.threads = c.threads
	}
	return derived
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

// A coset is the polynomials c + V·g of one word.
type coset[E lane.Symbol] struct{ through, vanishing []E } // c and V

// reduce returns the coset of a word of the whole code, and the word of the derived code. Both are in w's memory.
func (c *derivedCode[E]) reduce(w *lane.Work[E], y []E) (coset[E], []E) {
	locked := len(c.derivation.Locked)
	y = gather(w.Take(len(c.points)), y, c.derivation)
	if locked == 0 {
		return coset[E]{vanishing: append(w.Take(1)[:0], w.One)}, y
	}
	frame := c.locks.Get(w.Done, func() *poly.Frame[E] { return poly.NewFrame(w, poly.NewEvaluator(c.points), locked) })
	through := w.Take(locked)
	frame.Interpolate(w, through, y)
	return coset[E]{through: through, vanishing: frame.Vanishing}, frame.Reduce(w, y)
}

// member returns c + V·g, in w's memory.
func (c coset[E]) member(w *lane.Work[E], g []E) []E {
	f := w.Zeros(len(c.through) + len(g))
	copy(f, c.through)
	if len(g) > 0 {
		poly.AddProduct(w, f, 0, c.vanishing, g)
	}
	return f
}

func (c *derivedCode[E]) Compile(p *plan.Plan) Program { return c.part.Compile(p) }

func (c *derivedCode[E]) Start(ctx context.Context, word []uint64, goal Goal, _ ...int) (Job, error) {
	started, err := c.whole.Start(ctx, word, goal, c.derivation.Erased...)
	if err != nil {
		return nil, err
	}
	j := c.part.take(ctx, goal)
	j.origin.whole, j.origin.locked = started.(*job[E]), c.derivation.Locked
	j.origin.coset, j.word = c.reduce(&j.work, j.origin.whole.word)
	return j, nil
}

// An origin ties a job in a derived code to the job in the whole code, which ranks all that the first one finds.
type origin[E lane.Symbol] struct {
	whole  *job[E] // nil if the code is not derived
	locked []int
	coset  coset[E]
}

// outermost returns the job that has the answers.
func (j *job[E]) outermost() *job[E] { return cmp.Or(j.origin.whole, j) }

// pass reports a codeword g of the derived code to the whole code's job.
func (o *origin[E]) pass(g []E) {
	if len(o.locked) == 0 {
		o.whole.report(g)
		return
	}
	w := &o.whole.work
	mark := w.Mark()
	o.whole.report(o.coset.member(w, g))
	w.Release(mark)
}

// firstSymbol describes the first symbol of the outermost message that is not the same for all codewords. As an
// element, it is offset + factor·g(z) for a solution g of this job.
func (j *job[E]) firstSymbol() (z, offset, factor E) {
	w, locked, coset, c := &j.work, j.origin.locked, j.origin.coset, j.outermost().codec
	offset, factor = symbol.Zero[E](), w.One
	if c.Message == codec.Coefficients {
		if len(locked) > 0 { // if 0 is among their points, V(0) = 0 fixes f_0, and f_1 is the first to vary
			first := slices.IndexFunc(coset.vanishing, func(v E) bool { return !symbol.IsZero(v) })
			factor = coset.vanishing[first]
			if first < len(coset.through) {
				offset = coset.through[first]
			}
		}
		return z, offset, factor
	}
	position := firstUnlocked(locked, c.MessageAt())
	z = c.Points[position]
	if len(locked) > 0 {
		offset, factor = w.Horner(coset.through, z), w.Horner(coset.vanishing, z)
	}
	return z, w.Mul(offset, c.Multiplier(position)), w.Mul(factor, c.Multiplier(position))
}

// firstUnlocked returns the first position from one on that is not in a rising list.
func firstUnlocked(locked []int, position int) int {
	for _, taken := range locked {
		if taken == position {
			position++
		}
	}
	return position
}
