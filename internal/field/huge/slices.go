package huge

import (
	"unsafe"

	"github.com/rscover/rscover/internal/field/scratch"
)

// This file holds the operations on slices, which may be empty.

// toMontgomery returns c·R, for the vector set's R.
func (f *Field[E]) toMontgomery(c E) E { return f.times(c, f.radices) }

// scale sets dst[i] = addend[i] + factor·src[i]/R. The addend may be nil.
func (f *Field[E]) scale(dst []E, addend *byte, src []E, factor *E) {
	if len(dst) > 0 {
		f.vector.Combine(&f.constants, at(&dst[0]), addend, at(&src[:len(dst)][0]), 0, at(factor), 0, 1, len(dst))
	}
}

// MulAdd sets dst[i] += c·src[i].
func (f *Field[E]) MulAdd(dst, src []E, c E) {
	c = f.toMontgomery(c)
	f.scale(dst, at(unsafe.SliceData(dst)), src, &c)
}

// Scale sets dst[i] = c·src[i].
func (f *Field[E]) Scale(dst, src []E, c E) {
	c = f.toMontgomery(c)
	f.scale(dst, nil, src, &c)
}

// Product sets dst[i] = a[i]·b[i].
func (f *Field[E]) Product(dst, a, b []E) {
	f.Dot(dst, a[:len(dst)], 0, b[:len(dst)], 0, 1)
	f.scale(dst, nil, dst, &f.vector.squared)
}

// Radix returns R.
func (f *Field[E]) Radix() E { return f.vector.radix }

// Dot sets dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/R, over count rows.
func (f *Field[E]) Dot(dst, a []E, aStride int, b []E, bStride, count int) {
	var addend *byte
	for j := 0; j < count && len(dst) > 0; j += f.vector.Terms {
		f.vector.Dot(&f.constants, at(&dst[0]), addend, at(&a[j*aStride]), aStride*size[E](),
			at(&b[j*bStride]), bStride*size[E](),
			min(f.vector.Terms, count-j), len(dst))
		addend = at(&dst[0])
	}
}

// Combine sets dst[i] += Σ c[j]·rows[first + j·stride + i].
func (f *Field[E]) Combine(dst, rows []E, first, stride int, c []E) {
	var factors [strip]E
	for len(c) > 0 && len(dst) > 0 {
		count := min(len(c), strip)
		f.scale(factors[:count], nil, c, &f.vector.squared)
		for j := 0; j < count; j += f.vector.Terms {
			f.vector.Combine(&f.constants, at(&dst[0]), at(&dst[0]), at(&rows[first+j*stride]),
				stride*size[E](), at(&factors[j]), size[E](),
				min(f.vector.Terms, count-j), len(dst))
		}
		c, first = c[count:], first+count*stride
	}
}

// Mix sets dst[i] = a·rows[i] + b·rows[stride+i]. dst may be either row.
func (f *Field[E]) Mix(dst, rows []E, stride int, a, b E) {
	scratch.CheckRows(rows, 0, stride, 2, len(dst))
	factors := [2]E{f.toMontgomery(a), f.toMontgomery(b)}
	f.vector.Combine(&f.constants, at(&dst[0]), nil, at(&rows[0]), stride*size[E](),
		at(&factors[0]), size[E](), 2, len(dst))
}

// TimesX is the update of a tableau's row that was a pivot:
//
//	dst[i] = rows[first+i]·x[i]/R + (rows[first+i−1] & mask[i]) + Σ c[j]·rows[first + j·stride + i]
//
// It takes only as many of the c as one sum has room for, and returns their number. There is at least one c, and dst is
// not empty.
func (f *Field[E]) TimesX(dst, rows []E, first, stride int, c, x, mask []E) (count int) {
	var factors [strip]E
	count = min(len(c), strip, f.vector.Terms-1)
	scratch.CheckRows(rows, first, stride, count, len(dst))
	f.scale(factors[:count], nil, c, &f.vector.squared)
	f.vector.TimesX(&f.constants, at(&dst[0]), at(&rows[first-1]), at(&rows[first]),
		stride*size[E](), at(&factors[0]), size[E](),
		count, len(dst), at(&x[:len(dst)][0]), at(&mask[:len(dst)][0]))
	return count
}

// Sum sets dst[i] = a[i]+b[i].
func (f *Field[E]) Sum(dst, a, b []E) {
	a, b = a[:len(dst)], b[:len(dst)]
	switch {
	case f.binary:
		for i := range dst {
			dst[i][0], dst[i][1] = a[i][0]^b[i][0], a[i][1]^b[i][1]
		}
	case len(dst) > 0:
		f.scalar.Add(&f.constants, at(&dst[0]), at(&a[0]), at(&b[0]), size[E](), len(dst))
	}
}

// AddConst sets dst[i] = src[i] + c.
func (f *Field[E]) AddConst(dst, src []E, c E) {
	src = src[:len(dst)]
	switch {
	case f.binary:
		for i := range dst {
			dst[i][0], dst[i][1] = src[i][0]^c[0], src[i][1]^c[1]
		}
	case len(dst) > 0:
		f.scalar.Add(&f.constants, at(&dst[0]), at(&src[0]), at(&c), 0, len(dst))
	}
}

// Mask sets dst[i] = src[i] & mask[i], where each mask has all its bits or none.
func (*Field[E]) Mask(dst, src, mask []E) {
	for i := range dst {
		if mask[i][0] == 0 {
			dst[i] = mask[i]
		} else {
			dst[i] = src[i]
		}
	}
}
