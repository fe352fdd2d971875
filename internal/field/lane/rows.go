package lane

import "github.com/rscover/rscover/internal/field/scratch"

// This file holds the operations on all rows of a matrix at once.

// checkRows panics unless count rows of n symbols, from first on, lie within rows.
func checkRows[E Symbol](rows []E, first, stride, count, n int) {
	last := first + (count-1)*stride
	_ = rows[min(first, last) : max(first, last)+n : len(rows)]
}

// Combine sets dst[i] += Σ c[j]·rows[first + j·stride + i]: a vector times a
// matrix, or with a stride of −1, a convolution. dst must not overlap rows.
func (f *Field[E]) Combine(dst, rows []E, first, stride int, c []E) {
	if len(c) == 0 || len(dst) == 0 {
		return
	}
	whole := 0
	if k := f.kernels; k != nil && len(dst) >= f.block {
		whole = len(dst) &^ (f.block - 1)
		checkRows(rows, first, stride, len(c), len(dst))
		for at, rest := first, c; len(rest) > 0; {
			count := len(rest)
			if k.Terms > 0 {
				count = min(count, k.Terms)
			}
			k.Combine(f.constants, pointer(dst), bytes(dst[:whole]), pointer(rows[at:]), stride*scratch.Size[E](), pointer(rest), count)
			at, rest = at+count*stride, rest[count:]
		}
	}
	if whole == len(dst) {
		return
	}
	for j, x := range c {
		if x != 0 {
			f.MulAdd(dst[whole:], rows[first+j*stride+whole:], x)
		}
	}
}

// Spread sets rows[j·stride + i] += c[j]·src[i], for elements c. src is whole blocks, and is none of the rows.
func (f *Field[E]) Spread(rows []E, stride int, src []E, c []uint64) {
	if len(c) == 0 || len(src) == 0 {
		return
	}
	if f.kernels == nil {
		for j, x := range c {
			f.loops.MulAdd(rows[j*stride:][:len(src)], src, E(x))
		}
		return
	}
	checkRows(rows, 0, stride, len(c), len(src))
	f.kernels.Spread(f.constants, pointer(rows), bytes(src), stride*scratch.Size[E](), pointer(src), &c[0], len(c))
}

// reducesOnce reports whether a Combine of so many rows beats as many MulAdds by much.
func (f *Field[E]) reducesOnce(rows int) bool {
	return f.kernels != nil && f.kernels.Terms > 0 && rows >= 3
}

// Replay applies the transposes of recorded steps, the last first, to count
// polynomials that lie stride apart. A record c with pivot p sets
//
//	u_p = x·u_p + Σ c[j]·u_j
//
// modulo x^Pad(length). Every pivot must be below count.
func (w *Work[E]) Replay(u []E, length, stride, count int, records []E, pivots []uint32) {
	const shortestLazy = 32 // below it, one call for all steps beats a Combine for each
	length = w.Pad(length)
	if len(pivots) == 0 || length == 0 {
		return
	}
	checkRows(u, 0, stride, count, length)
	records = records[:len(pivots)*count]
	if w.kernels != nil && !(w.reducesOnce(count) && length >= shortestLazy) {
		size := scratch.Size[E]()
		w.kernels.Replay(w.constants, pointer(u), length*size, stride*size, count, pointer(records), &pivots[0], len(pivots))
		return
	}
	mark := w.Mark()
	sum := w.Take(length)
	for step := len(pivots) - 1; step >= 0; step-- {
		row := u[int(pivots[step])*stride:][:length]
		sum[0] = 0
		copy(sum[1:], row)
		w.Combine(sum, u, 0, stride, records[step*count:][:count])
		copy(row, sum)
	}
	w.Release(mark)
}
