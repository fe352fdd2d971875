package engine

import (
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file mends a single error, the commonest case on a good channel, without an interpolation.
//
// It reads the error off z, the re-encoded tail. An error e at a point α of the tail makes z = e/V(α) there, and 0
// at the other points. One in the head makes z = e/(V′(α)·(α−x)) at every point x of the tail. We call e/V(α), or
// e/V′(α), the error's share.

// correctOne reports the codeword at the distance 1, if there is one. z is not all 0.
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

// inTail returns the position and the share of a single error in the tail, or −1 if z is not that of one.
func (u *unique[E]) inTail(j *job[E], z []E) (position int, share E) {
	if j.work.Distance(z, j.code.zeros) != 1 {
		return -1, share
	}
	for symbol.IsZero(z[position]) {
		position++
	}
	return u.frame.K + position, z[position]
}

// inHead is the same for the head. z·(α−x) is the share at each x, so two points give α, and a third one rules out
// most words before any division.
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
