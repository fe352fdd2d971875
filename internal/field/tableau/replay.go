package tableau

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Replay applies the transposes of recorded steps, the last first, to count
// polynomials that lie stride apart. A record c with pivot p sets
//
//	u_p = x·u_p + Σ c[j]·u_j
//
// modulo x^Pad(length). Every pivot must be below count.
func Replay[E lane.Symbol](w *lane.Work[E], u []E, length, stride, count int, records []E, pivots []uint32) {
	const shortestLazy = 32 // below it, one call for all steps beats a Combine for each
	length = w.Pad(length)
	if len(pivots) == 0 || length == 0 {
		return
	}
	scratch.CheckRows(u, 0, stride, count, length)
	records = records[:len(pivots)*count]
	if w.Kernels != nil && !(w.ReducesOnce(count) && length >= shortestLazy) {
		size := scratch.Size[E]()
		w.Kernels.Replay(w.Constants, scratch.Pointer(u), length*size, stride*size, count,
			scratch.Pointer(records), &pivots[0], len(pivots))
		return
	}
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
