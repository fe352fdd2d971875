package lane

import (
	"slices"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the operations that go lane by lane. They work on len(dst) symbols,
// and panic if a source is shorter. dst may be a source, but must not overlap one
// in any other way. Without masks, slices shorter than a block take the pure-Go path,
// so hot callers round their lengths up with Pad.

// Pad rounds n up to whole blocks.
func (f *Field[E]) Pad(n int) int { return (n + f.block - 1) &^ (f.block - 1) }

// Padded extends a slice from package scratch to whole blocks. The kernels pass over
// what the padding holds without a fault, and the pure-Go back end has none.
func (f *Field[E]) Padded(s []E) []E { return s[:f.Pad(len(s))] }

// MulAdd sets dst[i] += c·src[i].
func (f *Field[E]) MulAdd(dst, src []E, c E) {
	src = src[:len(dst):len(src)]
	if len(dst) < f.least {
		f.Loops.MulAdd(dst, src, c)
		return
	}
	f.Kernels.MulAdd(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// Scale sets dst[i] = c·src[i].
func (f *Field[E]) Scale(dst, src []E, c E) {
	src = src[:len(dst):len(src)]
	if len(dst) < f.least {
		f.Loops.Scale(dst, src, c)
		return
	}
	f.Kernels.Scale(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// Mix sets dst[i] = c·a[i] + d·b[i]. dst must not be b.
func (f *Field[E]) Mix(dst, a, b []E, c, d E) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	if len(dst) < f.least {
		f.Loops.Scale(dst, a, c)
		f.Loops.MulAdd(dst, b, d)
		return
	}
	f.Kernels.Mix(f.Constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst),
		symbol.Low(c), symbol.Low(d))
}

// Product sets dst[i] = a[i]·b[i].
func (f *Field[E]) Product(dst, a, b []E) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	if len(dst) < f.least {
		f.Loops.Product(dst, a, b)
		return
	}
	f.Kernels.Product(f.Constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst))
}

// Sum sets dst[i] = a[i]+b[i].
func (f *Field[E]) Sum(dst, a, b []E) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	if len(dst) < f.least {
		f.Rows.Sum(dst, a, b)
		return
	}
	f.Kernels.Add(f.Constants, scratch.Pointer(dst), scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(dst))
}

// AddConst sets dst[i] = src[i] + c.
func (f *Field[E]) AddConst(dst, src []E, c E) {
	src = src[:len(dst):len(src)]
	if len(dst) < f.least {
		f.Rows.AddConst(dst, src, c)
		return
	}
	f.Kernels.AddConst(f.Constants, scratch.Pointer(dst), scratch.Pointer(src), scratch.Bytes(dst), symbol.Low(c))
}

// Exchange sets dst[i] += c·(dst[i]+shift)·src[i]: the update of divided differences when one
// point replaces another. spare is scratch, as long as dst.
func (f *Field[E]) Exchange(dst, src, spare []E, shift, c E) {
	src, spare = src[:len(dst):len(src)], spare[:len(dst)]
	if len(dst) >= f.least {
		f.Kernels.Exchange(f.Constants, scratch.Pointer(dst), scratch.Pointer(src),
			scratch.Bytes(dst), symbol.Low(shift), symbol.Low(f.Mul(c, f.radix)))
		return
	}
	f.AddConst(spare, dst, shift)
	f.Loops.Product(spare, spare, src)
	f.Loops.MulAdd(dst, spare, c)
}

// Mask sets dst[i] = src[i] & mask[i], where each mask has all its bits or none.
func (f *Field[E]) Mask(dst, src, mask []E) {
	src, mask = src[:len(dst):len(src)], mask[:len(dst):len(mask)]
	whole := 0
	if f.Kernels != nil {
		whole = len(dst) &^ (scratch.Line[E]() - 1)
		f.Kernels.And(scratch.Pointer(dst), scratch.Pointer(src), scratch.Pointer(mask), scratch.Bytes(dst[:whole]))
	}
	if whole < len(dst) {
		f.Rows.Mask(dst[whole:], src[whole:], mask[whole:])
	}
}

// Powers sets dst[i] = first·ratio^i.
func (f *Field[E]) Powers(dst []E, first, ratio E) {
	if len(dst) == 0 {
		return
	}
	dst[0] = first
	for done := 1; done < len(dst); done *= 2 {
		f.Scale(dst[done:min(2*done, len(dst))], dst, ratio)
		ratio = f.Mul(ratio, ratio)
	}
}

// Invert sets dst[i] = 1/src[i], with 0 for 0. dst must not be src.
func (f *Field[E]) Invert(dst, src []E) {
	src = src[:len(dst):len(src)]
	if inverse := f.Tables.Inverse; inverse != nil {
		for i, x := range src {
			dst[i] = inverse[symbol.Low(x)]
		}
		return
	}
	if symbol.IsHuge[E]() && len(src) >= 4*invertedAtOnce && !slices.Contains(src, symbol.Zero[E]()) {
		f.invertInRows(dst, src)
		return
	}
	f.invertInTurn(dst, src)
}

// invertInTurn is Montgomery's trick: it inverts the product of all, and peels the factors off.
func (f *Field[E]) invertInTurn(dst, src []E) {
	product := f.One
	for i, x := range src {
		dst[i] = x
		if !symbol.IsZero(x) {
			dst[i] = product
			product = f.scalars.Mul(product, x)
		}
	}
	product = f.scalars.Invert(product)
	for i, x := range slices.Backward(src) {
		if !symbol.IsZero(x) {
			dst[i] = f.scalars.Mul(dst[i], product)
			product = f.scalars.Mul(product, x)
		}
	}
}

// invertedAtOnce is the length of the rows in invertInRows.
const invertedAtOnce = 32

// invertInRows plays the same trick on each column of a matrix, so that the products fill the vectors. No symbol is 0.
func (f *Field[E]) invertInRows(dst, src []E) {
	const width = invertedAtOnce
	whole := len(src) / width * width
	f.invertInTurn(dst[whole:], src[whole:])
	copy(dst, src[:width])
	for at := width; at < whole; at += width {
		f.Product(dst[at:at+width], dst[at-width:], src[at:])
	}
	// Row by row from the last, dst goes from the inverse of the product so far to the row's own inverse.
	last := dst[whole-width : whole]
	var products [width]E
	copy(products[:], last)
	f.invertInTurn(last, products[:])
	for at := whole - width; at > 0; at -= width {
		row, before := dst[at:at+width], dst[at-width:at]
		f.Product(before, before, row)
		f.Product(row, row, src[at:])
		for i := range row {
			row[i], before[i] = before[i], row[i]
		}
	}
}
