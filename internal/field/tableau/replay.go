package tableau

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Replay takes the coordinates of a polynomial in the rows after some steps back to those in the rows before them. u
// holds count polynomials u_j, which lie stride apart, and records has count symbols for each step. From the last step
// to the first, a record c with the pivot p sets
//
//	u_p = x·u_p + Σ c[j]·u_j,  modulo x^Pad(length).
//
// The sum includes j = p, where c[p] = −α. Every pivot must be below count.
func Replay[E lane.Symbol](w *lane.Work[E], u []E, length, stride, count int, records []E, pivots []uint32) {
	length = w.Pad(length)
	if len(pivots) == 0 || length == 0 {
		return
	}
	scratch.CheckRows(u, 0, stride, count, length)
	records = records[:len(pivots)*count]
	switch k, size := w.Kernels, scratch.Size[E](); {
	case k != nil && count <= k.Terms && (w.ReducesOnce(count) || count*length >= fewestLazyCells && count > 2):
		replayInStrips(w, u, length, stride, count, records, pivots)
	case k != nil && (!w.ReducesOnce(count) || length < shortestCombined):
		k.Replay(w.Constants, scratch.Pointer(u), length*size, stride*size, count,
			scratch.Pointer(records), &pivots[0], len(pivots))
	default:
		replayBySums(w, u, length, stride, count, records, pivots)
	}
}

const (
	// shortestCombined is the length below which the Replay kernel, which reduces each product but takes all steps in
	// one call, beats a Combine for each step.
	shortestCombined = 32
	// fewestLazyCells is the size of u from which it pays to reduce a sum only once, in a field with a cheap reduction.
	fewestLazyCells = 1 << 10
)

// replayInStrips takes all steps on one strip of terms at a time, so that it stays in the nearest cache. The product by
// x only moves terms up, so a strip needs nothing from a higher one. edges has, for each step, the term that leaves one
// strip and enters the next.
func replayInStrips[E lane.Symbol](w *lane.Work[E], u []E, length, stride, count int, records []E, pivots []uint32) {
	defer w.Release(w.Mark())
	size, edges := scratch.Size[E](), w.Zeros(len(pivots))
	strip := max(stripBytes, cachedBytes/count&^(stripBytes-1)) / size
	for at := 0; at < length; at += strip {
		w.Kernels.LazyReplay(w.Constants, scratch.Pointer(u[at:]), min(strip, length-at)*size, stride*size, count,
			scratch.Pointer(records), &pivots[0], len(pivots), scratch.Pointer(edges))
	}
}

// replayBySums is the twin of the kernels.
func replayBySums[E lane.Symbol](w *lane.Work[E], u []E, length, stride, count int, records []E, pivots []uint32) {
	mark := w.Mark()
	sum := w.Take(length)
	for step := len(pivots) - 1; step >= 0; step-- {
		row := u[int(pivots[step])*stride:][:length]
		sum[0] = symbol.Zero[E]()
		copy(sum[1:], row)
		w.Combine(sum, u, 0, stride, records[step*count:][:count])
		copy(row, sum)
	}
	w.Release(mark)
}
