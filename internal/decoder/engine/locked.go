package engine

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
)

// This file lists the codewords that agree with a word at some locked positions. As derived.go explains, they are
// c + V·g for the codewords g of a shortened code, at the same distances. So an inner job lists the g, by any plan, and
// an outer job in the whole code turns them into entries and sorts those.

func (c *code[E]) Listing(l Listing) Runner {
	switch {
	case len(l.Locked) > 0:
		return newLockedCode(c, l)
	case l.Joint():
		return newJointCode(c, l.Depth, l.Nearest)
	}
	return c
}

type lockedCode[E lane.Symbol] struct {
	outer     *jointCode[E]
	shortened *derivedCode[E]
	inner     Runner // nil if k positions are locked, which leaves only g = 0
	jobs      sync.Pool
}

func newLockedCode[E lane.Symbol](c *code[E], l Listing) Runner {
	locked := &lockedCode[E]{outer: newJointCode(c, l.Depth, false), shortened: c.derive(shorten(c.N, l.Locked))}
	if part := locked.shortened.part; part != nil {
		locked.inner = part.Listing(Listing{Depth: l.Depth, Nearest: l.Nearest})
	}
	return locked
}

// shorten returns the derivation that keeps all of n positions but the locked ones, in their order.
func shorten(n int, locked []int) Derivation {
	d := Derivation{Locked: locked}
	for position := range n {
		if len(locked) > 0 && locked[0] == position {
			locked = locked[1:]
		} else {
			d.Kept = append(d.Kept, position)
		}
	}
	return d
}

func (c *lockedCode[E]) Compile(p *plan.Plan) Program {
	if c.inner == nil {
		return c.outer.Compile(p)
	}
	return c.inner.Compile(p)
}

type lockedJob[E lane.Symbol] struct {
	Job // the outer one, which answers all that is asked about entries

	code   *lockedCode[E]
	outer  *jointJob[E]
	inner  Job        // or nil
	cosets []coset[E] // by word
	radius int

	erased []int    // scratch: positions of the shortened code
	flat   []uint64 // scratch: what passes between the two jobs
}

func (c *lockedCode[E]) Start(ctx context.Context, word []uint64, goal Goal, erased ...int) (Job, error) {
	outer, err := c.outer.Start(ctx, word, goal, erased...)
	if err != nil {
		return nil, err
	}
	j, ok := c.jobs.Get().(*lockedJob[E])
	if !ok {
		j = &lockedJob[E]{code: c}
	}
	j.Job, j.outer = outer, outer.(*jointJob[E])
	if j.erased, err = renumber(j.erased[:0], j.outer.erased, c.shortened.derivation.Locked); err == nil {
		err = j.startInner(ctx, goal)
	}
	if err != nil {
		j.Close()
		return nil, err
	}
	return j, nil
}

// renumber appends the erased positions as the shortened code counts them.
func renumber(dst, erased, locked []int) ([]int, error) {
	for _, position := range erased {
		before, isLocked := slices.BinarySearch(locked, position)
		if isLocked {
			return dst, fmt.Errorf("%w: position %d is both locked and erased", ErrErasures, position)
		}
		dst = append(dst, position-before)
	}
	return dst, nil
}

// startInner reduces each of the interleaved words, and starts the inner job on the results.
func (j *lockedJob[E]) startInner(ctx context.Context, goal Goal) (err error) {
	c, w, depth := j.code, &j.outer.single.work, j.code.outer.depth
	reduced := w.Take(depth * len(c.shortened.derivation.Kept))
	j.cosets = j.cosets[:0]
	for index := range depth {
		coset, word := c.shortened.reduce(w, j.outer.word(index))
		j.cosets = append(j.cosets, coset)
		interleave(reduced, word, index, depth)
	}
	if c.inner == nil {
		return nil
	}
	if goal == All {
		goal = Each // only the messages are asked for, one at a time
	}
	j.flat = w.Widen(j.flat[:0], reduced)
	j.inner, err = c.inner.Start(ctx, j.flat, goal, j.erased...)
	return err
}

func (j *lockedJob[E]) Run(p Program) int {
	j.radius = p.source().Radius()
	if j.inner != nil {
		j.inner.Run(p)
	}
	return j.code.outer.N
}

func (j *lockedJob[E]) RunPunctured(p *plan.Plan) {
	j.radius = p.Radius()
	if j.inner != nil {
		j.inner.RunPunctured(p)
	}
}

func (j *lockedJob[E]) Finish() (int, error) {
	if j.inner == nil {
		j.add(nil)
		return j.outer.Finish()
	}
	count, err := j.inner.Finish()
	if most := j.code.outer.maxEntries(); count > most {
		err = tooLong(most)
	}
	if err != nil {
		return 0, err
	}
	for i := 0; i < count && !j.outer.single.stopped(); i++ {
		j.flat = j.inner.AppendMessage(j.flat[:0], i)
		j.add(j.flat)
	}
	return j.outer.Finish()
}

// add gives the outer job the codeword c + V·g, if that is within the radius. flat has each word's g, interleaved.
func (j *lockedJob[E]) add(flat []uint64) {
	c, w, depth := j.outer.codec, &j.outer.single.work, len(j.cosets)
	defer w.Release(w.Mark())
	interleaved := w.Take(len(flat) / w.Spec.Limbs())
	w.Narrow(interleaved, flat)
	g, values := w.Take(len(interleaved)/depth), w.Take(c.N)
	codeword, message := w.Take(depth*c.N), w.Take(depth*c.K)
	for index, coset := range j.cosets {
		for i := range g {
			g[i] = interleaved[i*depth+index]
		}
		mark, f := w.Mark(), coset.member(w, g)
		c.Evaluate(w, values, 0, f)
		c.ToSymbols(values, 0)
		interleave(codeword, values, index, depth)
		interleave(message, c.MessageOf(values, f), index, depth)
		w.Release(mark)
	}
	if distance := j.outer.compare(codeword); distance <= j.radius {
		j.outer.add(codeword, message, distance)
	}
}

func (j *lockedJob[E]) AppendCounts(dst []uint64, radius int) []uint64 {
	if j.inner == nil {
		return j.outer.AppendCounts(dst, radius)
	}
	return j.inner.AppendCounts(dst, radius)
}

func (j *lockedJob[E]) Close() {
	if j.inner != nil {
		j.inner.Close()
	}
	j.outer.Close()
	j.Job, j.outer, j.inner = nil, nil, nil
	j.code.jobs.Put(j)
}
