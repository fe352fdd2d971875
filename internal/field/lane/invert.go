package lane

import (
	"slices"

	"github.com/rscover/rscover/internal/field/symbol"
)

// Invert sets dst[i] = 1/src[i], with 0 for 0. dst must not be src.
func (f *Field[E]) Invert(dst, src []E) {
	src = src[:len(dst):len(src)]
	if inverse := f.Tables.Inverse; inverse != nil {
		for i, x := range src {
			dst[i] = inverse[symbol.Low(x)]
		}
		return
	}
	if slices.Contains(src, symbol.Zero[E]()) {
		invertInTurn(f, dst, src)
		return
	}
	invertByHalves(f, dst, src)
}

// invertInTurn is Montgomery's trick, which takes one inverse and three products for each symbol. With P_i for the
// product of the symbols before x_i, 1/x_i is P_i/P_(i+1), and 1/P_i is x_i/P_(i+1). Zeros are passed over.
func invertInTurn[E Symbol](f *Field[E], dst, src []E) {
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

// invertByHalves is that trick in a form that fills the vectors. For a in the low half and b in the high one, it
// inverts all a·b, which are half as many. Then 1/a is b/(a·b), and 1/b is a/(a·b). No symbol is 0.
func invertByHalves[E Symbol](f *Field[E], dst, src []E) {
	const shortestHalf = 4
	half := len(src) / 2
	if half < shortestHalf || half < f.least && !symbol.IsHuge[E]() {
		invertInTurn(f, dst, src)
		return
	}
	low, high := src[:half], src[half:][:half]
	products, inverses := dst[:half], dst[half:][:half]
	f.Product(products, low, high)
	if len(src) == 2*half {
		invertByHalves(f, inverses, products)
	} else { // the first product takes in the odd symbol
		pair, odd := products[0], src[2*half]
		products[0] = f.Mul(pair, odd)
		invertByHalves(f, inverses, products)
		dst[2*half] = f.Mul(inverses[0], pair)
		inverses[0] = f.Mul(inverses[0], odd)
	}
	f.Product(dst[:half], inverses, high)
	f.Product(inverses, inverses, low)
}
