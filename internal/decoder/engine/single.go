package engine

import (
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file mends a single error, the commonest case on a good channel, without an interpolation.

// correctOne reports the codeword at the distance 1, if there is one. z is the re-encoded tail, and is not all 0.
func (u *unique[E]) correctOne(j *job[E], y, z []E) (found bool) {
	if len(z) < 3 {
		return false
	}
	var position int
	var share E
	if symbol.IsZero(z[0]) || symbol.IsZero(z[1]) {
		position, share = u.inTail(j, z)
	} else {
		position, share = u.inHead(j, z)
	}
	if position < 0 {
		return false
	}
	w := &j.work
	codeword := w.Copy(y)
	codeword[position] = w.Sub(y[position], w.Mul(share, u.frame.Scales[position]))
	j.reportValues(u.frame, codeword, nil)
	return true
}

// inTail and inHead return the error's position, or −1; and its value over the frame's scale there.
func (u *unique[E]) inTail(j *job[E], z []E) (position int, share E) {
	if j.work.Distance(z, j.code.zeros) != 1 {
		return -1, share
	}
	for symbol.IsZero(z[position]) {
		position++
	}
	return u.frame.K + position, z[position]
}

// An error at α in the head makes z·(α−x) the same at each point x of the tail.
func (u *unique[E]) inHead(j *job[E], z []E) (position int, share E) {
	w, head, x := &j.work, u.frame.Points[:u.frame.K], u.frame.Points[u.frame.K:]
	first := w.Mul(z[0], x[0])
	slope := func(i int) (above, below E) { return w.Sub(first, w.Mul(z[i], x[i])), w.Sub(z[0], z[i]) }
	above, below := slope(1)
	if third, under := slope(2); symbol.IsZero(below) || w.Mul(above, under) != w.Mul(third, below) {
		return -1, share
	}
	alpha := w.Mul(above, w.Inv(below))
	share = w.Sub(w.Mul(z[0], alpha), first)
	gaps := w.Take(len(head) + len(z))
	w.AddConst(gaps, u.frame.Points, w.Neg(alpha))
	rest := gaps[len(head):]
	w.Product(rest, rest, z)
	w.AddConst(rest, rest, share)
	if w.Distance(rest, j.code.zeros) == 0 {
		for position := range w.ZeroIndices(gaps[:len(head)]) {
			return position, share
		}
	}
	return -1, share
}
